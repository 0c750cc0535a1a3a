namespace Raster.Gpu;

/// <summary>OpenGL objects that are deleted after the first frame that does not use them.</summary>
internal sealed class FrameCache<TKey>(Action<uint> delete) where TKey : notnull
{
    private readonly Dictionary<TKey, (uint Handle, bool IsUsed)> _entries = [];

    /// <summary>Finds an object, and tells whether this is the frame's first use of it.</summary>
    public bool TryUse(TKey key, out uint handle, out bool isFirstUse)
    {
        bool isKnown = _entries.TryGetValue(key, out (uint Handle, bool IsUsed) entry);
        (handle, isFirstUse) = (entry.Handle, !entry.IsUsed);
        if (isKnown && isFirstUse)
            Add(key, handle);
        return isKnown;
    }

    public void Add(TKey key, uint handle) => _entries[key] = (handle, true);

    /// <summary>After a frame that failed nothing is kept, as any object might be half made.</summary>
    public void EndFrame(bool succeeded)
    {
        foreach ((TKey key, (uint handle, bool isUsed)) in _entries)
        {
            if (isUsed && succeeded)
            {
                _entries[key] = (handle, false);
                continue;
            }
            delete(handle);
            _entries.Remove(key);
        }
    }
}
