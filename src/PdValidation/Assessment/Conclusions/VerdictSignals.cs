using PdValidation.Assessment.Batteries;
using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Conclusions;

/// <summary>What the verdicts of a book say under one of the two rules for them.</summary>
/// <param name="book">At the PDs in force.</param>
/// <param name="rule">The rule beside the long-run level, or that without it.</param>
/// <param name="alpha">The level for one direction.</param>
/// <remarks>A policy that does not count the level keeps each verdict's own light.</remarks>
internal sealed class VerdictSignals(SubPortfolio book, CalibrationRule rule, double alpha)
{
    /// <summary>The verdict across periods, where there are several, and that of the latest.</summary>
    public (JudgedVerdict Verdict, string? Period)[] Verdicts
    {
        get
        {
            if (book.Latest is not { } latest)
                return [];
            var ofLatest = (latest.Verdict, latest.Cohort.Period.Label);
            return book.History.Cohorts.Count > 1 ? [(book.History.Verdict, null), ofLatest] : [ofLatest];
        }
    }

    private bool IsAlone => rule == CalibrationRule.LoneVerdict;

    private bool KeepsOwnLights => !book.Policy.Counts(Method.LongRunLevel);

    /// <summary>Alone, the two verdicts share the level.</summary>
    private double AlphaOfEach => IsAlone && !KeepsOwnLights ? alpha / Math.Min(2, book.History.Cohorts.Count) : alpha;

    private double Tolerance => book.Policy.ValueOf(Limit.ShapeTolerance);

    public IEnumerable<VerdictSignal> Current() => Verdicts.SelectMany(v => Of(v.Verdict, v.Period, AlphaOfEach));

    /// <summary>Those of the periods before the latest, which share the level.</summary>
    public IEnumerable<VerdictSignal> Earlier()
    {
        CohortSample[] earlier = [.. book.Samples.Where(s => s.Cohort.Total.Obligors > 0).SkipLast(1)];
        double level = KeepsOwnLights ? alpha : alpha / Math.Max(1, earlier.Length);
        return earlier.SelectMany(sample => Of(sample.Verdict, sample.Cohort.Period.Label, level));
    }

    /// <summary>The error of all PDs that the verdicts alone would flag four times out of five, in any year.</summary>
    public double? DetectableFactor()
    {
        if (KeepsOwnLights)
            return Verdicts.Min(v => v.Verdict.DetectableFactor(AlphaOfEach));

        double?[] factors =
        [
            .. book.Settings.Directions.Select(direction =>
                Detection.InAnyYear(book.History.Sum, direction, AlphaOfEach / 2, Tolerance)
            ),
        ];
        return factors.Contains(null) ? null : factors.Max();
    }

    private IEnumerable<VerdictSignal> Of(JudgedVerdict verdict, string? period, double level)
    {
        foreach (var side in verdict.Sides)
        {
            bool isBeyondCorrelation = side.Correlated <= level;
            VerdictPart[] parts =
            [
                .. side.Parts.Where(part => (isBeyondCorrelation ? part.Correlated : part.Independent) <= level),
            ];
            var light = IsAlone ? Alone(side, verdict.Total, level) : BesideLevel(side, level);
            yield return new(book, side.Direction, light, parts, isBeyondCorrelation)
            {
                Method = period is null ? book.Named(rule.Method) : rule.Method,
                Period = period,
            };
        }
    }

    /// <summary>
    /// Half of all large correct books have too many defaults for independent obligors, so amber needs size.
    /// </summary>
    private Light Alone(VerdictSide side, GradeCount total, double level)
    {
        double ratio = total.DefaultRate / total.RequiredPd;
        bool isLarge = KeepsOwnLights || (side.Direction == Direction.TooLow ? ratio : 1 / ratio) > Tolerance;
        return Lights.Of(
            isRed: side.Correlated <= rule.Red * level,
            isAmber: isLarge && side.Independent <= rule.Amber * level
        );
    }

    /// <summary>
    /// A verdict rests on the assumed correlation, so it cannot fail a book whose history fails that.
    /// </summary>
    private Light BesideLevel(VerdictSide side, double level)
    {
        bool isRefuted = rule.LightOf(book.History.Levels.OfHistory.PValueOfAssumption ?? 1, level) == Light.Red;
        return rule.LightOf(side.Correlated, level, canFail: !isRefuted);
    }
}
