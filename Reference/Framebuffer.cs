using System.Runtime.CompilerServices;

namespace Raster.Reference;

/// <summary>What one sample holds. A canvas's colour is in bytes.</summary>
internal readonly record struct SampleState(float Depth, byte Stencil, double[] Color);

/// <summary>A depth, a stencil value and a colour for every sample of a view.</summary>
internal sealed class Framebuffer
{
    private readonly View _view;
    private readonly float[] _depths;
    private readonly byte[] _stencils;

    /// <summary>A canvas keeps its colours as packed bytes, and a linear target as floats.</summary>
    private readonly Lanes1[] _bytes = [];
    private readonly Vec4<Lanes1>[] _floats = [];

    public Framebuffer(View view)
    {
        long samples = (long)(view.Right - view.Left) * (view.Top - view.Bottom) * view.Samples;
        if (samples > Array.MaxLength)
            throw new ArgumentException("The image has too many samples for the reference renderer; render it in regions.");
        (_view, _depths, _stencils) = (view, new float[samples], new byte[view.HasStencil ? samples : 0]);
        Array.Fill(_depths, 1);
        Vec4<Lanes1> clear = new(view.ClearColor.X, view.ClearColor.Y, view.ClearColor.Z, view.ClearColor.W);
        if (view.Target == TargetKind.Canvas)
            Array.Fill(_bytes = new Lanes1[samples], Packing<Lanes1>.ToBytes(clear));
        if (view.Target == TargetKind.Linear)
            Array.Fill(_floats = new Vec4<Lanes1>[samples], clear);
    }

    /// <summary>Runs the stencil and depth tests on a sample, with their effects, and tells whether it passed.</summary>
    [MethodImpl(Compilation.Kernel)]
    public bool Test(in RenderState state, int x, int y, int sample, Lanes1 depth)
    {
        int index = IndexOf(x, y) + sample;
        bool passes = !Lanes1.None(Blender<Lanes1>.PassesDepth(state.DepthFunc, depth, _depths[index]));
        if (state.Stencil is { } stencil)
            passes = stencil.Apply(ref _stencils[index], passes);
        if (passes && state.DepthWrite)
            _depths[index] = depth.Value;
        return passes;
    }

    [MethodImpl(Compilation.Kernel)]
    public void Write(in RenderState state, int x, int y, int sample, in Vec4<Lanes1> color)
    {
        int index = IndexOf(x, y) + sample;
        if (_view.Target == TargetKind.Canvas)
            _bytes[index] = state.Blends
                ? Blender<Lanes1>.OntoBytes(state, color, _bytes[index])
                : Packing<Lanes1>.ToBytes(color);
        else
            _floats[index] = state.Blends ? Blender<Lanes1>.Blend(state, color, _floats[index]) : color;
    }

    public SampleState At(int x, int y, int sample)
    {
        int i = IndexOf(x, y) + sample;
        double[] color = _view.Target == TargetKind.Canvas
            ? Array.ConvertAll(BitConverter.GetBytes(_bytes[i].Bits), value => (double)value)
            : [_floats[i].X.Value, _floats[i].Y.Value, _floats[i].Z.Value, _floats[i].W.Value];
        return new(_depths[i], _view.HasStencil ? _stencils[i] : default, color);
    }

    /// <summary>Averages each pixel's samples into the view's image or texture.</summary>
    [MethodImpl(Compilation.Kernel)]
    public void Resolve()
    {
        int step = _view.WordsPerPixel;
        for (int y = _view.Bottom; y < _view.Top; y++)
        {
            Span<uint> row = _view.Row(y);
            for (int x = _view.Left; x < _view.Right; x++)
            {
                Vec4<Lanes1> pixel = WordsOf(IndexOf(x, y));
                ReadOnlySpan<uint> words = [(uint)pixel.X.Bits, (uint)pixel.Y.Bits, (uint)pixel.Z.Bits, (uint)pixel.W.Bits];
                words[..step].CopyTo(row[((x - _view.Left) * step)..]);
                if (_view.DepthTexture is { } depths)
                    depths.Row(0, 0, y)[x] = BitConverter.SingleToUInt32Bits(_depths[IndexOf(x, y)]);
            }
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private Vec4<Lanes1> WordsOf(int i)
    {
        bool isSingle = _view.Samples == 1;
        return _view.Target switch
        {
            TargetKind.Depth => new() { X = _depths[i] },
            TargetKind.Canvas when isSingle => new() { X = _bytes[i] },
            TargetKind.Canvas =>
                new() { X = Packing<Lanes1>.MeanOfBytes(_bytes[i], _bytes[i + 1], _bytes[i + 2], _bytes[i + 3]) },
            _ => Packing<Lanes1>.ToWords(
                _view.Texture?.Format ?? TexelFormat.Floats,
                isSingle ? _floats[i] : Packing<Lanes1>.MeanOfFloats(_floats[i], _floats[i + 1], _floats[i + 2], _floats[i + 3])),
        };
    }

    private int IndexOf(int x, int y) => ((y - _view.Bottom) * (_view.Right - _view.Left) + x - _view.Left) * _view.Samples;
}
