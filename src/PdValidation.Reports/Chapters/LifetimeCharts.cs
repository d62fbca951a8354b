using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Chapters;

/// <summary>Shows how defaults mount up, by year ahead and by month on book.</summary>
internal static class LifetimeCharts
{
    private static readonly Axis CumulativeRate = Axis.OfShares("Cumulative default rate");

    /// <summary>Null without a PD curve.</summary>
    public static Plot? Cumulative(ResultView book)
    {
        Result[] years = LifetimeChapter.Years(book);
        if (years is not [var first, ..] || first[Measure.ForecastCumulative] is null)
            return null;
        return new Plot(
            "Lifetime PDs: forecast and observed",
            "All cohorts pooled, each year among those who were there for it.",
            AxisOf(years),
            CumulativeRate,
            Series.Of("Forecast", Mark.Track, 1, years, Measure.ForecastCumulative),
            Series.Of("Observed", Mark.Track, 0, years, Measure.ObservedCumulative).Lit(Judged(book, years))
        )
        {
            Height = 170,
        };
    }

    public static Plot? Ratios(ResultView book)
    {
        Result[] years = LifetimeChapter.Years(book);
        return new Plot(
            "Defaults of each year ahead, as a multiple of the forecast",
            "A red or amber year differs from year 1 by more than chance and the economy explain.",
            AxisOf(years),
            new("Multiple") { StartsAtZero = true },
            Series.Level("As forecast", 1),
            Series.Of("Observed to expected", Mark.Track, 0, years, Measure.Ratio).Lit(Judged(book, years))
        )
        {
            Height = 150,
        }.UnlessEmpty();
    }

    /// <summary>The latest years' loans, with a mark at the end of a young vintage that runs high.</summary>
    public static Plot? Vintages(ResultView book)
    {
        Curve[] curves =
        [
            .. book.Index.Set.Curves.Where(c => c.Name == Method.VintageCurve.Name).TakeLast(Series.Pens),
        ];
        Series Line(Curve curve, int position) => Series.Of(curve.Period ?? "", curves.Length - 1 - position, curve);
        Point End(Curve curve) =>
            new(curve.X[^1], curve.Y[^1])
            {
                Light = book.Index.Find(Method.YoungVintage, book.Across with { Other = curve.Period })?.Light,
            };

        Point[] warnings = [.. curves.Select(End).Where(end => end.Light >= Light.Amber)];
        return new Plot(
            "Vintage curves",
            "Each line follows the loans of one year, immature ones included, for as long as enough of them are on "
                + "the book. A marked one runs above the mature vintages by more than chance and its PDs explain.",
            new("Months on book") { IsWhole = true, StartsAtZero = true },
            CumulativeRate,
            [.. curves.Select(Line), new("", Mark.Dots, 0, warnings)]
        )
        {
            Height = 190,
        }.UnlessEmpty();
    }

    private static Axis AxisOf(Result[] years) => new("Years ahead") { Labels = [.. years.Select(y => y.Other ?? "")] };

    private static Result?[] Judged(ResultView book, Result[] years) =>
        [.. years.Select(year => book.Index.Find(Method.LaterYears, Place.Of(year)))];
}
