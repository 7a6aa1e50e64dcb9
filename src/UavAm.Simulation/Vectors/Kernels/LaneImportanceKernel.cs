namespace UavAm.Simulation;

/// <summary><see cref="ImportanceKernel"/> with a symbol in each lane.</summary>
internal sealed class LaneImportanceKernel<TF, TW> : LaneKernel<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly LaneLink<TF, TW> link;
    private readonly AliasTable places;
    private readonly float[] floors;

    public LaneImportanceKernel(OperatingPoint point, NoiseFloors noiseFloors)
        : base(1 + WorkOf(point), (1, point.Constellation.Bits))
    {
        var shape = LaneShape<TF, TW>.Of(point.Constellation);
        int[] labels = [.. point.Constellation.Points.Select((_, place) => shape.LabelOf((uint)place))];
        link = new(point, shape);
        places = new([.. labels.Select(noiseFloors.ShareOf)]);
        floors = [.. labels.Select(label => (float)noiseFloors.Energies[label])];
        Weight = noiseFloors.MeanChance;
    }

    public override double Weight { get; }

    protected override void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies)
    {
        var words = batch.Words();
        var sent = batch.Words();
        var energies = batch.Floats();
        noise.Words(words);
        noise.Words(sent);
        noise.Energies(energies);
        Choose(words.AsWords(), sent.AsWords(), energies.AsFloats());

        var received = batch.Points();
        var decided = batch.Words();
        link.Shape.Modulate(sent, received);
        link.AddNoise(received, energies, angles: words);
        link.Shape.Decide(received, decided);
        tallies[0] += link.Shape.Count(sent, decided, batch.Trials);
    }

    /// <summary>Replaces each random coin with a place, and lifts its energy past that symbol's floor.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void Choose(ReadOnlySpan<uint> words, Span<uint> coins, Span<float> energies)
    {
        var table = places;
        var floorOf = floors;
        var mask = link.Shape.PlaceMask;
        for (var lane = 0; lane < coins.Length; lane++)
        {
            var place = table.Draw(words[lane] & mask, coins[lane]);
            coins[lane] = place;
            energies[lane] += floorOf[place];
        }
    }
}
