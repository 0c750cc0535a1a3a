using Raster.Cli;

return RasterCommand.Run(args, new Terminal(Console.Out, Console.Error, Console.OpenStandardOutput)
{
    IsInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
});
