using Raster.Cli;

return RasterCommand.Run(args, new Terminal(Console.Out, Console.Error, Console.OpenStandardOutput));
