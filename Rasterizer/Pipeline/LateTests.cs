namespace Raster.Pipeline;

/// <summary>The stencil and depth tests for draws that had to wait for them, because they discard or use the stencil.</summary>
internal static unsafe class LateTests<T> where T : unmanaged, IMachineLanes<T>
{
    /// <summary>Keeps, in order, the records that still have something to colour, and returns their end.</summary>
    [MethodImpl(Kernel)]
    public static Coverage* Run(Tile<T> tile, in RenderState state, Coverage* first, Coverage* end)
    {
        int samples = tile.View.Samples;
        Coverage* kept = first;
        for (Coverage* record = first; record < end; record++)
        {
            if (record->Samples == 0)
                continue;
            ref readonly ScreenTriangle triangle = ref record->Triangle->Screen;
            T atCenter = triangle.DepthAt(
                (Tile<T>.LaneX + tile.ColumnOf(record->Block)).ToFloats(),
                (Tile<T>.LaneY + tile.RowOf(record->Block)).ToFloats());
            ulong won = 0;
            for (int sample = 0, index = record->Block * samples; sample < samples; sample++, index++)
            {
                T depth = samples == 1 ? atCenter : atCenter + triangle.DepthToSample(samples, sample);
                uint covered = record->LanesOf(sample);
                uint passes = covered & T.ToBits(Blender<T>.PassesDepth(state.DepthFunc, depth, tile.Depths[index]));
                if (state.Stencil is { } stencil)
                    passes = TestStencil(stencil, tile.Stencils + index * T.Width, covered, passes);
                if (state.DepthWrite)
                    tile.Depths[index] = T.Select(T.FromBits(passes), depth, tile.Depths[index]);
                won |= (ulong)passes << 16 * sample;
            }
            if (won != 0 && state.ColorWrite)
                *kept++ = *record with { Samples = won };
        }
        return kept;
    }

    [MethodImpl(Kernel)]
    private static uint TestStencil(in StencilRule rule, byte* stored, uint covered, uint passesDepth)
    {
        uint passes = 0;
        for (; covered != 0; covered &= covered - 1)
        {
            int lane = (int)uint.TrailingZeroCount(covered);
            if (rule.Apply(ref stored[lane], (passesDepth >> lane & 1) != 0))
                passes |= 1u << lane;
        }
        return passes;
    }
}
