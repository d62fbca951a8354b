using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using static PdValidation.Assessment.Yardstick;

namespace PdValidation.Assessment;

/// <summary>What tells a bad year from PDs that are too low. A book is judged by the first that it has.</summary>
internal enum Yardstick
{
    /// <summary>The PDs themselves, which claim to foresee the year.</summary>
    Foresight,

    /// <summary>The default rates of a comparable market.</summary>
    Market,

    /// <summary>The swing of the book's own years.</summary>
    History,

    /// <summary>The assumed correlation alone.</summary>
    Assumption,
}

/// <summary>One row of the table that gives the calibration light, which is the worst of its rows.</summary>
/// <param name="Method">The test behind it, which the policy must count.</param>
/// <param name="Under">The yardstick under which it applies; null for all.</param>
/// <param name="Red">The p-value up to which it is red, as a multiple of α.</param>
/// <param name="Amber">The same for amber.</param>
/// <remarks>
/// A new rule is a row here, its test in <c>CalibrationTests.All</c>, the wording of its signal, and a row in
/// docs/methods/conclusions.md, which a test holds against this table.
/// </remarks>
internal sealed record CalibrationRule(Method Method, Yardstick? Under, double Red, double Amber)
{
    /// <summary>With fewer periods, a group's own cycle cannot be told from an error, so it is amber at most.</summary>
    public const int FewestPeriodsForRedGroup = 3;

    // Are the PDs wrong as a whole?
    public static readonly CalibrationRule ForeseenLevel = new(Method.PointInTime, Foresight, 1 / 2.0, 2);
    public static readonly CalibrationRule ForeseenLatest = new(Method.PointInTime, Foresight, 1 / 10.0, 1 / 2.0);
    public static readonly CalibrationRule Timing = new(Method.PointInTime, Foresight, 1 / 5.0, 1);
    public static readonly CalibrationRule MarketLevel = new(Method.MarketLevel, Market, 2 / 5.0, 8 / 5.0);
    public static readonly CalibrationRule MarketLatest = new(Method.MarketLevel, Market, 1 / 5.0, 1);
    public static readonly CalibrationRule Level = new(Method.LongRunLevel, History, 1 / 2.0, 2);
    public static readonly CalibrationRule Latest = new(Method.LongRunLevel, History, 1 / 10.0, 2);
    public static readonly CalibrationRule Verdict = new(Method.CalibrationVerdict, History, 1 / 10.0, 1);
    public static readonly CalibrationRule LoneVerdict = new(Method.CalibrationVerdict, Assumption, 1, 1);

    // Does a part stand out from the rest of the same years?
    public static readonly CalibrationRule Shape = new(Method.CalibrationShape, null, 1 / 5.0, 1);
    public static readonly CalibrationRule Break = new(Method.RecentBreak, null, 1 / 5.0, 1);
    public static readonly CalibrationRule Slope = new(Method.CalibrationSlope, null, 1 / 5.0, 1 / 3.0);
    public static readonly CalibrationRule Tail = new(Method.RiskiestObligors, null, 1 / 5.0, 1 / 3.0);
    public static readonly CalibrationRule Money = new(Method.LargestExposures, null, 1 / 5.0, 1 / 3.0);
    public static readonly CalibrationRule LaterYear = new(Method.LaterYears, null, 1 / 5.0, 1);

    public static IReadOnlyList<CalibrationRule> All { get; } =
    [
        ForeseenLevel,
        ForeseenLatest,
        Timing,
        MarketLevel,
        MarketLatest,
        Level,
        Latest,
        Verdict,
        LoneVerdict,
        Shape,
        Break,
        Slope,
        Tail,
        Money,
        LaterYear,
    ];

    /// <summary>A one-sided posterior chance, as seen from a direction.</summary>
    public static double Towards(Direction direction, double pTooLow) =>
        direction == Direction.TooLow ? pTooLow : 1 - pTooLow;

    /// <summary>The light of a p-value, at the α of one direction.</summary>
    public Light LightOf(double p, double alpha, bool canFail = true) =>
        Lights.Of(isRed: canFail && p <= Red * alpha, isAmber: p <= Amber * alpha);

    /// <summary>A group that stands out fails only if it also misses its own forecast, in the same direction.</summary>
    public Light LightOf(GroupShape group, Direction direction, double alpha)
    {
        bool isTooLow = direction == Direction.TooLow;
        double p = isTooLow ? group.PValueAdjusted : group.PValueTooHighAdjusted;
        bool missesForecast = isTooLow ? group.Defaults > group.Forecast : group.Defaults < group.Forecast;
        return LightOf(p, alpha, canFail: missesForecast && group.Periods >= FewestPeriodsForRedGroup);
    }
}
