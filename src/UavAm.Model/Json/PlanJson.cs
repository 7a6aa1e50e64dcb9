namespace UavAm.Model;

/// <summary>The plan document. It is written as <c>uavam-plan/5</c>, and read in every format.</summary>
public static class PlanJson
{
    internal const string Format = "uavam-plan/5";

    /// <summary>The document's scenario, steps and claimed figures, or the places that are malformed.</summary>
    public static Either<PlanError, PlanDocument> Read(string json) => JsonText.Read("the plan", json, PlanReader.Read);

    /// <summary>The document. Numbers read back exactly.</summary>
    public static Either<PlanError, string> Write(Plan plan) =>
        plan is null ? InvalidInput.Missing(nameof(plan)) : JsonText.Write(json => Write(json, plan));

    /// <summary>
    /// A well-formed document as plain JSON, for a reader that allows no comments. Its scenario states every key, so it
    /// describes the same link when it is taken out of a document of an earlier format.
    /// </summary>
    public static Either<PlanError, string> Tidy(string text) => JsonText.Read("the plan", text, given =>
        PlanReader.Read(given).Map(plan => JsonText.Write(json =>
        {
            json.WriteStartObject();
            foreach (var member in given.EnumerateObject())
            {
                if (Spelling.Same(member.Name, "steps"))
                {
                    WriteSteps(json, plan.Steps);
                }
                else if (Spelling.Same(member.Name, "scenario"))
                {
                    WriteWithEveryKey(json, member.Value, plan.Scenario);
                }
                else
                {
                    member.WriteTo(json);
                }
            }

            json.WriteEndObject();
        })));

    private static void WriteStart(Utf8JsonWriter json, Scenario scenario)
    {
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WritePropertyName("scenario");
        ScenarioJson.Write(json, scenario.Settings with { NrTable = null, Modes = scenario.ModeTable });
    }

    private static void Write(Utf8JsonWriter json, Plan plan)
    {
        WriteStart(json, plan.Scenario);
        json.WriteNumber("snr_db", plan.SnrDb);
        json.WriteNumber("channel_gain", plan.Scenario.ChannelGain);
        json.WriteNumber("max_rate", plan.MaxRate);
        WriteObjects(json, "thresholds", plan.Thresholds, threshold =>
        {
            json.WriteNumber("rate", threshold.Rate);
            json.WriteNumber("correlation", threshold.Correlation.Value);
            json.WriteNumber("age_s", threshold.AgeS);
            WriteMode(json, threshold.Mode, threshold.CodeRate);
        });
        json.WriteNumber("transmit_time_s", plan.TransmitTimeS);
        json.WriteNumber("frame_s", plan.FrameS);
        json.WriteNumber("final_rate", plan.FinalRate);
        json.WriteNumber("average_rate", plan.AverageRate);
        json.WriteNumber("throughput_mbps", plan.Energy.ThroughputMbps);
        json.WriteNumber("drawn_w", plan.Energy.DrawnW);
        json.WriteNumber("energy_nj_per_bit", plan.Energy.EnergyNjPerBit);
        WriteSteps(json, plan.Steps);
        json.WriteStartObject("power");
        json.WriteNumber("stepped_mean_dbm", plan.Power.SteppedDbm);
        json.WriteNumber("continuous_mean_dbm", plan.Power.ContinuousDbm);
        json.WriteNumber("continuous_mean_of_dbm", plan.Power.ContinuousOfDbm);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    /// <summary>The symbol rate and the MCSs stay as they are stored, whatever reading has made of them.</summary>
    private static void WriteWithEveryKey(Utf8JsonWriter json, JsonElement stored, Scenario scenario)
    {
        var link = scenario.Settings with { SymbolRateMhz = Stored("symbol_rate_mhz")?.Number };
        var listsModes = Stored("modes")?.Items is not null;
        json.WritePropertyName("scenario");
        ScenarioJson.Write(json, listsModes ? link with { NrTable = null, Modes = link.ModeTable } : link);

        Literal? Stored(string key) => stored.EnumerateObject()
            .Where(member => Spelling.Same(member.Name, key))
            .Select(member => Literal.Of(member.Value))
            .FirstOrDefault();
    }

    private static void WriteSteps(Utf8JsonWriter json, ValueList<PlanStep> steps) =>
        WriteObjects(json, "steps", steps, step =>
        {
            json.WriteNumber("start_s", step.StartS);
            json.WriteNumber("end_s", step.EndS);
            json.WriteNumber("rate", step.Rate);
            json.WriteNumber("power_dbm", step.PowerDbm);
            WriteMode(json, step.Mode, step.CodeRate);
        });

    private static void WriteMode(Utf8JsonWriter json, int? mode, double? codeRate)
    {
        if (mode is { } number)
        {
            json.WriteNumber("mode", number);
        }

        if (codeRate is { } share)
        {
            json.WriteNumber("code_rate", share);
        }
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
