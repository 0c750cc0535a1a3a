namespace Raster.Pipeline;

/// <summary>Finds the samples of a tile that a triangle covers and that pass the depth test, a block at a time.</summary>
internal static unsafe class Scanner<T> where T : unmanaged, IMachineLanes<T>
{
    /// <summary>Adds a record for each block with such samples, and returns the end of the records.</summary>
    [MethodImpl(Inline)]
    public static Coverage* Scan(Tile<T> tile, BinnedTriangle* triangle, in ScanMode mode, Coverage* records) =>
        (tile.View.Samples > 1, mode is { Func: DepthFunc.LessEqual, WritesDepth: true }) switch
        {
            (false, true) => Scan<Off, On>(tile, triangle, mode, records),
            (true, true) => Scan<On, On>(tile, triangle, mode, records),
            (false, false) => Scan<Off, Off>(tile, triangle, mode, records),
            _ => Scan<On, Off>(tile, triangle, mode, records),
        };

    [MethodImpl(Kernel)]
    private static Coverage* Scan<TMultisample,
    TUsual>(Tile<T> tile, BinnedTriangle* triangle, in ScanMode mode, Coverage* records)
        where TMultisample : struct, ISwitch where TUsual : struct, ISwitch
    {
        int samples = TMultisample.IsOn ? 4 : 1, last = tile.Size - 1, width = Tile<T>.BlockWidth, height = Tile<T>.BlockHeight;
        int left = Math.Max(triangle->Left - tile.Left, 0) & -width, right = Math.Min(triangle->Right - tile.Left, last);
        int bottom = Math.Max(triangle->Bottom - tile.Bottom, 0) & -height, top = Math.Min(triangle->Top - tile.Bottom, last);
        int column = tile.Left + left, row = tile.Bottom + bottom;
        ref readonly ScreenTriangle t = ref triangle->Screen;

        Unsafe.SkipInit(out SampleOffsets offsets);
        Edge a = new(t.X0, t.Y0, t.X1, t.Y1, column, row, samples, ref offsets.A);
        Edge b = new(t.X1, t.Y1, t.X2, t.Y2, column, row, samples, ref offsets.B);
        Edge c = new(t.X2, t.Y2, t.X0, t.Y0, column, row, samples, ref offsets.C);
        for (int sample = 0; TMultisample.IsOn && sample < samples; sample++)
            offsets.Depth[sample] = t.DepthToSample(samples, sample);

        Ints<T> rowA = a.AtLanes, rowB = b.AtLanes, rowC = c.AtLanes;
        T firstAcross = t.Across((Tile<T>.LaneX + column).ToFloats()), up = t.Up((Tile<T>.LaneY + row).ToFloats());
        T depthPerX = t.DepthPerX;
        int blocksAcross = (int)((uint)(right - left) / width) + 1, keeps = mode.Records ? 1 : 0;
        int firstBlock = (int)((uint)bottom / height << tile.RowShift) + (int)((uint)left / width);
        for (int y = bottom; y <= top; y += height, firstBlock += 1 << tile.RowShift)
        {
            Ints<T> edgeA = rowA, edgeB = rowB, edgeC = rowC;
            T across = firstAcross, depthOfRow = t.DepthOfRow(up);
            T* depths = tile.Depths + firstBlock * samples;
            for (int block = firstBlock; block < firstBlock + blocksAcross; block++, depths += samples)
            {
                T depth = across * depthPerX + depthOfRow;
                ulong won = 0;
                for (int s = 0; TMultisample.IsOn && s < 4; s++)
                {
                    Ints<T> signs = edgeA + offsets.A[s] | edgeB + offsets.B[s] | edgeC + offsets.C[s];
                    won |= (ulong)Test<TUsual>(signs, depth + offsets.Depth[s], depths + s, mode) << 16 * s;
                }
                if (!TMultisample.IsOn)
                    won = Test<TUsual>(edgeA | edgeB | edgeC, depth, depths, mode);

                // Written always and kept only if wanted, since a branch on coverage would often be mispredicted.
                records->Triangle = triangle;
                records->Samples = won;
                records->Block = block;
                records->Hides = mode.Hides;
                records += (won != 0 ? 1 : 0) & keeps;

                (edgeA, edgeB, edgeC) = (edgeA + a.PerBlockAcross, edgeB + b.PerBlockAcross, edgeC + c.PerBlockAcross);
                across += width;
            }
            (rowA, rowB, rowC) = (rowA + a.PerRow * height, rowB + b.PerRow * height, rowC + c.PerRow * height);
            up += height;
        }
        return records;
    }

    /// <summary>A sample is inside when none of the three edge functions is negative.</summary>
    [MethodImpl(Inline)]
    private static uint Test<TUsual>(Ints<T> signs, T depth, T* stored, in ScanMode mode) where TUsual : struct, ISwitch
    {
        T passes = (signs > -1) & (TUsual.IsOn ? depth <= *stored : Blender<T>.PassesDepth(mode.Func, depth, *stored));
        if (TUsual.IsOn || mode.WritesDepth)
            *stored = T.Select(passes, depth, *stored);
        return T.ToBits(passes);
    }

    /// <summary>
    /// An edge function in 32 bits. From pixel to pixel it changes by whole multiples of 256, so it is divided by that, rounding
    /// down, which keeps every sign. Within a tile it then changes by less than 2³⁰, so a value beyond that can be held to it.
    /// </summary>
    private readonly struct Edge
    {
        public readonly Ints<T> AtLanes, PerBlockAcross;
        public readonly int PerRow;

        [MethodImpl(Inline)]
        public Edge(int fromX, int fromY, int toX, int toY, int column, int row, int samples, ref PerSample<int> toSamples)
        {
            const int Half = Window.Subpixels / 2, Bits = Window.SubpixelBits, Limit = 1 << 30;
            int perColumn = fromY - toY, perRow = toX - fromX;
            long atCenter = (long)perColumn * ((column << Bits) + Half - fromX) + (long)perRow * ((row << Bits) + Half - fromY)
                - (ScreenTriangle.OwnsEdge(perRow, -perColumn) ? 0 : 1);
            int atFirstPixel = (int)Math.Min(Math.Max(atCenter >> Bits, -Limit), Limit);
            AtLanes = Tile<T>.LaneX * perColumn + Tile<T>.LaneY * perRow + atFirstPixel;
            PerBlockAcross = perColumn * Tile<T>.BlockWidth;
            PerRow = perRow;
            for (int s = 0; samples > 1 && s < 4; s++)
            {
                long atSample = atCenter + (long)perColumn * Window.SampleX(4, s) + (long)perRow * Window.SampleY(4, s);
                toSamples[s] = (int)((atSample >> Bits) - (atCenter >> Bits));
            }
        }
    }

    /// <summary>What each edge function, and the depth, adds from a pixel's centre to each of its samples.</summary>
    private struct SampleOffsets
    {
        public PerSample<int> A, B, C;
        public PerSample<float> Depth;
    }

    [InlineArray(4)]
    private struct PerSample<TValue>
    {
        private TValue _first;
    }
}

/// <summary>What scanning does with the samples that a triangle covers.</summary>
internal readonly record struct ScanMode(DepthFunc Func, bool WritesDepth, bool Records, bool Hides);
