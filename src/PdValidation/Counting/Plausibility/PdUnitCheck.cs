using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>A default rate that is out by a factor of about a hundred points to PDs in the wrong unit.</summary>
internal sealed class PdUnitCheck : IPlausibilityCheck
{
    // "About a hundredth" on a log scale, and enough defaults for chance to be no explanation.
    private const double UnitMistake = 30;
    private const double FewestTellingDefaults = 20;

    public string? SubjectIn(CountedPortfolio portfolio) =>
        portfolio.Shape is { HasPds: true, HasOutcomes: true } ? "PDs in another unit" : null;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        GradeCount total = portfolio.Total;
        if (!portfolio.Shape.HasOutcomes || total.Pd is not { } pd)
            yield break;

        double expected = pd * total.Obligors;
        double rate = (double)total.Defaults / total.Obligors;
        Cohort[] farBelow = [.. portfolio.Cohorts.Where(cohort => IsFarBelow(cohort.Total))];
        if (AreChancesOfSurvival(portfolio))
        {
            string text =
                Invariant(
                    $"The mean PD is {100 * pd:G3}% but the default rate {100 * rate:G3}%, and the defaulters have "
                )
                + "the lower PDs. If the column holds chances of survival, give one minus each; until then, naming it with --score tests the ranking.";
            yield return new(new Question("pd-unit", text) { Setting = "score" }, Doubts.All);
        }
        else if (IsFarBelow(total))
        {
            yield return new(
                AskUnit(
                    Invariant($"The default rate ({100 * rate:G3}%) is far below the mean PD ({100 * pd:G3}%). ")
                        + (total.Defaults == 0 ? "Check the column of --default. " : "")
                        + "If the PDs are percentages, give --pd-unit percent.",
                    "percent"
                ),
                Doubts.Calibration
            );
        }
        else if (farBelow.Length > 0)
        {
            string periods = LabelText.Listed(farBelow.Select(cohort => cohort.Period.Label));
            yield return new(
                $"There are far fewer defaults than the PDs imply in {periods}. "
                    + "Check that the outcomes there are complete, and the PDs in the same unit.",
                farBelow[^1] == portfolio.Cohorts[^1] ? Doubts.Outcomes : Doubts.Calibration
            );
        }

        if (total.Defaults >= FewestTellingDefaults && total.Defaults > UnitMistake * expected && rate <= 0.5)
        {
            yield return AskUnit(
                Invariant($"The default rate ({100 * rate:G3}%) is far above the mean PD ({100 * pd:G3}%). ")
                    + "Check the unit of the PDs (--pd-unit).",
                "fraction"
            );
        }
    }

    private static Question AskUnit(string text, string unit) =>
        new Question("pd-unit", text).SettledBy("pd-unit", unit);

    /// <summary>PDs in percent can be this high too, but with them the defaulters have the higher ones.</summary>
    private static bool AreChancesOfSurvival(CountedPortfolio portfolio)
    {
        GradeCount total = portfolio.Total;
        double? ofDefaulters = portfolio.Populated.Sum(grade => grade.Defaults * grade.Pd) / total.Defaults;
        return total.Pd > 0.5 && total.Defaults < total.Survivors && ofDefaulters < total.Pd;
    }

    private static bool IsFarBelow(GradeCount count)
    {
        double? expected = count.Pd * count.Obligors;
        return expected >= FewestTellingDefaults && expected > UnitMistake * count.Defaults;
    }
}
