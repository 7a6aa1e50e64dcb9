using System.IO.Compression;
using System.Numerics;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>Each format, on files that tests/inputs/make_formats.py had other programs write.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly ValueList<AcfRow> Table =
        [new(0, 1), new(2, 0.999), new(3, 0.98), new(4, 0.998), new(10, 0.9), new(30, 0.2)];

    private readonly Sandbox folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("spreadsheet-german.csv", "text")]
    [InlineData("numpy.npy", "NumPy's .npy")]
    [InlineData("matlab.mat", "MAT level 5")]
    [InlineData("misread/other-header.mat", "MAT level 5")]
    [InlineData("misread/v4.mat", "MAT level 4")]
    [InlineData("misread/octave-h-snr.mat", "Octave's text")]
    [InlineData("misread/pair.sigmf-meta", "SigMF")]
    [InlineData("formats/one-73.mat", "MAT version 7.3")]
    [InlineData("formats/one.xlsx", "an Excel workbook")]
    [InlineData("formats/three-printed.txt", "a printed array")]
    public void A_format_is_recognised_whatever_the_name(string file, string format)
    {
        using var bytes = File.OpenRead(Read.Sample(file).Name);
        var input = format == "SigMF" ? Read.Sample(file) : InputFile.Of(bytes, "data.csv");
        Assert.Equal(format, OpenFile.Read<string>(input, open => ParsedFile.Parse(open, open.Start).Format).Right());
    }

    [Theory]
    [InlineData("several-73.mat", "c:Unread channel:Struct channel.h:Array channel.inner:Struct "
        + "channel.inner.acf:Array fc:Scalar n:Array")]
    [InlineData("several-4.mat", "note:Ignored H:Array acf:Array s:Unread n:Array")]
    [InlineData("several-octave.mat", "f:Ignored r:Unread s:Unread channel:Struct channel.name:Ignored "
        + "channel.cells:Unread channel.h:Array H:Array cube:Array acf:Array n:Array")]
    [InlineData("several-octave-7.mat", "channel:Struct channel.name:Ignored channel.cells:Unread channel.h:Array "
        + "cube:Array note:Ignored")]
    [InlineData("one.xlsx", "Read me:Ignored Estimate:Array")]
    public void Parsing_lists_every_variable(string file, string expected)
    {
        var listed = OpenFile.Read<string>(Sample(file), open => string.Join(
            ' ', ParsedFile.Parse(open, open.Start).Variables.Select(each => $"{each.Name}:{each.Kind}")));
        Assert.Equal(expected, listed.Right());
    }

    [Theory]
    [InlineData("one-73.mat")]
    [InlineData("one-73-big-single.mat")]
    [InlineData("several-73.mat:channel.h")]
    [InlineData("only-struct.mat")]
    [InlineData("only-struct.mat:channel.inner")]
    [InlineData("beside-settings.mat")]
    [InlineData("one.xlsx")]
    [InlineData("one-complex-text.xlsx")]
    [InlineData("several.xlsx:h")]
    [InlineData("framed.sigmf-meta")]
    [InlineData("one.cf64")]
    [InlineData("one-octave.txt")]
    [InlineData("one-octave-4.mat")]
    [InlineData("several-octave.mat:channel.h")]
    [InlineData("several-octave-7.mat:channel.h")]
    public void Each_estimate_is_case_1(string file) => Read.Same(Channel.Case1, Read.Estimate(Sample(file)).Right());

    [Theory]
    [InlineData("three-73.mat", null)]
    [InlineData("several-4.mat:H", null)]
    [InlineData("several-octave.mat:H", null)]
    [InlineData("several-octave.mat:cube", 8)]
    [InlineData("several-octave-7.mat:cube", 8)]
    [InlineData("three.sigmf-data", null)]
    [InlineData("three-printed.txt", null)]
    [InlineData("three-printed-3d.txt", 8)]
    [InlineData("three-lists.txt", null)]
    public void Each_batch_is_three_multiples_of_case_1(string file, int? antennas) =>
        Read.Same(Read.Case1Times(1, 0.5, 2), Read.Batch(Sample(file), antennas).Right());

    [Theory]
    [InlineData("several-73.mat:channel.inner.acf")]
    [InlineData("several-4.mat:acf")]
    [InlineData("several-octave.mat:acf")]
    [InlineData("several.xlsx:ACF table")]
    [InlineData("acf-unit-in-format.xlsx")]
    public void Each_table_is_the_same(string file) => Assert.Equal(Table, Read.Acf(Sample(file)).Right());

    [Theory]
    [InlineData("several-73.mat:n", 3.0, -4.0)]
    [InlineData("several-4.mat:n", 3.0, -4.0)]
    [InlineData("several-octave.mat:n", 3.0, -4.0)]
    [InlineData("scalar-and-text.mat", 0.6, 0.8)]
    [InlineData("counts.sigmf-meta", 3.0, -4.0, 0.0, 12.0)]
    public void Small_files_give_their_parts(string file, params double[] parts) =>
        Read.Same(parts.Chunk(2).Select(pair => new Complex(pair[0], pair[1])), Read.Estimate(Sample(file)).Right());

    [Fact]
    public void A_recordings_real_channels_are_gains_and_not_parts() =>
        Read.Same([[1, 2], [3, 4]], Read.Batch(Sample("gains.sigmf-meta")).Right());

    [Theory]
    [InlineData("axis-beside-struct.mat", "such as", "axis-beside-struct.mat:channel.h")]
    [InlineData("sparse-and-scalar.mat", "h (a sparse array), N")]
    [InlineData("sparse-and-scalar.mat:h", "is a sparse array")]
    [InlineData("several-73.mat", "c (a cell array)", "channel.h", "fc")]
    [InlineData("several-73.mat:x", "the variable is \"x\"", "channel.h")]
    [InlineData("several.xlsx", "h, ACF table")]
    [InlineData("one.cf64:h", "without :h")]
    [InlineData("bad-error-cell.xlsx", "cell A4")]
    [InlineData("bad-formula.xlsx", "cell A3")]
    [InlineData("three.sigmf-meta", "3 × 8", "uavam batch")]
    [InlineData("absent.csv", "not found")]
    public void A_doubtful_file_is_refused(string file, params string[] mentions) =>
        Assert.All(mentions, mention => Assert.Contains(mention, Read.Estimate(Sample(file)).Left().Message));

    [Theory]
    [InlineData("""{"global": {}}""", "core:datatype is missing")]
    [InlineData("""{"global": {"core:datatype": "cf32"}}""", "core:datatype is \"cf32\"")]
    [InlineData("""{"global": {"core:datatype": "ci8", "core:num_channels": 0}}""", "core:num_channels is 0")]
    [InlineData("""{"global": {"core:datatype": "ci8", "core:num_channels": 3}}""", "whole samples of 3 channels")]
    [InlineData("""{"global": {"core:datatype": "ci8", "core:dataset": "../x"}}""", "the same folder")]
    [InlineData("""{"global": {"core:datatype": "ci8", "core:dataset": "x"}}""", "x is not found")]
    [InlineData("""{"global": {"core:datatype": "ci8", "core:datatype": "cu8"}}""", "damaged")]
    [InlineData("""{"global": {"core:extensions": [{"name": "packed", "optional": false}]}}""", "packed")]
    [InlineData(
        """{"global": {"core:datatype": "ci8"}, "captures": [{"core:sample_start": 1, "core:header_bytes": 2}]}""",
        "core:header_bytes is 2")]
    public void Metadata_that_does_not_settle_the_layout_is_refused(string json, string mention)
    {
        folder.Write("r.sigmf-meta", json);
        folder.Write("r.sigmf-data", new byte[8]);
        Assert.Contains(mention, Read.Estimate(InputFile.At(folder.PathOf("r.sigmf-meta"))).Left().Message);
    }

    [Fact]
    public void A_recordings_first_capture_starts_at_its_offset()
    {
        const string Metadata = """
            {"global": {"core:datatype": "ci8", "core:offset": 500},
             "captures": [{"core:sample_start": 500, "core:header_bytes": 2}]}
            """;
        folder.Write("r.sigmf-meta", Metadata);
        folder.Write("r.sigmf-data", new byte[] { 9, 9, 1, 2, 3, 4 });

        Read.Same([new(1, 2), new(3, 4)], Read.Estimate(InputFile.At(folder.PathOf("r.sigmf-meta"))).Right());
    }

    /// <summary>In IEEE 754's 16 bits, 0x3E00 is 1.5 and 0x3400 is 0.25.</summary>
    [Theory]
    [InlineData("<f2", new byte[] { 0, 0x3E, 0, 0x34 })]
    [InlineData(">f2", new byte[] { 0x3E, 0, 0x34, 0 })]
    public void An_array_may_hold_half_floats(string type, byte[] values) =>
        Read.Same([1.5, 0.25], Read.Estimate(Read.Bytes([.. Read.Npy(type, false, [2], []), .. values])).Right());

    [Fact]
    public void A_workbooks_column_needs_no_width()
    {
        var book = new MemoryStream();
        book.Write(File.ReadAllBytes(Repository.PathOf("tests/inputs/formats/one.xlsx")));
        using (var archive = new ZipArchive(book, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var sheet = System.Xml.Linq.XDocument.Load(part).Root!;
            var space = sheet.Name.Namespace;
            sheet.Element(space + "sheetData")!.AddBeforeSelf(
                System.Xml.Linq.XElement.Parse($"""<cols xmlns="{space}"><col min="9" max="99" hidden="1"/></cols>"""));
            part.SetLength(0);
            sheet.Save(part);
        }

        Read.Same(Channel.Case1, Read.Estimate(Read.Bytes(book.ToArray())).Right());
    }

    [Fact]
    public void An_archive_past_the_limit_is_refused_before_it_is_unpacked()
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var entry = archive.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open();
            entry.Write(new byte[ReadLimits.BytesInMemory + 1]);
        }

        var message = Read.Estimate(Read.Bytes(packed.ToArray())).Left().Message;
        Assert.Contains("134217729 bytes unpacked", message);
    }

    [Fact]
    public void An_HDF5_tree_that_leads_back_to_itself_is_damage()
    {
        // The root group's node gets level 1, and itself for its first child. Addresses start after the header.
        var bytes = File.ReadAllBytes(Sample("one-73.mat").Name);
        var node = bytes.AsSpan().IndexOf("TREE"u8);
        bytes[node + 5] = 1;
        BitConverter.GetBytes(node - 512L).CopyTo(bytes, node + 32);
        Assert.Contains("damaged", Read.Estimate(Read.Bytes(bytes)).Left().Message);
    }

    private static InputFile Sample(string file) => Read.Sample($"formats/{file}");
}
