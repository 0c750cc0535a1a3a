using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>
/// Wind for grass, leaves and trunks, on any material. A plant bends by the square of the height above its origin, gusts travel
/// across the world, and the shadows move with them.
/// </summary>
public sealed class FoliageShader : Shader, IAnimatable
{
    /// <summary>Where the wind blows to, along the world's X and Z.</summary>
    public Vector2 Direction { get; set; } = new(1, 0);

    /// <summary>How far the strongest gust moves the top, in world units.</summary>
    public double Sway { get; set; } = 0.2;

    /// <summary>The height from which a plant moves by the whole sway.</summary>
    public double Height { get; set; } = 1;

    /// <summary>How far above the ground the origin is, for leaves that are objects of their own.</summary>
    public double Lift { get; set; }

    /// <summary>Gusts a second.</summary>
    public double Frequency { get; set; } = 0.4;

    /// <summary>The distance from one gust to the next.</summary>
    public double GustLength { get; set; } = 12;

    /// <summary>How far leaves tremble.</summary>
    public double Flutter { get; set; } = 0.01;

    /// <summary>From 0 to 1, how much darker the plant is at the ground.</summary>
    public double RootShade { get; set; }

    /// <summary>From 0 to 1, how far normals are turned upwards, which lights thin blades evenly.</summary>
    public double Softness { get; set; }

    /// <inheritdoc/>
    public override double Reach => 2 * (Math.Abs(Sway) + Math.Abs(Flutter));

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Vertex<T>(ref ShaderVertex<T> v)
    {
        Vec3<T> point = v.WorldPosition;
        T above = point.Y - v.PointToWorld(Vec3<T>.All(0f)).Y + Uniform<T>(Lift);
        T share = Saturate(above / Uniform<T>(Math.Max(Height, 1e-6))), beat = v.Time * Uniform<T>(Math.Tau * Frequency);
        Vec2<T> wind = Uniform<T>(Direction.Normalized());
        T bend = Square(share) * Uniform<T>(Sway) * Gust(point, wind, beat);
        // The tip sinks as it leans, so that the stem keeps its length.
        T sink = T.Min(Square(bend) / T.Max(2f * above, 1e-6f), T.Abs(bend));
        v.WorldPosition = point + new Vec3<T>(wind.X * bend, -sink, wind.Y * bend) + Tremble(point, beat) * share;
        v.SetVarying(0, new(share, 0f, 0f, 0f));
    }

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        if (RootShade != 0)
            f.Color *= 1f - Uniform<T>(RootShade) * (1f - f.Varying(0).X);
        if (Softness != 0)
            f.Normal = Lerp(f.Normal, new Vec3<T>(0f, 1f, 0f), Uniform<T>(Softness)) + new Vec3<T>(0f, 1e-4f, 0f);
    }

    /// <inheritdoc/>
    public AnimatedProperty? FindAnimatedProperty(string name) => name switch
    {
        "direction" => AnimatedProperty.Of(() => Direction, v => Direction = v),
        "sway" => AnimatedProperty.Of(() => Sway, v => Sway = v),
        "height" => AnimatedProperty.Of(() => Height, v => Height = v),
        "lift" => AnimatedProperty.Of(() => Lift, v => Lift = v),
        "frequency" => AnimatedProperty.Of(() => Frequency, v => Frequency = v),
        "gustLength" => AnimatedProperty.Of(() => GustLength, v => GustLength = v),
        "flutter" => AnimatedProperty.Of(() => Flutter, v => Flutter = v),
        "rootShade" => AnimatedProperty.Of(() => RootShade, v => RootShade = v),
        "softness" => AnimatedProperty.Of(() => Softness, v => Softness = v),
        _ => null,
    };

    /// <summary>From 0 to 1: two swells that travel with the wind, one of them at a slant.</summary>
    [MethodImpl(Optimized)]
    private T Gust<T>(in Vec3<T> point, in Vec2<T> wind, T beat) where T : unmanaged, ILanes<T>
    {
        T scale = Uniform<T>(Math.Tau / Math.Max(GustLength, 1e-6));
        T along = (point.X * wind.X + point.Z * wind.Y) * scale, across = (point.Z * wind.X - point.X * wind.Y) * scale;
        return 0.5f + 0.35f * T.Sin(beat - along) + 0.15f * T.Sin(2f * beat - 1.7f * along + 1.3f * across);
    }

    [MethodImpl(Optimized)]
    private Vec3<T> Tremble<T>(in Vec3<T> point, T beat) where T : unmanaged, ILanes<T>
    {
        T phase = beat * 6f + point.X * 7.1f + point.Y * 5.3f + point.Z * 6.7f, sin = T.Sin(phase);
        return new Vec3<T>(sin, T.Cos(phase), -sin) * Uniform<T>(Flutter);
    }
}
