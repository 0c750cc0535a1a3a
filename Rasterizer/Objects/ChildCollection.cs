using System.Collections;

namespace Raster;

/// <summary>An object's children, in the order of their adding.</summary>
public sealed class ChildCollection : IReadOnlyList<Object3D>
{
    private readonly Object3D _owner;

    // The children fill _slots from _first on, and each knows its slot, so removal at either end takes constant time.
    private Object3D[] _slots = [];
    private int _first;

    internal ChildCollection(Object3D owner) => _owner = owner;

    /// <inheritdoc/>
    public int Count { get; private set; }

    /// <inheritdoc/>
    public Object3D this[int index] =>
        (uint)index < (uint)Count ? _slots[_first + index] : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>The same as <see cref="Object3D.Add"/>, for collection initialisers.</summary>
    public void Add(Object3D child) => _owner.Add(child);

    /// <summary>The position of a child, or -1.</summary>
    public int IndexOf(Object3D child) => child.Parent == _owner ? child.Slot - _first : -1;

    /// <summary>Enumerates the children as they are now, so the loop may move or remove them.</summary>
    public IEnumerator<Object3D> GetEnumerator() => ((IEnumerable<Object3D>)_slots[_first..(_first + Count)]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal void Append(Object3D child)
    {
        if (_first + Count == _slots.Length)
        {
            ReadOnlySpan<Object3D> present = _slots.AsSpan(_first, Count);
            (_slots, _first) = (new Object3D[Math.Max(1, 2 * Count)], 0);
            for (int i = 0; i < present.Length; i++)
                Place(present[i], i);
        }

        Place(child, _first + Count++);
    }

    internal void Erase(Object3D child)
    {
        bool nearFront = child.Slot - _first < Count / 2;
        int end = nearFront ? _first++ : _first + Count - 1, step = nearFront ? -1 : 1;
        for (int slot = child.Slot; slot != end; slot += step)
            Place(_slots[slot + step], slot);
        _slots[end] = null!;
        Count--;
    }

    private void Place(Object3D child, int slot) => (_slots[slot], child.Slot) = (child, slot);
}
