using Raster.Tests.Rendering;
using Xunit.Abstractions;
using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Lighting;

public class EnvironmentTests(ITestOutputHelper output)
{
    private static readonly Texture Furnace = Panorama(_ => Vector3.One);

    /// <summary>Its colour is 1 plus the direction, so a reading tells where it was taken.</summary>
    private static readonly Texture Compass = Panorama(direction => Vector3.One + direction);

    private static readonly Dictionary<string, Func<double, Material>> White = new()
    {
        ["Lambert"] = _ => new MeshLambertMaterial(),
        ["dielectric"] = roughness => new MeshStandardMaterial { Roughness = roughness },
        ["metal"] = roughness => new MeshStandardMaterial { Roughness = roughness, Metalness = 1 },
        ["half metal"] = roughness => new MeshStandardMaterial { Roughness = roughness, Metalness = 0.5 },
        ["dense"] = roughness => new MeshPhysicalMaterial { Roughness = roughness, Ior = 2.3, SpecularColor = new(1, 0.3, 0) },
        ["sheen"] = roughness => new MeshPhysicalMaterial { SheenRoughness = roughness, Sheen = 1, SheenColor = Color.White },
        ["film"] = roughness => new MeshPhysicalMaterial { Roughness = roughness, Iridescence = 1 },
        ["brushed"] = roughness => new MeshPhysicalMaterial { Roughness = roughness, Metalness = 1, Anisotropy = 1 },
        ["dusty"] = roughness => new MeshPhysicalMaterial { DiffuseRoughness = roughness },
        ["beaded"] = roughness => new MeshPhysicalMaterial { Roughness = roughness, Metalness = 1, Retroreflectivity = 0.7 },
    };

    public static TheoryData<string> Names => [.. White.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_white_material_vanishes_in_a_white_furnace(string name)
    {
        foreach (double roughness in (double[])[0, 0.2, 0.5, 1])
        {
            foreach (double tilt in (double[])[0, 45, 80, 89])
                Near(Vector3.One, Radiance(White[name](roughness), Toward(tilt), new Scene { Environment = Furnace }), 1e-3);
        }
    }

    /// <summary>The base is dimmed by a mirror's Fresnel term however rough the coat, which loses light at a slant.</summary>
    [Theory]
    [InlineData(0, 0, 0.001)]
    [InlineData(0, 70, 0.001)]
    [InlineData(1, 0, 0.03)]
    [InlineData(1, 70, 0.13)]
    public void A_clearcoat_keeps_most_of_the_furnace(double roughness, double tilt, double loss)
    {
        MeshPhysicalMaterial material = new() { Clearcoat = 1, ClearcoatRoughness = roughness };
        double radiance = Radiance(material, Toward(tilt), new Scene { Environment = Furnace }).X;
        output.WriteLine($"Measured: {radiance:F4}");
        Assert.InRange(radiance, 1 - loss, 1.002);
    }

    [Fact]
    public void Diffuse_light_is_the_cosine_weighted_mean_of_the_turned_environment()
    {
        Scene scene = new() { Environment = Compass, EnvironmentIntensity = 2, EnvironmentRotation = new(0.4, 0.9, -0.3) };
        Vector3 normal = Quaternion.FromEuler(scene.EnvironmentRotation).Inverse() * Vector3.UnitZ;
        Near((Vector3.One + normal * (2.0 / 3)) * 2, Radiance(new MeshLambertMaterial(), Toward(50), scene), 5e-3);
    }

    /// <summary>The split sum takes the eye to be along the normal, so head on it is the lobe's cosine-weighted mean.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Each_prefiltered_level_weighs_directions_by_ggx(int level)
    {
        double roughness = 1 - Math.Sqrt(1 - level / 5.0);
        double alpha = Math.Max(roughness * roughness, 0.01), weights = 0, rise = 0;
        for (double tilt = 0.005; tilt < 90; tilt += 0.01)
        {
            (Vector3 toLight, double half) = (Toward(tilt), Toward(tilt / 2).Z);
            double weight = toLight.X * toLight.Z / Math.Pow(half * half * (alpha * alpha - 1) + 1, 2);
            (weights, rise) = (weights + weight, rise + weight * toLight.Z);
        }
        Scene scene = new() { Background = Compass, BackgroundBlurriness = roughness };
        Near(new Vector3(1, 1, 1 - rise / weights), Draw(scene, new PerspectiveCamera(), Settings).At(0, 0).Xyz, 0.01);
    }

    [Fact]
    public void A_polished_metal_mirrors_its_own_environment_map()
    {
        MeshStandardMaterial mirror = new() { Metalness = 1, Roughness = 0, EnvMap = Compass, EnvMapIntensity = 0.5 };
        Near((Vector3.One + Toward(35, 200)) / 2, Radiance(mirror, Toward(35, 20), new Scene { Environment = Furnace }), 0.01);
    }

    [Theory]
    [InlineData(Combine.Multiply, false)]
    [InlineData(Combine.Mix, false)]
    [InlineData(Combine.Add, false)]
    [InlineData(Combine.Mix, true)]
    public void Classic_materials_combine_a_reflection_or_a_refraction(Combine combine, bool refracts)
    {
        Texture map = Compass.Clone();
        map.Mapping = refracts ? Mapping.EquirectangularRefraction : Mapping.EquirectangularReflection;
        Vector3 own = Vector3.One * 0.2, seen = Vector3.One + (refracts ? new(-0.3, 0, -Math.Sqrt(0.91)) : Toward(-30));
        Vector3 expected = own.Lerp(combine switch { Combine.Mix => seen, Combine.Add => own + seen, _ => own * seen }, 0.7);

        IReflective[] materials = [new MeshBasicMaterial { Color = Grey(0.2) }, new MeshPhongMaterial { Emissive = Grey(0.2) }];
        foreach (IReflective material in materials)
        {
            (material.EnvMap, material.Combine, material.Reflectivity, material.RefractionRatio) = (map, combine, 0.7, 0.6);
            Near(expected, Radiance((Material)material, Toward(30)), 3e-3);
        }
    }

    [Fact]
    public void A_background_shows_the_direction_of_each_pixel()
    {
        Scene scene = new() { Background = Compass, BackgroundIntensity = 3, BackgroundRotation = new(0, 1, 0) };
        PerspectiveCamera camera = new(90) { Rotation = new(0.3, 2, 0) };
        Quaternion turn = Quaternion.FromEuler(scene.BackgroundRotation).Inverse() * camera.Quaternion;
        foreach ((Vector3 point, Vector4 value) in Draw(scene, camera, Settings with { Width = 12, Height = 12 }).Readings())
            Near(Vector3.One + turn * (point - Vector3.UnitZ).Normalized(), value.Xyz / 3, 3e-3);
    }

    /// <summary>As in three.js, a cube's images are seen from outside, so +X shows the second one.</summary>
    [Fact]
    public void A_cube_shows_each_face_along_its_axis()
    {
        Scene scene =
            new() { Background = new CubeTexture([.. Enumerable.Range(1, 6).Select(face => Texel(face, 0, 0).Image!)]) };
        Vector3[] axes = [-Vector3.UnitX, Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ];
        for (int face = 0; face < 6; face++)
        {
            PerspectiveCamera camera = new();
            camera.LookAt(axes[face]);
            Near(face + 1, Draw(scene, camera, Settings).At(0, 0).X, 1e-3);
        }
    }

    private static DataTexture Panorama(Func<Vector3, Vector3> radiance)
    {
        DataTexture texture = Tabulate(128, 64, (u, v) =>
        {
            Vector3 direction = Toward(180 - 180 * v, 360 * u - 180);
            return radiance(new(direction.X, direction.Z, direction.Y));
        });
        (texture.Mapping, texture.WrapS) = (Mapping.EquirectangularReflection, Wrapping.Repeat);
        return texture;
    }
}
