namespace Raster.Tests.Geometries;

public class CurveTests
{
    [Fact]
    public void An_absolute_arc_is_centred_where_it_says() =>
        Assert.Equal(0, new Path2D().AbsArc(5, 1, 2, 0, Math.PI).GetPoint(0.5).DistanceTo(new(5, 3)), 1e-9);

    [Fact]
    public void A_tangent_can_be_taken_at_a_share_of_the_length() =>
        Close.Equal(new Vector3(0, 1, 0), new QuickeningArc().GetTangentAt(0.5), 1e-3);

    [Fact]
    public void A_curve_that_changed_is_measured_again_when_asked()
    {
        QuickeningArc arc = new();
        Assert.Equal(Math.PI, arc.Length, 1e-3);
        arc.Radius = 2;
        arc.UpdateArcLengths();
        Assert.Equal(2 * Math.PI, arc.Length, 1e-3);
    }

    /// <summary>A half circle from -Y through +X to +Y, whose middle is not at the middle of its parameter.</summary>
    private sealed class QuickeningArc : Curve3
    {
        public double Radius { get; set; } = 1;

        public override Vector3 GetPoint(double t) =>
            new(Radius * Math.Sin(Math.PI * t * t), -Radius * Math.Cos(Math.PI * t * t), 0);
    }
}
