namespace Raster.Pipeline;

/// <summary>The samples that a triangle won in one block. Sample s of lane n is bit 16 s + n.</summary>
internal unsafe struct Coverage
{
    public BinnedTriangle* Triangle;
    public ulong Samples;

    /// <summary>The block's number and whether it hides, in one word so that one store writes both.</summary>
    public long Place;

    public readonly int Block { [MethodImpl(Inline)] get => (int)Place; }

    /// <summary>Whether these samples hide all that was drawn on them before.</summary>
    public readonly bool Hides { [MethodImpl(Inline)] get => Place < 0; }

    /// <summary>The lanes with any sample.</summary>
    public readonly uint Pixels
    {
        [MethodImpl(Inline)]
        get
        {
            uint folded = (uint)Samples | (uint)(Samples >> 32);
            return (folded | folded >> 16) & 0xFFFF;
        }
    }

    [MethodImpl(Inline)] public static long PlaceOf(nint block, bool hides) => block | (hides ? 1L : 0) << 63;

    [MethodImpl(Inline)] public readonly uint LanesOf(int sample) => (ushort)(Samples >> 16 * sample);
}

/// <summary>
/// The square of the image that a thread is working on, small enough to stay in its cache. Pixels are stored in blocks that are
/// as near square as the lanes allow, and the samples of a block follow one another.
/// </summary>
internal sealed unsafe class Tile<T> where T : unmanaged, IMachineLanes<T>
{
    public const int MaxSize = 64, MaxSamples = 4;

    public readonly int Shift;
    public readonly T* Depths;

    /// <summary>For each sample, one word of bytes, or four of floats.</summary>
    public readonly T* Colors;
    public readonly byte* Stencils;

    /// <summary>For each block, its column plus its row times 65536, in pixels from the tile's corner.</summary>
    public readonly int* Corners;

    /// <summary>Aligned room for the scanner.</summary>
    public readonly SampleOffsets<T>* Offsets;
    public View View = null!;
    public int Left, Bottom;

    public Tile(int shift, Arena memory)
    {
        Shift = shift;
        Depths = memory.TakeAligned<T>(Blocks * MaxSamples);
        Colors = memory.TakeAligned<T>(Blocks * MaxSamples * 4);
        Stencils = memory.TakeAligned<byte>(Blocks * MaxSamples * T.Width);
        Offsets = memory.TakeAligned<SampleOffsets<T>>(1);
        Corners = memory.TakeAligned<int>(Blocks);
        for (int block = 0; block < Blocks; block++)
            Corners[block] = ColumnOf(block) + (RowOf(block) << 16);
    }

    public static int BlockWidth { [MethodImpl(Inline)] get => T.Width >= 8 ? 4 : T.Width == 4 ? 2 : 1; }

    public static int BlockHeight { [MethodImpl(Inline)] get => T.Width / BlockWidth; }

    public static uint AllLanes { [MethodImpl(Inline)] get => (1u << T.Width) - 1; }

    /// <summary>Each lane's column within its block.</summary>
    public static Ints<T> LaneX { [MethodImpl(Inline)] get => Ints<T>.LaneNumbers & (BlockWidth - 1); }

    public static Ints<T> LaneY { [MethodImpl(Inline)] get => Ints<T>.LaneNumbers >> int.Log2(BlockWidth); }

    public int Size { [MethodImpl(Inline)] get => 1 << Shift; }

    /// <summary>The base 2 logarithm of the blocks in a row.</summary>
    public int RowShift { [MethodImpl(Inline)] get => Shift - int.Log2(BlockWidth); }

    public int Blocks { [MethodImpl(Inline)] get => (1 << 2 * Shift) / T.Width; }

    [MethodImpl(Inline)] public int ColumnOf(int block) => Left + (block & (1 << RowShift) - 1) * BlockWidth;

    [MethodImpl(Inline)] public int RowOf(int block) => Bottom + (block >> RowShift) * BlockHeight;

    [MethodImpl(Kernel)]
    public void Begin(View view, int left, int bottom)
    {
        (View, Left, Bottom) = (view, left, bottom);
        int samples = Blocks * view.Samples;
        Fill(Depths, samples, 1f);
        if (view.HasStencil)
            new Span<byte>(Stencils, samples * T.Width).Clear();

        Vec4<T> color = new(view.ClearColor.X, view.ClearColor.Y, view.ClearColor.Z, view.ClearColor.W);
        if (view.Target == TargetKind.Canvas)
            Fill(Colors, samples, Packing<T>.ToBytes(color));
        for (int i = 0; view.Target == TargetKind.Linear && i < samples; i++)
            ((Vec4<T>*)Colors)[i] = color;
    }

    [MethodImpl(Inline)]
    private static void Fill(T* values, int count, T value)
    {
        for (T* end = values + count; values < end; values += 4)
            values[0] = values[1] = values[2] = values[3] = value;
    }
}
