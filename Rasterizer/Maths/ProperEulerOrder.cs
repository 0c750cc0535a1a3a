namespace Raster;

/// <summary>The axes of three intrinsic turns that begin and end on the same axis.</summary>
public enum ProperEulerOrder
{
    /// <summary>X, then Y, then X again.</summary>
    XYX,

    /// <summary>X, then Z, then X again.</summary>
    XZX,

    /// <summary>Y, then X, then Y again.</summary>
    YXY,

    /// <summary>Y, then Z, then Y again.</summary>
    YZY,

    /// <summary>Z, then X, then Z again.</summary>
    ZXZ,

    /// <summary>Z, then Y, then Z again.</summary>
    ZYZ,
}
