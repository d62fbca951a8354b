using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using static PdValidation.Assessment.CalibrationRule;

namespace PdValidation.Assessment.Batteries;

/// <summary>
/// The light that each <see cref="CalibrationRule"/> gives a history, with the conditions that go with its p-value. The
/// results and the conclusion both take their lights from here.
/// </summary>
/// <param name="sample">The history.</param>
/// <param name="alpha">The level for one direction.</param>
internal sealed class HistoryLights(HistorySample sample, double alpha)
{
    /// <summary>The worst of the directions that count.</summary>
    public Light Worst(Func<Direction, Light> light) => sample.Settings.Directions.Max(light);

    /// <summary>A step of the mean PD may have mended the error, so red needs the periods since to fail too.</summary>
    public Light OfLevel(CalibrationRule rule, double pTooLow, Direction direction)
    {
        var light = Of(rule, pTooLow, direction);
        if (light != Light.Red || sample.Step is not { } step)
            return light;
        var since = sample.Since(step.Period).Levels.Reading;
        return since is not null && Of(since.Rule, since.PValue, direction) == Light.Red ? Light.Red : Light.Amber;
    }

    /// <summary>By the p-value alone.</summary>
    public Light Of(CalibrationRule rule, double pTooLow, Direction direction) =>
        rule.LightOf(Towards(direction, pTooLow), alpha);

    /// <summary>One period fails only if it is beyond the assumed correlation too, since it may be a crisis.</summary>
    public Light OfLatest(double pTooLow, Direction direction)
    {
        var light = Of(Latest, pTooLow, direction);
        if (light != Light.Red)
            return light;
        var latest = new SummedDefaults([sample.Periods[^1]], sample.Settings.Correlation);
        double assumed = direction == Direction.TooLow ? latest.PValue : latest.PValueOfFew;
        return assumed <= Latest.Red * alpha ? Light.Red : Light.Amber;
    }

    /// <summary>
    /// The latest periods fail only if they stand out by the book's own earlier fit to its market too.
    /// </summary>
    public Light OfMarketLatest(RecentLevel recent, Direction direction) =>
        MarketLatest.LightOf(
            Towards(direction, recent.PValue),
            alpha,
            canFail: Towards(direction, recent.PValueGivenHistory) <= Level.Amber * alpha
        );

    /// <summary>It has no direction, and so takes the level of both.</summary>
    public Light OfTiming(double p) => Timing.LightOf(p, alpha * sample.Settings.Directions.Length);

    /// <summary>Standing out is no fault in a group whose own PDs are in order.</summary>
    public Light OfGroup(CalibrationRule rule, GroupShape group, Direction direction)
    {
        bool isInOrder = direction switch
        {
            Direction.TooHigh => group.Defaults >= group.Forecast,
            _ when sample.Settings.Aim == Aim.Unbiased => group.Defaults <= group.Forecast,
            _ => IsCoveredByMargin(group),
        };
        var light = isInOrder ? Light.Green : rule.LightOf(group, direction, alpha);
        if (light == Light.Green || group.Segment is not { } segment || sample.Parts.OwnCycles[segment] is not { } p)
            return light;

        // A segment has a level of its own, which must pass the level's rule against the segments' own cycles.
        return Lights.Milder(light, Level.LightOf(Towards(direction, p) * sample.Parts.OwnCycles.Count, alpha));
    }

    /// <summary>A break is no fault while the group's PDs still hold in the periods since.</summary>
    public Light OfBreak(GroupBreak group, Direction direction)
    {
        bool isTooLow = direction == Direction.TooLow;
        bool missesForecast = isTooLow ? group.Defaults > group.Forecast : group.Defaults < group.Forecast;
        double? p = isTooLow ? group.PValueAdjusted : group.PValueTooHighAdjusted;
        bool canFail = sample.Cohorts.Count >= FewestPeriodsForRedGroup;
        return missesForecast ? Break.LightOf(p ?? 1, alpha, canFail) : Light.Green;
    }

    /// <summary>
    /// Too low stands for a flat slope, and too high for a steep one: that is what they make of the safest PDs. Prudent
    /// PDs may be flat where a margin covers those.
    /// </summary>
    public Light OfSlope(Direction direction)
    {
        var slope = sample.Parts.Slope;
        var light = Slope.LightOf((direction == Direction.TooLow ? slope.PValue : slope.PValueTooSteep) ?? 1, alpha);
        if (light == Light.Green || sample.Settings.Aim == Aim.Unbiased)
            return light;
        if (sample.Parts.Safest is not { } safest || !IsCoveredByMargin(safest.Shape))
            return light;

        // Without the level, a good year looks like a margin.
        return sample.Levels.Reading is null ? Light.Amber : Light.Green;
    }

    /// <summary>
    /// Whether a group's PDs are high enough although it stands out, as under a margin of conservatism. Where the level
    /// ran, that must hold even at the top of its interval.
    /// </summary>
    public bool IsCoveredByMargin(GroupShape group) =>
        group.Defaults <= group.Forecast
        && (sample.Levels.Reading is not { } level || level.FactorUpper * group.Ratio <= 1);
}
