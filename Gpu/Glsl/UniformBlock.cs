namespace Raster.Gpu;

/// <summary>A shader's uniforms in the std140 layout, and where on the tape the value of each is.</summary>
internal sealed class UniformBlock
{
    private readonly List<(int Value, int Place, int Width, string Name)> _members = [];

    /// <summary>The block's size in floats.</summary>
    public int Size { get; private set; }

    /// <summary>
    /// How many uniforms of one name, recorded in a row, make one vector: they are its components, or a matrix's rows.
    /// </summary>
    public static int VectorWidth(int run) => run % 9 == 0 ? 3 : run % 4 == 0 ? 4 : run % 3 == 0 ? 3 : 1;

    public void Add(int firstValue, int width, string name)
    {
        int alignment = width == 3 ? 4 : width, place = (Size + alignment - 1) / alignment * alignment;
        _members.Add((firstValue, place, width, name));
        Size = place + width;
    }

    public void Fill(Span<float> block, List<float> values, Func<string, float, float>? edit)
    {
        foreach ((int value, int place, int width, string name) in _members)
        {
            for (int i = 0; i < width; i++)
                block[place + i] = edit is null ? values[value + i] : edit(name, values[value + i]);
        }
    }
}
