using System.Reflection;
using System.Runtime.CompilerServices;

namespace Raster.Gpu;

/// <summary>
/// A scalar or a vector within one of the formulas' structures, counted in lanes. Shaders take their names from these.
/// </summary>
internal readonly record struct Field(string Name, int Start, int Width)
{
    public static readonly Field[] OfVaryings = [.. Of(typeof(Varyings<Symbol>).GetFields(), 0)];
    public static readonly Field[] OfVertex = [.. Of(typeof(Vertex<Symbol>).GetFields(), 0)];
    public static readonly Field[] OfFragment = [.. Of(typeof(Fragment<Symbol>).GetFields(), 0)];

    /// <summary>A varying's bits in a <see cref="VaryingSet"/>.</summary>
    public VaryingSet Slots => (VaryingSet)((1UL << Width) - 1 << Start);

    /// <summary>Every field is made of lanes, so each starts where the one before it ends.</summary>
    private static List<Field> Of(FieldInfo[] members, int start, string prefix = "")
    {
        List<Field> fields = [];
        foreach (FieldInfo member in Array.FindAll(members, member => !member.IsStatic))
        {
            (Type type, string name) = (member.FieldType, prefix + member.Name);
            int lanes = RuntimeHelpers.SizeOf(type.TypeHandle) / Unsafe.SizeOf<Symbol>();
            int width = type == typeof(UvSets<Symbol>) ? 2 : type == typeof(Basis<Symbol>) ? 3 : 4;
            if (type == typeof(Varyings<Symbol>))
                fields.AddRange(Of(typeof(Varyings<Symbol>).GetFields(), start, name));
            else if (type == typeof(Layers<Symbol>))
                fields.AddRange(Of(typeof(Layers<Symbol>).GetFields(), start));
            else if (lanes <= width)
                fields.Add(new(name, start, lanes));
            else
                fields.AddRange(Elements(name.TrimEnd('s'), start, lanes, width));
            start += lanes;
        }
        return fields;
    }

    private static IEnumerable<Field> Elements(string name, int start, int lanes, int width)
    {
        for (int i = 0; i * width < lanes; i++)
            yield return new($"{name}{i}", start + i * width, Math.Min(width, lanes - i * width));
    }
}
