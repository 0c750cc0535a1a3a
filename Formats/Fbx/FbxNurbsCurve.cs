namespace Raster.Formats;

/// <summary>Samples an FBX NURBS curve as a line.</summary>
internal static class FbxNurbsCurve
{
    private const int SegmentsPerPoint = 12;

    public static BufferGeometry Read(FbxObject source, FbxDocument document)
    {
        NurbsCurve curve = CurveOf(source, document);
        long segments = (long)SegmentsPerPoint * curve.Points.Count;
        document.Context.AddVertices(document.File, segments + 1, source.Place);
        float[] values = document.Context.Allocate<float>(document.File, 3 * (segments + 1), source.Place);
        Span<Float3> positions = Float3.Of(values);
        for (int sample = 0; sample <= segments; sample++)
            positions[sample] = Float3.From(curve.GetPoint((double)sample / segments));
        return new BufferGeometry().SetAttribute("position", new(values, 3));
    }

    private static NurbsCurve CurveOf(FbxObject source, FbxDocument document)
    {
        double[] knots = document.Arrays.Read<double>(source.Record["KnotVector"]);
        double[] stored = document.Arrays.Read<double>(source.Record["Points"]);
        int order = (int)Math.Clamp(source.Record["Order"][0].Integer, 0, knots.Length);

        // Closed and periodic curves have knots for more points than they store: the first points come round again.
        List<Vector3> points = [];
        List<double> weights = [];
        for (int index = 0; index < knots.Length - order && stored.Length >= 4; index++)
        {
            int at = 4 * (index % (stored.Length / 4));
            points.Add(new(stored[at], stored[at + 1], stored[at + 2]));
            weights.Add(stored[at + 3]);
        }

        try
        {
            return new(points, order - 1, weights, knots);
        }
        catch (ArgumentException error)
        {
            throw document.Error(source, error.Message);
        }
    }
}
