namespace PdValidation;

// The values of the tests for a book that changes.
internal sealed partial class Measure
{
    public static readonly Measure LatestPeriods = Shared("latest_periods", "Latest periods", NumberKind.Count);

    public static readonly Measure MarketRate = Shared("market_rate", "Market's rate", NumberKind.Rate);
    public static readonly Measure LongRunMarketRate = Shared("market_mean", "Market's long run", NumberKind.Rate);
    public static readonly Measure PdGivenYears = Shared("pd_given_years", "PD given the years", NumberKind.Rate);
    public static readonly Measure BandLower = Shared("band_lower", "Band from", NumberKind.Rate);
    public static readonly Measure BandUpper = Shared("band_upper", "Band to", NumberKind.Rate);

    public static readonly Measure PLatestTwo = Shared("p_latest_two", "p, latest two periods", NumberKind.PValue);
    public static readonly Measure PLatestGivenHistory = Shared(
        "p_latest_given_history",
        "p, latest period, given the earlier",
        NumberKind.PValue
    );
    public static readonly Measure PLatestTwoGivenHistory = Shared(
        "p_latest_two_given_history",
        "p, latest two, given the earlier",
        NumberKind.PValue
    );
    public static readonly Measure POwnCycle = Shared("p_own_cycle", "p, own cycle", NumberKind.PValue);
    public static readonly Measure PTiming = Shared("p_timing", "p, timing", NumberKind.PValue);
    public static readonly Measure PTooSteep = Shared("p_too_steep", "p, slope too steep", NumberKind.PValue);
    public static readonly Measure PWithMix = Shared("p_with_mix", "p, with the mix allowed for", NumberKind.PValue);

    public static readonly Measure Slope = Shared("slope", "Slope", NumberKind.Index);
    public static readonly Measure LeastSlope = Shared("least_slope", "Least slope that passes", NumberKind.Index);
    public static readonly Measure AllowanceWithMix = Shared(
        "allowance_with_mix",
        "Explained by year and mix",
        NumberKind.Index
    );

    public static readonly Measure Link = Shared("link", "Link to the market", NumberKind.Statistic);
    public static readonly Measure OddsAgainstLink = Shared(
        "odds_against_link",
        "Odds against a link",
        NumberKind.Statistic
    );

    public static readonly Measure MarketRatio = Shared("market_ratio", "Market to its long run", NumberKind.Factor);
    public static readonly Measure FactorMedian = Shared("factor_median", "True PDs to forecasts", NumberKind.Factor);
    public static readonly Measure RatioByExposure = Shared(
        "ratio_by_exposure",
        "Ratio by exposure",
        NumberKind.Factor
    );
    public static readonly Measure RatioToRest = Own("ratio", "Ratio to the rest, lately", NumberKind.Factor);
    public static readonly Measure RatioBefore = Shared("ratio_before", "Ratio to the rest, before", NumberKind.Factor);
    public static readonly Measure NewToOld = Shared("new_to_old", "New PDs to old", NumberKind.Factor);

    public static readonly Measure IsRestated = Shared("restated", "Earlier periods restated", NumberKind.YesNo);
}
