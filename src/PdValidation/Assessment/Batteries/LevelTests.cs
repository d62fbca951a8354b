using PdValidation.Calibration;

namespace PdValidation.Assessment.Batteries;

/// <summary>What the best yardstick that a book has says of the level of its PDs.</summary>
/// <param name="Rule">The row of the table that judges it, which names the yardstick and the method.</param>
/// <param name="PValue">The chance that the true PDs are no higher than the forecasts.</param>
/// <param name="FactorLower">The lower end of the 90% interval for the true PDs as a multiple of the forecasts.</param>
/// <param name="FactorUpper">The upper end.</param>
/// <param name="DetectableFactor">The multiple that would have left green 80% of the time.</param>
internal sealed record LevelReading(
    CalibrationRule Rule,
    double PValue,
    double FactorLower,
    double FactorUpper,
    double DetectableFactor
)
{
    /// <summary>Null where the test could not run.</summary>
    public static LevelReading? Of(CalibrationRule rule, ILevelResult test) =>
        test is { PValue: { } p, FactorLower: { } lower, FactorUpper: { } upper, DetectableFactor: { } detectable }
            ? new(rule, p, lower, upper, detectable)
            : null;
}

/// <summary>The tests of the level of a history's PDs, one for each yardstick. Each is worked out once.</summary>
internal sealed class LevelTests(HistorySample sample)
{
    public LongRunLevelResult OfHistory =>
        field ??= LongRunLevel.Test(
            History,
            LeftOut(),
            Settings.Correlation,
            Settings.Persistence,
            Warning(CalibrationRule.Level)
        );

    /// <summary>Null without a market.</summary>
    public MarketLevelResult? OfMarket =>
        Settings.MarketOf(sample.Book.Segment) is { } market
            ? field ??= MarketLevel.Test(
                History,
                [.. sample.Cohorts.Select(cohort => sample.Book.RateOf(market, cohort))],
                market,
                Settings.Persistence,
                Warning(CalibrationRule.MarketLevel)
            )
            : null;

    /// <summary>Null unless the PDs claim to be point-in-time.</summary>
    public PointInTimeResult? OfForesight =>
        Settings.IsPointInTime
            ? field ??= PointInTime.Test(
                History,
                Settings.Policy.ValueOf(Limit.UnforeseenVariance),
                Warning(CalibrationRule.ForeseenLevel)
            )
            : null;

    /// <summary>Null where only the assumed correlation is left.</summary>
    public LevelReading? Reading =>
        OfForesight is { } foreseen ? LevelReading.Of(CalibrationRule.ForeseenLevel, foreseen)
        : OfMarket is { PValue: not null, IsLinkRefuted: false } linked
            ? LevelReading.Of(CalibrationRule.MarketLevel, linked)
        : LevelReading.Of(CalibrationRule.Level, OfHistory);

    private ValidationSettings Settings => sample.Settings;

    private PdHistory History => field ??= new(sample.Periods, sample.Years);

    private double Warning(CalibrationRule rule) => rule.Amber * Settings.AlphaOfEachSide;

    /// <summary>
    /// The periods before a recalibration, on the clock of those after it; null where there are none.
    /// </summary>
    private PdHistory? LeftOut()
    {
        var all = (sample.Book.AsForecast ?? sample.Book).History;
        int count = all.Cohorts.Count - sample.Cohorts.Count;
        if (count <= 0)
            return null;
        double offset = sample.Years[0] - all.Years[count];
        return new(all.Periods.Take(count), [.. all.Years.Take(count).Select(year => year + offset)]);
    }
}
