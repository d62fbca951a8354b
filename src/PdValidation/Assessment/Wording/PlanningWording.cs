using PdValidation.Assessment.Conclusions;
using PdValidation.Capital;
using PdValidation.Planning;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Wording;

/// <summary>Words the answers of the calculators, which judge nothing.</summary>
internal static class PlanningWording
{
    public static string Of(CapitalCost cost)
    {
        var total = cost.Result;
        if (total[Measure.Capital] is not { } forecast || total[Measure.Basel] is not { } share)
            return Phrase.In(total.Period, $"there is no capital figure. {total.Reason}");

        string clause =
            $"Basel capital at the forecast PDs is {Phrase.Significant(forecast)}, or {Phrase.Percent(share)} "
            + $"of exposure";
        if (total[Measure.CapitalObserved] is { } observed && forecast > 0)
        {
            string gap = Phrase.Percent(Math.Abs((observed / forecast) - 1), 2);
            string direction = observed > forecast ? "more" : "less";
            clause += $"; at the observed default rates it would be {Phrase.Significant(observed)}, {gap} {direction}";
        }

        return Phrase.In(total.Period, clause + ".");
    }

    public static string Charge(CapitalResult charge)
    {
        if (charge is not { Basel: { } basel, CorrelatedLgd: { } correlated })
            return charge.Reason ?? "";
        return $"At a PD of {Phrase.Level(charge.Pd)} and an LGD of {Phrase.Level(charge.Lgd)} the Basel "
            + $"charge is {Phrase.Percent(basel)} of exposure, or {Phrase.Percent(correlated)} if the LGD "
            + $"also rises in bad years.";
    }

    public static string Limits(IReadOnlyList<GradeCount> pools, Result[] results, double alpha)
    {
        string level = $"at the {Phrase.Level(alpha)} level";
        if (pools is not [var pool])
        {
            return $"These are the counts of defaults at which each of {Phrase.Count(pools.Count, "pool")} "
                + $"fails {level}, each judged on its own.";
        }

        string TooMany(Method test) =>
            results.First(r => r.Is(test))[Measure.Critical] is { } count
                ? $"{Phrase.Count(count)} or more are too many"
                : "no number is too many";

        string expected = Phrase.Significant(pool.Obligors * pool.RequiredPd);
        return $"Among {Phrase.Count(pool.Obligors, "obligor")} with a PD of {Phrase.Level(pool.RequiredPd)}, "
            + $"{expected} defaults are expected; {level} {TooMany(Method.Binomial)} if they are independent, "
            + $"and {TooMany(Method.OneFactor)} if they are correlated.";
    }

    public static string Power(Result whole, int years, double target)
    {
        string power = Phrase.Percent(whole[Measure.Power] ?? 0, 2);
        string needed = whole[Measure.YearsNeeded] is { } count
            ? $"takes {Phrase.Count(count, "year")}"
            : "would take more than 1,000 years";
        return $"After {Phrase.Count(years, "year")}, this scale, if correct, is shown to keep its bounds "
            + $"{power} of the time; a power of {Phrase.Level(target)} {needed}.";
    }

    public static string Scenario(Misrating error)
    {
        List<string> parts = [];
        if (error.Shift != 0)
            parts.Add(Invariant($"shift {error.Shift}"));
        if (error.Dispersion != 0)
            parts.Add(Invariant($"dispersion {error.Dispersion}"));
        if (error.Factor != 1)
            parts.Add(Invariant($"factor {error.Factor}"));
        return error.IsCorrect ? "correct" : string.Join(", ", parts);
    }

    public static string Alarms(
        Misrating error,
        IReadOnlyList<LightShares> conclusions,
        HistoryPlan plan,
        ValidationSettings settings,
        IReadOnlyList<ProcedureRates> run
    )
    {
        static string Share(SimulatedProbability share) => Phrase.Percent(share.Value, 2);
        static string Lights(LightShares area) =>
            $"{area.Area.ToString().ToLowerInvariant()} is red in {Share(area.Red)} and amber in {Share(area.Amber)}";
        string Rate(string procedure) => Share(run.First(r => r.Procedure == procedure).AnyRejection);

        string kind = settings.IsPointInTime ? "point-in-time PDs" : "PDs";
        string lately = plan.ErrorYears switch
        {
            _ when !(plan.ErrorYears < plan.Years) => "",
            1 => " in the last year",
            var years => Invariant($" in the last {years} years"),
        };
        string pds = (error.IsCorrect, plan.IsAYearLate) switch
        {
            (true, false) => $"correct {kind}",
            (true, true) => $"{kind} that are a year late",
            (false, var isLate) => $"wrong {kind} ({Scenario(error)}{lately}{(isLate ? ", a year late" : "")})",
        };
        string?[] given =
        [
            pds,
            $"{Phrase.Count(plan.Years, "year")} of data",
            settings.Recalibrated is { } first ? $"a recalibration in year {first}" : null,
            plan.LinkUnder(settings) is { } link ? Invariant($"a market with a link of {link:0.##}") : null,
        ];
        var decided = conclusions.Where((area, i) => i == 0 || area.Grey.Value < 1);
        string ofReports =
            $"With {Phrase.List(given.OfType<string>())}, of all reports "
            + $"{string.Join("; ", decided.Select(Lights))}.";
        return $"{ofReports} Taking one year alone, the verdict is red in {Rate(Procedure.VerdictRed)} of "
            + $"years, some grade fails the Jeffreys test in {Rate(Procedure.Jeffreys)}, and the "
            + $"Hosmer-Lemeshow test fails in {Rate(Procedure.HosmerLemeshow)}.";
    }
}
