namespace UavAm.Operations;

/// <summary>A chart as text.</summary>
internal static class ChartSvg
{
    /// <summary>
    /// SVG needs no native library and no font. The view box lets a page scale it. Texts are placed by their
    /// baselines, as librsvg ignores dominant-baseline. OxyPlot then leaves no room for descenders, so they are lifted.
    /// </summary>
    public static string Of(Chart chart, bool isDocument) =>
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

    /// <summary>OxyPlot's own measure is too small for a browser's sans-serif fonts, which cuts legends off.</summary>
    private sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.58 * fontSize * (text?.Length ?? 0), 1.25 * fontSize);
    }
}
