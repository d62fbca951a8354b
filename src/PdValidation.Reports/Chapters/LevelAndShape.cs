using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>The level of the PDs over the years, and the grades and segments that stand out from them.</summary>
internal static class LevelAndShape
{
    private const int MostSegmentsDrawn = 12;

    public static Axis Multiples => new("Multiple, on a logarithmic scale") { IsLog = true };

    public static Plot? Shifts(ResultView book)
    {
        bool isPointInTime = book.Has(Method.PointInTime);
        var method = book.InForce(isPointInTime ? Method.PointInTime : Method.PeriodShift);
        string[] periods = [.. book.Periods.Where(period => book.Find(method, period) is not null)];
        Result?[] shifts = [.. periods.Select(period => book.Find(method, period))];
        string why = isPointInTime
            ? "It is narrow, because point-in-time PDs should foresee good and bad years."
            : "A few good or bad years in a row are common, so the light judges all the years together.";
        return new Plot(
            book.TitledFor("Each year's shift: defaults as a multiple of the forecast", method),
            $"If the PDs are right, nine years in ten fall within the band. {why}",
            Axis.OfPeriods(periods),
            Multiples,
            Series.Level("As forecast", 1),
            Series.Of("Normal range", Mark.WideRange, 0, shifts, Measure.RatioLower, upper: Measure.RatioUpper),
            Series.Of("Observed to expected", Mark.Track, 0, shifts, Measure.Ratio)
        )
        {
            Height = 160,
        }.UnlessEmpty();
    }

    public static Plot? Ratios(ResultView book)
    {
        var shape = book.InForce(Method.CalibrationShape);
        var all = book.Index.Of(shape, book.Segment, null);
        Result[] segments = [.. all.Where(r => r.Other is not null)];
        var drawn = segments
            .OrderByDescending(r => r.Light >= PdValidation.Light.Amber)
            .ThenByDescending(r => r[Measure.Defaults])
            .Take(MostSegmentsDrawn);
        Result[] groups = [.. all.Where(r => r.Grade is not null), .. segments.Intersect(drawn)];

        // A group that expects less than a default has an interval that would flatten all the others.
        Result?[] telling =
        [
            .. groups.Select(r => r[Measure.ExpectedGivenYears] >= 1 || r.Light >= PdValidation.Light.Amber ? r : null),
        ];
        Series Points(string name, int pen, bool ofGrades) =>
            Series
                .Of(
                    name,
                    Mark.Dots,
                    pen,
                    telling.Select(r => r?.Grade is not null == ofGrades ? r : null),
                    Measure.RatioGivenYears,
                    Measure.RatioLower,
                    Measure.RatioUpper
                )
                .Lit(groups);

        string caption =
            "Good and bad years are taken out, so a point well above the line has PDs too low beside the rest "
            + "of the book. Only a red or amber point is beyond chance.";
        if (telling.Contains(null))
            caption += " Where less than one default is expected there is no point.";
        if (segments.Length > MostSegmentsDrawn)
        {
            caption +=
                $" Of the segments, the flagged and the largest are shown: {Phrase.Count(MostSegmentsDrawn)} "
                + $"of {Phrase.Count(segments.Length)}.";
        }

        string subject = segments.Length > 0 ? "grade and segment" : "grade";
        return new Plot(
            book.TitledFor($"Defaults of each {subject}, against the whole book in the same years", shape),
            caption,
            new(
                segments.Length > 0 ? "Grades from safest to riskiest, then segments" : "Grade, from safest to riskiest"
            )
            {
                Labels = [.. groups.Select(r => r.Grade ?? r.Other ?? "")],
            },
            Multiples,
            Series.Level("Like the rest", 1),
            Points("Segment, with its 90% interval", 1, ofGrades: false),
            Points("Grade, with its 90% interval", 0, ofGrades: true)
        )
        {
            Height = 170,
        }.UnlessEmpty();
    }

    public static Table? Level(ResultView book)
    {
        var level = book.InForce(Method.LongRunLevel);
        return ByBook(
            book,
            level,
            "The level of the PDs over the years",
            [
                Range(level, Measure.FactorLower, Measure.FactorUpper, "True PDs to forecasts"),
                .. Under("p-value", Value(level, Measure.P, "All years"), Value(level, Measure.PLatest, "Latest")),
                .. Under(
                    "Asset correlation",
                    Value(level, Measure.RhoAssumed, "Assumed"),
                    Value(level, Measure.Rho, "Shown"),
                    Range(level, Measure.RhoLower, Measure.RhoUpper, "Interval")
                ),
            ],
            "A small p-value means that the PDs are too low, with good and bad years allowed for. The intervals are 90% ones."
        );
    }

    /// <summary>
    /// A test of the level, for the book and each segment. One whose PDs never changed has no second run.
    /// </summary>
    public static Table? ByBook(ResultView book, Method level, string title, Column[] columns, string caption)
    {
        Column[] all =
        [
            Value(level, Measure.Defaults),
            Value(level, Measure.Expected, "Expected"),
            Value(level, Measure.Ratio, "Ratio"),
            .. columns,
            Light(level),
        ];
        return Table.Of(
            book.Index,
            book.TitledFor(title, level),
            "Book",
            [
                new(book.TotalLabel, book.Across),
                .. book.Index.Set.Segments.Select(segment => new Stub(segment, new(segment))),
            ],
            all,
            $"{caption} {book.Find(level, null)?.Note}".TrimEnd()
        );
    }

    public static Table? Shape(ResultView book)
    {
        var shape = book.InForce(Method.CalibrationShape);
        return Table.Of(
            book.Index,
            book.TitledFor("The shape of the PDs, given the years", shape),
            "Group",
            book.Index.Of(shape, book.Segment, null)
                .Select(r => new Stub(r.Grade ?? $"Segment {r.Other}", Place.Of(r))),
            [
                Value(shape, Measure.Defaults),
                Value(shape, Measure.Forecast, "Forecast"),
                .. Under(
                    "Given the years",
                    Value(shape, Measure.ExpectedGivenYears, "Expected"),
                    Value(shape, Measure.RatioGivenYears, "Ratio"),
                    Range(shape, Measure.RatioLower, Measure.RatioUpper, "90% interval")
                ),
                Value(shape, Measure.PAdjusted),
                Value(shape, Measure.POwnCycle),
                Value(shape, Measure.PAdjustedTooHigh, "p, too high"),
                Light(shape),
            ],
            "A small p-value means more defaults than the rest of the same years implies, by more than the "
                + "tolerance. Grey: too few defaults are expected for even a large error to show."
        );
    }

    public static Table? ShiftTable(ResultView book) =>
        book.ByPeriod(
            "Shift of the probit PDs",
            [
                Value(Method.PeriodShift, Measure.ProbitShift),
                Range(Method.PeriodShift, Measure.ShiftLower, Measure.ShiftUpper, "Band"),
                .. Under(
                    "As a multiple of the forecast",
                    Value(Method.PeriodShift, Measure.Ratio, "Observed"),
                    Range(Method.PeriodShift, Measure.RatioLower, Measure.RatioUpper, "Band")
                ),
            ]
        );
}
