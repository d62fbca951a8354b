using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>What supervisors ask for besides the tests: a few sentences, with the tables in the annex.</summary>
internal static class SupervisoryChapter
{
    public static Column[] RangeColumns { get; } =
    [
        .. Values(Method.PdRanges, Measure.Obligors, Measure.Defaults, Measure.DefaultRate, Measure.PdByExposure),
        Value(Method.PdRanges, Measure.Pd, "Mean PD"),
        Value(Method.PdRanges, Measure.MeanOfFiveYears, "Mean rate, up to five years"),
        Value(Method.PdRanges, Measure.Years),
    ];

    public static Chapter Of(ResultView book) =>
        new(
            "supervision",
            "What supervisors also ask",
            [
                Facts.Of(
                    Fact.Of("Risk drivers", DriverTables.Summary(book)),
                    Fact.Of("Shifted drivers", DriverGaps.Shifted(book)),
                    Fact.Of("Neighbouring grades", Neighbours(book)),
                    Fact.Of("Overrides", DriverTables.OverrideSummary(book)),
                    Fact.Of("Long-run average", Average(book)),
                    Fact.Of("Proposed PDs", Proposal(book))
                ),
                DriverTables.LeadingPockets(book),
                .. DriverGaps.Of(book),
                DriverTables.Detail(book),
                DriverTables.Overrides(book),
                Fold.Of(
                    "Neighbouring grades",
                    book.Periods.Count > 1 ? Pairs(book, null) : null,
                    Pairs(book, book.Latest)
                ),
                Fold.Of("Long-run average and proposed PDs", Averages(book), Months(book), Proposals(book)),
                Fold.Of(
                    "All periods pooled",
                    PooledBounds(book),
                    Listing.Of(book.Index, "Ranking with all periods pooled", book.Across, Method.AucPooled)
                ),
                Fold.Of("Backtest by PD range (CR9, C 08.05)", Ranges(book)),
            ]
        );

    /// <summary>A sub-row is marked, since the row above counts its obligors too.</summary>
    public static string RangeName(string? range) => PdRanges.IsPart(range) ? $"of which {range}" : range ?? "";

    private static string? Neighbours(ResultView book)
    {
        var counts = book.Find(Method.Heterogeneity, null) ?? book.Find(Method.Heterogeneity, book.Latest);
        if (counts?[Measure.PairsTested] is not { } pairs)
            return null;

        string when = counts.Period is null ? ", over all periods" : "";
        string text =
            $"The riskier grade is shown to default more often in {Phrase.Count(counts[Measure.PairsShown] ?? 0)} of "
            + $"{Phrase.Count(pairs, "pair")}{when}.";
        if (counts[Measure.PairsInverted] is > 0 and { } inverted)
            text += $" In {Phrase.Count(inverted)} the safer grade is.";
        if (counts[Measure.PairsUnderpowered] is > 0 and { } blind)
            text += $" In {Phrase.Count(blind)} the data are too few to show the difference that the PDs state.";
        return text;
    }

    private static string? Average(ResultView book)
    {
        if (book.Find(Method.LongRunAverage, null) is not { } average)
            return null;
        string? Rate(Measure measure) => Cell.Of(average, measure)?.Text;
        return $"{Rate(Measure.Mean)} over {Phrase.Count(average[Measure.Periods] ?? 0, "period")}, and "
            + $"{Rate(Measure.MeanWithoutLatest)} without the newest. Single periods run from "
            + $"{Rate(Measure.Lowest)} to {Rate(Measure.Highest)}.";
    }

    private static string? Proposal(ResultView book)
    {
        if (book.Find(Method.Recalibration, null) is not { } proposal)
            return null;
        if (proposal[Measure.PdProposed] is null)
            return proposal.Reason;
        string? Rate(Measure measure) => Cell.Of(proposal, measure)?.Text;
        string margin = proposal[Measure.Margin] is null
            ? ""
            : $", or to {Rate(Measure.PdWithMargin)} with a margin for estimation error";
        if (proposal[Measure.GradeMargin] is not null)
            margin += $" ({Rate(Measure.PdWithGradeMargin)} with a larger one for the thinner grades)";
        return $"Meeting that average would move today's mean PD from {Rate(Measure.Pd)} to {Rate(Measure.PdProposed)}"
            + $"{margin}. It is a proposal, sound only if these years hold a likely mix of good and bad ones.";
    }

    private static Table? Pairs(ResultView book, string? period)
    {
        var pairs = Method.Heterogeneity;
        return Table.Of(
            book.Index,
            period is null
                ? "Each grade against the next, all periods"
                : book.Titled("Each grade against the next", period),
            "Grade",
            book.Index.Of(pairs, null, period)
                .Select(r => new Stub(r.Grade ?? book.TotalLabel, Place.Of(r)))
                .Where(stub => stub.Place.Grade is not null || book.Find(pairs, period)?.Reason is not null),
            [
                Label("Next grade", place => place.Other),
                .. Values(pairs, Measure.DefaultRate, Measure.NextDefaultRate, Measure.Z),
                .. Under(
                    "p-value",
                    Value(pairs, Measure.PJudged, "In order"),
                    Value(pairs, Measure.PInverted, "Inverted")
                ),
                Value(pairs, Measure.Power),
                Light(pairs),
            ],
            "Green: the next grade is shown to default more often. Amber: the order is shown to be inverted. Grey: "
                + "neither. Power is the chance of showing the order if the PDs are right."
        );
    }

    private static Column[] AverageColumns() =>
        [
            .. Values(
                Method.LongRunAverage,
                Measure.Periods,
                Measure.Mean,
                Measure.MeanWithoutLatest,
                Measure.Lowest,
                Measure.Highest
            ),
            .. Under(
                "Standard error",
                Value(Method.LongRunAverage, Measure.RateSe, "Binomial"),
                Value(Method.LongRunAverage, Measure.SeYears, "From the years")
            ),
        ];

    private static Table? Averages(ResultView book) =>
        book.ByGrade(
            "Long-run average default rates",
            null,
            AverageColumns(),
            "The binomial error leaves out good and bad years, so it is too small to be a margin. "
                + book.Find(Method.LongRunAverage, null)?.Note
        );

    private static Table? Months(ResultView book) =>
        Table.Of(
            book.Index,
            "Long-run average by the month in which the year starts",
            "Month",
            book.Index.Of(Method.LongRunAverage, null, null).Where(r => r.Other is not null).Select(ByOther),
            AverageColumns()
        );

    private static Table? Proposals(ResultView book) =>
        book.ByGrade(
            "Proposed PDs",
            null,
            [
                Value(Method.Recalibration, Measure.Pd, "Latest PD"),
                Value(Method.Recalibration, Measure.PdProposed),
                .. Under(
                    "One shift for all",
                    Value(Method.Recalibration, Measure.Margin, "Margin"),
                    Value(Method.Recalibration, Measure.PdWithMargin, "PD with it")
                ),
                .. Under(
                    "By grade",
                    Value(Method.Recalibration, Measure.GradeMargin, "Margin"),
                    Value(Method.Recalibration, Measure.PdWithGradeMargin, "PD with it")
                ),
            ],
            book.Index.Describe(Method.Recalibration)?.Description
        );

    private static Table? PooledBounds(ResultView book) =>
        book.ByGrade(
            "Most prudent PDs with all periods pooled",
            null,
            Values(Method.MostPrudent, Measure.PrudentUpper, Measure.UpperCorrelated),
            "Upper bounds at 90% confidence. The correlated one takes all periods as one draw of the economy, which "
                + "errs on the high side."
        );

    private static Table? Ranges(ResultView book) =>
        Table.Of(
            book.Index,
            book.Titled("Backtest by PD range", book.Latest),
            "PD in percent",
            book.Index.Of(Method.PdRanges, null, book.Latest).Select(r => new Stub(RangeName(r.Other), Place.Of(r))),
            RangeColumns,
            book.Index.Describe(Method.PdRanges)?.Description
        );

    private static Stub ByOther(Result result) => new(result.Other ?? "", Place.Of(result));
}
