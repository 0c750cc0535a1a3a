using System.Runtime.InteropServices;

namespace Raster.Gpu;

/// <summary>
/// Feeds a draw's streams to its vertex shader, and submits its primitives. Each array is copied once an image: the CPU
/// back ends read arrays in place, so a change must show whether or not its version was raised.
/// </summary>
internal sealed unsafe class VertexInput
{
    private readonly GL _gl;
    private readonly DeviceLimits _limits;
    private readonly ObjectCache<(Array Data, long Length)> _buffers;
    private readonly uint _tableBuffer, _tableTexture, _edgeBuffer;
    private readonly List<float[]> _tables = [];
    private readonly List<int> _edges = [];
    private long _image;

    public VertexInput(GL gl, DeviceLimits limits)
    {
        (_gl, _limits, _buffers) = (gl, limits, new(gl.DeleteBuffer, patience: 1));
        (_tableBuffer, _tableTexture, _edgeBuffer) = (gl.GenBuffer(), gl.GenTexture(), gl.GenBuffer());
        gl.BindVertexArray(gl.GenVertexArray());
    }

    public void Bind(StageSource shader, Tape tape, int tableUnit)
    {
        for (uint location = 0; location < Tape.MaxAttributes; location++)
        {
            if (shader.Attributes.Contains((int)location))
                BindAttribute(location, tape);
            else
                _gl.DisableVertexAttribArray(location);
        }
        if (shader.ReadsTables && !CollectionsMarshal.AsSpan(tape.Tables).SequenceEqual(CollectionsMarshal.AsSpan(_tables)))
            FillTables(tape, tableUnit);
    }

    public void Submit(Draw draw)
    {
        uint instances = (uint)draw.Deformation.Instances, count = (uint)draw.Elements;
        GLEnum mode = draw.Topology switch
        {
            Topology.Triangles => GLEnum.Triangles,
            Topology.LineStrip => GLEnum.LineStrip,
            Topology.LineLoop => GLEnum.LineLoop,
            Topology.Points => GLEnum.Points,
            _ => GLEnum.Lines,
        };
        if (draw.Topology == Topology.Points && draw.Material.Vertex is { AttenuatesPoints: false, PointSize: var size })
            _limits.Require((long)size, _limits.PointSize, DeviceLimits.Describe(draw), "pixels across a point");
        if (LabelledCorners.AreNeeded(draw))
        {
            int corners = LabelledCorners.PerPrimitive(draw);
            _gl.DrawArraysInstanced(corners == 2 ? GLEnum.Lines : mode, 0, (uint)(corners * draw.Primitives), instances);
        }
        else if (draw.Topology == Topology.Wireframe)
        {
            BindEdges(draw);
            _gl.DrawElementsInstanced(mode, (uint)_edges.Count, GLEnum.UnsignedInt, null, instances);
        }
        else if (draw.Geometry.Index is { } index)
        {
            Bind(GLEnum.ElementArrayBuffer, index, 0);
            _gl.DrawElementsInstanced(mode, count, GLEnum.UnsignedInt, (void*)(sizeof(int) * (long)draw.FirstElement), instances);
        }
        else
        {
            _gl.DrawArraysInstanced(mode, draw.FirstElement, count, instances);
        }
    }

    /// <summary>Each frame poses its bones into the arrays of the one before.</summary>
    public void BeginFrame() => _tables.Clear();

    public void EndImage()
    {
        _buffers.EndImage();
        _image++;
    }

    public void Clear() => _buffers.Clear();

    private void BindAttribute(uint location, Tape tape)
    {
        (VertexStream stream, bool isPerInstance) = tape.Attributes[(int)location];
        Draw draw = tape.Draw!;
        VertexStream positions = draw.Geometry.Positions;
        long vertices = positions.Exists ? positions.Data!.Length / positions.Stride : 0;
        long entries = isPerInstance ? draw.Deformation.Instances : vertices;
        Bind(GLEnum.ArrayBuffer, stream.Data!, entries * stream.Stride);
        _gl.EnableVertexAttribArray(location);
        (int stride, int offset) = (sizeof(float) * stream.Stride, sizeof(float) * stream.Offset);
        _gl.VertexAttribPointer(location, stream.Size, GLEnum.Float, normalized: false, (uint)stride, (void*)offset);
        _gl.VertexAttribDivisor(location, isPerInstance ? 1u : 0);
    }

    /// <summary>An array that is shorter than it should be is filled up with zeros.</summary>
    private void Bind<T>(GLEnum target, T[] data, long leastLength) where T : unmanaged
    {
        long length = Math.Max(data.Length, leastLength);
        var entry = _buffers.Use((data, length));
        if (entry.Handle == 0)
            entry.Handle = _gl.GenBuffer();
        _gl.BindBuffer(target, entry.Handle);
        if (entry.Version == _image)
            return;
        entry.Version = _image;
        Array.Resize(ref data, (int)length);
        Fill<T>(target, data);
    }

    private void Fill<T>(GLEnum target, ReadOnlySpan<T> data) where T : unmanaged
    {
        fixed (T* first = data)
            _gl.BufferData(target, (nuint)data.Length * (nuint)sizeof(T), first, GLEnum.StreamDraw);
    }

    private void BindEdges(Draw draw)
    {
        _edges.Clear();
        for (int edge = 0; edge < draw.Primitives; edge++)
        {
            (int from, int to, _) = draw.VerticesOf(2 * edge);
            _edges.AddRange(from, to);
        }
        _gl.BindBuffer(GLEnum.ElementArrayBuffer, _edgeBuffer);
        Fill<int>(GLEnum.ElementArrayBuffer, CollectionsMarshal.AsSpan(_edges));
    }

    private void FillTables(Tape tape, int unit)
    {
        long floats = tape.Tables.Sum(table => (long)table.Length), start = 0;
        _limits.Require(floats, _limits.TableFloats, DeviceLimits.Describe(tape.Draw), "numbers for its bones and morph targets");
        _gl.BindBuffer(GLEnum.TextureBuffer, _tableBuffer);
        _gl.BufferData(GLEnum.TextureBuffer, (nuint)(sizeof(float) * floats), null, GLEnum.StreamDraw);
        foreach (float[] table in tape.Tables)
        {
            fixed (float* first = table)
                _gl.BufferSubData(
                    GLEnum.TextureBuffer, (nint)(sizeof(float) * start), (nuint)table.Length * sizeof(float), first);
            start += table.Length;
        }
        _gl.ActiveTexture(GLEnum.Texture0 + unit);
        _gl.BindTexture(GLEnum.TextureBuffer, _tableTexture);
        _gl.TexBuffer(GLEnum.TextureBuffer, GLEnum.R32f, _tableBuffer);
        _tables.Clear();
        _tables.AddRange(tape.Tables);
    }
}
