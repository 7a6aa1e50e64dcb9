using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace UavAm.IO;

/// <summary>What ExcelDataReader does not tell about a workbook's parts (ECMA-376).</summary>
internal static class WorkbookArchive
{
    /// <summary>An entry gives no more bytes than it claims, so the claims bound what is unpacked.</summary>
    public static void CheckKindAndSize(ZipArchive archive, string name)
    {
        if (archive.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)))
        {
            throw new BadFileException(name, "an .npz archive", "one array: use numpy.save");
        }

        if (Part(archive, "workbook.xml") is null)
        {
            throw new BadFileException(name, "an archive that is no .xlsx workbook", "saved as .xlsx, or as CSV");
        }

        var unpacked = archive.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > ReadLimits.BytesInMemory)
        {
            var allowed = $"at most {ReadLimits.BytesInMemory} bytes unpacked; save a larger one as CSV";
            throw new BadFileException(name, Invariant($"{unpacked} bytes unpacked"), allowed);
        }
    }

    /// <summary>
    /// The first cell of a worksheet with an error value, or a formula without a result. It would be read as empty.
    /// </summary>
    public static string? FirstCellWithoutValue(ZipArchive archive, string worksheet)
    {
        var sheet = Elements(Part(archive, "workbook.xml")!, "sheet").First(each => Value(each, "name") == worksheet);
        var relation = Elements(Part(archive, "workbook.xml.rels")!, "Relationship")
            .First(each => Value(each, "Id") == Value(sheet, "id"));
        var part = Part(archive, Value(relation, "Target")!.Split('/', '\\')[^1])!;
        return Elements(part, "c").Where(LacksValue).Select(cell => Value(cell, "r") ?? "?").FirstOrDefault();
    }

    /// <summary>A copy with no <c>cols</c>, as ExcelDataReader 3.6 fails on a column that has no width.</summary>
    public static MemoryStream WithoutColumnWidths(ZipArchive archive)
    {
        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                using var source = entry.Open();
                using var target = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                var isWorksheet = entry.FullName.Contains("sheet", StringComparison.OrdinalIgnoreCase)
                    && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
                Action<Stream, Stream> write = isWorksheet ? CopyWithoutColumns : (from, to) => from.CopyTo(to);
                write(source, target);
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    private static void CopyWithoutColumns(Stream source, Stream target)
    {
        using var reader = XmlReader.Create(source);
        using var writer = XmlWriter.Create(target);
        reader.MoveToContent();
        writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
        reader.Read();
        while (reader.Depth > 0)
        {
            if (reader.LocalName == "cols")
            {
                reader.Skip();
            }
            else
            {
                writer.WriteNode(reader, defattr: false);
            }
        }
    }

    private static bool LacksValue(XElement cell)
    {
        var isFormula = cell.Elements().Any(child => child.Name.LocalName == "f");
        var hasResult = cell.Elements().Any(child => child.Name.LocalName == "v" && child.Value.Length > 0);
        return Value(cell, "t") == "e" || (isFormula && !hasResult && Value(cell, "t") != "str");
    }

    private static ZipArchiveEntry? Part(ZipArchive archive, string fileName) => archive.Entries.FirstOrDefault(entry =>
        entry.FullName.Split('/', '\\')[^1].Equals(fileName, StringComparison.OrdinalIgnoreCase));

    private static string? Value(XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == attribute)?.Value;

    /// <summary>One at a time, so that a worksheet is never in memory whole.</summary>
    private static IEnumerable<XElement> Elements(ZipArchiveEntry part, string localName)
    {
        using var xml = XmlReader.Create(part.Open(), new() { CloseInput = true });
        while (!xml.EOF)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == localName)
            {
                yield return (XElement)XNode.ReadFrom(xml);
            }
            else
            {
                xml.Read();
            }
        }
    }
}
