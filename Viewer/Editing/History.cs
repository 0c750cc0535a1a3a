namespace Raster.Viewer;

/// <summary>Makes edits, and takes them back. A run of changes to one property, such as a slider's, is one step.</summary>
internal sealed class History
{
    private readonly Stack<Step> _done = [], _undone = [];
    private Step? _open, _saved;

    /// <summary>Whether the scene differs from how it was opened or last saved.</summary>
    public bool IsModified => _done.FirstOrDefault() != _saved;

    public void Set<T>(Property<T> property, T value)
    {
        T before = property.Value;
        if (EqualityComparer<T>.Default.Equals(before, value))
            return;
        property.Value = value;
        if (_open?.Property != property)
            _done.Push(_open = new(property, () => property.Value = before));
        _open.Redo = () => property.Value = value;
        _undone.Clear();
    }

    /// <summary>Ends a run: the next change is a step of its own.</summary>
    public void Seal() => _open = null;

    public void Undo() => Move(_done, _undone)?.Undo();

    public void Redo() => Move(_undone, _done)?.Redo?.Invoke();

    public void MarkSaved() => (_saved, _open) = (_done.FirstOrDefault(), null);

    private Step? Move(Stack<Step> from, Stack<Step> to)
    {
        Seal();
        if (from.TryPop(out Step? step))
            to.Push(step);
        return step;
    }

    private sealed class Step(Property property, Action undo)
    {
        public Property Property => property;

        public Action Undo => undo;

        public Action? Redo { get; set; }
    }
}
