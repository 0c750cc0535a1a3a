using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;

namespace Raster.Viewer;

/// <summary>The pixels around the inspected one, enlarged.</summary>
internal sealed class Magnifier(Session session) : Control
{
    private const int Reach = 5, Cells = 2 * Reach + 1;

    public static void Draw(DrawingContext context, RenderedImage image, (int X, int Y) centre, Rect area)
    {
        double cell = area.Width / Cells;
        context.FillRectangle(Look.Rule, area.Inflate(1));
        for (int i = 0; i < Cells * Cells; i++)
        {
            (int row, int column) = Math.DivRem(i, Cells);
            (int x, int y) = (centre.X + column - Reach, centre.Y + row - Reach);
            if (x < 0 || y < 0 || x >= image.Width || y >= image.Height)
                continue;
            Span<byte> rgba = image.Bytes.Slice(4 * (y * image.Width + x), 4);
            context.FillRectangle(
                Look.Solid(Avalonia.Media.Color.FromRgb(rgba[0], rgba[1], rgba[2]).ToUInt32()), CellAt(column, row));
        }
        context.DrawRectangle(new Pen(Look.Rule, 3), CellAt(Reach, Reach).Inflate(0.5));
        context.DrawRectangle(new Pen(Look.Selection), CellAt(Reach, Reach).Inflate(0.5));

        Rect CellAt(int column, int row) => new(area.X + column * cell, area.Y + row * cell, cell, cell);
    }

    public override void Render(DrawingContext context)
    {
        if (session is { Picture: { } picture, Inspected: { } pixel, IsFinished: true })
            Draw(context, picture.Image, pixel, new(Bounds.Size));
        else
            context.FillRectangle(Look.Rule, new(Bounds.Size));
    }
}
