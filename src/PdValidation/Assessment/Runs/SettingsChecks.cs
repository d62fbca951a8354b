using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>Holds the settings against the data that they are meant for.</summary>
internal static class SettingsChecks
{
    private const int MostListed = 40;

    public static void RequireGrades(Portfolio portfolio, IEnumerable<string> grades)
    {
        if (grades.Except(portfolio.Grades).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"The data have no grade '{unknown}'. Their grades are {Phrase.List(portfolio.Grades, MostListed)}."
            );
        }
    }

    /// <summary>The baseline that serves, and what a reader should know about it.</summary>
    public static (Baseline Baseline, string[] Warnings) Settle(Portfolio portfolio, Baseline baseline)
    {
        baseline = SpeltAs(portfolio, baseline);
        string[] warnings = [.. Warnings(portfolio, baseline)];
        if (baseline.Previous is not { } previous)
            return (baseline, warnings);
        if (BookOutline.Of(portfolio).Unlike(BookOutline.Of(previous).Renamed(baseline.GradeMap)) is { } unlike)
        {
            return (
                baseline,
                [.. warnings, baseline.IsStated ? unlike : $"{unlike} It does not serve as the baseline."]
            );
        }
        return (
            baseline.IsStated ? baseline : new PreviousBaseline(previous, baseline.GradeMap).For(portfolio),
            warnings
        );
    }

    /// <summary>Typed grades match the data's whatever their case or spacing, as those of a file do.</summary>
    private static Baseline SpeltAs(Portfolio portfolio, Baseline baseline)
    {
        if (baseline.Shares is not { } shares)
            return baseline;

        string Spelt(string typed) =>
            portfolio.Grades.FirstOrDefault(grade => LabelText.Key(grade) == LabelText.Key(typed)) ?? typed;
        return baseline with
        {
            Shares = shares.GroupBy(s => Spelt(s.Key)).ToDictionary(g => g.Key, g => g.Last().Value),
        };
    }

    public static void RequireUsable(Portfolio portfolio, ValidationSettings settings)
    {
        RequireGrades(portfolio, settings.Joint.Grades.Concat(settings.Joint.UpperBounds.Keys));

        var baseline = settings.Baseline;
        string[] periods = [.. (baseline.Portfolio ?? portfolio).Periods.Select(p => p.Label)];
        if (baseline.Period is { } period && !periods.Contains(period))
        {
            throw new InvalidInputException(
                $"There is no period '{period}' to serve as the baseline. Name one of "
                    + $"{Phrase.List(periods, MostListed)}."
            );
        }

        if (baseline.Shares is { } shares && !AreShares(shares.Values))
            throw new InvalidInputException("The baseline's grade shares must be zero or more, and not all zero.");

        var baselineGrades = baseline.Portfolio?.Grades ?? baseline.Shares?.Keys;
        if (baselineGrades is not null && !baselineGrades.Intersect(portfolio.Grades).Any())
        {
            throw new InvalidInputException(
                $"The baseline shares no grade with the data: it has {Phrase.List(baselineGrades)}, and they "
                    + $"have {Phrase.List(portfolio.Grades)}. Use the same labels in both, or give --grade-map."
            );
        }
    }

    private static IEnumerable<string> Warnings(Portfolio portfolio, Baseline baseline)
    {
        foreach (string warning in baseline.Portfolio?.Warnings ?? [])
            yield return $"Baseline: {warning}";
        if (baseline.Shares is not { } shares)
            yield break;

        string[] unstated = [.. portfolio.Grades.Except(shares.Keys)];
        if (unstated.Length > 0)
        {
            yield return $"The baseline's shares leave out {Phrase.Grades(unstated)}, taken as empty. State "
                + $"every grade, with 0 for an empty one.";
        }

        string[] unknown = [.. shares.Keys.Except(portfolio.Grades)];
        if (unknown.Length > 0)
        {
            yield return $"The baseline's shares name {Phrase.Grades(unknown)}, which the data lack. Check the "
                + $"spelling, or list every grade in a --scale file.";
        }
    }

    private static bool AreShares(IEnumerable<double> values) =>
        values.All(s => s >= 0 && double.IsFinite(s)) && values.Sum() > 0;
}
