namespace Raster.Formats;

/// <summary>One animated number. Like three.js, it joins the keys with straight lines and does not read their tangents.</summary>
internal sealed class FbxCurve
{
    private readonly float[] _values;

    public FbxCurve(FbxObject curve, FbxDocument document)
    {
        double[] ticks = document.Arrays.Read<double>(curve.Record["KeyTime"]);
        _values = document.Arrays.Read<float>(curve.Record["KeyValueFloat"]);

        // Keys that are not numbers, or not later than the one before, are dropped.
        int count = 0;
        for (int key = 0; key < Math.Min(ticks.Length, _values.Length); key++)
        {
            float seconds = (float)(ticks[key] / document.TicksPerSecond);
            if (float.IsFinite(seconds) && float.IsFinite(_values[key]) && (count == 0 || seconds > ticks[count - 1]))
                (ticks[count], _values[count++]) = (seconds, _values[key]);
        }

        Times = Array.ConvertAll(ticks[..count], seconds => (float)seconds);
    }

    /// <summary>In seconds, ascending.</summary>
    public float[] Times { get; }

    public bool Varies => Times.Length > 0 && _values.AsSpan(0, Times.Length).ContainsAnyExcept(_values[0]);

    public bool IsAlwaysNear(double value) =>
        Array.TrueForAll(_values[..Times.Length], each => Math.Abs(each - value) < 1e-5);

    public double At(float time)
    {
        int key = Times.AsSpan().BinarySearch(time);
        if (key >= 0)
            return _values[key];

        int next = ~key;
        if (next == 0 || next == Times.Length)
            return _values[Math.Max(0, next - 1)];

        double share = ((double)time - Times[next - 1]) / ((double)Times[next] - Times[next - 1]);
        return _values[next - 1] + ((double)_values[next] - _values[next - 1]) * share;
    }
}
