using System.Runtime.CompilerServices;
using Raster.Lanes;
using Raster.Shading;

namespace Raster.Tests.Lanes;

/// <summary>A new field can crowd a batch into a few sets of a cache. If so, change the struct's spacer.</summary>
public class LayoutTests
{
    [Fact]
    public void A_fragment_has_an_odd_multiple_of_eight_fields() =>
        Assert.Equal(8, Unsafe.SizeOf<Fragment<Lanes1>>() / sizeof(float) % 16);

    [Fact]
    public void A_vertex_has_an_odd_number_of_pairs_of_fields() =>
        Assert.Equal(2, Unsafe.SizeOf<Vertex<Lanes1>>() / sizeof(float) % 4);
}
