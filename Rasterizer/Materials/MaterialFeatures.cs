namespace Raster;

// Groups of properties that materials share across the class hierarchy, so that code can handle each group once.

/// <summary>Has colour and alpha maps.</summary>
internal interface IMapped
{
    Texture? Map { get; set; }

    Texture? AlphaMap { get; set; }
}

/// <summary>Can move vertices along their normals.</summary>
internal interface IDisplaced
{
    Texture? DisplacementMap { get; set; }

    double DisplacementScale { get; set; }

    double DisplacementBias { get; set; }
}

/// <summary>Can perturb its normals.</summary>
internal interface IRelief : IDisplaced
{
    Texture? BumpMap { get; set; }

    double BumpScale { get; set; }

    Texture? NormalMap { get; set; }

    NormalMapType NormalMapType { get; set; }

    Vector2 NormalScale { get; set; }

    bool FlatShading { get; set; }
}

/// <summary>Takes baked light and occlusion.</summary>
internal interface IBaked
{
    Texture? LightMap { get; set; }

    double LightMapIntensity { get; set; }

    Texture? AoMap { get; set; }

    double AoMapIntensity { get; set; }
}

/// <summary>Can have an environment of its own.</summary>
internal interface IEnvironmentMapped
{
    Texture? EnvMap { get; set; }

    Euler EnvMapRotation { get; set; }
}

/// <summary>Combines a mirrored or refracted environment with its colour.</summary>
internal interface IReflective : IEnvironmentMapped
{
    Texture? SpecularMap { get; set; }

    Combine Combine { get; set; }

    double Reflectivity { get; set; }

    double RefractionRatio { get; set; }
}
