namespace Raster.Formats;

/// <summary>What to load: a path, a stream or memory. Paths, streams and byte arrays convert to it by themselves.</summary>
public sealed class FileSource
{
    private FileSource(string name) => Name = name;

    /// <summary>The path, or the name that messages give the stream or the memory.</summary>
    public string Name { get; }

    internal Stream? Stream { get; private init; }

    internal ReadOnlyMemory<byte>? Memory { get; private init; }

    internal bool IsPath => Stream is null && Memory is null;

    /// <summary>A local file.</summary>
    public static implicit operator FileSource(string path) => FromPath(path);

    /// <summary>A stream, read from its position to its end and left open.</summary>
    public static implicit operator FileSource(Stream stream) => FromStream(stream);

    /// <summary>A file's bytes.</summary>
    public static implicit operator FileSource(byte[] bytes) => FromMemory(bytes);

    /// <summary>A local file.</summary>
    public static FileSource FromPath(string path) => new(path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>A stream, read from its position to its end and left open.</summary>
    public static FileSource FromStream(Stream stream, string name = "stream") =>
        new(name) { Stream = stream ?? throw new ArgumentNullException(nameof(stream)) };

    /// <summary>A file's bytes, which must not change during the load.</summary>
    public static FileSource FromMemory(ReadOnlyMemory<byte> bytes, string name = "memory") => new(name) { Memory = bytes };
}
