using PdValidation.Calibration;
using PdValidation.Numerics;
using PdValidation.Portfolios;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>The size of the error, its level over the years, and the groups that stand out from them.</summary>
internal static class LevelAndShapeMethods
{
    public static BatteryEntry[] All { get; } =
    [
        new(Method.ObservedExpected, Pds, Outcomes)
        {
            InPeriod = s => WithExposure(s.EachGradeAndTotal(grade => Observed([grade])), [s.Cohort]),
            AcrossPeriods = s => WithExposure(s.EachGradeAndTotal(Observed), s.Cohorts),
        },
        new(Method.LongRunLevel, Pds, Outcomes, ThreeYears) { AcrossPeriods = s => [Level(s)] },
        new(Method.PeriodShift, Pds, Outcomes, ThreeYears) { AcrossPeriods = s => Rows(s.Levels.OfHistory.Shifts, s) },
        new(Method.CalibrationShape, Pds, Outcomes) { OnBook = book => Shape(book.History), UsesWindowsApart = true },
    ];

    public static ResultRow Observed(IReadOnlyList<GradeCount> counts)
    {
        long defaults = counts.Sum(c => c.Defaults);
        double expected = counts.Sum(c => c.Obligors * c.RequiredPd);
        string? reason = expected > 0 ? null : "The PD is 0, so there is no ratio.";
        return new(
            new(
                reason,
                (Measure.Defaults, defaults),
                (Measure.Expected, expected),
                (Measure.Ratio, expected > 0 ? defaults / expected : null)
            )
        );
    }

    public static IEnumerable<ResultRow> Rows(IEnumerable<PeriodShift> shifts, HistorySample sample) =>
        shifts.Zip(sample.Cohorts, (shift, cohort) =>
            new ResultRow(shift.ToFigures()) { Period = cohort.Period.Label }
        );

    /// <summary>The row of one of some groups that a rule tests against the rest.</summary>
    public static ResultRow Judged(
        HistorySample sample,
        CalibrationRule rule,
        GroupShape group,
        Figures figures,
        int groups
    )
    {
        var settings = sample.Settings;
        if (settings.Aim == Aim.Unbiased)
        {
            figures = figures.And(
                null,
                (Measure.PTooHigh, group.PValueTooHigh),
                (Measure.PAdjustedTooHigh, group.PValueTooHighAdjusted)
            );
        }

        var light = sample.Lights.Worst(direction => sample.Lights.OfGroup(rule, group, direction));
        double level = rule.Amber * settings.AlphaOfEachSide / groups;
        return new(figures, light == Light.Green && !CouldStandOut(group, level, sample.Policy) ? Light.Grey : light);
    }

    /// <summary>Σ exposure·default / Σ exposure·PD; null where the defaulters' exposure is unknown.</summary>
    public static double? RatioByExposure(IReadOnlyList<Cohort> cohorts)
    {
        double expected = cohorts.Sum(cohort => cohort.BandExposures?.Sum(band => band.TimesPd) ?? 0);
        bool isKnown = expected > 0 && cohorts.All(cohort => cohort.DefaultedExposure is not null);
        return isKnown ? cohorts.Sum(cohort => cohort.DefaultedExposure) / expected : null;
    }

    private static IEnumerable<ResultRow> WithExposure(IEnumerable<ResultRow> rows, IReadOnlyList<Cohort> cohorts) =>
        rows.Select(row =>
            row.Grade is null && RatioByExposure(cohorts) is { } ratio
                ? row with
                {
                    Figures = row.Figures.And(null, (Measure.RatioByExposure, ratio)),
                }
                : row
        );

    private static ResultRow Level(HistorySample sample)
    {
        var settings = sample.Settings;
        var level = sample.Levels.OfHistory;
        var figures = level.ToFigures().And(null, (Measure.Persistence, settings.Persistence));
        if (level is not { PValue: { } p, PValueLatest: { } pLatest })
            return new(figures, Light.Grey);

        if (settings.Aim == Aim.Unbiased)
            figures = figures.And(null, (Measure.PTooHigh, 1 - p), (Measure.PLatestTooHigh, 1 - pLatest));
        var lights = sample.Lights;
        var light = lights.Worst(direction =>
            Lights.Worse(lights.OfLevel(CalibrationRule.Level, p, direction), lights.OfLatest(pLatest, direction))
        );
        return new(figures, sample.Policy.GreyIfBlind(light, level.DetectableFactor));
    }

    private static IEnumerable<ResultRow> Shape(HistorySample sample)
    {
        var shape = sample.Shape;
        int grades = shape.Count(group => group.Grade is not null);
        foreach (var group in shape)
        {
            var figures = group.ToFigures();
            if (group.Segment is { } segment && sample.Parts.OwnCycles[segment] is { } p)
                figures = figures.And(null, (Measure.POwnCycle, p));
            var row = Judged(sample, CalibrationRule.Shape, group, figures, shape.Count);
            bool isAlone = (group.Grade is null ? shape.Count - grades : grades) == 1;
            yield return row with
            {
                Light = isAlone && row.Light == Light.Green ? Light.Grey : row.Light,
                Grade = group.Grade,
                Other = group.Segment,
            };
        }
    }

    /// <summary>Whether the error that green must be able to show would be significant 80% of the time.</summary>
    private static bool CouldStandOut(GroupShape group, double level, Policy policy)
    {
        double expected = group.Expected / group.Dispersion;
        double ifWrong = policy.ValueOf(Limit.DetectableFactor) * expected;
        double usuallyReached = Math.Floor(ifWrong - (Normal.Quantile(Binomial.Power) * Math.Sqrt(ifWrong)));
        return Poisson.AtLeast(usuallyReached, policy.ValueOf(Limit.ShapeTolerance) * expected) <= level;
    }
}
