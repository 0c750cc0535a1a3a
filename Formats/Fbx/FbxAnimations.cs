using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Turns each of an FBX file's animation stacks into a clip.</summary>
internal sealed class FbxAnimations(FbxDocument document, FbxScene scene)
{
    private const string Translation = "Lcl Translation", Rotation = "Lcl Rotation", Scaling = "Lcl Scaling";
    private const int MostStepsBetweenKeys = 1024;

    // A turn about a pivot moves the origin along an arc, which a position track can follow only in short chords.
    private const double DegreesPerChord = 2;

    // Likewise the reciprocal of a changing scale.
    private const double ScaleChangePerChord = 0.02;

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
                    && curveNode.PartsOf("AnimationCurve").Exists(curve => document.Curve(curve).Varies))
                {
                    document.Warn(target, $"the animation of \"{property}\" is not supported");
                }
            }
        }

        foreach ((FbxObject model, Motion motion) in motions)
        {
            AddTransformTracks(model, motion, tracks);
            AddAnchorTracks(model, motion.Scaling, tracks);
        }

        return tracks;
    }

    private FbxCurve? CurveOf(FbxObject curveNode, string channel) =>
        curveNode.Parts.Find(link => link.Property == channel && link.Object.Class == "AnimationCurve").Object is { } source
        && document.Curve(source) is { Times.Length: > 0 } curve ? curve : null;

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

    private void AddTransformTracks(FbxObject model, Motion motion, List<KeyframeTrack> tracks)
    {
        (FbxTransform rest, Object3D node) = (scene.Transforms[model], scene.Nodes[model]);

        // Quaternions would take half a turn or more the short way.
        float[] turns = Subdivide(TimesOf(motion.Rotation), (from, to) =>
        {
            double degrees = Largest(motion.Rotation.At(to, default) - motion.Rotation.At(from, default));
            return rest.HasPivots ? degrees / DegreesPerChord : degrees < 180 ? 1 : degrees / 45;
        });
        float[] moves = TimesOf(motion.Translation), stretches = TimesOf(motion.Scaling);
        if (rest.HasPivots)
            moves = Merge([moves, turns, stretches]);

        AddTrack(tracks, scene.Anchors.GetValueOrDefault(model, node).Name + ".position", moves, 3, time => Padded(
            rest.PositionFor(motion.Translation.At(time, rest.Translation), RotationAt(time), ScalingAt(time))));
        AddTrack(tracks, node.Name + ".quaternion", turns, 4, time => Components(RotationAt(time)));
        AddTrack(tracks, node.Name + ".scale", stretches, 3, time => Padded(ScalingAt(time)));

        Quaternion RotationAt(float time) => rest.RotationFor(motion.Rotation.At(time, rest.Degrees));
        Vector3 ScalingAt(float time) => motion.Scaling.At(time, rest.Scaling);
        static Vector4 Components(Quaternion value) => new(value.X, value.Y, value.Z, value.W);
    }

    private void AddAnchorTracks(FbxObject parent, Axes scaling, List<KeyframeTrack> tracks)
    {
        Vector3 rest = scene.Transforms[parent].Scaling;
        foreach (FbxObject child in parent.PartsOf("Model"))
        {
            if (!scene.Anchors.TryGetValue(child, out Object3D? anchor) || anchor.Parent != scene.Nodes[parent])
                continue;

            float[] times = Subdivide(TimesOf(scaling), (from, to) =>
                Largest(scaling.At(to, rest) * UndoingAt(from) - Vector3.One) / ScaleChangePerChord);
            AddTrack(tracks, anchor.Name + ".scale", times, 3, time => Padded(UndoingAt(time)));
        }

        Vector3 UndoingAt(float time) => FbxTransform.Undoing(scaling.At(time, rest));
    }

    private static Vector4 Padded(Vector3 value) => new(value.X, value.Y, value.Z, 0);

    private static double Largest(Vector3 value) => Math.Max(Math.Abs(value.X), Math.Max(Math.Abs(value.Y), Math.Abs(value.Z)));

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

    private static float[] TimesOf(Axes axes) => Merge([axes.X?.Times, axes.Y?.Times, axes.Z?.Times]);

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

    private float[] Subdivide(float[] times, Func<float, float, double> stepsBetween)
    {
        List<float> split = [];
        for (int key = 0; key < times.Length; key++)
        {
            split.Add(times[key]);
            if (key == times.Length - 1)
                break;

            int steps = (int)Math.Min(MostStepsBetweenKeys, Math.Ceiling(stepsBetween(times[key], times[key + 1])));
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
