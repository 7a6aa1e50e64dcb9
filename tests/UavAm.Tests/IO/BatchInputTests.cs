using System.Numerics;
using UavAm.IO;

namespace UavAm.Tests;

public class BatchInputTests
{
    private static readonly Complex[][] Expected = [[new(1.5, 2), new(3, -4), 5], [new(0.5, 1), new(7, 8), -9]];

    [Theory]
    [InlineData("1.5+2i,3-4i,5+0i\n0.5+1i,7+8i,-9+0i", null)]
    [InlineData("1.5,2,3,-4,5,0\n0.5,1,7,8,-9,0", 3)]
    [InlineData("1.5+2i,0.5+1i\n3-4i,7+8i\n5+0i,-9+0i", 3)]
    [InlineData("re,im\n1.5,2\n3,-4\n5,0\n0.5,1\n7,8\n-9,0", 3)]
    [InlineData("[1.5+2j, 3-4j, 5+0j]\n[0.5+1j, 7+8j, -9+0j]", null)]
    [InlineData("[array([1.5+2.j, 3.-4.j,\n 5.+0.j]), array([0.5+1.j, 7.+8.j, -9.+0.j], dtype=complex64)]", null)]
    [InlineData("tensor([[1.5+2.j, 3.-4.j, 5.+0.j],\n [0.5+1.j, 7.+8.j, -9.+0.j]], device='cuda:0')", null)]
    [InlineData("frame,antenna,re,im\n0,0,1.5,2\n0,1,3,-4\n0,2,5,0\n1,2,-9,0\n1,0,0.5,1\n1,1,7,8", null)]
    [InlineData("antenna,frame,re,im\n1,a,1.5,2\n1,b,0.5,1\n2,a,3,-4\n2,b,7,8\n3,a,5,0\n3,b,-9,0", 3)]
    [InlineData("# time_s rx re im\n.1 1 1.5 2\n.1 2 3 -4\n.1 3 5 0\n.2 1 .5 1\n.2 2 7 8\n.2 3 -9 0", null)]
    [InlineData("Frame;Ant;h\n1;A;1.5+2i\n;B;3-4i\n;C;5+0i\n2;A;0.5+1i\n;B;7+8i\n;C;-9+0i", null)]
    [InlineData("antenna,re,im\n0,1.5,2\n1,3,-4\n2,5,0\n0,0.5,1\n1,7,8\n2,-9,0", null)]
    [InlineData("frame,re,im\n0,1.5,2\n0,3,-4\n0,5,0\n1,0.5,1\n1,7,8\n1,-9,0", null)]
    public void Each_way_of_writing_a_batch_gives_the_same(string text, int? antennas) =>
        Read.Same(Expected, Read.Batch(Read.Text(text), antennas).Right());

    [Fact]
    public void Antennas_makes_as_many_real_columns_gains() =>
        Read.Same([[1, 0.5, 3], [2, 0.7, 4]], Read.Batch(Read.Text("1 0.5 3\n2 0.7 4"), antennas: 3).Right());

    [Theory]
    [InlineData("frame,antenna,re,im\n0,0,1,2\n0,1,3,4\n1,0,5,6", null, "line 4: the frame that starts there is 1 ant")]
    [InlineData("frame,tone,antenna,re,im\n0,0,0,1,2\n0,1,0,3,4", null, "line 3: the antenna is \"0\"")]
    [InlineData("frame,antenna,re,im\n0,0,1,2\n0,1,3,4", 3, "as `antennas` says")]
    [InlineData("0,0,1.5,2\n0,1,3,4\n1,0,5,6\n1,1,7,8", null, "a frame and an antenna")]
    [InlineData("0.1,1.5,2\n0.2,3,4", null, "with `antennas`, each is a real gain")]
    [InlineData("1+2i,3+4i\n5+6i,7+8i", 3, "as `antennas` says")]
    [InlineData("1+2i\n3+4i\n5+6i", 2, "the last estimate")]
    [InlineData("[[1+2j 3+4j]\n ...\n [5+6j 7+8j]]", null, "line 2, is shortened")]
    [InlineData("[[1+2j 3+4j]\n [5+6j 7+8j]", null, "never closed")]
    [InlineData("[[1+2j]\n [3+4j]]\n[[5+6j]]", null, "line 3, is the start of another array")]
    [InlineData("[[[1 2] [3]]]", 2, "different lengths")]
    [InlineData("[[1 2] 7 [3 4]]", null, "\"7\"")]
    [InlineData("1+2i", 0, "antennas is 0")]
    public void A_doubtful_batch_is_refused(string text, int? antennas, string mention) =>
        Assert.Contains(mention, Read.Batch(Read.Text(text), antennas).Left().Message);

    /// <summary>Each value is its place in storage. The large shapes cross the reader's blocks.</summary>
    [Theory]
    [InlineData(false, 2, 4, 3, 4)]
    [InlineData(true, 2, 4, 3, 4)]
    [InlineData(false, 1, 2, 4, 5, 1)]
    [InlineData(true, 0, 4, 1, 1, 3)]
    [InlineData(false, 1, 2, 4, 30_000)]
    [InlineData(true, 1, 30_000, 4, 2)]
    [InlineData(false, 1, 7000, 4, 3)]
    public void Antennas_picks_the_last_axis_of_its_length(bool isFortran, int axis, params int[] shape)
    {
        var total = shape.Aggregate((count, length) => count * length);
        var stride = (isFortran ? shape[..axis] : shape[(axis + 1)..]).Aggregate(1, (count, length) => count * length);
        var expected =
            from start in Enumerable.Range(0, total)
            where start / stride % 4 == 0
            select Enumerable.Range(0, 4).Select(i => new Complex(start + i * stride, -1));
        var parts = Enumerable.Range(0, total).SelectMany(place => new double[] { place, -1 });
        var file = Read.Npy("<c16", isFortran, shape.Select(length => (long)length), parts);
        Read.Same(expected, Read.Batch(Read.Bytes(file), antennas: 4).Right());
    }

    [Fact]
    public void A_real_matrix_has_an_index_only_as_one_estimate()
    {
        var odd = Read.Npy("<f8", isFortran: false, [2, 3], [1, 0.5, 3, 2, 0.7, 4]);
        Read.Same([[1, 0.5, 3], [2, 0.7, 4]], Read.Batch(Read.Bytes(odd)).Right());
        Read.Same([new Complex(0.5, 3), new(0.7, 4)], Read.Estimate(Read.Bytes(odd)).Right());

        var even = Read.Npy("<f8", isFortran: false, [2, 2], [0, 0.5, 1, 0.7]);
        Read.Same([[new Complex(0, 0.5)], [new(1, 0.7)]], Read.Batch(Read.Bytes(even)).Right());
        Read.Same([[0, 0.5], [1, 0.7]], Read.Batch(Read.Bytes(even), antennas: 2).Right());
        Assert.Contains("index or a real part", Read.Estimate(Read.Bytes(even)).Left().Message);
    }

    [Theory]
    [InlineData("re,im\n", "1.5,{0}\n")]
    [InlineData("frame,antenna,re,im\n", "{0},0,1.5,2\n{0},1,3,4\n")]
    [InlineData("[", "[1.5+2j\n {0}+4j]\n")]
    public void A_batch_streams(string start, string row)
    {
        var rows = Enumerable.Range(0, 100_000).Select(i => row.Replace("{0}", $"{i}"));
        var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(start + string.Concat(rows)));
        using var batch = ChannelFile.OpenBatch(InputFile.Of(stream, "h.csv"), new() { KeepScale = true }).Right();
        Assert.Equal(1000, batch.ReadAll().Take(1000).Count(estimate => estimate.IsRight));
        Assert.InRange(stream.Position, 1, stream.Length / 10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_fault_that_stops_the_reading_comes_after_the_rows_before_it(int threads)
    {
        var text = string.Concat(Enumerable.Repeat("1.5,2\n", 300)) + "x,2\n1.5,2\n1,\"open\n1.5,2";
        using var batch = ChannelFile.OpenBatch(Read.Text(text), new() { Threads = threads }).Right();
        var rows = batch.ReadAll().ToList();
        Assert.Equal([.. Enumerable.Repeat(true, 300), false, true, false], rows.Select(row => row.IsRight));
        Assert.Contains("stopped early: h.csv, line 303", Assert.Single(batch.Report.Warnings));
        Assert.Contains("already read", Assert.Single(batch.ReadAll()).Left().Message);
    }
}
