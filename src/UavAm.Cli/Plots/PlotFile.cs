using System.Text;

namespace UavAm.Cli;

/// <summary>Where a command draws its plot, if anywhere.</summary>
internal sealed class PlotFile(Files files, string? path)
{
    public bool IsWanted => path is not null;

    public static Either<PlanError, PlotFile> At(Files files, string? path)
    {
        if (path is null)
        {
            return new PlotFile(files, null);
        }

        if (Path.GetExtension(path).ToUpperInvariant() is not (".SVG" or ".PNG"))
        {
            return InvalidInput.Of(FieldError.OfText("--plot", path, "a file name that ends in .svg or .png"));
        }

        return files.Writable(path).Map(_ => new PlotFile(files, path));
    }

    /// <summary>
    /// SVG needs no native library and no font. The view box lets a page scale it. Texts are placed by their
    /// baselines, as librsvg ignores dominant-baseline. OxyPlot then leaves no room for descenders, so they are lifted.
    /// </summary>
    public static string Svg(Chart chart, bool isDocument) =>
        SvgExporter.ExportToString(
                chart.Model,
                chart.Width,
                chart.Height,
                isDocument,
                new TextRuler(),
                useVerticalTextAlignmentWorkaround: true)
            .TrimStart('\uFEFF')
            .Replace(" dominant-baseline=\"baseline\"", " dy=\"-0.25em\"", StringComparison.Ordinal)
            .Replace("<svg ", $"<svg viewBox=\"0 0 {chart.Width} {chart.Height}\" ", StringComparison.Ordinal);

    public Either<PlanError, ExitCode> Draw(Func<Chart> chart)
    {
        if (path is null)
        {
            return ExitCode.Done;
        }

        var content = path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? Encoding.UTF8.GetBytes(Svg(chart(), isDocument: true))
            : Png(chart(), path);
        return content.Bind(bytes => files.Write(path, bytes));
    }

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
            Files.Fault(name, $"a PNG, but {lack}", $"an .svg file, which {svg}");
    }

    /// <summary>OxyPlot's own measure is too small for a browser's sans-serif fonts, which cuts legends off.</summary>
    private sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.58 * fontSize * (text?.Length ?? 0), 1.25 * fontSize);
    }
}
