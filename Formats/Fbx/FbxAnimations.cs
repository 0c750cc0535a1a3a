using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Turns each of an FBX file's animation stacks into a clip.</summary>
internal sealed class FbxAnimations(FbxDocument document, FbxScene scene)
{
    private const string Translation = "Lcl Translation", Rotation = "Lcl Rotation", Scaling = "Lcl Scaling";
    private const int MostStepsBetweenKeys = 1024;

    // A turn about a pivot moves the origin along an arc, which a position track can follow only in short chords.
    private const double DegreesPerChord = 2;

    private readonly Dictionary<FbxObject, FbxCurve> _curves = [];

    public List<AnimationClip> Read()
    {
        List<AnimationClip> clips = [];
        foreach (FbxObject stack in document.All("AnimationStack"))
        {
            List<FbxObject> layers = stack.PartsOf("AnimationLayer").FindAll(layer => layer.Parts.Count > 0);
            if (layers.Count > 1)
                document.Warn(stack, "only the first of several animation layers is used");
            clips.Add(new(stack.Name, layers.Count > 0 ? ReadLayer(layers[0]) : []));
        }

        // Exporters write an empty take even for a still model.
        return clips.Exists(clip => clip.Tracks.Count > 0) ? clips : [];
    }

    private List<KeyframeTrack> ReadLayer(FbxObject layer)
    {
        List<KeyframeTrack> tracks = [];
        OrderedDictionary<FbxObject, Motion> motions = [];
        foreach (FbxObject curveNode in layer.PartsOf("AnimationCurveNode"))
        {
            foreach ((FbxObject target, string property) in curveNode.Owners)
            {
                document.Context.Cancellation.ThrowIfCancellationRequested();
                if (target.Class == "Model" && property is Translation or Rotation or Scaling)
                {
                    Axes axes = new(CurveOf(curveNode, "d|X"), CurveOf(curveNode, "d|Y"), CurveOf(curveNode, "d|Z"));
                    Motion motion = motions.GetValueOrDefault(target);
                    motions[target] = property == Translation ? motion with { Translation = axes }
                        : property == Rotation ? motion with { Rotation = axes }
                        : motion with { Scaling = axes };
                }
                else if (property == "DeformPercent")
                {
                    AddMorphTracks(target, CurveOf(curveNode, "d|DeformPercent"), tracks);
                }
                else if ((property == "Visibility" || target.Class is "Material" or "Texture" or "NodeAttribute")
                    && curveNode.PartsOf("AnimationCurve").Exists(curve => Curve(curve).Varies))
                {
                    document.Warn(target, $"the animation of \"{property}\" is not supported");
                }
            }
        }

        // A model that ignores its parent's scale must undo it as it changes, even if it has no curves of its own.
        foreach ((FbxObject model, Motion motion) in motions.ToArray())
        {
            foreach (FbxObject child in motion.Scaling == default ? [] : model.PartsOf("Model"))
            {
                if (scene.Transforms[child].IgnoresParentScale)
                    motions.TryAdd(child, default);
            }
        }

        foreach (FbxObject model in motions.Keys)
            AddTransformTracks(model, motions, tracks);
        return tracks;
    }

    private FbxCurve Curve(FbxObject source) =>
        _curves.TryGetValue(source, out FbxCurve? known) ? known : _curves[source] = new(source, document);

    private FbxCurve? CurveOf(FbxObject curveNode, string channel) =>
        curveNode.Parts.Find(link => link.Property == channel && link.Object.Class == "AnimationCurve").Object is { } source
        && Curve(source) is { Times.Length: > 0 } curve ? curve : null;

    private void AddMorphTracks(FbxObject channel, FbxCurve? percent, List<KeyframeTrack> tracks)
    {
        if (percent is null)
            return;

        foreach ((Mesh mesh, int target) in scene.MorphTargets.GetValueOrDefault(channel) ?? [])
        {
            string name = Invariant($"{mesh.Name}.morphTargetInfluences[{target}]");
            AddTrack(tracks, name, percent.Times, 1, time => new(percent.At(time) / 100, 0, 0, 0));
        }
    }

    private void AddTransformTracks(FbxObject model, OrderedDictionary<FbxObject, Motion> motions, List<KeyframeTrack> tracks)
    {
        (FbxTransform rest, Motion motion, string name) = (scene.Transforms[model], motions[model], scene.Nodes[model].Name);
        float[] turns = SplitTurns(TimesOf(motion.Rotation), motion.Rotation, rest.HasPivots);
        float[] moves = TimesOf(motion.Translation);
        if (rest.HasPivots)
            moves = Merge([moves, turns, TimesOf(motion.Scaling)]);
        AddTrack(tracks, name + ".position", moves, 3, time => Padded(
            rest.PositionFor(motion.Translation.At(time, rest.Translation), RotationAt(time), ScalingAt(time))));
        AddTrack(tracks, name + ".quaternion", turns, 4, time => Components(RotationAt(time)));

        FbxObject? parent = rest.IgnoresParentScale ? FbxScene.ParentOf(model) : null;
        Axes parentScaling = parent is null ? default : motions.GetValueOrDefault(parent).Scaling;
        Vector3 parentRest = parent is null ? Vector3.One : scene.Transforms[parent].Scaling;
        AddTrack(tracks, name + ".scale", TimesOf(motion.Scaling, parentScaling), 3, time => Padded(
            FbxTransform.Without(ScalingAt(time), parentScaling.At(time, parentRest))));

        Quaternion RotationAt(float time) => rest.RotationFor(motion.Rotation.At(time, rest.Degrees));
        Vector3 ScalingAt(float time) => motion.Scaling.At(time, rest.Scaling);
        static Vector4 Padded(Vector3 value) => new(value.X, value.Y, value.Z, 0);
        static Vector4 Components(Quaternion value) => new(value.X, value.Y, value.Z, value.W);
    }

    private void AddTrack(List<KeyframeTrack> tracks, string name, float[] times, int size, Func<float, Vector4> valueAt)
    {
        if (times.Length == 0)
            return;

        document.Context.Reserve(document.File, 128 + 4L * times.Length);
        float[] values = document.Context.Allocate<float>(document.File, (long)size * times.Length);
        for (int key = 0; key < times.Length; key++)
        {
            Vector4 value = valueAt(times[key]);
            for (int component = 0; component < size; component++)
                values[size * key + component] = (float)value[component];
        }

        tracks.Add(new(name, times, values));
    }

    private static float[] TimesOf(Axes axes, Axes more = default) =>
        Merge([axes.X?.Times, axes.Y?.Times, axes.Z?.Times, more.X?.Times, more.Y?.Times, more.Z?.Times]);

    private static float[] Merge(float[]?[] lists)
    {
        float[] merged = [];
        foreach (float[]? times in lists)
        {
            if (times is null || times.AsSpan().SequenceEqual(merged))
                continue;

            merged = [.. merged, .. times];
            Array.Sort(merged);
            int count = 0;
            foreach (float time in merged)
            {
                if (count == 0 || time > merged[count - 1])
                    merged[count++] = time;
            }

            merged = merged[..count];
        }

        return merged;
    }

    /// <summary>Adds keys within half a turn or more, which quaternions would otherwise take the short way.</summary>
    private float[] SplitTurns(float[] times, Axes degrees, bool hasPivots)
    {
        List<float> split = [];
        for (int key = 0; key < times.Length; key++)
        {
            split.Add(times[key]);
            if (key == times.Length - 1)
                break;

            Vector3 change = degrees.At(times[key + 1], default) - degrees.At(times[key], default);
            double largest = Math.Max(Math.Abs(change.X), Math.Max(Math.Abs(change.Y), Math.Abs(change.Z)));
            if (largest < 180 && !hasPivots)
                continue;

            int steps = (int)Math.Min(MostStepsBetweenKeys, Math.Ceiling(largest / (hasPivots ? DegreesPerChord : 45)));
            document.Context.Reserve(document.File, 4L * steps);
            for (int step = 1; step < steps; step++)
                split.Add((float)(times[key] + ((double)times[key + 1] - times[key]) * step / steps));
        }

        return [.. split];
    }

    /// <summary>The curves of a vector. An axis without one keeps its resting value.</summary>
    private readonly record struct Axes(FbxCurve? X, FbxCurve? Y, FbxCurve? Z)
    {
        public Vector3 At(float time, Vector3 rest) => new(X?.At(time) ?? rest.X, Y?.At(time) ?? rest.Y, Z?.At(time) ?? rest.Z);
    }

    private readonly record struct Motion(Axes Translation, Axes Rotation, Axes Scaling);
}
