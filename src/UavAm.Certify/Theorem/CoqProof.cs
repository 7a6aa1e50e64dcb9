namespace UavAm.Certify;

/// <summary>The proof of each step, which only calls the tactics of Lemmas.v with hints.</summary>
internal static class CoqProof
{
    private const string Accepted = "Coq has proved plan_is_safe: the plan is safe.";

    // Each hint lies this share on the safe side, so that Coq can prove it. That raises a bound by under 1e-9 of it.
    private const double Slack = 1e-11;
    private const double LeastStaleness = 1e-24;

    // The argument of Q past which Lemmas.v takes all terms as equal, and a little more.
    private const double Cut = 11.5;

    public static IEnumerable<string> Lines(PlanDocument plan)
    {
        var link = plan.Scenario.Settings;
        var hints = Hints(plan);
        yield return "(** * This plan *)\n";
        yield return "Lemma steps_in_turn : in_turn 0 steps.\nProof. one_after_another. Qed.\n";
        foreach (var ofRate in hints.GroupBy(hint => hint.Step.Rate))
        {
            var groups = link.Modulation == Modulation.Psk
                ? Invariant($"psk_groups {ofRate.Key}")
                : Invariant($"qam_groups {ofRate.Key} {ofRate.Max(hint => hint.Far):0}");
            yield return Invariant($"Definition groups_{ofRate.Key} := Eval vm_compute in {groups}.");
            yield return Invariant($"Lemma grouped_{ofRate.Key} : {groups} = groups_{ofRate.Key}.");
            yield return Invariant($"Proof. vm_cast_no_check (eq_refl groups_{ofRate.Key}). Qed.\n");
        }

        foreach (var (index, (step, staleness, known, unknown)) in hints.Index())
        {
            var limit = (1 << step.Rate) * step.Rate * link.BepThreshold * (1 - Slack);
            var fractions = string.Join(' ', new[] { staleness, known, unknown, limit }.Select(Fraction));
            yield return Invariant(
                $"Lemma step_{index} : let s := {CoqTheorem.Literal(step)} in in_order s /\\ holds s.");
            yield return Invariant($"Proof. split; [ordered {SlotOf(step.StartS)} {SlotOf(step.EndS)} |].");
            yield return Invariant($"  bounded grouped_{step.Rate} {BesselTerms(link, step.EndS):0}%nat {fractions}.");
            yield return "Qed.\n";
        }

        yield return "Theorem plan_is_safe : safe.\nProof.\n  split; [exact steps_in_turn |].";
        foreach (var index in Enumerable.Range(0, hints.Length))
        {
            yield return Invariant($"  apply List.Forall_cons; [exact step_{index} |].");
        }

        yield return "  apply List.Forall_nil.\nQed.\n\nPrint Assumptions plan_is_safe.\n";
        yield return $"Goal safe. pose proof plan_is_safe as proved. idtac \"{Accepted}\". exact proved. Qed.\n";

        string SlotOf(double ageS) => Invariant($"({Whole(ageS * 1e6 / link.SlotUs ?? 0)})%Z");
    }

    /// <summary>Enough for I₀(W) to 13 digits. |W| is at most Kt²/2, and at most (1 + |z|/ω) K/|z|².</summary>
    public static double BesselTerms(ScenarioSettings link, double ageS)
    {
        var mu = link.WobbleDecayPerS;
        var omega = Math.Tau * link.WobbleHz;
        var size2 = mu * mu + omega * omega; // |z|²
        var drift = Link.WaveNumber(link).High * link.WobbleDriftMm / 1e3;
        var mostW = drift * drift / (2 * mu) * Math.Min(size2 * ageS * ageS / 2, 1 + Math.Sqrt(size2) / omega);
        return Math.Ceiling(mostW / 2 + 4 * Math.Sqrt(mostW)) + 4;
    }

    private static Hint[] Hints(PlanDocument plan)
    {
        var link = plan.Scenario.Settings;
        var budget = new Budget(Budget.Usual);
        var envelope = new Envelope(AgeingModel.Of(link).Curve(budget), budget);
        var hints = new Hint[plan.Steps.Count];
        foreach (var (index, step, worst) in Safety.WorstAtEachEnd(plan, envelope, budget))
        {
            var found = worst.Staleness.High;
            var staleness = Math.Min(found + Slack * Math.Min(found, 1 - found) + LeastStaleness, 1);
            var snr = Elementary.FromDecibels(Link.SnrDb(link) + step.PowerDbm - link.MaxPowerDbm);
            var known = snr * Link.Gain(link) * (1 - staleness); // a
            var unknown = snr * (staleness + (1 - staleness) * link.EstimationError); // b
            hints[index] = new(step, staleness, known.Low * (1 - Slack), unknown.High * (1 + Slack));
        }

        return hints;
    }

    private static BigInteger Whole(double value) => double.IsFinite(value) ? (BigInteger)Math.Round(value) : 0;

    /// <summary>A double, exactly, as a numerator and a denominator.</summary>
    private static string Fraction(double value)
    {
        var shift = double.IsNormal(value) ? Math.Max(52 - Math.ILogB(value), 0) : 0;
        return Invariant($"({Whole(Math.ScaleB(value, shift))}, 2 ^ {shift})%Z");
    }

    /// <summary>A staleness that a step never passes, and a and b there.</summary>
    private sealed record Hint(PlanStep Step, double Staleness, double Known, double Unknown)
    {
        /// <summary>
        /// On QAM's grid of odd numbers, a squared distance from which every term is past the cut. The mean energy
        /// there is at most the number of points, and no point has three times that.
        /// </summary>
        public double Far => double.MinNumber(Math.Abs(Cut * Cut * (6 * Unknown + 2) / Known) * (1 << Step.Rate), 1e9);
    }
}
