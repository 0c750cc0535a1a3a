namespace Raster.Pipeline;

/// <summary>Averages a finished tile's samples, and copies its pixels to the view's image or texture.</summary>
internal static unsafe class TileOutput<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Kernel)]
    public static void Write(Tile<T> tile)
    {
        View view = tile.View;
        if (view.Target == TargetKind.Linear)
        {
            ResolveFloats(tile);
            CopyWordByWord(tile);
            if (view.DepthTexture is { } depths)
                CopyDepths(tile, depths);
            return;
        }
        T* words = view.Target == TargetKind.Depth ? tile.Depths : tile.Colors;
        if (view.Samples > 1)
        {
            for (int block = 0, blocks = tile.Blocks; block < blocks; block++)
                words[block] =
                    Packing<T>.MeanOfBytes(words[4 * block], words[4 * block + 1], words[4 * block + 2], words[4 * block + 3]);
        }
        Copy(tile, words);
        if (view.Texture?.Cells is { } cells)
            MeasureCells(tile, cells);
    }

    /// <summary>Depths beyond the map's edge can only widen a cell's range, which is harmless.</summary>
    [MethodImpl(Kernel)]
    private static void MeasureCells(Tile<T> tile, DepthCells cells)
    {
        int size = 1 << cells.Shift, across = size / Tile<T>.BlockWidth, pitch = 1 << tile.RowShift;
        for (int y = 0; y < tile.Size && tile.Bottom + y < tile.View.Top; y += size)
        {
            Span<CellDepths> row = cells.Row(tile.View.Face, tile.Bottom + y >> cells.Shift);
            for (int x = 0; x < tile.Size && tile.Left + x < tile.View.Right; x += size)
            {
                T* first = tile.Depths + y / Tile<T>.BlockHeight * pitch + x / Tile<T>.BlockWidth;
                T nearest = *first, farthest = nearest;
                for (T* end = first + size / Tile<T>.BlockHeight * pitch; first < end; first += pitch)
                {
                    for (T* block = first; block < first + across; block += 2)
                    {
                        (T one, T other) = (block[0], block[1]);
                        (nearest, farthest) = (T.Min(nearest, T.Min(one, other)), T.Max(farthest, T.Max(one, other)));
                    }
                }
                row[tile.Left + x >> cells.Shift] = new(AcrossLanes.Least(nearest), AcrossLanes.Most(farthest));
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void ResolveFloats(Tile<T> tile)
    {
        var colors = (Vec4<T>*)tile.Colors;
        TexelFormat format = tile.View.Texture?.Format ?? TexelFormat.Floats;
        for (int block = 0; block < tile.Blocks; block++)
        {
            Vec4<T>* s = colors + block * tile.View.Samples;
            colors[block] =
                Packing<T>.ToWords(format, tile.View.Samples == 1 ? *s : Packing<T>.MeanOfFloats(s[0], s[1], s[2], s[3]));
        }
    }

    [MethodImpl(Kernel)]
    private static void Copy(Tile<T> tile, T* words)
    {
        int width = Math.Min(tile.Size, tile.View.Right - tile.Left), height = Math.Min(tile.Size, tile.View.Top - tile.Bottom);
        ref uint first = ref tile.View.Row(tile.Bottom).Slice(tile.Left - tile.View.Left, width)[0];
        ref uint last = ref tile.View.Row(tile.Bottom + height - 1).Slice(tile.Left - tile.View.Left, width)[0];
        nint rowBytes = Unsafe.ByteOffset(ref first, ref last) / Math.Max(height - 1, 1);
        for (int y = 0; y < height; y++)
        {
            ref uint target = ref Unsafe.AddByteOffset(ref first, y * rowBytes);
            uint* source = (uint*)(words + (y / Tile<T>.BlockHeight << tile.RowShift))
                + y % Tile<T>.BlockHeight * Tile<T>.BlockWidth;
            int x = 0;
            for (; x + 4 * Tile<T>.BlockWidth <= width; x += 4 * Tile<T>.BlockWidth, source += 4 * T.Width)
            {
                ref uint run = ref Unsafe.Add(ref target, x);
                CopyRowOfBlock(ref run, source, 0);
                CopyRowOfBlock(ref run, source, 1);
                CopyRowOfBlock(ref run, source, 2);
                CopyRowOfBlock(ref run, source, 3);
            }
            for (; x + Tile<T>.BlockWidth <= width; x += Tile<T>.BlockWidth, source += T.Width)
                CopyRowOfBlock(ref Unsafe.Add(ref target, x), source, 0);
            for (; x < width; x++)
                Unsafe.Add(ref target, x) = *source++;
        }
    }

    [MethodImpl(Inline)]
    private static void CopyRowOfBlock(ref uint target, uint* source, int block) => Unsafe.CopyBlockUnaligned(
        ref Unsafe.As<uint, byte>(ref Unsafe.Add(ref target, block * Tile<T>.BlockWidth)), ref *(byte*)(source + block * T.Width),
        (uint)Tile<T>.BlockWidth * 4);

    [MethodImpl(Kernel)]
    private static void CopyDepths(Tile<T> tile, MipChain depths)
    {
        int width = Math.Min(tile.Size, tile.View.Right - tile.Left), height = Math.Min(tile.Size, tile.View.Top - tile.Bottom);
        for (int y = 0; y < height; y++)
        {
            Span<uint> target = depths.Row(0, 0, tile.Bottom + y).Slice(tile.Left, width);
            for (int x = 0; x < width; x++)
            {
                int block = (y / Tile<T>.BlockHeight << tile.RowShift) + x / Tile<T>.BlockWidth;
                int lane = y % Tile<T>.BlockHeight * Tile<T>.BlockWidth + x % Tile<T>.BlockWidth;
                target[x] = ((uint*)(tile.Depths + block * tile.View.Samples))[lane];
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void CopyWordByWord(Tile<T> tile)
    {
        int width = Math.Min(tile.Size, tile.View.Right - tile.Left), height = Math.Min(tile.Size, tile.View.Top - tile.Bottom);
        int step = tile.View.WordsPerPixel;
        for (int y = 0; y < height; y++)
        {
            Span<uint> target = tile.View.Row(tile.Bottom + y)[((tile.Left - tile.View.Left) * step)..];
            for (int x = 0; x < width; x++)
            {
                int block = (y / Tile<T>.BlockHeight << tile.RowShift) + x / Tile<T>.BlockWidth;
                uint* source = (uint*)(tile.Colors + 4 * block) + y % Tile<T>.BlockHeight * Tile<T>.BlockWidth
                    + x % Tile<T>.BlockWidth;
                for (int word = 0; word < step; word++)
                    target[x * step + word] = source[word * T.Width];
            }
        }
    }
}
