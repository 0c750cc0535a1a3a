using System.Security.Cryptography;
using Raster.Formats;

namespace Raster.Tests.Compression;

public class PackedFixtureTests
{
    /// <summary>Set RASTER_MUTATIONS for a longer run.</summary>
    private static readonly int MutationCount =
        int.TryParse(Environment.GetEnvironmentVariable("RASTER_MUTATIONS"), out int count) ? count : 300;

    public static TheoryData<string> Names => [.. PackedFixtures.All.Select(fixture => fixture.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Decodes_to_the_same_bits_as_the_reference_decoder(string name)
    {
        byte[] decoded = PackedFixtures.Decode(name, PackedFixtures.Read(name));

        string expected = PackedFixtures.All.Single(fixture => fixture.Name == name).Hash;
        Assert.Equal(expected, Convert.ToHexStringLower(SHA256.HashData(decoded)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Is_refused_when_truncated(string name)
    {
        byte[] bytes = PackedFixtures.Read(name);

        foreach (int length in new[] { 0, 9, bytes.Length / 2, bytes.Length - 1 })
            Assert.Throws<InvalidDataException>(() => PackedFixtures.Decode(name, bytes[..length]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Counts_against_the_limit_on_decoded_bytes(string name)
    {
        byte[] bytes = PackedFixtures.Read(name);
        var limits = new LoadLimits { MaxDecodedBytes = PackedFixtures.Decode(name, bytes).Length - 1 };

        Assert.Contains("limit", Assert.Throws<RasterFileException>(() => PackedFixtures.Decode(name, bytes, limits)).Cause);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Gives_data_or_a_refusal_when_damaged(string name)
    {
        byte[] original = PackedFixtures.Read(name);
        var limits = new LoadLimits { MaxDecodedBytes = 1 << 20 };
        var random = new Random(original.Length);
        for (int trial = 0; trial < MutationCount; trial++)
        {
            byte[] damaged = Mutate(original, random);

            Exception? error = Record.Exception(() => PackedFixtures.Decode(name, damaged, limits));

            Assert.True(error is null or InvalidDataException or RasterFileException, $"Trial {trial}: {error}");
        }
    }

    /// <summary>Changes up to three bytes, half of them among the headers at the start.</summary>
    private static byte[] Mutate(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            ref byte victim = ref bytes[random.Next(random.Next(2) == 0 ? Math.Min(bytes.Length, 120) : bytes.Length)];
            victim = (byte)(random.Next(4) switch
            {
                0 => random.Next(256),
                1 => victim ^ (1 << random.Next(8)),
                2 => victim + random.Next(-2, 3),
                _ => 255 * random.Next(2),
            });
        }

        return bytes;
    }
}
