using PdValidation.Assessment;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>What follows obligors beyond one window: the years ahead, the vintages and the stages.</summary>
internal static class LifetimeChapter
{
    private const int MostRows = 40;

    private static readonly int[] MonthsShown = [3, 6, 9, 12, 18, 24, 36, 48, 60, 84, 120];

    public static Chapter Of(ResultView book) =>
        new(
            "lifetime",
            "Defaults over time",
            LifetimeCharts.Cumulative(book),
            LifetimeCharts.Ratios(book),
            YearsAhead(book),
            ByGrade(book),
            LifetimeCharts.Vintages(book),
            YoungVintages(book),
            FinerVintages(book),
            StagesBeforeDefault(book),
            StageOutcomes(book, "Outcomes by stage", book.Index.Of(Method.StageOutcomes, null, null)),
            Fold.Of("The years ahead, by cohort and segment", ByCohort(book), BySegment(book)),
            Fold.Of("Vintage curves", Vintages(book)),
            Fold.Of(
                "Stages by cohort",
                StageOutcomes(
                    book,
                    "Outcomes by stage and cohort",
                    book.Index.Of(Method.StageOutcomes).Where(r => r.Period is not null).TakeLast(MostRows)
                )
            )
        );

    /// <summary>The years ahead of all cohorts and grades pooled.</summary>
    public static Result[] Years(ResultView book) =>
        [.. book.Index.Of(Method.TermStructure, null, null).Where(r => r.Grade is null)];

    private static Table? YearsAhead(ResultView book)
    {
        var method = Method.TermStructure;
        string test = book.Has(Method.LaterYears)
            ? " Year 1 is judged in the chapter on calibration. A later year is judged against year 1 of the same "
                + "calendar years, so that the economy cancels; the p-value is adjusted for the number of years."
            : "";
        return Table.Of(
            book.Index,
            "Each year ahead, all cohorts",
            "Year",
            Years(book).Select(year => new Stub(year.Other ?? "", Place.Of(year))),
            [
                .. Values(method, Measure.AtRisk, Measure.Exits, Measure.Defaults),
                Value(method, Measure.Expected, "Expected"),
                Value(method, Measure.Ratio, "Ratio"),
                .. Under("Cumulative", Values(method, Measure.ObservedCumulative, Measure.ForecastCumulative)),
                .. Under(
                    "Against year 1",
                    Value(Method.LaterYears, Measure.RatioToFirstYear, "Ratio"),
                    Value(Method.LaterYears, Measure.PAdjusted, "p"),
                    Value(Method.LaterYears, Measure.PAdjustedTooHigh, "p, too high"),
                    Light(Method.LaterYears)
                ),
            ],
            method.Description + test
        );
    }

    private static Table? ByGrade(ResultView book) =>
        Cumulative(
            book,
            "Cumulative default rates by grade",
            "Grade",
            book.Grades.Select(grade => new Stub(grade, new(null, null, grade)))
                .Append(new(book.TotalLabel, book.Across, IsTotal: true))
        );

    private static Table? ByCohort(ResultView book) =>
        Cumulative(
            book,
            "Cumulative default rates by cohort",
            "Cohort",
            book.Periods.TakeLast(MostRows).Select(period => new Stub(period, new(null, period)))
        )
            ?.Omitting(book.Earlier(MostRows));

    private static Table? BySegment(ResultView book) =>
        Cumulative(
            book,
            "Cumulative default rates by segment",
            "Segment",
            book.Index.Set.Segments.Select(segment => new Stub(segment, new(segment)))
        );

    /// <summary>A column for each year ahead, and one for its forecast where there is a curve.</summary>
    private static Table? Cumulative(ResultView book, string title, string key, IEnumerable<Stub> stubs)
    {
        IEnumerable<Column> ColumnsOf(Result year)
        {
            Column[] columns = year[Measure.ForecastCumulative] is null
                ? [Value(Method.TermStructure, Measure.ObservedCumulative, $"Year {year.Other}")]
                :
                [
                    .. Under(
                        $"Year {year.Other}",
                        Values(Method.TermStructure, Measure.ObservedCumulative, Measure.ForecastCumulative)
                    ),
                ];
            return columns.Select(column => column.At(place => place with { Other = year.Other }));
        }

        return Table.Of(
            book.Index,
            title,
            key,
            stubs,
            Years(book).SelectMany(ColumnsOf),
            "The share that had defaulted by the end of each year, by the grade at the start. A year is blank where "
                + "nobody was followed through it."
        );
    }

    private static Table? Vintages(ResultView book)
    {
        var method = Method.VintageCurve;
        string[] vintages = [.. book.Index.Of(method).Select(point => point.Period).OfType<string>().Distinct()];
        Column After(int months) =>
            Value(method, Measure.ObservedCumulative, Phrase.Count(months))
                .At(place => place with { Other = Phrase.Count(months) });
        return Table
            .Of(
                book.Index,
                "Cumulative default rates by vintage",
                "Vintage",
                vintages.TakeLast(MostRows).Select(vintage => new Stub(vintage, new(null, vintage))),
                Under("Months on book", MonthsShown.Prepend(1).Select(After)),
                method.Description
            )
            ?.Omitting($"Every vintage and month is {ResultView.LeftToWorkbook}.");
    }

    /// <summary>Those by quarter or month, which the other chapters add up by year.</summary>
    private static Table? FinerVintages(ResultView book)
    {
        var totals = book.Index.Of(Method.Summary).Where(r => r is { Segment: null, Grade: null });
        Result[] finer = [.. totals.ExceptBy(book.Index.Set.Periods, total => total.Period)];
        return Table
            .Of(
                book.Index,
                "Each vintage on its own",
                "Vintage",
                finer.TakeLast(MostRows).Select(total => new Stub(total.Period ?? "", Place.Of(total))),
                [.. Counts, Tested(Method.Jeffreys, "Jeffreys p"), Value(Method.Auc, Measure.Auc)],
                "The conclusions, and the other chapters, add these vintages up by year."
            )
            ?.Omitting(finer.Length > MostRows ? $"The earlier ones are {ResultView.LeftToWorkbook}." : null);
    }

    private static Table? YoungVintages(ResultView book)
    {
        var method = Method.YoungVintage;
        return Table.Of(
            book.Index,
            "The young vintages so far",
            "Vintage",
            book.Index.Of(method).Select(vintage => new Stub(vintage.Other ?? "", Place.Of(vintage))),
            [
                Value(method, Measure.Obligors, "Loans"),
                .. Values(method, Measure.Defaults, Measure.ExpectedFromMature, Measure.RatioToMature, Measure.P),
                Light(method),
            ],
            method.Description
        );
    }

    private static Table? StagesBeforeDefault(ResultView book)
    {
        var method = Method.StageBeforeDefault;
        static string When(Result lead) => lead.Other == "0" ? "The snapshot before" : $"{lead.Other} months before";
        return Table.Of(
            book.Index,
            "Did the defaults pass through stage 2 in time?",
            "Seen at",
            book.Index.Of(method).Select(lead => new Stub(When(lead), Place.Of(lead))),
            [
                Value(method, Measure.Defaults),
                .. Under(
                    "Still in stage 1",
                    Value(method, Measure.InStageOne, "Defaults"),
                    Value(method, Measure.Share)
                ),
            ],
            method.Description
        );
    }

    private static Table? StageOutcomes(ResultView book, string title, IEnumerable<Result> stages)
    {
        var method = Method.StageOutcomes;
        return Table.Of(
            book.Index,
            title,
            "Stage",
            stages.Select(stage => new Stub(stage.Other ?? "", Place.Of(stage))),
            [
                Label("Cohort", place => place.Period),
                .. Values(method, Measure.Obligors, Measure.Defaults, Measure.DefaultRate, Measure.ShareReturned),
            ],
            method.Description
        );
    }
}
