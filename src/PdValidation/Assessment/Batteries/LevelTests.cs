using PdValidation.Calibration;
using PdValidation.Portfolios;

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
    public static LevelReading? Of(CalibrationRule rule, double? p, double? lower, double? upper, double? detectable) =>
        p is { } chance && lower is { } from && upper is { } to && detectable is { } factor
            ? new(rule, chance, from, to, factor)
            : null;
}

/// <summary>A step in the mean PD that the grades' own PDs do not show. It may be a recalibration.</summary>
/// <param name="Period">The first period after it.</param>
/// <param name="Ratio">Its mean PD as a multiple of that of the period before.</param>
/// <param name="IsBorneOut">Whether the default rate went at least half of the same way.</param>
internal sealed record MeanPdStep(string Period, double Ratio, bool IsBorneOut);

/// <summary>The tests of the level of a history's PDs, one for each yardstick. Each is worked out once.</summary>
internal sealed class LevelTests(HistorySample sample)
{
    /// <summary>A step is a move of the mean PD that is this many times any other.</summary>
    private const double OutstandingMove = 3;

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
    public LevelReading? Reading
    {
        get
        {
            if (OfForesight is { } foreseen)
            {
                return LevelReading.Of(
                    CalibrationRule.ForeseenLevel,
                    foreseen.PValue,
                    foreseen.FactorLower,
                    foreseen.FactorUpper,
                    foreseen.DetectableFactor
                );
            }

            if (OfMarket is { PValue: not null, IsLinkRefuted: false } linked)
            {
                return LevelReading.Of(
                    CalibrationRule.MarketLevel,
                    linked.PValue,
                    linked.FactorLower,
                    linked.FactorUpper,
                    linked.DetectableFactor
                );
            }

            var own = OfHistory;
            return LevelReading.Of(
                CalibrationRule.Level,
                own.PValue,
                own.FactorLower,
                own.FactorUpper,
                own.DetectableFactor
            );
        }
    }

    /// <summary>Null where the mean PD has no one step beyond the tolerance, or is meant to move.</summary>
    public MeanPdStep? Step
    {
        get
        {
            GradeCount[] totals = [.. sample.Cohorts.Select(cohort => cohort.Total)];
            if (Settings.IsPointInTime || totals.Length < 2 || totals.Any(total => total.Pd == 0))
                return null;

            double Move(int t) => totals[t].RequiredPd / totals[t - 1].RequiredPd;
            double Size(int t) => Math.Abs(Math.Log(Move(t)));
            int[] largestFirst = [.. Enumerable.Range(1, totals.Length - 1).OrderByDescending(Size)];
            int step = largestFirst[0];
            double others = largestFirst.Length > 1 ? OutstandingMove * Size(largestFirst[1]) : 0;
            if (Size(step) <= Math.Max(others, Math.Log(Settings.Policy.ValueOf(Limit.ShapeTolerance))))
                return null;

            double moveOfRate =
                GradeCount.Pool(totals[step..]).DefaultRate / GradeCount.Pool(totals[..step]).DefaultRate;
            bool lags = Math.Log(moveOfRate) / Math.Log(Move(step)) < 0.5;
            return new(sample.Cohorts[step].Period.Label, Move(step), IsBorneOut: !lags);
        }
    }

    private ValidationSettings Settings => sample.Settings;

    private PdHistory History => field ??= new(sample.Periods, sample.Years);

    private double Warning(CalibrationRule rule) => rule.Amber * Settings.AlphaOfEachSide;

    /// <summary>
    /// The periods before a recalibration, on the clock of those after it; null where there are none.
    /// </summary>
    private PdHistory? LeftOut()
    {
        if (sample.Book.AsForecast?.History is not { } all || all.Cohorts.Count <= sample.Cohorts.Count)
            return null;
        int count = all.Cohorts.Count - sample.Cohorts.Count;
        double offset = sample.Years[0] - all.Years[count];
        return new(all.Periods.Take(count), [.. all.Years.Take(count).Select(year => year + offset)]);
    }
}
