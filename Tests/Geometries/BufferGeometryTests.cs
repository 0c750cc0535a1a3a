namespace Raster.Tests.Geometries;

public class BufferGeometryTests
{
    [Fact]
    public void Bounds_follow_the_version_and_the_attribute()
    {
        BufferGeometry geometry = BufferGeometry.FromPoints(new(-1, 0, 0), new(3, 0, 0));
        Assert.Equal(new Sphere(new(1, 0, 0), 2), geometry.BoundingSphere);

        geometry.Attributes["position"].Array[3] = 7;
        geometry.Attributes["position"].Version++;
        Assert.Equal(new Sphere(new(3, 0, 0), 4), geometry.BoundingSphere);

        geometry.Attributes.Clear();
        Assert.True(geometry.BoundingBox.IsEmpty && geometry.BoundingSphere.IsEmpty);
    }

    [Fact]
    public void A_quarter_turn_about_Y_takes_Z_to_X() =>
        Close.Equal(Vector3.UnitX, BufferGeometry.FromPoints(Vector3.UnitZ).RotateY(Math.PI / 2).BoundingBox.Center, 1e-6);

    [Theory]
    [InlineData(true, 6)]
    [InlineData(false, 5)]
    public void Bounds_hold_the_morph_targets(bool relative, double reach)
    {
        BufferGeometry geometry = BufferGeometry.FromPoints(new(0, 0, 0), new(1, 0, 0));
        geometry.MorphAttributes["position"] = [new([0, 0, 0, 5, 0, 0], 3)];
        geometry.MorphTargetsRelative = relative;

        Assert.Equal(new Box3(default, new(reach, 0, 0)), geometry.BoundingBox);
        Assert.Equal(reach / 2, geometry.BoundingSphere.Radius);
    }

    [Fact]
    public void A_broken_vertex_does_not_spoil_the_bounds() => Assert.Equal(
        new Sphere(new(1, 0, 0), 1),
        BufferGeometry.FromPoints(new(double.NaN, 0, 0), new(0, 0, 0), new(2, 0, 0), new(0, double.PositiveInfinity, 0))
            .BoundingSphere);

    [Fact]
    public void A_transform_carries_morph_targets_along()
    {
        BufferGeometry geometry = BufferGeometry.FromPoints(new Vector3(1, 0, 0));
        (geometry.MorphAttributes["position"], geometry.MorphTargetsRelative) = ([new([1, 0, 0], 3)], true);
        var mesh = new Mesh(geometry.RotateZ(Math.PI / 2).Translate(5, 0, 0)) { MorphTargetInfluences = [1] };

        Close.Equal(new Vector3(5, 2, 0), mesh.GetVertexPosition(0), 1e-6);
    }

    [Fact]
    public void Malformed_data_is_named()
    {
        BufferGeometry geometry = BufferGeometry.FromPoints(default, Vector3.UnitX, Vector3.UnitY);
        geometry.Index = [0, 1, 3];

        Assert.Contains("Triangle 0", Assert.Throws<ArgumentException>(geometry.ComputeVertexNormals).Message);
        Assert.Contains("'normal'", Assert.Throws<InvalidOperationException>(geometry.ComputeTangents).Message);
        Assert.Throws<ArgumentException>(() => new EdgesGeometry(geometry));
        Assert.Throws<ArgumentException>(() => new BufferAttribute([1, 2], 3));
    }
}
