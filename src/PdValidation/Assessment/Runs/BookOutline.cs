using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>The few facts by which one book is told from another.</summary>
/// <param name="Grades">The labels of its scale.</param>
/// <param name="Segments">The labels of its segments.</param>
/// <param name="Sizes">The obligors of each populated period, earliest first.</param>
internal sealed record BookOutline(
    IReadOnlyList<string> Grades,
    IReadOnlyList<string> Segments,
    IReadOnlyList<(string Period, double Obligors)> Sizes
)
{
    /// <summary>No book grows or shrinks this much between two validations.</summary>
    private const double MostGrowth = 5;

    /// <summary>No restatement changes the size of a past period this much.</summary>
    private const double MostRestated = 1.5;

    public static BookOutline Of(Portfolio portfolio)
    {
        var sizes = portfolio.Cohorts().Select(c => (c.Period.Label, Obligors: (double)c.Total.Obligors));
        return new(portfolio.Grades, portfolio.Segments, [.. sizes.Where(size => size.Obligors > 0)]);
    }

    public static BookOutline Of(ResultSet set)
    {
        var totals = set.Results.Where(r => r.Is(Method.Summary) && r is { Segment: null, Grade: null, Other: null });
        var sizes = totals.Select(r => (r.Period ?? "", Obligors: r[Measure.Obligors] ?? 0));
        return new(set.Grades, set.Segments, [.. sizes.Where(size => size.Obligors > 0)]);
    }

    /// <summary>With the labels that a map gives its grades in its latest period.</summary>
    public BookOutline Renamed(GradeMap? map)
    {
        Period? latest = Sizes is [.., (not Period.Only and var label, _)] ? new(label) : null;
        return this with { Grades = [.. Grades.Select(grade => map?.Renamed(grade, latest) ?? grade).Distinct()] };
    }

    /// <summary>A warning where an earlier result is plainly of another book than this; else null.</summary>
    public string? Unlike(BookOutline previous) =>
        Difference(previous) is { } difference
            ? $"The previous result seems to be of another book: {difference}. Check --previous, or for renamed grades give --grade-map."
            : null;

    private string? Difference(BookOutline previous)
    {
        if (2 * Grades.Intersect(previous.Grades).Count() < Math.Min(Grades.Count, previous.Grades.Count))
            return $"its grades are {Phrase.List(previous.Grades, 4)}, and these are {Phrase.List(Grades, 4)}";
        if (Segments.Count > 0 && previous.Segments.Count > 0 && !Segments.Intersect(previous.Segments).Any())
            return $"its segments are {Phrase.List(previous.Segments, 4)}, and these are {Phrase.List(Segments, 4)}";
        if (Sizes.Count == 0 || previous.Sizes.Count == 0)
            return null;

        foreach (var (period, now) in Sizes.Where(size => size.Period != Period.Only))
        {
            double then = previous
                .Sizes.Where(size => size.Period == period)
                .Select(size => size.Obligors)
                .FirstOrDefault(now);
            if (Apart(then, now) > MostRestated)
                return $"it has {Phrase.Count(then, "obligor")} in {period}, and these data have {Phrase.Count(now)}";
        }

        var (before, today) = (previous.Sizes[^1].Obligors, Sizes[^1].Obligors);
        return Apart(before, today) > MostGrowth
            ? $"it has {Phrase.Count(before, "obligor")}, and these data have {Phrase.Count(today)}"
            : null;
    }

    private static double Apart(double a, double b) => Math.Max(a / b, b / a);
}
