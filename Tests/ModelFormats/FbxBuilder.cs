using System.Runtime.InteropServices;
using System.Text;
using Raster.Formats;
using static System.FormattableString;

namespace Raster.Tests;

/// <summary>Writes FBX files: ASCII from fragments, and binary from that.</summary>
internal sealed class FbxBuilder
{
    /// <summary>The unit square in the XY plane, facing +Z.</summary>
    public const string Square = """
        Vertices: *12 { a: 0,0,0,1,0,0,
        1,1,0,0,1,0 }
        PolygonVertexIndex: *4 { a: 0,1,2,-4 }

        """;

    private readonly StringBuilder _objects = new(), _connections = new();
    private long _lastId;

    public string Settings { get; init; } = "";

    public string Text => $$"""
        ; FBX 7.4.0 project file
        FBXHeaderExtension:  {
            FBXVersion: 7400
        }
        GlobalSettings:  { {{Properties(Settings)}} }
        Objects:  {
        {{_objects}}}
        Connections:  {
        {{_connections}}}

        """;

    /// <summary>From a list such as <c>Lcl Scaling=1,2,3; InheritType=1</c>.</summary>
    public static string Properties(string list) => "Properties70:  {\n" + string.Concat(
        list.Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split('='))
            .Select(item => $"P: \"{item[0]}\", \"\", \"\", \"A\",{item[1]}\n")) + "}\n";

    public static string Numbers(string name, params double[] values) =>
        Invariant($"{name}: *{values.Length} {{\n\ta: {string.Join(',', values.Select(value => Invariant($"{value}")))}\n}}\n");

    public static string Layer(string kind, string mapping, string arrays, string name = "") => $$"""
        LayerElement{{kind}}: 0 {
            Name: "{{name}}"
            MappingInformationType: "{{mapping}}"
            ReferenceInformationType: "{{(arrays.Contains("Index") || kind == "Material" ? "IndexToDirect" : "Direct")}}"
            {{arrays}}
        }

        """;

    public long Add(string className, string name, string type, string body = "", long owner = 0, string? property = null)
    {
        _objects.Append(Invariant($"\t{className}: {++_lastId}, \"{className}::{name}\", \"{type}\" {{\n{body}\n\t}}\n"));
        Connect(_lastId, owner, property);
        return _lastId;
    }

    public void Connect(long part, long owner, string? property = null) => _connections.Append(
        property is null
            ? Invariant($"\t;A comment\n\tC: \"OO\",{part},{owner}\n")
            : Invariant($"\tC: \"OP\",{part},{owner}, \"{property}\"\n"));

    public long AddNode(string name, string properties = "", long parent = 0, string type = "Null") =>
        Add("Model", name, type, "Shading: T\nVersion: 232\n" + Properties(properties), parent);

    public (long Model, long Geometry) AddMesh(string properties = "", string geometry = Square, long parent = 0)
    {
        long model = AddNode("mesh", properties, parent, "Mesh");
        return (model, Add("Geometry", "", "Mesh", geometry, model));
    }

    /// <summary>Adds a clip and returns its layer.</summary>
    public long AddClip(string name) => Add("AnimationLayer", "layer", "", owner: Add("AnimationStack", name, ""));

    public void Animate(
        long layer, long target, string property, params (string Channel, double[] Seconds, double[] Values)[] curves)
    {
        long node = Add("AnimationCurveNode", "curves", "", owner: layer);
        Connect(node, target, property);
        foreach ((string channel, double[] seconds, double[] values) in curves)
        {
            string keys = Numbers("KeyTime", [.. seconds.Select(time => time * 46_186_158_000)])
                + Numbers("KeyValueFloat", values);
            Add("AnimationCurve", "", "", keys, node, "d|" + channel);
        }
    }

    /// <summary>Loads the ASCII file (version 0), or a binary one.</summary>
    public Model Load(int version = 0, params (string Name, byte[] Bytes)[] others) =>
        ModelFiles.Load("a", version == 0 ? ModelFiles.Utf8(Text) : ToBinary(version), others);

    /// <summary>Version 7400 has 32-bit offsets and, here, plain arrays; 7500 has 64-bit offsets and deflated arrays.</summary>
    public byte[] ToBinary(int version)
    {
        (SourceFile source, LoadContext context) = (new("a", ModelFiles.Utf8(Text)), new());
        List<byte> file = [.. "Kaydara FBX Binary  \0\u001A\0"u8, .. BitConverter.GetBytes(version)];
        int offsetBytes = version >= 7500 ? 8 : 4;
        WriteChildren(FbxTextParser.Parse(source, context));
        return [.. file];

        byte[] Offset(long value) => BitConverter.GetBytes(value)[..offsetBytes];

        void WriteChildren(FbxRecord parent)
        {
            foreach (FbxRecord record in parent.Children)
            {
                byte[] values = [.. record.Values.ToArray().SelectMany(value => Encode(value, record))];
                int start = file.Count;
                file.AddRange([.. Offset(0), .. Offset(record.Values.Length), .. Offset(values.Length)]);
                file.AddRange([(byte)record.Name.Length, .. ModelFiles.Utf8(record.Name), .. values]);
                if (!record.Children.IsEmpty)
                    WriteChildren(record);
                Offset(file.Count).CopyTo(CollectionsMarshal.AsSpan(file)[start..]);
            }

            file.AddRange(new byte[3 * offsetBytes + 1]);
        }

        byte[] Encode(FbxValue value, FbxRecord record) => value.Kind switch
        {
            FbxValueKind.Integer => [(byte)'L', .. BitConverter.GetBytes(value.Integer)],
            FbxValueKind.Real => [(byte)'D', .. BitConverter.GetBytes(value.Number)],
            FbxValueKind.Text when record.Name == "Content" => [(byte)'R', .. Counted(Convert.FromBase64String(value.Text))],
            FbxValueKind.Text =>
                [(byte)'S', .. Counted(ModelFiles.Utf8(string.Join("\0\u0001", value.Text.Split("::").Reverse())))],
            _ => EncodeArray(new FbxArrays(source, context).Read<double>(record), deflate: version >= 7500),
        };
    }

    private static byte[] Counted(byte[] bytes) => [.. BitConverter.GetBytes(bytes.Length), .. bytes];

    private static byte[] EncodeArray(double[] numbers, bool deflate)
    {
        bool whole = numbers.All(number => number == (int)number);
        byte[] data =
            [.. numbers.SelectMany(number => whole ? BitConverter.GetBytes((int)number) : BitConverter.GetBytes(number))];
        return
        [
            (byte)(whole ? 'i' : 'd'), .. BitConverter.GetBytes(numbers.Length), .. BitConverter.GetBytes(deflate ? 1 : 0),
            .. Counted(deflate ? ExrBuilder.Deflate(data) : data),
        ];
    }
}
