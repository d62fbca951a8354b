using PdValidation.Assessment;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>Sets each sub-population's mean PD beside its default rate.</summary>
internal static class DriverGaps
{
    /// <summary>Of one column, in the main part.</summary>
    private const int MostValues = 12;

    public static IEnumerable<Block?> Of(ResultView book)
    {
        var gaps = book.Index.Of(Method.DriverGap);
        foreach (var gap in gaps)
            yield return Fits(book, gap);

        yield return Fold.Of(
            "Gaps between sub-populations",
            Table.Of(
                book.Index,
                "The largest gap of each column",
                "Column",
                gaps.Select(gap => new Stub(gap.Other ?? "", Place.Of(gap))),
                [
                    Value(Method.DriverGap, Measure.Gap),
                    Range(Method.DriverGap, Measure.GapLower, Measure.GapUpper, "90% interval"),
                    Value(Method.DriverGap, Measure.DetectableGap),
                ],
                Method.DriverGap.Description
            )
        );
    }

    /// <summary>The largest gap of all columns, to follow the count of pockets; null where there is none.</summary>
    public static string? Largest(ResultView book) =>
        book.Index.Of(Method.DriverGap).Where(gap => gap[Measure.GapLower] is not null).MaxBy(Weight) is { } largest
            ? $"The PDs fit least alike by {largest.Other}. {Described(book, largest)}"
            : null;

    /// <summary>Null where no driver's PSI is amber or red in the latest period.</summary>
    public static string? Shifted(ResultView book)
    {
        string[] shifted =
        [
            .. book
                .Index.Of(Method.DriverPsi, null, book.Latest)
                .Where(r => r.Light >= PdValidation.Light.Amber)
                .OrderByDescending(r => r[Measure.Psi])
                .Select(r => $"{r.Other} (PSI {Phrase.Fixed(r[Measure.Psi] ?? 0, 2)}, {Cell.Of(r.Light).Text})"),
        ];
        return shifted.Length == 0
            ? null
            : Phrase.In(book.Latest, $"the obligors had shifted from the baseline in {Phrase.List(shifted)}.");
    }

    private static (bool IsShown, double? Size) Weight(Result gap) =>
        (gap[Measure.GapLower] > 1, gap[Measure.Gap] ?? gap[Measure.GapLower]);

    private static string? Described(ResultView book, Result gap)
    {
        if (gap[Measure.GapLower] is not { } lower)
            return gap.Reason;

        string size =
            gap[Measure.Gap] is { } ratio && gap[Measure.GapUpper] is { } upper
                ? $"{Phrase.Multiple(ratio)} times ({Phrase.Multiples(lower, upper)}) as often"
                : $"at least {Phrase.Multiple(lower)} times as often";
        string verdict = lower > 1 ? "which chance hardly explains" : "which chance can explain";
        string? Side(int side) => ValuesOf(book, gap).FirstOrDefault(r => r[Measure.SideOfGap] == side)?.Other;
        return $"For the same PD, {Side(1)} defaults {size} as {Side(-1)}, {verdict}. A gap of "
            + $"{Phrase.Multiple(gap[Measure.DetectableGap] ?? 0)} times would most likely have been seen.";
    }

    private static IEnumerable<Result> ValuesOf(ResultView book, Result gap) =>
        book
            .Index.Of(Method.DriverCalibration)
            .Where(r => r.Other?.StartsWith($"{gap.Other}=", StringComparison.Ordinal) == true);

    private static Table? Fits(ResultView book, Result gap)
    {
        var fit = Method.DriverCalibration;
        int prefix = $"{gap.Other}=".Length;
        Result[] all = [.. ValuesOf(book, gap)];
        var largest = all.OrderBy(r => r[Measure.SideOfGap] is null)
            .ThenByDescending(r => r[Measure.Obligors])
            .Take(MostValues)
            .ToHashSet();
        return Table
            .Of(
                book.Index,
                $"Mean PD and default rate by {gap.Other}{(book.Periods.Count > 1 ? ", periods pooled" : "")}",
                "Value",
                all.Where(largest.Contains).Select(r => new Stub(r.Other?[prefix..] ?? "", Place.Of(r))),
                [
                    .. Values(fit, Measure.Obligors, Measure.Defaults),
                    Value(fit, Measure.Pd, "Mean PD"),
                    Value(fit, Measure.DefaultRate),
                    Value(fit, Measure.Ratio, "Rate over PD"),
                    Range(fit, Measure.RatioLower, Measure.RatioUpper, "90% interval"),
                ],
                Described(book, gap)
            )
            ?.Omitting(
                all.Length > MostValues
                    ? $"These are {Phrase.Count(MostValues)} of {Phrase.Count(all.Length)}. All are {ResultView.LeftToWorkbook}."
                    : null
            );
    }
}
