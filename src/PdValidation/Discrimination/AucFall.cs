using PdValidation.Calibration;
using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Discrimination;

/// <summary>
/// Tests whether the AUC has fallen by more than chance in both samples, and the kind of year, explain.
/// </summary>
/// <remarks>
/// This is pdval's own construction. <see cref="Auc.TestChange"/> is the ECB's test, which takes the baseline as exact.
/// </remarks>
public static class AucFall
{
    /// <summary>Tests against a baseline sample.</summary>
    /// <param name="today">The grades, safest first.</param>
    /// <param name="baseline">The baseline's grades, safest first.</param>
    /// <param name="correlation">For the allowance, which needs PDs in both samples.</param>
    public static AucFallResult Test(
        IReadOnlyList<GradeCount> today,
        IReadOnlyList<GradeCount> baseline,
        AssetCorrelation correlation
    ) => Test(today, baseline, correlation, formerLevel: 1);

    /// <summary>
    /// Takes the multiple by which the baseline's PDs were too low, before the grades were recalibrated.
    /// </summary>
    internal static AucFallResult Test(
        IReadOnlyList<GradeCount> today,
        IReadOnlyList<GradeCount> baseline,
        AssetCorrelation correlation,
        double formerLevel
    )
    {
        var (now, signsNow) = Auc.WithSigns(RiskDistribution.OfGrades(today));
        var (before, signsBefore) = Auc.WithSigns(RiskDistribution.OfGrades(baseline));
        var result = new AucFallResult(now.Value, before.Value);
        if (signsNow is not { } a)
            return result with { Reason = now.Reason };
        if (signsBefore is not { } b)
            return result with { Reason = $"The baseline cannot be tested. {before.Reason}" };

        double ofDefaulters = PooledVariance(a.Defaulters, a.OverDefaulters, b.Defaulters, b.OverDefaulters);
        double ofSurvivors = PooledVariance(a.Survivors, a.OverSurvivors, b.Survivors, b.OverSurvivors);
        double allowance = Allowance(today.Populated(), baseline.Populated(), correlation);
        result = Tested(result, Math.Sqrt(ofDefaulters + ofSurvivors), allowance);
        if (
            result.PValue is null
            || ImpliedFall(today.Populated(), baseline.Populated(), correlation, formerLevel) is not { } implied
        )
        {
            return result;
        }

        double withMix = Math.Max(allowance, implied);
        return result with
        {
            AllowanceWithMix = withMix,
            PValueWithMix = Normal.Upper(((result.Fall - withMix) / result.StandardError) ?? 0),
        };
    }

    /// <summary>Tests against a bare number, which adds no variance and says nothing of its year.</summary>
    /// <param name="today">The grades, safest first.</param>
    /// <param name="baseline">The AUC at the initial validation, from 0 to 1.</param>
    public static AucFallResult Test(IReadOnlyList<GradeCount> today, double baseline)
    {
        var now = Auc.Estimate(RiskDistribution.OfGrades(today));
        var result = new AucFallResult(now.Value, Require.Probability(baseline));
        return now.DeLongError is { } error ? Tested(result, error, allowance: 0) : result with { Reason = now.Reason };
    }

    private static AucFallResult Tested(AucFallResult result, double error, double allowance)
    {
        result = result with { StandardError = error, Allowance = allowance };
        return result.Fall is { } fall && error > 0
            ? result with
            {
                PValue = Normal.Upper((fall - allowance) / error),
            }
            : result with
            {
                Reason = AucResult.NoSpread,
            };
    }

    /// <summary>
    /// What one outcome's placements add to the variance of the fall. A placement is half a mean sign.
    /// </summary>
    private static double PooledVariance(double count, double signVariance, double otherCount, double otherSignVariance)
    {
        double squares = ((count * signVariance) + (otherCount * otherSignVariance)) / 4;
        double placementVariance = squares / (count + otherCount - 2);
        return placementVariance * ((1 / count) + (1 / otherCount));
    }

    /// <summary>In a bad year safe grades default relatively more, so even right PDs show a lower AUC.</summary>
    private static double Allowance(GradeCount[] today, GradeCount[] baseline, AssetCorrelation correlation)
    {
        if (today.Concat(baseline).Any(grade => grade.Pd is null))
            return 0;
        double forecastBefore = baseline.Sum(g => g.Obligors * g.RequiredPd);
        if (forecastBefore == 0)
            return 0;

        var pds = ProbitPds.Of(today);
        double ratioBefore = baseline.Sum(g => g.Defaults) / forecastBefore;
        double[][] asBefore = pds.BothWaysTo(ratioBefore * pds.Expected(0), correlation);
        double[][] asToday = pds.BothWaysTo(today.Sum(g => g.Defaults), correlation);
        var falls = asBefore.Zip(asToday, (then, now) => ExpectedAuc.At(today, then) - ExpectedAuc.At(today, now));
        return Math.Max(0, falls.Max() ?? 0);
    }

    /// <summary>
    /// The AUC that the baseline's PDs imply for its own mix and defaults, less that for today's. A bank that stops
    /// lending to its worst grades has a lower AUC with the same model. Today's PDs do not enter, so neither a mended
    /// level nor flatter PDs change it. Null where the baseline has no PDs for today's grades.
    /// </summary>
    private static double? ImpliedFall(
        GradeCount[] today,
        GradeCount[] baseline,
        AssetCorrelation correlation,
        double formerLevel
    )
    {
        const double MostlyKnown = 0.95;

        var pds = baseline.ToDictionary(grade => grade.Grade, grade => grade.Pd);
        GradeCount[] known = [.. today.Where(g => pds.ContainsKey(g.Grade)).Select(g => g.At(pds[g.Grade]))];
        if (pds.ContainsValue(null) || known.Sum(g => g.Obligors) < MostlyKnown * today.Sum(g => g.Obligors))
            return null;

        IEnumerable<double?> Implied(GradeCount[] grades) =>
            ProbitPds
                .Of(grades)
                .BothWaysTo(grades.Sum(g => g.Defaults), correlation)
                .Select(way => ExpectedAuc.At(grades, way));
        GradeCount[] asTheyWere = [.. baseline.Select(grade => grade.At(Math.Min(1, formerLevel * grade.RequiredPd)))];
        return Implied(asTheyWere).Zip(Implied(known), (then, now) => then - now).Max();
    }
}

/// <summary>The outcome of a test of <see cref="AucFall"/>.</summary>
/// <param name="Auc">Today's AUC.</param>
/// <param name="BaselineAuc">The baseline's.</param>
public sealed record AucFallResult(double? Auc, double? BaselineAuc)
{
    /// <summary>The baseline's AUC less today's.</summary>
    public double? Fall => BaselineAuc - Auc;

    /// <summary>The standard error of the fall.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The fall that a worse year alone explains.</summary>
    public double? Allowance { get; internal init; }

    /// <summary>Small where the AUC fell by more than the allowance.</summary>
    public double? PValue { get; internal init; }

    /// <summary>
    /// The fall that the year and the mix of grades explain together; null without the baseline's PDs.
    /// </summary>
    public double? AllowanceWithMix { get; internal init; }

    /// <summary>Small where the AUC fell by more than that.</summary>
    public double? PValueWithMix { get; internal init; }

    /// <summary>Why a value is missing.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The part of the fall that the mix explains beyond the year.</summary>
    internal double OfMix => (AllowanceWithMix - Allowance) ?? 0;

    internal Figures ToFigures()
    {
        var figures = new Figures(
            Reason,
            (Measure.Fall, Fall),
            (Measure.Allowance, Allowance),
            (Measure.Se, StandardError),
            (Measure.P, PValue),
            (Measure.Auc, Auc),
            (Measure.AucBaseline, BaselineAuc)
        );
        return PValueWithMix is null
            ? figures
            : figures.And(null, (Measure.AllowanceWithMix, AllowanceWithMix), (Measure.PWithMix, PValueWithMix));
    }
}
