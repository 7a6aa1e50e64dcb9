namespace UavAm.Simulation;

/// <summary>The phase of a logged flight, from a sample that is drawn for each frame.</summary>
internal struct LogProcess : IPhaseProcess
{
    private readonly Route[] routes;

    // How many samples a frame can start from, in the routes before each one and then in all.
    private readonly int[] startsBefore;

    // The wave number, along the line of sight.
    private readonly Vector3D radiansPerMetre;

    private int route;
    private int first;
    private int cell;

    public LogProcess(Route[] all, double frameS, Vector3D radiansPerMetre)
    {
        routes = Array.FindAll(all, each => each.Starts(frameS) > 0);
        startsBefore = new int[routes.Length + 1];
        for (var i = 0; i < routes.Length; i++)
        {
            startsBefore[i + 1] = startsBefore[i] + routes[i].Starts(frameS);
        }

        this.radiansPerMetre = radiansPerMetre;
    }

    public double Phase { get; private set; }

    public readonly double Move => Phase;

    public readonly double StepsIn(double seconds) => 0;

    public void Start(ref RandomStream stream)
    {
        var start = Math.Min((int)(stream.Uniform() * startsBefore[^1]), startsBefore[^1] - 1);
        var found = Array.BinarySearch(startsBefore, start);
        route = found >= 0 ? found : ~found - 1;
        first = start - startsBefore[route];
    }

    public void AdvanceTo(double laterS, ref RandomStream stream) =>
        Phase = routes[route].Move(first, laterS, ref cell).Dot(radiansPerMetre);
}
