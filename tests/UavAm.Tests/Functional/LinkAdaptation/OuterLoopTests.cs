using FsCheck;

namespace UavAm.Tests;

public class OuterLoopTests
{
    [Theory]
    [InlineData(30, 5, 0.5 - 25 * 0.1 * 0.2 / 0.8)]
    [InlineData(10, 2, 0)]
    [InlineData(3, 3, 0.3)]
    [InlineData(0, 0, -0.1)]
    [InlineData(100, 100, 4)]
    [InlineData(1000, 0, -3)]
    public void Losses_raise_the_offset_and_the_other_blocks_lower_it(long blocks, long losses, double offsetDb)
    {
        var loop = OuterLoop.Create(target: 0.2, leastDb: -3, mostDb: 4).Right();
        Assert.Equal(offsetDb, loop.After(blocks, losses).OffsetDb, 12);
        Assert.Equal(0, loop.OffsetDb);
    }

    [SeededProperty]
    public void The_offset_keeps_to_its_range(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var leastDb = -20 * random.NextDouble();
        var mostDb = 20 * random.NextDouble();
        var loop = OuterLoop.Create(0.001 + 0.4 * random.NextDouble(), leastDb, mostDb).Right();
        for (var frame = 0; frame < 100; frame++)
        {
            var blocks = random.Next(4) * random.NextInt64(1L << random.Next(50));
            loop = loop.After(blocks, random.Next(2) * random.NextInt64(blocks + 1));
            Assert.InRange(loop.OffsetDb, leastDb, mostDb);
        }
    }

    [Fact]
    public void The_default_loop_is_open_and_the_usual_one_never_bolder()
    {
        Assert.Equal(0, default(OuterLoop).After(10, 10).OffsetDb);
        Assert.Equal(0, default(OuterLoop).After(0, 0).OffsetDb);
        var usual = OuterLoop.Create().Right();
        Assert.Equal((0.01, 0, 20), (usual.Target, usual.LeastDb, usual.MostDb));
    }

    [Fact]
    public void The_offset_is_the_same_however_the_blocks_are_grouped()
    {
        var fresh = OuterLoop.Create(target: 0.1).Right();
        var oneByOne = Enumerable.Range(0, 90).Aggregate(fresh, (loop, i) => loop.After(1, i < 40 ? 1 : 0));
        Assert.Equal(4 - 50 * 0.1 / 9, oneByOne.OffsetDb, 9);
        Assert.Equal(oneByOne.OffsetDb, fresh.After(90, 40).OffsetDb, 9);
    }

    [Fact]
    public void It_allocates_nothing()
    {
        var loop = OuterLoop.Create().Right();
        AllocatesNothing(() => loop = loop.After(100, 3));
    }

    [Fact]
    public void Bad_settings_and_counts_are_refused()
    {
        Assert.Equal(["target", "least_db", "most_db"], OuterLoop.Create(double.NaN, 1, -1).BadFields());
        Assert.Equal(["target", "least_db", "most_db"], OuterLoop.Create(0.6, -101, 101).BadFields());
        Assert.Throws<ArgumentOutOfRangeException>(() => default(OuterLoop).After(1, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => default(OuterLoop).After(1, -1));
    }
}
