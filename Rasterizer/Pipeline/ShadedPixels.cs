namespace Raster.Pipeline;

/// <summary>The results of a run's pixels in their packed order, and the way from there back to the tile's blocks.</summary>
internal readonly unsafe struct ShadedPixels<T>(Tile<T> tile, int capacity, Arena memory) where T : unmanaged, IMachineLanes<T>
{
    /// <summary>
    /// Four planes: a colour's channels, or a mask for each sample. Colours that are already bytes use only the first.
    /// </summary>
    private readonly float* _planes = memory.TakeAligned<float>(4 * capacity);

    [MethodImpl(Kernel)]
    public void StoreCoverage(in Batch<T> batch, int pixel)
    {
        bool alphaCovers = batch.Material.Coverage.AlphaToCoverage && tile.View.Samples > 1;
        foreach (ref Fragment<T> f in batch.Fragments)
        {
            for (int sample = 0; sample < tile.View.Samples; sample++)
                *At(sample, pixel) = alphaCovers ? f.Kept & Blender<T>.CoversSample(f.Alpha, sample) : f.Kept;
            pixel += T.Width;
        }
    }

    [MethodImpl(Kernel)]
    public void Discard(Coverage* record, Coverage* end)
    {
        for (int pixel = 0; record < end; record++)
        {
            uint lanes = record->Pixels;
            ulong kept = 0;
            for (int sample = 0; sample < tile.View.Samples; sample++)
                kept |= (ulong)T.ToBits(T.Expand(*At(sample, pixel), lanes)) << 16 * sample;
            record->Samples &= kept;
            pixel += (int)uint.PopCount(lanes);
        }
    }

    [MethodImpl(Kernel)]
    public void StoreColors(in Batch<T> batch, int pixel)
    {
        if (ReplacesBytes(batch.Material.State))
        {
            T* next = At(0, pixel);
            foreach (ref Fragment<T> f in batch.Fragments)
                *next++ = Packing<T>.ToBytes(new(f.Color, f.Alpha));
            return;
        }
        foreach (ref Fragment<T> f in batch.Fragments)
        {
            (*At(0, pixel), *At(1, pixel), *At(2, pixel), *At(3, pixel)) = (f.Color.X, f.Color.Y, f.Color.Z, f.Alpha);
            pixel += T.Width;
        }
    }

    [MethodImpl(Inline)]
    public void Write(in RenderState state, Coverage* first, Coverage* end)
    {
        if (!ReplacesBytes(state))
            WriteFloats(state, first, end);
        else if (tile.View.Samples == 1)
            WriteBytes<Off>(first, end);
        else
            WriteBytes<On>(first, end);
    }

    [MethodImpl(Inline)]
    private bool ReplacesBytes(in RenderState state) => tile.View.Target == TargetKind.Canvas && !state.Blends;

    [MethodImpl(Inline)] private T* At(int plane, int pixel) => (T*)(_planes + plane * capacity + pixel);

    [MethodImpl(Kernel)]
    private void WriteBytes<TMultisample>(Coverage* record, Coverage* end) where TMultisample : struct, ISwitch
    {
        int samples = typeof(TMultisample) == typeof(On) ? 4 : 1;
        T* colors = tile.Colors;
        for (float* next = _planes; record < end; record++)
        {
            T* target = colors + record->Block * samples;
            if (record->Samples == Tile<T>.AllLanes * (typeof(TMultisample) == typeof(On) ? 0x0001_0001_0001_0001ul : 1))
            {
                T whole = target[0] = *(T*)next;
                if (typeof(TMultisample) == typeof(On))
                    target[1] = target[2] = target[3] = whole;
                next += T.Width;
                continue;
            }
            uint lanes = typeof(TMultisample) == typeof(On) ? record->Pixels : (uint)record->Samples;
            T color = T.Expand(*(T*)next, lanes);
            ulong covered = record->Samples;
            target[0] = T.Select(T.FromBits((ushort)covered), color, target[0]);
            if (typeof(TMultisample) == typeof(On))
            {
                target[1] = T.Select(T.FromBits((ushort)(covered >> 16)), color, target[1]);
                target[2] = T.Select(T.FromBits((ushort)(covered >> 32)), color, target[2]);
                target[3] = T.Select(T.FromBits((ushort)(covered >> 48)), color, target[3]);
            }
            next += uint.PopCount(lanes);
        }
    }

    [MethodImpl(Kernel)]
    private void WriteFloats(in RenderState state, Coverage* record, Coverage* end)
    {
        int samples = tile.View.Samples;
        for (int pixel = 0; record < end; record++)
        {
            uint lanes = record->Pixels;
            Vec4<T> color = new(
                T.Expand(*At(0, pixel), lanes), T.Expand(*At(1, pixel), lanes), T.Expand(*At(2, pixel), lanes),
                T.Expand(*At(3, pixel), lanes));
            pixel += (int)uint.PopCount(lanes);
            for (int sample = 0, index = record->Block * samples; sample < samples; sample++, index++)
            {
                T covered = T.FromBits(record->LanesOf(sample));
                if (T.None(covered))
                    continue;
                if (tile.View.Target == TargetKind.Canvas)
                {
                    tile.Colors[index] =
                        T.Select(covered, Blender<T>.OntoBytes(state, color, tile.Colors[index]), tile.Colors[index]);
                    continue;
                }
                ref Vec4<T> target = ref ((Vec4<T>*)tile.Colors)[index];
                Vec4<T> result = state.Blends ? Blender<T>.Blend(state, color, target) : color;
                target = new(
                    T.Select(covered, result.X, target.X), T.Select(covered, result.Y, target.Y),
                    T.Select(covered, result.Z, target.Z), T.Select(covered, result.W, target.W));
            }
        }
    }
}
