using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;

namespace PdValidation.Assessment.Wording;

/// <summary>Words what the tests of stability found.</summary>
internal static class StabilityWording
{
    /// <summary>Null for another test.</summary>
    public static string? Of(TestOutcome outcome)
    {
        var result = outcome.Results[0];
        string baseline = outcome.Book.Baseline.SharesName;
        if (outcome.Test == Method.Psi)
            return Shift(result, outcome.Book);
        if (outcome.Test != Method.Concentration && outcome.Test != Method.ConcentrationChange)
            return null;
        if (result.Light == Light.Grey && outcome.Book.Baseline.HasOtherScale)
            return $"{outcome.Test.Title}: this cannot be judged until the grades are on one scale.";
        return outcome.Test == Method.Concentration ? Spread(result) : Change(result, baseline);
    }

    /// <summary>Null where the latest period has the baseline's scale.</summary>
    public static Question? OnScale(SubPortfolio book)
    {
        if (book.Latest is not { } latest || book.Baseline.ScaleChangeIn(latest.Cohort.Period) is not var (gone, added))
            return null;

        static string? Clause(string[] grades, string state) =>
            grades.Length == 0 ? null : $"{Phrase.Grades(grades, 4)} {(grades.Length == 1 ? "is" : "are")} {state}";
        string changes = string.Join(", and ", new[] { Clause(gone, "gone"), Clause(added, "new") }.OfType<string>());
        string text =
            $"The scale seems to have changed since {book.Baseline.SharesName}: {changes}. Until the grades are on one "
            + "scale, shifts and migrations say nothing of the book. Give --grade-map, a table with the columns from and to.";
        return new Question("changed-scale", text).SettledBy("grade-map");
    }

    public static string Of(EndedSegments ended) =>
        Phrase.In(ended.Latest, $"there are no obligors in {Phrase.Segments(ended.Segments)}.");

    public static string Of(MissedConcentration missed)
    {
        var change = missed.Result;
        string ecb = change[Measure.PEcb] is { } p ? $" ({Phrase.P(p)})" : "";
        string simulated = Phrase.P(change[Measure.PSimulatedFixed] ?? 0);
        string size = change.Light == Light.Green ? " The rise is too small or too uncertain for a warning." : "";
        return Phrase.In(
            change.Period,
            $"the ECB's test{ecb} misses a rise in concentration that simulation finds ({simulated} with the "
                + $"baseline fixed).{size}"
        );
    }

    private static string Shift(Result result, SubPortfolio book)
    {
        if (result[Measure.Psi] is not { } psi)
            return Phrase.In(result.Period, $"the mix of grades cannot be judged. {result.Reason}");

        var period = book.Cohorts.First(c => c.Period.Label == result.Period).Period;
        if (result.Light == Light.Grey && book.Baseline.ScaleChangeIn(period) is not null)
            return $"Cannot tell, as the scale seems to have changed since {book.Baseline.SharesName}. Give --grade-map.";

        string index = $"PSI {Phrase.Fixed(psi, 3)}";
        if (result.Light == Light.Grey)
        {
            return Phrase.In(
                result.Period,
                $"{WhoHasTooFew(book, result.Period)} to tell a shift in the mix of grades from chance ({index})."
            );
        }

        string verb = result.Light switch
        {
            Light.Red => "had shifted far from",
            Light.Amber => "had shifted from",
            _ when psi >= book.Policy.Levels(LightRule.Psi).Amber => "differed by no more than chance from",
            _ => "was close to",
        };
        string size = result.Light >= Light.Amber ? Moved(book, result.Period) : "";
        return Phrase.In(result.Period, $"the mix of grades {verb} {book.Baseline.SharesName}{size} ({index}).");
    }

    private static string WhoHasTooFew(SubPortfolio book, string? period)
    {
        long today = book.Cohorts.First(c => c.Period.Label == period).Total.Obligors;
        long before = book.Baseline.SharesCohorts.Sum(cohort => cohort.Total.Obligors);
        return !book.Baseline.HasStatedShares && 2 * before < today
            ? $"{book.Baseline.SharesName} had only {Phrase.Count(before, "obligor")}, too few"
            : "there were too few obligors";
    }

    /// <summary>The grade whose share changed most.</summary>
    private static string Moved(SubPortfolio book, string? period)
    {
        var cohort = book.Cohorts.First(c => c.Period.Label == period);
        if (book.Baseline.SharesFor(cohort)?.Value is not { } before)
            return "";

        // In grades, on average over the obligors.
        const double ClearMove = 0.2;

        double total = before.Sum();
        var shares = book
            .Baseline.Padded(cohort)
            .Zip(before, (today, then) =>
                (today.Grade, Now: (double)today.Obligors / cohort.Total.Obligors, Then: then / total)
            );
        var (grade, now, then) = shares.MaxBy(share => Math.Abs(share.Now - share.Then));
        double meanMove = shares.Select((share, rank) => rank * (share.Now - share.Then)).Sum();
        string direction =
            Math.Abs(meanMove) < ClearMove ? ""
            : meanMove > 0 ? ", towards riskier grades"
            : ", towards safer grades";
        return $"{direction}: grade {grade} went from {Phrase.Percent(then, 2)} to {Phrase.Percent(now, 2)} "
            + "of the obligors";
    }

    private static string Spread(Result result)
    {
        if (result[Measure.Hi] is not { } index)
            return Phrase.In(result.Period, $"the spread over the grades cannot be judged. {result.Reason}");

        if (result.Light == Light.Grey)
            return Phrase.In(result.Period, "there were too few obligors to judge their spread over the grades.");

        string width = result.Light switch
        {
            Light.Red => "very narrow",
            Light.Amber => "narrow",
            _ => "broad",
        };
        return Phrase.In(
            result.Period,
            $"the spread over the grades was {width}, with "
                + $"{Phrase.Percent(result[Measure.LargestShare] ?? 0, 2)} of the obligors in the fullest "
                + $"(Herfindahl index {Phrase.Fixed(index, 3)})."
        );
    }

    private static string Change(Result result, string baseline)
    {
        if (
            result[Measure.Hi] is not { } now
            || result[Measure.HiBaseline] is not { } before
            || result[Measure.PSimulatedBoth] is not { } p
        )
        {
            return Phrase.In(result.Period, $"the concentration cannot be compared with its baseline. {result.Reason}");
        }

        if (result.Light == Light.Grey)
        {
            return Phrase.In(
                result.Period,
                $"there were too few obligors to compare the concentration with {baseline}."
            );
        }

        string more = result.Light == Light.Green ? "not materially more" : "more";
        string figures = $"Herfindahl index {Phrase.Fixed(now, 3)} against {Phrase.Fixed(before, 3)}, {Phrase.P(p)}";
        return Phrase.In(result.Period, $"the book was {more} concentrated than {baseline} ({figures}).");
    }
}
