using System.Text;

namespace UavAm.Cli;

/// <summary>A picture in the format that its file's name asks for.</summary>
internal static class PlotFile
{
    public static Either<PlanError, string> Named(string path) => HasEnding(path, ".svg") || HasEnding(path, ".png")
        ? path
        : InvalidInput.Of(FieldError.OfText("`plot`", path, "a file name that ends in .svg or .png"));

    public static Either<PlanError, byte[]> Content(Chart chart, string path) =>
        HasEnding(path, ".svg") ? Encoding.UTF8.GetBytes(ChartSvg.Of(chart, isDocument: true)) : Png(chart, path);

    private static bool HasEnding(string path, string end) => path.EndsWith(end, StringComparison.OrdinalIgnoreCase);

    private static Either<PlanError, byte[]> Png(Chart chart, string name)
    {
        try
        {
            var installed = SkiaSharp.SKFontManager.Default.FontFamilies.ToList();
            var font = Chart.Fonts.FirstOrDefault(installed.Contains) ?? installed.FirstOrDefault();
            if (font is null)
            {
                return Refusal("this machine has no font for its labels", "needs none");
            }

            var stream = new MemoryStream();
            var exporter = new OxyPlot.SkiaSharp.PngExporter
            {
                Width = chart.Width * 3 / 2,
                Height = chart.Height * 3 / 2,
                Dpi = 144,
            };
            chart.Model.DefaultFont = font;
            exporter.Export(chart.Model, stream);
            return stream.ToArray();
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            return Refusal("the Skia library cannot be loaded here", "does not need it");
        }

        PlanError Refusal(string lack, string svg) =>
            InputFiles.Fault(name, $"a PNG, but {lack}", $"an .svg file, which {svg}");
    }
}
