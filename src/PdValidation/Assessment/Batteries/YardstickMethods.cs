using PdValidation.Calibration;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>The level of the PDs against a market or against their own foresight, and the changes of the PDs.</summary>
internal static class YardstickMethods
{
    private static readonly Requirement Market = new(
        book => book.Settings.Market is not null,
        "No market is given.",
        "Give the yearly default rates of a comparable market with --market. They tell a bad year from wrong PDs."
    );

    private static readonly Requirement Foresight = new(
        book => book.Settings.IsPointInTime,
        "The PDs are taken to hold through the cycle.",
        "Give --point-in-time if they claim to foresee the economy, as those of IFRS 9 do."
    );

    public static BatteryEntry[] All { get; } =
    [
        new(Method.PdChange) { OnBook = Changes },
        new(Method.MarketLevel, Pds, Outcomes, Market)
        {
            OnBook = book => [AgainstMarket(book.History)],
            UsesWindowsApart = true,
        },
        new(Method.MarketRate) { OnBook = MarketRates },
        new(Method.PointInTime, Pds, Outcomes, Foresight)
        {
            OnBook = book => AgainstForesight(book.History),
            UsesWindowsApart = true,
        },
    ];

    private static IEnumerable<ResultRow> Changes(SubPortfolio book) =>
        book
            .Changes.Where(change => change.Segment == book.Segment)
            .Select(change =>
            {
                var figures = new Figures(null, (Measure.IsRestated, change.Kind == PdChangeKind.Repriced ? 1 : 0));
                return new ResultRow(
                    change.Ratio is null ? figures : figures.And(null, (Measure.NewToOld, change.Ratio))
                )
                {
                    Period = change.Period.Label,
                };
            });

    private static ResultRow AgainstMarket(HistorySample sample)
    {
        var test = sample.Levels.OfMarket!;
        var figures = test.ToFigures();
        if (test.PValue is not { } p)
            return new(figures, Light.Grey);
        if (sample.Settings.Aim == Aim.Unbiased)
            figures = figures.And(null, (Measure.PTooHigh, 1 - p));
        if (test.IsLinkRefuted)
        {
            return new(
                figures.Noting("The book has not moved with this market, so the test does not count."),
                Light.Grey
            );
        }

        var lights = sample.Lights;
        var light = lights.Worst(direction =>
            test.Recent.Select(recent => lights.OfMarketLatest(recent, direction))
                .Append(lights.OfLevel(CalibrationRule.MarketLevel, p, direction))
                .Max()
        );
        return new(figures, sample.Policy.GreyIfBlind(light, test.DetectableFactor));
    }

    /// <summary>
    /// The market's own years have their number in <c>other</c>. A segment has rows if it has its own.
    /// </summary>
    private static IEnumerable<ResultRow> MarketRates(SubPortfolio book)
    {
        var market = book.Segment is null
            ? book.Settings.Market
            : book.Settings.SegmentMarkets.GetValueOrDefault(book.Segment);
        if (market is null)
            return [];

        ResultRow Row(double rate) =>
            new(
                new(
                    null,
                    (Measure.MarketRate, rate),
                    (Measure.LongRunMarketRate, market.LongRunRate),
                    (Measure.MarketRatio, rate / market.LongRunRate)
                )
            );
        return
        [
            .. market.ByYear.Select(year => Row(year.Value) with { Other = Invariant($"{year.Key}") }),
            .. book.Populated.Select(cohort => Row(book.RateOf(market, cohort)) with { Period = cohort.Period.Label }),
        ];
    }

    /// <summary>The test across periods, then each period with its band.</summary>
    private static IEnumerable<ResultRow> AgainstForesight(HistorySample sample)
    {
        var test = sample.Levels.OfForesight!;
        var figures = test.ToFigures();
        if (test.PValue is not { } p)
            return [new(figures, Light.Grey)];
        if (sample.Settings.Aim == Aim.Unbiased)
            figures = figures.And(null, (Measure.PTooHigh, 1 - p));

        var lights = sample.Lights;
        Light?[] ofRules =
        [
            lights.Worst(direction => lights.Of(CalibrationRule.ForeseenLevel, p, direction)),
            test.PValueLatest is { } latest
                ? lights.Worst(direction => lights.Of(CalibrationRule.ForeseenLatest, latest, direction))
                : null,
            test.PValueTiming is { } timing ? lights.OfTiming(timing) : null,
        ];
        return
        [
            new(figures, sample.Policy.GreyIfBlind(Lights.Worst(ofRules), test.DetectableFactor)),
            .. LevelAndShapeMethods.Rows(test.Shifts, sample),
        ];
    }
}
