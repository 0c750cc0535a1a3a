namespace Raster.Formats;

/// <summary>
/// Keeps decoded images and models, so that loads which share a file decode it once. Safe to use from several threads. A
/// file is known by its path, length and time of change; a change to a file that a cached model refers to goes unnoticed.
/// </summary>
/// <param name="capacityBytes">The decoded bytes to keep; beyond them the entries unused for longest go.</param>
public sealed class LoadCache(long capacityBytes = 1L << 30)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<object, LinkedListNode<Entry>> _entries = [];
    private readonly LinkedList<Entry> _oldestFirst = new();
    private long _bytes;

    /// <summary>Forgets everything.</summary>
    public void Clear()
    {
        lock (_gate)
        {
            _entries.Clear();
            _oldestFirst.Clear();
            _bytes = 0;
        }
    }

    /// <summary>Callers with one key wait for the first. A failure is not kept, so the next caller tries for itself.</summary>
    internal Decoded GetOrAdd(object key, Func<Decoded> decode)
    {
        LinkedListNode<Entry> node = Touch(key);
        lock (node.Value.Gate)
        {
            if (node.Value.Result is { } known)
                return known;

            Decoded result = node.Value.Result = decode();
            Account(node, result.Bytes);
            return result;
        }
    }

    private LinkedListNode<Entry> Touch(object key)
    {
        lock (_gate)
        {
            if (_entries.TryGetValue(key, out LinkedListNode<Entry>? node))
                _oldestFirst.Remove(node);
            else
                _entries[key] = node = new(new Entry(key));
            _oldestFirst.AddLast(node);
            return node;
        }
    }

    private void Account(LinkedListNode<Entry> node, long bytes)
    {
        lock (_gate)
        {
            if (node.List is null)
                return;

            _bytes += node.Value.Bytes = bytes;
            while (_bytes > capacityBytes && _oldestFirst.First is { } oldest)
            {
                _bytes -= oldest.Value.Bytes;
                _entries.Remove(oldest.Value.Key);
                _oldestFirst.RemoveFirst();
            }
        }
    }

    /// <summary>A decoded file, with the warnings and the files behind it, which each of its users must hear of.</summary>
    internal sealed record Decoded(object Value, long Bytes, IReadOnlyList<LoadWarning> Warnings, IReadOnlyList<string> Files);

    private sealed class Entry(object key)
    {
        public object Key { get; } = key;

        public Lock Gate { get; } = new();

        public Decoded? Result { get; set; }

        public long Bytes { get; set; }
    }
}
