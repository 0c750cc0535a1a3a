// Prints the pixel hashes of a folder of scenes, and then of the tests' random scenes in floats. It is one small process so
// that it can run under an emulator.
using Raster;
using Raster.Tests.Rendering;

using FastRenderer renderer = new();
foreach (string line in SceneHashes.Of(args[0], renderer))
    Console.WriteLine(line);
for (int seed = 0; seed < 27; seed++)
    Console.WriteLine($"{Picture.Random(seed).As(OutputFormat.LinearFloat).DrawnBy(renderer).PixelHash()}  seed {seed}");
