using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Gpu;

/// <summary>
/// What a formula did when it was run on <see cref="Symbol"/>s. The instructions are a shader, and depend only on the features
/// in use; the values, samplers and streams are what one draw gives that shader.
/// </summary>
internal sealed class Tape
{
    /// <summary>Every OpenGL 3.3 device has this many. Further streams are read from the table buffer.</summary>
    public const int MaxAttributes = 16;

    [ThreadStatic] private static Tape? _current;

    private readonly List<Instruction> _instructions = [];
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _nameNumbers = [];
    private readonly Dictionary<(VertexStream, bool), Symbol> _attributes = [];
    private readonly Dictionary<VertexStream, Symbol> _streams = [];
    private readonly Dictionary<(Sampler, SamplerKind), Symbol> _samplers = [];
    private Annotations? _annotations;

    public readonly List<float> Values = [];
    public readonly List<Sampler> Samplers = [];
    public readonly List<(VertexStream Stream, bool IsPerInstance)> Attributes = [];

    /// <summary>The arrays that lie end to end in the table buffer.</summary>
    public readonly List<float[]> Tables = [];

    /// <summary>What is being recorded, unless it is a blur.</summary>
    public View? View;
    public Draw? Draw;

    /// <summary>The indices at which a stream is an attribute.</summary>
    public Symbol VertexIndex, InstanceIndex;

    /// <summary>The tape that this thread is recording on.</summary>
    public static Tape Current => _current!;

    public ReadOnlySpan<Instruction> Instructions => CollectionsMarshal.AsSpan(_instructions);

    /// <summary>Starts afresh. Annotations are made only for the writer, which wants names.</summary>
    public void Begin(Annotations? annotations)
    {
        (_current, _annotations, View, Draw, VertexIndex, InstanceIndex) = (this, annotations, null, null, new(-1), new(-1));
        _instructions.Clear();
        _attributes.Clear();
        _streams.Clear();
        _samplers.Clear();
        Values.Clear();
        Samplers.Clear();
        Attributes.Clear();
        Tables.Clear();
        // The default symbol is zero, as the default of any other lane is.
        Add(Op.Constant, 0);
    }

    public string NameAt(int number) => _names[number];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Symbol Add(Op op, int a, int b = 0, int c = 0, int d = 0, int width = 1)
    {
        _annotations?.Observe();
        _instructions.Add(new(op, width, a, b, c, d));
        return new(_instructions.Count - 1);
    }

    public Symbol Component(Symbol vector, int index) => Add(Op.Swizzle, vector.Place, index);

    public Symbol Pack(params ReadOnlySpan<Symbol> parts) => parts.Length == 1
        ? parts[0]
        : Add(Op.Pack, parts[0].Place, parts[1].Place, parts.Length > 2 ? parts[2].Place : 0,
            parts.Length > 3 ? parts[3].Place : 0, parts.Length);

    public Symbol Source(Op op, string name, int width = 1) => Add(op, NumberOf(name), width: width);

    public void Set(Op op, string name, params ReadOnlySpan<Symbol> parts) =>
        Add(op, Pack(parts).Place, NumberOf(name), width: parts.Length);

    public Symbol Uniform(float value, string name)
    {
        Values.Add(value);
        return Add(Op.Uniform, NumberOf(name), Values.Count - 1);
    }

    public Symbol Sampler(in Sampler sampler, SamplerKind kind)
    {
        if (_samplers.TryGetValue((sampler, kind), out Symbol known))
            return known;
        Samplers.Add(sampler);
        return _samplers[(sampler, kind)] = Add(Op.Sampler, (int)kind, Samplers.Count - 1);
    }

    /// <summary>An entry of a stream: an attribute where that will do, or else a read from the table buffer.</summary>
    public Symbol Entry(in VertexStream stream, Symbol index)
    {
        bool isPerInstance = index == InstanceIndex;
        if (isPerInstance || index == VertexIndex)
        {
            if (_attributes.TryGetValue((stream, isPerInstance), out Symbol known))
                return known;
            if (Attributes.Count < MaxAttributes)
            {
                Attributes.Add((stream, isPerInstance));
                return _attributes[(stream, isPerInstance)] = Add(Op.Attribute, NameOf(stream), Attributes.Count - 1, width: 4);
            }
        }
        return Add(Op.Fetch, InTable(stream).Place, index.Place, width: 4);
    }

    private Symbol InTable(in VertexStream stream)
    {
        if (_streams.TryGetValue(stream, out Symbol known))
            return known;
        float[] data = stream.Data!;
        if (!Tables.Contains(data))
            Tables.Add(data);
        int start = stream.Offset;
        for (int i = 0; Tables[i] != data; i++)
            start += Tables[i].Length;
        foreach (int number in (ReadOnlySpan<int>)[start, stream.Stride, data.Length / stream.Stride, stream.Size])
            Values.Add(BitConverter.Int32BitsToSingle(number));
        return _streams[stream] = Add(Op.Stream, NameOf(stream), Values.Count - 4, width: 4);
    }

    private int NameOf(in VertexStream stream) => NumberOf(SourceNames.Of(Draw, stream));

    private int NumberOf(string name)
    {
        if (_nameNumbers.TryGetValue(name, out int number))
            return number;
        _names.Add(name);
        return _nameNumbers[name] = _names.Count - 1;
    }
}
