using PdValidation.Assessment.Conclusions;

namespace PdValidation.Assessment.Wording;

/// <summary>Words what the analyses that supervisors ask for have found.</summary>
internal static class SupervisoryWording
{
    /// <summary>The others are only counted.</summary>
    private const int MostSized = 2;

    /// <summary>Null for another test, or where there is nothing to warn of.</summary>
    public static string? Of(TestOutcome outcome) =>
        outcome.Test switch
        {
            _ when !outcome.IsFlagged => null,
            var test when test == Method.Pockets => DriverWording.Of(
                SupervisoryRules.ByDriver(outcome).First(found => found.Light == outcome.Light)
            ),
            var test when test == Method.Heterogeneity => Inversions(outcome),
            var test when test == Method.Overrides => DriverWording.OfOverrides(outcome, When(outcome)),
            var test when test == Method.DriverPsi => DriverWording.OfShifts(outcome),
            var test when test == Method.YoungVintage => LifetimeWording.OfYoungVintages(outcome),
            _ => null,
        };

    /// <summary>Null for another kind of problem.</summary>
    public static string? Title(Problem problem) =>
        problem switch
        {
            { Lead: PocketsOfDriver pockets } => DriverWording.Title(pockets),
            { Lead: OutsideBias bias } => ExternalWording.Title(bias),
            _ when problem.Kind == ProblemKind.Inversion => "Some grades are in the wrong order",
            _ when problem.Kind == ProblemKind.Overrides => "Overrides make the ratings worse",
            _ when problem.Kind == ProblemKind.DriverShift => "Risk drivers have shifted",
            _ => null,
        };

    public static string Of(PooledRanking ranking)
    {
        var pooled = ranking.Result;
        string range =
            pooled.Light != Light.Grey && pooled[Measure.AucLower] is { } lower && pooled[Measure.AucUpper] is { } upper
                ? $" ({Phrase.Fixed(100 * lower, 0)} to {Phrase.Fixed(100 * upper, 0)})"
                : ", which is still uncertain";
        return $"With the {Phrase.Count(pooled[Measure.Defaults] ?? 0, "default")}{SignalWording.When(ranking.Book)} "
            + $"pooled, the grades rated a defaulter riskier "
            + $"{Phrase.Fixed(100 * (pooled[Measure.Auc] ?? 0), 0)} times in 100{range}. A coin would get 50.";
    }

    public static string Of(FewDefaultsInAll few)
    {
        var history = few.Book.History;
        string[] periods =
        [
            .. history
                .Cohorts.Where(cohort => cohort.Total.Defaults > 0)
                .Select(cohort => $"{Phrase.Count(cohort.Total.Defaults)} in {cohort.Period.Label}"),
        ];
        string when = periods.Length == 0 ? "" : $" ({Phrase.List(periods, 4)})";
        string forecast = history.Total.Pd is { } pd ? $" The mean forecast was {Phrase.Percent(pd, 2)}." : "";
        string count = Phrase.Count(history.Total.Defaults) + SignalWording.When(few.Book);
        string bound = Phrase.Percent(few.Result[Measure.PrudentUpper] ?? 1, 2);
        return $"This book has few defaults: {count}{when}. All periods together put its true mean PD below {bound} "
            + $"with 90% confidence, if defaults are independent.{forecast}";
    }

    private static string When(TestOutcome outcome) =>
        outcome.Period switch
        {
            null => SignalWording.When(outcome.Book),
            Portfolios.Period.Only => "",
            var period => " in " + period,
        };

    private static string Inversions(TestOutcome outcome)
    {
        string Sized(Result pair) =>
            $"Grade {pair.Grade} defaulted more often than the riskier grade {pair.Other}{When(outcome)} "
            + $"({Phrase.Percent(pair[Measure.DefaultRate] ?? 0, 2)} against "
            + $"{Phrase.Percent(pair[Measure.NextDefaultRate] ?? 0, 2)}).";

        Result[] pairs =
        [
            .. outcome
                .Results.Where(r => r.Grade is not null && r.Light >= Light.Amber)
                .OrderBy(r => r[Measure.PInverted]),
        ];
        string more =
            pairs.Length > MostSized ? $" In all, {Phrase.Spelt(pairs.Length)} pairs of grades are inverted." : "";
        return $"{string.Join(' ', pairs.Take(MostSized).Select(Sized))}{more} Chance hardly explains that.";
    }
}
