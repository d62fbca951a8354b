using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>A default rate that is out by a factor of about a hundred points to PDs in the wrong unit.</summary>
internal sealed class PdUnitCheck : IPlausibilityCheck
{
    // "About a hundredth" on a log scale, and enough defaults for chance to be no explanation.
    private const double UnitMistake = 30;
    private const double FewestTellingDefaults = 20;
    private const double FewestMissedDefaults = 50;
    private const long FewestTellingObligors = 100;
    private const double HighestMeanPd = 0.8;

    public string? SubjectIn(CountedPortfolio portfolio) =>
        portfolio.Shape is { HasPds: true, HasOutcomes: true } ? "PDs in another unit" : null;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        Concern? concern = portfolio.Shape.HasOutcomes ? OfAll([.. portfolio.Populated]) ?? OfParts(portfolio) : null;
        concern ??= OfSize(portfolio.Total);
        return concern is null ? [] : [concern];
    }

    /// <summary>About the PDs of a book with outcomes, taken as a whole.</summary>
    public static Concern? OfAll(GradeCount[] counts)
    {
        GradeCount total = GradeCount.Pool(counts);
        if (total.Pd is not { } pd)
            return null;
        if (OfSurvival(counts, "The") is { } reversed)
            return reversed;

        double rate = (double)total.Defaults / total.Obligors;
        string Opening(string side) =>
            Invariant($"The default rate ({100 * rate:G3}%) is far {side} the mean PD ({100 * pd:G3}%). ");
        if (IsFarBelow(total))
        {
            string ofFlag = total.Defaults == 0 ? "Check the column of --default. " : "";
            string text = $"{Opening("below")}{ofFlag}If the PDs are percentages, give --pd-unit percent.";
            return new(AskUnit(text, "percent"), Doubts.Calibration);
        }

        bool isFarAbove = total.Defaults >= FewestTellingDefaults && rate > UnitMistake * pd && rate <= 0.5;
        return isFarAbove
            ? new(AskUnit($"{Opening("above")}Check the unit of the PDs (--pd-unit).", "fraction"))
            : null;
    }

    private static Concern? OfParts(CountedPortfolio portfolio)
    {
        var telling = portfolio.Parts.Where(part => part.Grades.Sum(grade => grade.Obligors) >= FewestTellingObligors);
        var reversed = telling.Select(part => OfSurvival(part.Grades, $"In {part.Name} the"));
        if (reversed.FirstOrDefault(concern => concern is not null) is { } first)
            return first;

        Cohort[] farBelow = [.. portfolio.Cohorts.Where(cohort => IsFarBelow(cohort.Total))];
        if (farBelow.Length == 0)
            return OfMissingOutcomes(portfolio);
        string periods = LabelText.Listed(farBelow.Select(cohort => cohort.Period.Label));
        return new(
            $"There are far fewer defaults than the PDs imply in {periods}. "
                + "Check that the outcomes there are complete, and the PDs in the same unit.",
            farBelow[^1] == portfolio.Cohorts[^1] ? Doubts.Outcomes : Doubts.Calibration
        );
    }

    /// <summary>A good year spares the other segments too, so it does not explain one without any default.</summary>
    private static Concern? OfMissingOutcomes(CountedPortfolio portfolio)
    {
        static double? Expected(GradeCount count) => count.Pd * count.Obligors;
        foreach (var (name, grades) in portfolio.Parts)
        {
            GradeCount part = GradeCount.Pool(grades);
            bool othersDefault = 2 * portfolio.Total.Defaults > Expected(portfolio.Total) - Expected(part);
            if (part.Defaults > 0 || !(Expected(part) >= FewestMissedDefaults) || !othersDefault)
                continue;
            string text =
                Invariant($"Nobody defaulted in {name}, where the PDs imply {Expected(part):N0} defaults. ")
                + "Check that the outcomes there are complete, or leave it out with --where.";
            return new(new Question(Question.Notice, text) { Setting = "where" }, Doubts.Outcomes);
        }

        return null;
    }

    private static Question AskUnit(string text, string unit) =>
        new Question("pd-unit", text).SettledBy("pd-unit", unit);

    /// <summary>PDs in percent can be this high too, but with them the defaulters have the higher ones.</summary>
    private static Concern? OfSurvival(GradeCount[] counts, string opening)
    {
        GradeCount total = GradeCount.Pool(counts);
        double? ofDefaulters = counts.Sum(grade => grade.Defaults * grade.Pd) / total.Defaults;
        if (!(total.Pd > 0.5 && total.Defaults < total.Survivors && ofDefaulters < total.Pd))
            return null;
        double rate = (double)total.Defaults / total.Obligors;
        return AskSurvival(
            Invariant($"{opening} mean PD is {100 * total.Pd:G3}% but the default rate {100 * rate:G3}%, ")
                + "and the defaulters have the lower PDs."
        );
    }

    /// <summary>Without outcomes, or where the flag marks the survivors too, only their size gives them away.</summary>
    private static Concern? OfSize(GradeCount total) =>
        total is { Pd: > HighestMeanPd, Obligors: >= FewestTellingObligors }
            ? AskSurvival(Invariant($"The mean PD is {100 * total.Pd:G3}%."))
            : null;

    private static Concern AskSurvival(string sign)
    {
        string text =
            $"{sign} If the column holds chances of survival, give one minus each; "
            + "until then, naming it with --score tests the ranking.";
        return new(new Question("pd-unit", text) { Setting = "score" }, Doubts.All);
    }

    private static bool IsFarBelow(GradeCount count)
    {
        double? expected = count.Pd * count.Obligors;
        return expected >= FewestTellingDefaults && expected > UnitMistake * count.Defaults;
    }
}
