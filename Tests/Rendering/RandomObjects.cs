namespace Raster.Tests.Rendering;

/// <summary>Every kind of drawable, with sound and unsound geometry.</summary>
internal static class RandomObjects
{
    private static readonly float[] Hostile =
        [float.NaN, float.PositiveInfinity, float.NegativeInfinity, float.MaxValue, 1e30f, -1e12f, 1e7f, -4e4f, 900, 1e-40f, 0];

    public static Drawable One(Dice dice, Material shared)
    {
        Material material = dice.Chance(0.2) ? shared : RandomMaterials.ForMesh(dice);
        Drawable drawable = dice.Whole(0, 13) switch
        {
            0 => Lines(dice),
            1 => new Points(Soup(dice, 40), RandomMaterials.Vary(dice, new PointsMaterial())),
            2 => new Sprite(RandomMaterials.Vary(dice, new SpriteMaterial())) { Center = new(dice.Between(0, 1), 0.5) },
            3 or 4 => Instances(dice, material),
            5 => Skin(dice, material),
            6 => new Mesh(Dress(dice, new BoxGeometry()), dice.Many(6, () => RandomMaterials.ForMesh(dice))),
            7 or 8 => new Mesh(Soup(dice, 3 * dice.Whole(1, 12)), material),
            _ => new Mesh(Solid(dice), material),
        };
        for (int i = 0; i < drawable.MorphTargetInfluences.Length; i++)
            drawable.MorphTargetInfluences[i] = dice.Pick(0, 0.4, -0.3, 1);
        drawable.Position = dice.Point(2);
        drawable.Rotation = dice.Turn();
        drawable.Scale = new(dice.Between(0.5, 1.5) * dice.Pick(1, 1, 1, -1), dice.Between(0.5, 1.5), dice.Between(0.5, 1.5));
        drawable.RenderOrder = dice.Pick(0, 0, 0, 1, -1);
        drawable.FrustumCulled = dice.Chance(0.8);
        (drawable.CastShadow, drawable.ReceiveShadow) = (dice.Chance(0.8), dice.Chance(0.8));
        return drawable;
    }

    /// <summary>Runs behind the camera, and often far beyond the guard band.</summary>
    public static Mesh Ground(Dice dice, Material material)
    {
        double size = dice.Pick(12, 300, 1e5);
        return new(Dress(dice, new PlaneGeometry(size, size, dice.Whole(1, 4), dice.Whole(1, 4))), material)
        {
            Position = new(0, -2, 0),
            Rotation = new(-Math.PI / 2, 0, dice.Between(0, 1)),
            ReceiveShadow = true,
        };
    }

    private static BufferGeometry Solid(Dice dice) => Dress(dice, dice.Whole(0, 4) switch
    {
        0 => new BoxGeometry(1.5, 1.5, 1.5),
        1 => new SphereGeometry(1, dice.Whole(3, 30), dice.Whole(2, 24)),
        2 => new TorusKnotGeometry(0.7, 0.25, 40, 5),
        3 => new CylinderGeometry(0.3, 1, 2, 9).ToNonIndexed(),
        _ => new PlaneGeometry(3, 3, dice.Whole(1, 9)),
    });

    /// <summary>Unconnected vertices, some of which are not numbers or are absurdly far away.</summary>
    private static BufferGeometry Soup(Dice dice, int vertices)
    {
        BufferGeometry geometry = new BufferGeometry().SetAttribute("position", new(dice.Floats(3 * vertices, -1.5, 1.5), 3));
        if (dice.Chance(0.7))
            geometry.SetAttribute("normal", new(dice.Floats(3 * vertices, -1, 1), 3));
        if (dice.Chance(0.7))
            geometry.SetAttribute("uv", new(dice.Floats(2 * vertices, -2, 2), 2));
        if (dice.Chance(0.3))
            geometry.Index = dice.Many(vertices + 1, () => dice.Whole(0, vertices - 1));
        if (dice.Chance(0.2))
            geometry.DrawRange = new(dice.Whole(0, 4), vertices - 2);
        foreach (BufferAttribute attribute in Dress(dice, geometry).Attributes.Values)
        {
            for (int spoilt = dice.Pick(0, 0, 1, 4); spoilt > 0; spoilt--)
                attribute.Array[dice.Whole(0, attribute.Array.Length - 1)] = dice.Pick(Hostile);
        }
        return geometry;
    }

    /// <summary>Adds colours, tangents, more texture coordinates and morph targets.</summary>
    private static BufferGeometry Dress(Dice dice, BufferGeometry geometry)
    {
        BufferAttribute Noise(int size, double low, double high) =>
            new(dice.Floats(size * geometry.VertexCount, low, high), size);

        geometry.SetAttribute("color", Noise(dice.Whole(3, 4), 0.2, 1));
        for (int channel = dice.Whole(0, 3); channel > 0; channel--)
            geometry.SetAttribute($"uv{channel}", Noise(2, -1, 2));
        if (dice.Chance(0.3))
            geometry.SetAttribute("tangent", Noise(4, -1, 1));
        if (dice.Chance(0.25))
        {
            geometry.MorphTargetsRelative = dice.Chance(0.7);
            foreach (string name in (string[])["position", "normal", "color"])
                geometry.MorphAttributes[name] = dice.Many(dice.Pick(0, 2, 2), () => Noise(3, -0.2, 0.2));
        }
        return geometry;
    }

    private static Line Lines(Dice dice)
    {
        Material material = RandomMaterials.Vary(dice, dice.Chance(0.5) ? new LineBasicMaterial() : new LineDashedMaterial());
        BufferGeometry geometry = Soup(dice, dice.Whole(2, 30));
        Line line =
            dice.Pick(new Line(geometry, material), new LineLoop(geometry, material), new LineSegments(geometry, material));
        line.ComputeLineDistances();
        return line;
    }

    private static InstancedMesh Instances(Dice dice, Material material)
    {
        BufferGeometry geometry = Dress(dice, dice.Pick<BufferGeometry>(new SphereGeometry(1, 5, 4), new PlaneGeometry()));
        InstancedMesh mesh = new(geometry, material, dice.Whole(1, 50));
        bool hasColors = dice.Chance(0.5);
        for (int i = 0; i < mesh.Count; i++)
        {
            Vector3 scale = Vector3.One * dice.Pick(0.02, 0.2, 0.5, 0);
            mesh.SetMatrixAt(i, Matrix4.Compose(dice.Point(dice.Pick(2, 6)), Quaternion.FromEuler(dice.Turn()), scale));
            if (hasColors)
                mesh.SetColorAt(i, dice.Color());
        }
        return mesh;
    }

    private static SkinnedMesh Skin(Dice dice, Material material)
    {
        SkinnedMesh mesh = new(Solid(dice), material);
        Bone[] bones = dice.Many(3, () => new Bone { Position = dice.Point(1) });
        int values = 4 * mesh.Geometry.VertexCount;
        mesh.Geometry.SetAttribute("skinIndex", new(dice.Many(values, () => dice.Chance(0.01) ? 7f : dice.Whole(0, 2)), 4));
        mesh.Geometry.SetAttribute("skinWeight", new(dice.Floats(values, 0, 1), 4));
        mesh.NormalizeSkinWeights();
        mesh.Add(bones);
        mesh.Bind(new(bones));
        foreach (Bone bone in bones)
            bone.RotateOnAxis(dice.Direction(), 0.4);
        return mesh;
    }
}
