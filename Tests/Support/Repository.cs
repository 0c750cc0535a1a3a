namespace Raster.Tests;

/// <summary>Finds the files of the checkout that the tests run in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    private static string FindRoot()
    {
        for (DirectoryInfo? folder = new(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Raster.sln")))
                return folder.FullName;
        }

        throw new InvalidOperationException("The tests must run inside a checkout of Raster.");
    }
}
