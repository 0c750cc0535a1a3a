namespace Raster.Formats;

/// <summary>Reads a stream to its end, within the limit on a file's size.</summary>
internal static class StreamContents
{
    private const int ChunkBytes = 1 << 16;

    public static ReadOnlyMemory<byte> Read(Stream stream, string name, LoadLimits limits, CancellationToken cancellation)
    {
        try
        {
            using MemoryStream contents = BufferFor(stream, name, limits);
            byte[] chunk = new byte[ChunkBytes];
            for (int count; (count = stream.Read(chunk)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                Append(contents, chunk.AsSpan(0, count), name, limits);
            }

            return contents.GetBuffer().AsMemory(0, (int)contents.Length);
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error))
        {
            throw LocalFiles.Unreadable(name, error);
        }
    }

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream stream, string name, LoadLimits limits, CancellationToken cancellation)
    {
        try
        {
            using MemoryStream contents = BufferFor(stream, name, limits);
            byte[] chunk = new byte[ChunkBytes];
            for (int count; (count = await stream.ReadAsync(chunk, cancellation).ConfigureAwait(false)) > 0;)
                Append(contents, chunk.AsSpan(0, count), name, limits);
            return contents.GetBuffer().AsMemory(0, (int)contents.Length);
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error))
        {
            throw LocalFiles.Unreadable(name, error);
        }
    }

    private static MemoryStream BufferFor(Stream stream, string name, LoadLimits limits)
    {
        long expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        LocalFiles.CheckLength(name, expected, limits);
        return new MemoryStream((int)expected);
    }

    private static void Append(MemoryStream contents, ReadOnlySpan<byte> chunk, string name, LoadLimits limits)
    {
        LocalFiles.CheckLength(name, contents.Length + chunk.Length, limits);
        contents.Write(chunk);
    }
}
