using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>The groups that broke lately, and the slope, the tail and the money of a book.</summary>
internal static class BookParts
{
    private const int MostBreaksDrawn = 3;

    /// <summary>The grades and segments that broke, year by year, beside the whole book.</summary>
    public static Plot? Breaks(ResultView book)
    {
        Series Track(string name, int pen, Place place) =>
            Series.Of(
                name,
                Mark.Track,
                pen,
                book.Periods.Select(period => book.Index.Find(Method.ObservedExpected, place with { Period = period })),
                Measure.Ratio
            );

        Series[] broken =
        [
            .. Flagged(book)
                .Where(group => group.Grade is not null || book.Index.Set.Segments.Contains(group.Other))
                .Take(MostBreaksDrawn)
                .Select((group, i) => Track(NameOf(book, group), i + 1, new(group.Other, Grade: group.Grade))),
        ];
        return broken.Length == 0
            ? null
            : new Plot(
                "What broke lately: defaults as a multiple of the forecast",
                "A bad year lifts all the lines. One that leaves the others has a cause of its own.",
                Axis.OfPeriods(book.Periods),
                LevelAndShape.Multiples,
                [Series.Level("As forecast", 1), Track(ResultView.Whole, 0, new(null)), .. broken]
            )
            {
                Height = 160,
            };
    }

    /// <summary>The main part has the flagged groups, and the annex all of them.</summary>
    public static Table? BreakTable(ResultView book, bool isWhole)
    {
        var test = book.InForce(Method.RecentBreak);
        var groups = isWhole ? book.Index.Of(test, book.Segment, null) : Flagged(book);
        return Table.Of(
            book.Index,
            book.TitledFor(isWhole ? "Recent breaks, in every group" : "Recent breaks", test),
            "Group",
            groups.Select(group => new Stub(NameOf(book, group), Place.Of(group))),
            [
                Value(test, Measure.LatestPeriods),
                .. Under("In those periods", Value(test, Measure.Defaults), Value(test, Measure.Forecast, "Forecast")),
                .. Under(
                    "Against the rest",
                    Value(test, Measure.RatioToRest, "Lately"),
                    Value(test, Measure.RatioBefore, "Before")
                ),
                Value(test, Measure.PAdjusted),
                Value(test, Measure.PAdjustedTooHigh, "p, too high"),
                Light(test),
            ],
            "A small p-value means that the group has lately left the rest by more than the tolerance, and than the groups "
                + "drifted apart before."
        );
    }

    public static Plot? Curve(ResultView book)
    {
        var curve = book.InForce(Method.CalibrationCurve);
        Result[] points = [.. book.Index.Of(curve, book.Segment, null)];
        return new Plot(
            book.TitledFor("Calibration curve: the default rate against the obligors' own PDs", curve),
            "If the PDs are right, nine dots in ten fall within the band, which follows the level of these years. Dots above "
                + "it on the left and below it on the right mean overconfident PDs.",
            new("Mean PD of each group of obligors")
            {
                Labels = [.. points.Select(p => Phrase.Percent(p[Measure.Pd] ?? 0, 2))],
            },
            new("Rate, on a logarithmic scale") { IsLog = true, IsPercent = true },
            Series.Of("Band for right PDs", Mark.WideRange, 0, points, Measure.BandLower, upper: Measure.BandUpper),
            Series.Of("PD", Mark.Line, 1, points, Measure.Pd),
            Series.Of("Default rate", Mark.Dots, 0, points, Measure.DefaultRate)
        )
        {
            Height = 180,
        }.UnlessEmpty();
    }

    public static Table? CurveTable(ResultView book)
    {
        var curve = book.InForce(Method.CalibrationCurve);
        return Table.Of(
            book.Index,
            book.TitledFor("The points of the calibration curve", curve),
            "Group",
            book.Index.Of(curve, book.Segment, null).Select(point => new Stub(point.Other ?? "", Place.Of(point))),
            [
                .. Values(
                    curve,
                    Measure.Obligors,
                    Measure.Defaults,
                    Measure.Pd,
                    Measure.DefaultRate,
                    Measure.PdGivenYears
                ),
                Range(curve, Measure.BandLower, Measure.BandUpper, "Band"),
            ]
        );
    }

    public static Table? SlopeTailAndMoney(ResultView book)
    {
        var slope = book.InForce(Method.CalibrationSlope);
        Result? Of(Method method) => book.Find(book.InForce(method), null);
        Cell?[]? Row(string name, Result? result, Measure size, Measure p) =>
            result is null
                ? null
                :
                [
                    Cell.Label(name),
                    Cell.Of(result, Measure.Share),
                    Cell.Of(result, Measure.Defaults),
                    Cell.Of(result, Measure.Forecast),
                    Cell.Of(result, size),
                    Cell.Of(result, p),
                    Cell.LightOf(result, book.Index.Counts(result.Method)),
                ];

        Cell?[]?[] rows =
        [
            Row("Calibration slope", Of(Method.CalibrationSlope), Measure.Slope, Measure.P),
            Row("The riskiest obligors", Of(Method.RiskiestObligors), Measure.RatioGivenYears, Measure.P),
            Row(
                "The largest, with half of the exposure",
                Of(Method.LargestExposures),
                Measure.RatioGivenYears,
                Measure.P
            ),
        ];
        var table = Table.Of(
            book.TitledFor(
                rows[1..].Any(row => row is not null) ? "The slope, the tail and the money" : "The slope of the PDs",
                slope
            ),
            ["Test", "Share of obligors", "Defaults", "Forecast", "Slope, or ratio given the years", "p", "Light"],
            rows.OfType<Cell?[]>(),
            "Right PDs give 1 in each row. A small p-value means a slope below the least that passes, or a ratio above the tolerance."
        );
        return table?.Keeping(column => table.CellsOf(column).Any(), []);
    }

    private static IEnumerable<Result> Flagged(ResultView book) =>
        book
            .Index.Of(book.InForce(Method.RecentBreak), book.Segment, null)
            .Where(group => group.Light >= PdValidation.Light.Amber)
            .OrderByDescending(group => group.Light);

    private static string NameOf(ResultView book, Result group) =>
        group.Grade is { } grade ? $"Grade {grade}"
        : book.Index.Set.Segments.Contains(group.Other) ? $"Segment {group.Other}"
        : group.Other ?? "";
}
