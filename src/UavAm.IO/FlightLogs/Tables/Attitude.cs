namespace UavAm.IO;

/// <summary>The columns that say which rows of a table are in the body's axes, and how to turn those.</summary>
/// <param name="Axes">The exporter's rule; null if all rows are in the world's axes.</param>
/// <param name="Frame">The column that numbers each row's frame.</param>
/// <param name="Orientation">x, y, z and w of the turn from the body's axes to the world's; or none.</param>
internal sealed record Attitude(Exporter.BodyAxes? Axes, int? Frame, int[] Orientation)
{
    public static Attitude Of(Sheet sheet, LogFields fields, Exporter.Fit? fit)
    {
        if (fit?.Exporter.Axes is not { } axes)
        {
            return new(Axes: null, Frame: null, Orientation: []);
        }

        // ROS names the parts. PX4 and MAVLink number them, with w first.
        var found =
            from part in "xyzw"
            let number = "wxyz".IndexOf(part)
            select fields.Find(
                fit.Topic, $"poseposeorientation{part}", $"poseorientation{part}", $"q{number}", $"q0{number}");
        int[] parts = [.. found.OfType<int>()];

        // A publisher that has no orientation leaves it at 0, or at NaN.
        var values = parts.TakeLast(1).SelectMany(sheet.Column).Where(cell => cell.IsValue).ToList();
        var isUnknown = values.Count > 0 && values.All(cell => !cell.IsNumber);
        var isUnset = values.Count > 0 && parts.SelectMany(sheet.Column).All(cell => cell.Value == 0);
        var frame = axes.Column is { } name ? fields.Find(fit.Topic, name) : null;
        return new(axes, frame, parts.Length == 4 && !isUnknown && !isUnset ? parts : []);
    }

    /// <summary>With no column for the frame, PX4's is the world's.</summary>
    public bool IsInBodyAxes(Cell[] cells) => Axes is not null && (Axes.Frames?.IsOfBody(FrameIn(cells)) ?? true);

    /// <summary>The error for a frame that the exporter does not have.</summary>
    public FieldError? Fault(SheetRow row, Cell[] cells) =>
        Axes?.Frames is { } all && all.IsOfBody(FrameIn(cells)) is null
            ? FieldError.OfText($"{row.Place}: the frame", FrameIn(cells).Text, all.Allowed)
            : null;

    /// <summary>A sample whose orientation is missing becomes NaN, and so is invalid.</summary>
    public Vector3D InWorldAxes(Vector3D velocity, Cell[] cells)
    {
        var parts = Array.ConvertAll(Orientation, cells.ElementAtOrDefault);
        if (!IsInBodyAxes(cells) || Array.ConvertAll(parts, Part) is not [var x, var y, var z, var w])
        {
            return velocity;
        }

        var inBody = new Vector3((float)velocity.X, (float)velocity.Y, (float)velocity.Z);
        var inWorld = Vector3.Transform(inBody, Quaternion.Normalize(new(x, y, z, w)));
        return new(inWorld.X, inWorld.Y, inWorld.Z);

        static float Part(Cell cell) => cell.IsNumber ? (float)cell.Value.Real : float.NaN;
    }

    private Cell FrameIn(Cell[] cells) => cells.ElementAtOrDefault(Frame ?? cells.Length);
}
