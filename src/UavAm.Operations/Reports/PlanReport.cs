namespace UavAm.Operations;

/// <summary>A plan in each format.</summary>
internal static class PlanReport
{
    private static readonly string[] None = [];

    public static Report Of(Plan plan) => new Document(
        () => PlanJson.Write(plan).Sure(),
        StepRows.Of(plan.Document).Rows with { Table = output => Write(plan, output) });

    public static Report OfStored(PlanDocument plan, string json) => new Document(
        () => PlanJson.Tidy(json).Sure(),
        StepRows.Of(plan).Rows with
        {
            Table = output =>
            {
                WriteHeadline(plan, output);
                StepRows.Of(plan).WriteTable(output);
            },
        });

    public static Report Of(FeedbackMessage message)
    {
        var steps = new StepRows(message.Steps);
        return steps.Rows with
        {
            Json = json =>
            {
                json.Member("end_s", message.EndS);
                json.Rows("steps", steps.Rows);
            },
            Table = output =>
            {
                steps.WriteTable(output);
                output.WriteLine($"The frame ends at an age of {StepRows.Ms(message.EndS)} ms.");
            },
        };
    }

    private static void Write(Plan plan, TextWriter output)
    {
        var settings = plan.Scenario.Settings;
        var power = plan.Power;
        WriteHeadline(plan.Document, output);
        Tables.Facts(output, "Link budget", Budget(plan.Scenario));
        WriteThresholds(plan, output);
        Tables.Facts(output, "Frame", Frame(plan));
        WriteSteps(plan, output);
        Tables.Grid(
            output,
            "Mean power while sending, and the energy saved in watts",
            ["policy", "dBm", "W", "saved W", "saved %"],
            [
                Saving("maximum", settings.MaxPowerDbm, settings.MaxPowerDbm),
                Saving("stepped", power.SteppedDbm, settings.MaxPowerDbm),
                Saving("continuous", power.ContinuousDbm, settings.MaxPowerDbm),
            ]);
        output.WriteLine(
            $"The mean of the continuous policy's dBm values is {power.ContinuousOfDbm:0.00}; that is not an energy.");
    }

    /// <summary>A stored plan need not state its figures, and the oldest have no throughput.</summary>
    private static void WriteHeadline(PlanDocument plan, TextWriter output)
    {
        if ((plan.Claim("average_rate"), plan.Claim("frame_s")) is ({ } rate, { } frameS))
        {
            var throughput = plan.Claim("throughput_mbps") is { } mbps ? $" and {mbps:g5} Mbit/s" : null;
            var frame = $"a frame of {StepRows.Ms(frameS)} ms";
            output.WriteLine($"{rate:0.00000} bit/symbol{throughput} on average, in {frame}.");
        }

        output.WriteLine(Names.Sentence(plan.Scenario.Settings.Ageing));
        output.WriteLine();
    }

    private static void WriteThresholds(Plan plan, TextWriter output)
    {
        var settings = plan.Scenario.Settings;
        var table = plan.Scenario.ModeTable;
        var rows = plan.Thresholds.Reverse().Select(threshold => Cells(threshold, settings.Modulation, table));
        if (plan.Scenario.IsCoded)
        {
            string[] headings = ["MCS", "modulation", "code rate", "SINR dB", "C_n", "until ms"];
            var chance = settings.Outage is null ? "a BLER" : "an outage";
            Tables.Grid(output, $"MCSs that meet {chance} of {plan.Scenario.Limit:0.###e0}", headings, rows);
            return;
        }

        var title = $"Rates that meet a bit error probability of {settings.BepThreshold:0.###e0}";
        Tables.Grid(output, title, ["rate", "modulation", "C_n", "until ms"], rows);
    }

    private static void WriteSteps(Plan plan, TextWriter output)
    {
        var rows = StepRows.Of(plan.Document);
        if (!rows.IsCoded)
        {
            rows.WriteTable(output);
            return;
        }

        var link = LinkBudget.Of(plan.Scenario).Sure();
        var acf = Autocorrelation.Of(plan.Scenario).Sure();
        rows.WriteTable(
            output,
            ("bit/symbol", step => $"{step.Rate * step.CodeRate:0.000}"),
            (
                $"{Names.Chance(plan.Scenario.LimitKey)} at end",
                step => $"{link.BoundAt(step, acf.WorstAt(step.EndS)).Sure():0.00e0}"));
    }

    private static IEnumerable<Tables.Fact> Budget(Scenario scenario)
    {
        var settings = scenario.Settings;
        var link = LinkBudget.Of(scenario).Sure();
        yield return new("Maximum power", $"{settings.MaxPowerDbm:0.00}", "dBm");
        if (settings.SnrDb is null)
        {
            yield return new("Antenna gain", $"{settings.AntennaGainDb:0.00}", "dB");
            yield return new("Path loss", $"{link.PathLossDb:0.00}", "dB");
            if (link.AirLossDb > 0)
            {
                yield return new("Air loss", $"{link.AirLossDb:0.00}", "dB");
            }

            yield return new("Extra loss", $"{settings.ExtraLossDb:0.00}", "dB");
            yield return new("Thermal noise", $"{link.NoiseDbm:0.00}", "dBm");
            yield return new("Noise figure", $"{settings.NoiseFigureDb:0.00}", "dB");
        }

        var antennas = settings.Channel.Count == 1 ? "1 antenna" : $"{settings.Channel.Count} antennas";
        yield return new(settings.SnrDb is null ? "SNR" : "SNR, as given", $"{link.SnrDb:0.00}", "dB");
        yield return new("Channel gain", $"{scenario.ChannelGain:g5}", $"from {antennas}");
    }

    private static string[] Cells(RateThreshold threshold, Modulation modulation, ValueList<CodedMode> table) =>
    [
        $"{threshold.Mode ?? threshold.Rate}",
        Names.Of(modulation, threshold.Rate),
        .. table.RowOf(threshold.Mode) is { Bits: > 0 } row ? [$"{row.CodeRate:0.000}", $"{row.MinSinrDb:0.00}"] : None,
        $"{threshold.Correlation.Value:0.000000}",
        StepRows.Ms(threshold.AgeS),
    ];

    private static IEnumerable<Tables.Fact> Frame(Plan plan)
    {
        var settings = plan.Scenario.Settings;
        yield return new("Estimation", StepRows.Ms(settings.EstimationMs / 1e3), "ms");
        if (plan.Steps[0].StartS > 0)
        {
            yield return new("Wait for feedback", StepRows.Ms(plan.Steps[0].StartS), "ms");
        }

        var transmission = settings.TransmitMs is null ? "Transmission, T_max" : "Transmission, as given";
        yield return new(transmission, StepRows.Ms(plan.TransmitTimeS), "ms");
        yield return new("Whole frame", StepRows.Ms(plan.FrameS), "ms");
        yield return new("Final rate", $"{plan.FinalRate}", "bit/symbol");
        yield return new("Average rate", $"{plan.AverageRate:0.00000}", "bit/symbol");
        yield return new("Throughput", $"{plan.Energy.ThroughputMbps:g5}", "Mbit/s");
        yield return new("Power drawn", $"{plan.Energy.DrawnW:g4}", "W");
        yield return new("Energy", $"{plan.Energy.EnergyNjPerBit:g4}", "nJ/bit");
    }

    private static string[] Saving(string policy, double dbm, double maxDbm)
    {
        var watts = Decibels.ToRatio(dbm - 30);
        var mostWatts = Decibels.ToRatio(maxDbm - 30);
        var isRounding = mostWatts - watts <= 1e-9 * mostWatts;
        var saved = isRounding ? 0 : mostWatts - watts;
        return [policy, $"{dbm:0.00}", $"{watts:g4}", $"{saved:g4}", $"{100 * saved / mostWatts:0.0}"];
    }
}
