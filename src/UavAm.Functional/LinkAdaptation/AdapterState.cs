using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>
/// All that a <see cref="LinkAdapter"/> has learnt, and its three calls (docs/mathematics.md §19). They change it in
/// place, once their arguments have passed.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AdapterState
{
    private Forecaster forecaster;
    private OpenForecasts open;
    private RecentReports reports;
    private LossTable losses;
    private Price price;
    private ReportBias bias;
    private PowerResponse power;
    private EstimateTimer timer;
    private bool isFresh;

    public readonly double BiasDb => bias.Db;

    public void Observe(AdaptedLink link, long slot, double sinrDb, double? powerDbm, bool isEstimate)
    {
        link.RequireReport(slot, forecaster.LastSlot, sinrDb, powerDbm);
        var reportDb = power.AtFirstPower(sinrDb, powerDbm, forecaster, slot);
        var sinceLast = slot - forecaster.LastSlot;
        if (open.Close(slot, sinceLast) is { } forecast)
        {
            Score(link, forecast, reportDb, sinceLast);
        }

        forecaster.Observe(slot, reportDb);
        reports.Add(slot, reportDb);
        timer.Observe(link, slot, forecaster, power.GainDb(link.Levels.MaxDbm), isEstimate);
        isFresh = true;
    }

    public Pick Decide(AdaptedLink link, long slot, int? resourceBlocks)
    {
        var options = link.OptionsFor(slot, forecaster.LastSlot, resourceBlocks);
        if (!forecaster.HasReports)
        {
            var blind = default(Forecast) with { Slot = slot };
            return new(options[0].Mcs, options[0].Tbs, Bler: 1, PowerDbm: null, IsEstimateDue: false, blind);
        }

        var (sinrDb, ofFilters, variance) = forecaster.At(slot);
        var atMostPowerDb = sinrDb + bias.Db + power.GainDb(link.Levels.MaxDbm);
        if (!losses.IsAfterFault)
        {
            price.Follow(variance);
        }

        price.ChargeCrcs(link, bias.ExcessLosses(link.Limit));
        var lossPrice = price.Of(link);
        var (place, bler) = Best(options, atMostPowerDb, variance, lossPrice, link.Limit);
        var option = options[place];
        var isInRange = place > 0 || bler <= link.Limit;
        var forecast = new Forecast(slot, sinrDb, ofFilters, variance, 0, option.SlopeDb, isInRange, isFresh);

        var powerDbm = link.Levels.MaxDbm;
        if (power.IsTold)
        {
            var marginDb = losses.MarginDbFor(Price.Affordable(link, lossPrice), forecast.SpreadDb);
            powerDbm = power.Least(link.Levels, spareDb: atMostPowerDb - option.NeededDb - marginDb);
        }

        forecast = forecast with { NeededDb = option.NeededDb - power.GainDb(powerDbm) };
        bler = losses.At(sinrDb + bias.Db - forecast.NeededDb, forecast.SpreadDb);
        open.Add(forecast);
        bias.Update(link.Limit, isInRange, mayTryMore: place < options.Length - 1 && price.HasLossesToSpare);
        isFresh = false;
        return new(option.Mcs, option.Tbs, bler, power.IsTold ? powerDbm : null, timer.IsDue, forecast);
    }

    public void Acknowledge(in Pick pick, bool isDecoded)
    {
        AdaptedLink.RequirePick(pick);
        var forecast = pick.Forecast;
        if (reports.At(forecast.Slot) is { } reportDb && forecast.SlopeDb > 0)
        {
            // Given both the forecast and the report, the SINR is Gaussian about a point between them.
            var noise = forecaster.Noise;
            var kept = forecast.Variance / (forecast.Variance + noise);
            var spreadDb = Math.Sqrt(kept * noise + forecast.SlopeDb * forecast.SlopeDb);
            bias.Weigh(forecast.Denoised(reportDb, kept, noise) - forecast.NeededDb, spreadDb, isDecoded);
        }
        else if (forecast.IsFresh)
        {
            bias.Weigh(forecast.SinrDb - forecast.NeededDb, forecast.SpreadDb, isDecoded);
        }
        else
        {
            // The blocks after one report share their forecast's error, so only the first tells of the bias.
            bias.WeighBlockage(pick.Bler, isDecoded);
        }

        bias.Count(forecast.IsInRange, pick.Bler, isDecoded);
    }

    /// <summary>The option with the most expected bits, less the price of its expected loss.</summary>
    private readonly (int Place, double Bler) Best(
        ReadOnlySpan<AdaptedLink.Option> options, double sinrDb, double variance, double lossPrice, double limit)
    {
        var best = (Place: 0, Bler: 1.0);
        var mostProfit = double.NegativeInfinity;
        for (var place = options.Length - 1; place >= 0 && options[place].Rate > mostProfit; place--)
        {
            var (_, _, rate, neededDb, slopeDb) = options[place];
            if (neededDb < sinrDb || place == 0)
            {
                var bler = losses.At(sinrDb - neededDb, spreadDb: Math.Sqrt(variance + slopeDb * slopeDb));

                // On a still channel every block has this BLER, and a price would be slow to stop one over the limit.
                if (place > 0 && bler > limit && variance < slopeDb * slopeDb && price.IsInDebt)
                {
                    continue;
                }

                var profit = rate * (1 - bler) - lossPrice * bler;
                best = profit > mostProfit ? (place, bler) : best;
                mostProfit = Math.Max(mostProfit, profit);
            }
        }

        return best;
    }

    /// <summary>Learns from a forecast's error. That needs no block to be lost, or even sent.</summary>
    private void Score(AdaptedLink link, in Forecast forecast, double reportDb, long sinceLast)
    {
        var noise = forecaster.Noise;
        var kept = Math.Sqrt(forecast.Variance / (forecast.Variance + noise)); // which leaves the SINR's own variance
        var sinrDb = forecast.Denoised(reportDb, kept, noise);
        var lost = LossTable.Curve((sinrDb + bias.Db - forecast.NeededDb) / forecast.SlopeDb);
        forecaster.Score(forecast, reportDb);
        if (!forecast.IsInRange || price.Charge(link, lost, inFlight: open.Count + 1))
        {
            losses.Add(link, forecast, shortfallDb: forecast.SinrDb - sinrDb, sinceLast);
        }
    }
}
