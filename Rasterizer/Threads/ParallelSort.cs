using System.Runtime.InteropServices;

namespace Raster.Threads;

/// <summary>A merge sort that threads share. The result does not depend on how many there are.</summary>
internal sealed class ParallelSort<T> where T : struct, IComparable<T>
{
    private const int BlockSize = 1024;

    private readonly WorkerPool _pool;
    private readonly Action<int, int> _sortBlock, _mergeBlock;
    private List<T> _source = [], _spare = [];

    /// <summary>How long the sorted runs of the source are.</summary>
    private int _runLength;

    public ParallelSort(WorkerPool pool) => (_pool, _sortBlock, _mergeBlock) = (pool, SortBlock, MergeBlock);

    /// <summary>The sorted items may end up in another list, which then takes the place of the one given.</summary>
    public void Sort(ref List<T> items)
    {
        if (items.Count <= BlockSize)
        {
            items.Sort();
            return;
        }
        int blocks = (items.Count + BlockSize - 1) / BlockSize;
        _source = items;
        _spare.Capacity = Math.Max(_spare.Capacity, items.Capacity);
        CollectionsMarshal.SetCount(_spare, items.Count);
        _pool.Run(_sortBlock, blocks);
        for (_runLength = BlockSize; _runLength < items.Count; _runLength *= 2)
        {
            _pool.Run(_mergeBlock, blocks);
            items = _spare;
            (_source, _spare) = (_spare, _source);
        }
    }

    /// <summary>How many of the first merged items come from the left run (Odeh et al. 2012, "Merge Path").</summary>
    private static int TakenFromLeft(ReadOnlySpan<T> left, ReadOnlySpan<T> right, int merged)
    {
        (int low, int high) = (Math.Max(merged - right.Length, 0), Math.Min(merged, left.Length));
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (left[middle].CompareTo(right[merged - middle - 1]) <= 0)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    private static Span<T> Slice(List<T> items, int start, int length) =>
        CollectionsMarshal.AsSpan(items)[Math.Min(start, items.Count)..Math.Min(start + length, items.Count)];

    private void SortBlock(int block, int worker) => Slice(_source, block * BlockSize, BlockSize).Sort();

    /// <summary>Writes one block of the merge of two runs, so that the last and longest merge is shared too.</summary>
    private void MergeBlock(int block, int worker)
    {
        int start = block * BlockSize, merged = start % (2 * _runLength), pair = start - merged;
        ReadOnlySpan<T> left = Slice(_source, pair, _runLength), right = Slice(_source, pair + _runLength, _runLength);
        int l = TakenFromLeft(left, right, merged), r = merged - l;
        foreach (ref T item in Slice(_spare, start, BlockSize))
            item = r == right.Length || (l < left.Length && left[l].CompareTo(right[r]) <= 0) ? left[l++] : right[r++];
    }
}
