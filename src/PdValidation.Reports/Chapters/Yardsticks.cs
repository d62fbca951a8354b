using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>The level of the PDs against a market, or against their own claim to foresee the years.</summary>
internal static class Yardsticks
{
    public static Plot? BookAndMarket(ResultView book)
    {
        Result[] years = [.. book.Index.Of(Method.MarketRate, book.Segment, null)];
        if (years.Length == 0)
            return null;

        // Other periods than years are drawn on their own, with the market's rate during each.
        bool areYears = book.Periods.All(period => years.Any(year => year.Other == period));
        string[] labels = areYears ? [.. years.Select(year => year.Other ?? "")] : [.. book.Periods];
        IEnumerable<Result?> market = areYears ? years : labels.Select(period => book.Find(Method.MarketRate, period));
        Result?[] own = [.. labels.Select(period => book.Find(Method.Summary, period))];
        return new Plot(
            book.Titled("The book's default rate against the market's"),
            "The two should rise and fall together; their levels may differ. Where the market is at its long run, the "
                + "book's rate should meet its PD.",
            Axis.OfPeriods(labels),
            new("Yearly rate, on a logarithmic scale") { IsLog = true, IsPercent = true },
            Series.Level("Market's long run", years[0][Measure.LongRunMarketRate]),
            Series.Of("Market", Mark.Track, 1, market, Measure.MarketRate),
            Series.Of("Book's mean PD", Mark.Dash, 0, own, Measure.Pd),
            Series.Of("Book", Mark.Track, 0, own, Measure.DefaultRate)
        )
        {
            Height = 170,
        }.UnlessEmpty();
    }

    public static Table? Market(ResultView book)
    {
        var level = book.InForce(Method.MarketLevel);
        return LevelAndShape.ByBook(
            book,
            level,
            "The level of the PDs against the market",
            [
                Value(level, Measure.MarketRatio),
                Range(level, Measure.FactorLower, Measure.FactorUpper, "True PDs to forecasts"),
                .. Under(
                    "p-value",
                    Value(level, Measure.P, "All years"),
                    Value(level, Measure.PLatestTwo, "Latest two"),
                    Value(level, Measure.PLatest, "Latest")
                ),
                Value(level, Measure.Link, "Link"),
            ],
            "A small p-value means that the PDs are too low, given the market's years. The interval is a 90% one. The link "
                + "is 1 where the book moves as much as the market."
        );
    }

    public static Table? Foresight(ResultView book)
    {
        var test = book.InForce(Method.PointInTime);
        return LevelAndShape.ByBook(
            book,
            test,
            "The PDs as point-in-time forecasts",
            [
                Range(test, Measure.FactorLower, Measure.FactorUpper, "True PDs to forecasts"),
                .. Under(
                    "p-value",
                    Value(test, Measure.P, "Too low"),
                    Value(test, Measure.PTooHigh, "Too high"),
                    Value(test, Measure.PLatest, "Latest"),
                    Value(test, Measure.PTiming, "Timing")
                ),
            ],
            "Good and bad years are no excuse here. A small p-value for the timing means that the PDs did not rise and "
                + "fall when the defaults did. The interval is a 90% one."
        );
    }
}
