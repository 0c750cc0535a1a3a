namespace Raster.Gpu;

/// <summary>OpenGL objects that are deleted once a number of images in a row have not used them.</summary>
internal sealed class ObjectCache<TKey>(Action<uint> delete, int patience) where TKey : notnull
{
    private readonly Dictionary<TKey, Entry> _entries = [];
    private long _image;

    /// <summary>The object for a key. A new entry has the handle 0, for the caller to fill.</summary>
    public Entry Use(TKey key)
    {
        if (!_entries.TryGetValue(key, out Entry? entry))
            _entries[key] = entry = new();
        entry.LastImage = _image;
        return entry;
    }

    public void EndImage()
    {
        DeleteUnusedSince(_image - patience + 1);
        _image++;
    }

    public void Clear() => DeleteUnusedSince(long.MaxValue);

    private void DeleteUnusedSince(long image)
    {
        foreach ((TKey key, Entry entry) in _entries)
        {
            if (entry.LastImage >= image)
                continue;
            delete(entry.Handle);
            _entries.Remove(key);
        }
    }

    public sealed class Entry
    {
        public uint Handle;
        public long LastImage;

        /// <summary>Which state of its source the object holds a copy of.</summary>
        public long Version = -1;
    }
}
