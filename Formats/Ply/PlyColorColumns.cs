namespace Raster.Formats;

/// <summary>The columns of an element that hold its sRGB colour.</summary>
internal sealed class PlyColorColumns
{
    private readonly SrgbColors _srgb = new();
    private readonly int _red, _green, _blue;
    private readonly float _levels;
    private readonly float _rounding;

    private PlyColorColumns(PlyElement element, int red, int green, int blue)
    {
        (_red, _green, _blue) = (red, green, blue);
        _levels = element.Properties[red].Type switch
        {
            PlyType.Float32 or PlyType.Float64 => 1,
            PlyType.UInt16 => 65535,
            _ => 255,
        };
        _rounding = element.Name == "face" ? 0 : 0.5f;
    }

    public static PlyColorColumns? Of(PlyElement element)
    {
        int red = element.Scalar("red", "diffuse_red", "r", "diffuse_r");
        int green = element.Scalar("green", "diffuse_green", "g", "diffuse_g");
        int blue = element.Scalar("blue", "diffuse_blue", "b", "diffuse_b");
        return red < 0 || green < 0 || blue < 0 ? null : new(element, red, green, blue);
    }

    public Float3 Read(in PlyRows row) => new(ToLinear(row[_red]), ToLinear(row[_green]), ToLinear(row[_blue]));

    // three.js keeps the linear value in the file's own integer type, rounded for a vertex and cut off for a face.
    private float ToLinear(double stored)
    {
        float linear = _srgb.ToLinear((float)stored / _levels);
        return _levels == 1 ? linear : MathF.Floor(linear * _levels + _rounding) / _levels;
    }
}
