using System.Runtime.CompilerServices;

namespace Raster.Formats;

/// <summary>A list that grows by chunks, so that millions of items are neither copied nor given twice their room.</summary>
internal sealed class ChunkedList<T> where T : unmanaged
{
    private const int ChunkBits = 16;
    private const int ChunkLength = 1 << ChunkBits;

    private T[][] _chunks = [new T[16]];
    private int _capacity = 16;

    public int Count { get; private set; }

    public ref T this[int index] => ref _chunks[index >> ChunkBits][index & (ChunkLength - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _capacity)
            Grow();
        this[Count++] = item;
    }

    /// <summary>Empties the list and keeps its room.</summary>
    public void Clear() => Count = 0;

    public void CopyTo(Span<T> destination)
    {
        for (int start = 0; start < Count; start += ChunkLength)
            _chunks[start >> ChunkBits].AsSpan(0, Math.Min(ChunkLength, Count - start)).CopyTo(destination[start..]);
    }

    /// <summary>The items as an array that counts against the load's limits.</summary>
    public T[] ToArray(SourceFile file, LoadContext context)
    {
        T[] items = context.Allocate<T>(file, Count);
        CopyTo(items);
        return items;
    }

    private void Grow()
    {
        if (_capacity < ChunkLength)
        {
            Array.Resize(ref _chunks[0], _capacity *= 4);
            return;
        }

        int chunk = _capacity >> ChunkBits;
        if (chunk == _chunks.Length)
            Array.Resize(ref _chunks, 2 * chunk);
        _chunks[chunk] = new T[ChunkLength];
        _capacity += ChunkLength;
    }
}
