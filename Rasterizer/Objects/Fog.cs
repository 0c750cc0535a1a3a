namespace Raster;

/// <summary>What the two kinds of fog share.</summary>
public abstract class FogBase
{
    private protected FogBase()
    {
    }

    /// <summary>The colour into which distant surfaces fade.</summary>
    public Color Color { get; set; } = Color.White;

    /// <summary>An independent copy.</summary>
    public FogBase Clone() => (FogBase)MemberwiseClone();
}

/// <summary>Fog that thickens in a smooth step between two depths.</summary>
public sealed class Fog : FogBase
{
    /// <summary>Creates fog, white unless a colour is given.</summary>
    public Fog(Color? color = null, double near = 1, double far = 1000) => (Color, Near, Far) = (color ?? Color.White, near, far);

    /// <summary>The depth at which the fog begins.</summary>
    public double Near { get; set; }

    /// <summary>The depth beyond which there is only fog.</summary>
    public double Far { get; set; }
}

/// <summary>Fog that leaves exp(-(density × depth)²) of a surface's colour.</summary>
public sealed class FogExp2 : FogBase
{
    /// <summary>Creates fog, white unless a colour is given.</summary>
    public FogExp2(Color? color = null, double density = 0.00025) => (Color, Density) = (color ?? Color.White, density);

    /// <summary>How quickly the fog thickens.</summary>
    public double Density { get; set; }
}
