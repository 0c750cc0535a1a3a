using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Turns glTF animations into clips, whose tracks find their objects by name.</summary>
internal sealed class GltfAnimations(GltfDocument document, GltfAccessors accessors, GltfNodes nodes)
{
    public AnimationClip[] ReadAll()
    {
        AnimationClip[] clips = new AnimationClip[document.Animations.Count];
        for (int i = 0; i < clips.Length; i++)
        {
            document.Context.Cancellation.ThrowIfCancellationRequested();
            GltfObject animation = document.Animations[i];
            GltfCollection samplers = new("samplers", animation.Objects("samplers"));
            List<KeyframeTrack> tracks = [];
            foreach (GltfObject channel in animation.Objects("channels"))
                AddTracks(tracks, channel.Object("target"), samplers[channel.RequiredIndex("sampler", samplers)]);
            clips[i] = new AnimationClip(animation.Name.Length > 0 ? animation.Name : Invariant($"animation_{i}"), tracks);
        }

        return clips;
    }

    private void AddTracks(List<KeyframeTrack> tracks, GltfObject target, GltfObject sampler)
    {
        // A channel without a node belongs to an extension; one with a node outside the scene moves nothing.
        if (target.Index("node", document.Nodes) is not { } node || nodes.Target(node) is not { } moved)
            return;

        switch (target.Text("path"))
        {
            case "translation": Add($"{moved.Name}.position", 3, 3); break;
            case "rotation": Add($"{moved.Name}.quaternion", 4, 4); break;
            case "scale": Add($"{moved.Name}.scale", 3, 3); break;
            case "weights":
                foreach (Drawable drawable in nodes.DrawablesOf(node))
                {
                    if (drawable.MorphTargetInfluences.Length > 0)
                        Add($"{drawable.Name}.morphTargetInfluences", 1, drawable.MorphTargetInfluences.Length);
                }

                break;
            case var other: document.Warn(target, $"\"{other}\" cannot be animated, and is left out"); break;
        }

        void Add(string name, int itemSize, int valueSize)
        {
            if (ReadTrack(name, sampler, itemSize, valueSize) is { } track)
                tracks.Add(track);
        }
    }

    /// <summary>A track that cannot be played is left out with a warning: the model is still worth drawing.</summary>
    private KeyframeTrack? ReadTrack(string name, GltfObject sampler, int itemSize, int valueSize)
    {
        Interpolation interpolation = sampler.Text("interpolation") switch
        {
            null or "LINEAR" => Interpolation.Linear,
            "STEP" => Interpolation.Step,
            "CUBICSPLINE" => Interpolation.CubicSpline,
            var other => throw sampler.Error($"\"{other}\" is not an interpolation"),
        };
        float[] times = accessors.Attribute(
            sampler.RequiredIndex("input", document.Accessors), "an animation's times", 1, 1).Array;
        float[] values = accessors.Attribute(
            sampler.RequiredIndex("output", document.Accessors), name, itemSize, Math.Max(itemSize, valueSize)).Array;
        long needed = (long)times.Length * valueSize * (interpolation == Interpolation.CubicSpline ? 3 : 1);
        if (values.Length != needed || needed == 0)
        {
            document.Warn(sampler, Invariant($"{name} has {values.Length} numbers for {times.Length} keys, and is left out"));
            return null;
        }

        try
        {
            return new KeyframeTrack(name, times, values, interpolation);
        }
        catch (ArgumentException)
        {
            document.Warn(sampler, $"the times of {name} are not finite and rising, so it is left out");
            return null;
        }
    }
}
