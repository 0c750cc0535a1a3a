using System.Reflection;
using System.Reflection.Emit;
using Raster.Tests.Examples;

namespace Raster.Tests.Shaders;

public class ManualTests
{
    private const BindingFlags Own =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    [Theory]
    [InlineData("shaders.md")]
    [InlineData("post-processing.md")]
    [InlineData("render-targets.md")]
    public void Every_example_is_code_that_these_tests_run_or_a_file_that_loads(string page)
    {
        string text = File.ReadAllText(Repository.PathOf("docs/" + page));
        string[] sources = [.. Directory.GetFiles(Repository.PathOf("Tests/Shaders"), "*.cs", SearchOption.AllDirectories)
            .Select(path => Squeezed(File.ReadAllText(path)))];
        Assert.NotEmpty(Blocks("csharp"));
        Assert.All(Blocks("csharp"), code => Assert.Contains(sources, source => source.Contains(Squeezed(code))));
        Assert.All(Blocks("json"), json => Assert.Empty(SceneText.Load(json).Warnings));

        IEnumerable<string> Blocks(string language) => text.Split("```" + language).Skip(1).Select(rest => rest.Split("```")[0]);

        static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
    }

    [Fact]
    public void The_effects_and_the_examples_use_only_the_public_API()
    {
        Type[] authors =
        [
            typeof(WaterShader), typeof(FoliageShader), typeof(TerrainShader), typeof(SkyShader), typeof(ImpostorShader),
            typeof(ImpostorStudio), typeof(Stripes), typeof(Mirror), typeof(Haze), typeof(Mosaic),
        ];
        MemberInfo[] used = [.. authors.Concat(authors.SelectMany(type => type.GetNestedTypes(Own)))
            .SelectMany(type => type.GetMethods(Own).Concat<MethodBase>(type.GetConstructors(Own))).SelectMany(MembersUsedBy)
            .Where(member => member.Module.Assembly == typeof(Scene).Assembly && !member.DeclaringType!.Name.StartsWith('<'))
            .Where(member => !authors.Contains(member.DeclaringType) && !authors.Contains(member.DeclaringType!.DeclaringType))];
        Assert.Contains(used, member => member.Name == "SetVarying");
        Assert.All(used, member => Assert.True(
            member is MethodBase { IsPublic: true } or MethodBase { IsFamily: true } or FieldInfo { IsPublic: true }
            && Definition(member.DeclaringType!).IsVisible,
            $"{member.DeclaringType}.{member.Name} is not public"));

        static Type Definition(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;
    }

    private static IEnumerable<MemberInfo> MembersUsedBy(MethodBase method)
    {
        var codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);
        byte[] il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < il.Length;)
        {
            OpCode code = codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineMethod or OperandType.InlineField)
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(il, at), null, method.IsGenericMethod ? method.GetGenericArguments() : null)!;
            }
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(il, at),
                _ => 4,
            };
        }
    }
}
