namespace Raster;

/// <summary>A line through a geometry's vertices in turn.</summary>
public class Line(BufferGeometry? geometry = null, Material? material = null)
    : Drawable(geometry, material ?? new LineBasicMaterial())
{
    /// <summary>
    /// Sets the lineDistance attribute, which dashes follow, to the length drawn so far. An indexed geometry is first replaced by
    /// a copy without an index, since a shared vertex has no one distance.
    /// </summary>
    public void ComputeLineDistances()
    {
        if (Geometry.Index is not null)
            Geometry = Geometry.ToNonIndexed();
        if (Geometry.GetAttribute("position") is not { } position)
            return;

        float[] distances = new float[position.Count];
        double total = 0;
        for (int i = 1; i < distances.Length; i++)
        {
            if (this is not LineSegments || i % 2 == 1)
                total += position.GetVector3(i).DistanceTo(position.GetVector3(i - 1));
            distances[i] = (float)total;
        }

        Geometry.SetAttribute("lineDistance", new(distances, 1));
    }
}

/// <summary>A separate line for each pair of a geometry's vertices.</summary>
public class LineSegments(BufferGeometry? geometry = null, Material? material = null) : Line(geometry, material);

/// <summary>A line through a geometry's vertices and back to the first.</summary>
public class LineLoop(BufferGeometry? geometry = null, Material? material = null) : Line(geometry, material);
