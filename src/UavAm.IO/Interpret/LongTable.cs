namespace UavAm.IO;

/// <summary>A table with one antenna of one frame in each row, such as <c>frame,antenna,re,im</c>.</summary>
internal static class LongTable
{
    /// <summary>Frames stream if the rows of each are together. Otherwise the table is regrouped in memory.</summary>
    public static EstimateRows RowsOf(Sheet sheet, AntennaColumns columns, LongKeys keys)
    {
        var runs = Runs(Entries(sheet, columns, keys), keys);
        var (first, frames) = Lookahead.Peek(runs, Sheet.SampleSize, run => run.Count);
        var comesAgain = first.DistinctBy(run => run[0].Frame).Count() < first.Count;
        var areTogether = first.Any(run => run.Count > 1) && !comesAgain;
        if (keys is { Frame: not null, Antenna: not null } && !areTogether)
        {
            first = Regrouped(frames, sheet.Name);
            frames = first;
        }

        List<string> antennas = [.. first.SelectMany(Labels).Distinct().Take(Limits.Antennas + 1)];
        if (antennas.Count > Limits.Antennas)
        {
            throw new BadFileException(sheet.Name, "too long", $"at most {Limits.Antennas} antennas");
        }

        // Antennas with numbers go in their order, and others as they first come.
        var ordered = antennas.OrderBy(label => Cell.Parse(label).Value.Real);
        var places = ordered.Index().ToDictionary(each => each.Item, each => each.Index);
        var estimates = frames.Select(frame => new EstimateRows.Pending(() => Estimate(frame, places)));
        int?[] keyColumns = [keys.Frame, keys.Antenna];
        return new EstimateRows(antennas.Count, estimates)
        {
            Columns = [.. keyColumns.OfType<int>().Concat(columns.Used).Select(sheet.TitleOf)],
            StatesImaginaryParts = columns.StatesImaginaryParts(sheet),
        };
    }

    /// <summary>An empty frame cell, as under a merged one, continues the frame above.</summary>
    private static IEnumerable<Entry> Entries(Sheet sheet, AntennaColumns columns, LongKeys keys)
    {
        var frame = string.Empty;
        foreach (var row in sheet.Rows)
        {
            var cells = row.Cells();
            frame = KeyAt(cells, keys.Frame) is { Length: > 0 } key ? key : frame;
            yield return new(row, frame, KeyAt(cells, keys.Antenna), columns.Read(row, cells));
        }

        static string? KeyAt(Cell[] cells, int? column) =>
            column is { } some ? LongKeys.KeyOf(some < cells.Length ? cells[some] : Cell.Empty) : null;
    }

    /// <summary>A run ends where the frame changes or, with no column for that, where an antenna comes again.</summary>
    private static IEnumerable<List<Entry>> Runs(IEnumerable<Entry> entries, LongKeys keys)
    {
        List<Entry> run = [];
        System.Collections.Generic.HashSet<string?> seen = [];
        foreach (var entry in entries)
        {
            var changesFrame = run is [var head, ..] && head.Frame != entry.Frame;
            if (changesFrame || (keys.Frame is null && seen.Contains(entry.Antenna)))
            {
                yield return run;
                run = [];
                seen.Clear();
            }

            run.Add(entry);
            seen.Add(entry.Antenna);
            if (run.Count > Limits.Antennas)
            {
                throw new BadFileException(run[0].FramePlace, "too long", $"at most {Limits.Antennas} antennas");
            }
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }

    private static List<List<Entry>> Regrouped(IEnumerable<List<Entry>> runs, string name)
    {
        var entries = runs.SelectMany(run => run).Take(ReadLimits.RowsToRegroup + 1).ToList();
        var allowed = $"sorted by frame, or at most {ReadLimits.RowsToRegroup} rows long";
        return entries.Count <= ReadLimits.RowsToRegroup
            ? [.. entries.GroupBy(entry => entry.Frame).Select(frame => frame.ToList())]
            : throw new BadFileException(name, "a long table whose frames are scattered", allowed);
    }

    /// <summary>With no column for them, the antennas are numbered within their frame.</summary>
    private static IEnumerable<string> Labels(List<Entry> frame) =>
        frame.Select((entry, i) => entry.Antenna ?? $"{i + 1}");

    private static Either<PlanError, Complex[]> Estimate(List<Entry> frame, Dictionary<string, int> places)
    {
        var values = new Complex?[places.Count];
        foreach (var (entry, label) in frame.Zip(Labels(frame)))
        {
            if (entry.Value.IsLeft)
            {
                return entry.Value;
            }

            if (!places.TryGetValue(label, out var place) || values[place] is not null)
            {
                const string Allowed = "one that the first frames have, and in its frame once";
                return InvalidInput.Of(FieldError.OfText($"{entry.Row.Place}: the antenna", label, Allowed));
            }

            values[place] = ((Complex[])entry.Value)[0];
        }

        return frame.Count == places.Count
            ? Array.ConvertAll(values, value => value!.Value)
            : InvalidInput.Of(new(frame[0].FramePlace, Wording.Count(frame.Count, "antenna"), $"all {places.Count}"));
    }

    private sealed record Entry(SheetRow Row, string Frame, string? Antenna, Either<PlanError, Complex[]> Value)
    {
        public string FramePlace => $"{Row.Place}: the frame that starts there";
    }
}
