namespace Raster.Pipeline;

/// <summary>Finds the samples of a tile that a triangle covers and that pass the depth test, a block at a time.</summary>
internal static unsafe class Scanner<T> where T : unmanaged, IMachineLanes<T>
{
    /// <summary>Adds a record for each block with such samples, and returns the end of the records.</summary>
    [MethodImpl(Kernel)]
    public static Coverage* Scan<TMultisample>(Tile<T> tile, BinnedTriangle* triangle, in ScanMode mode, Coverage* records)
        where TMultisample : struct, ISwitch
    {
        int samples = TMultisample.IsOn ? 4 : 1, last = tile.Size - 1, width = Tile<T>.BlockWidth, height = Tile<T>.BlockHeight;
        int left = Math.Max(triangle->Left - tile.Left, 0) & -width, right = Math.Min(triangle->Right - tile.Left, last);
        int bottom = Math.Max(triangle->Bottom - tile.Bottom, 0) & -height, top = Math.Min(triangle->Top - tile.Bottom, last);
        ref readonly ScreenTriangle t = ref triangle->Screen;

        // By edge and sample: what the edge function adds there. After those, what the depth adds at each sample.
        Unsafe.SkipInit(out SampleOffsets offsets);
        Edge a = new(t.X0, t.Y0, t.X1, t.Y1, tile.Left + left, tile.Bottom + bottom, samples, offsets.Edges);
        Edge b = new(t.X1, t.Y1, t.X2, t.Y2, tile.Left + left, tile.Bottom + bottom, samples, offsets.Edges + 4);
        Edge c = new(t.X2, t.Y2, t.X0, t.Y0, tile.Left + left, tile.Bottom + bottom, samples, offsets.Edges + 8);
        for (int sample = 0; TMultisample.IsOn && sample < samples; sample++)
            offsets.Depths[sample] = t.DepthToSample(samples, sample);

        (DepthFunc func, bool writesDepth, bool hides, int keeps) =
            (mode.Func, mode.WritesDepth, mode.Hides, mode.Records ? 1 : 0);
        T firstColumns = (Tile<T>.LaneX + (tile.Left + left)).ToFloats();
        T rows = (Tile<T>.LaneY + (tile.Bottom + bottom)).ToFloats();
        Ints<T> rowA = a.AtLanes, rowB = b.AtLanes, rowC = c.AtLanes;
        for (int y = bottom; y <= top; y += height)
        {
            Ints<T> edgeA = rowA, edgeB = rowB, edgeC = rowC;
            T columns = firstColumns;
            int block = (int)((uint)y / height << tile.RowShift) + (int)((uint)left / width);
            for (int x = left; x <= right; x += width, block++)
            {
                ulong won = 0;
                T* depths = tile.Depths + block * samples;
                if (TMultisample.IsOn)
                {
                    T depth = t.DepthAt(columns, rows);
                    for (int s = 0; s < 4; s++)
                    {
                        Ints<T> signs = edgeA + offsets.Edges[s] | edgeB + offsets.Edges[4 + s] | edgeC + offsets.Edges[8 + s];
                        won |= (ulong)Test(signs, depth + offsets.Depths[s], depths + s, func, writesDepth) << 16 * s;
                    }
                }
                else
                {
                    won = Test(edgeA | edgeB | edgeC, t.DepthAt(columns, rows), depths, func, writesDepth);
                }

                // Written always and kept only if wanted, since a branch on coverage would often be mispredicted.
                records->Triangle = triangle;
                records->Samples = won;
                records->Block = block;
                records->Hides = hides;
                records += (won != 0 ? 1 : 0) & keeps;

                (edgeA, edgeB, edgeC) = (edgeA + a.PerColumn * width, edgeB + b.PerColumn * width, edgeC + c.PerColumn * width);
                columns += width;
            }
            (rowA, rowB, rowC) = (rowA + a.PerRow * height, rowB + b.PerRow * height, rowC + c.PerRow * height);
            rows += height;
        }
        return records;
    }

    /// <summary>A sample is inside when none of the three edge functions is negative.</summary>
    [MethodImpl(Inline)]
    private static uint Test(Ints<T> signs, T depth, T* stored, DepthFunc func, bool writesDepth)
    {
        T passes = (signs > -1) & Blender<T>.PassesDepth(func, depth, *stored);
        if (writesDepth)
            *stored = T.Select(passes, depth, *stored);
        return T.ToBits(passes);
    }

    /// <summary>
    /// An edge function in 32 bits. From pixel to pixel it changes by whole multiples of 256, so it is divided by that, rounding
    /// down, which keeps every sign. Within a tile it then changes by less than 2³⁰, so a value beyond that can be held to it.
    /// </summary>
    private readonly struct Edge
    {
        public readonly int PerColumn, PerRow;
        private readonly int _atFirstPixel;

        [MethodImpl(Inline)]
        public Edge(int fromX, int fromY, int toX, int toY, int column, int row, int samples, int* toSamples)
        {
            const int Half = Window.Subpixels / 2, Bits = Window.SubpixelBits, Limit = 1 << 30;
            (PerColumn, PerRow) = (fromY - toY, toX - fromX);
            long atCenter = (long)PerColumn * ((column << Bits) + Half - fromX) + (long)PerRow * ((row << Bits) + Half - fromY)
                - (ScreenTriangle.OwnsEdge(PerRow, -PerColumn) ? 0 : 1);
            _atFirstPixel = (int)Math.Min(Math.Max(atCenter >> Bits, -Limit), Limit);
            for (int s = 0; samples > 1 && s < samples; s++)
            {
                long atSample = atCenter + (long)PerColumn * Window.SampleX(samples, s)
                    + (long)PerRow * Window.SampleY(samples, s);
                toSamples[s] = (int)((atSample >> Bits) - (atCenter >> Bits));
            }
        }

        public Ints<T> AtLanes { [MethodImpl(Inline)] get => Tile<T>.LaneX * PerColumn + Tile<T>.LaneY * PerRow + _atFirstPixel; }
    }
}

/// <summary>What scanning does with the samples that a triangle covers.</summary>
internal readonly record struct ScanMode(DepthFunc Func, bool WritesDepth, bool Records, bool Hides);

internal unsafe struct SampleOffsets
{
    public fixed int Edges[12];
    public fixed float Depths[4];
}
