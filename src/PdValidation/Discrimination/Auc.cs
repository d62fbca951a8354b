using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Discrimination;

/// <summary>
/// The area under the ROC curve: the chance that a defaulter is rated riskier than a survivor, ties counting one half.
/// </summary>
/// <remarks>
/// The direction is never guessed from the outcomes, so a rating that is the wrong way round stays below 0.5.
/// </remarks>
public static class Auc
{
    /// <summary>Estimates the AUC with its three standard errors.</summary>
    /// <param name="risks">Higher is riskier.</param>
    public static AucResult Estimate(RiskDistribution risks) => WithSigns(risks).Result;

    /// <summary>The estimate, and the variances behind its errors where it has any.</summary>
    internal static (AucResult Result, SignVariances? Signs) WithSigns(RiskDistribution risks)
    {
        AucResult WithoutErrors(double? value, string why) =>
            new(risks.Defaulters, risks.Survivors, value, null, null, null, why);

        if (Reasons.OneOutcome(risks.Defaulters, risks.Survivors) is { } reason)
        {
            return (WithoutErrors(null, $"{reason} Ranking needs defaulters and survivors."), null);
        }

        var table = RankTable.Of(risks);
        double bad = risks.Defaulters;
        double good = risks.Survivors;
        double auc = (1 + table.MeanSign) / 2;
        if (bad < 2 || good < 2)
        {
            return (WithoutErrors(auc, "A standard error needs two defaulters and two survivors."), null);
        }

        double defaultersSafer = 0;
        double survivorsSafer = 0;
        double overDefaulters = 0;
        double overSurvivors = 0;
        double ties = 0;
        foreach (var (defaulters, survivors) in table.Blocks)
        {
            double ofDefaulter = (((2 * survivorsSafer) + survivors - good) / good) - table.MeanSign;
            double ofSurvivor = ((bad - (2 * defaultersSafer) - defaulters) / bad) - table.MeanSign;
            overDefaulters += defaulters * ofDefaulter * ofDefaulter;
            overSurvivors += survivors * ofSurvivor * ofSurvivor;
            ties += (double)defaulters * survivors;
            defaultersSafer += defaulters;
            survivorsSafer += survivors;
        }

        var signs = new SignVariances(
            bad,
            good,
            overDefaulters / bad,
            overSurvivors / good,
            1 - (ties / (bad * good)) - (table.MeanSign * table.MeanSign)
        );
        double hanley =
            auc * (1 - auc) * (1 + ((bad - 1) * (1 - auc) / (2 - auc)) + ((good - 1) * auc / (1 + auc))) / (bad * good);
        return (
            new(risks.Defaulters, risks.Survivors, auc, signs.DeLong, Math.Sqrt(hanley), signs.Engelmann, null),
            signs
        );
    }

    /// <summary>
    /// The ECB's test of whether the AUC has fallen. The baseline counts as known, and the p-value is one-sided.
    /// </summary>
    /// <param name="current">Today's estimate.</param>
    /// <param name="baseline">The AUC at the initial validation, from 0 to 1.</param>
    public static ZTestResult TestChange(AucResult current, double baseline)
    {
        Require.Probability(baseline);
        return current is { Value: { } auc, DeLongError: > 0 and var se }
            ? ZTestResult.Upper((baseline - auc) / se)
            : ZTestResult.Undefined(current.Reason ?? AucResult.NoSpread);
    }

    /// <summary>
    /// Pools periods as the ECB does, each rating first replaced by its period's share rated the same or worse.
    /// </summary>
    /// <param name="periods">For each period the grades, safest first.</param>
    public static AucResult EstimatePooled(IEnumerable<IEnumerable<GradeCount>> periods)
    {
        var pooled = new List<Placed>();
        foreach (var grades in periods.Select(p => p.Populated()))
        {
            long total = grades.Sum(g => g.Obligors);
            long sameOrWorse = total;
            foreach (var grade in grades)
            {
                pooled.Add(new(grade, (double)sameOrWorse / total));
                sameOrWorse -= grade.Obligors;
            }
        }

        var ties = pooled.OrderByDescending(p => p.SameOrWorse).GroupBy(p => p.SameOrWorse, p => p.Grade);
        return Estimate(RiskDistribution.OfGrades(ties.Select(tie => GradeCount.Pool(tie))));
    }

    private sealed record Placed(GradeCount Grade, double SameOrWorse);
}

/// <summary>The outcome of <see cref="Auc.Estimate"/>.</summary>
/// <param name="Defaulters">The number of defaulters.</param>
/// <param name="Survivors">The number of survivors.</param>
/// <param name="Value">The AUC.</param>
/// <param name="DeLongError">The standard error of DeLong, DeLong and Clarke-Pearson, which the ECB uses.</param>
/// <param name="HanleyMcNeilError">That of Hanley and McNeil.</param>
/// <param name="EngelmannError">That of Engelmann, Hayden and Tasche.</param>
/// <param name="Reason">Why a value is missing.</param>
public sealed record AucResult(
    long Defaulters,
    long Survivors,
    double? Value,
    double? DeLongError,
    double? HanleyMcNeilError,
    double? EngelmannError,
    string? Reason
)
{
    internal const int FewestForInference = 10;
    internal const string NoSpread =
        "Every pair of a defaulter and a survivor compares alike, so the standard error is 0 and supports no "
        + "interval or test.";

    /// <summary>2·AUC − 1, also called the Gini coefficient.</summary>
    public double? AccuracyRatio => (2 * Value) - 1;

    /// <summary>The lower end of the 95% interval from DeLong's error; null where that is missing or 0.</summary>
    public double? Lower => End(0.025);

    /// <summary>The upper end.</summary>
    public double? Upper => End(0.975);

    /// <summary>
    /// A standard error from a handful of defaulters can be far too small, as when they share a grade.
    /// </summary>
    internal bool IsRough => Math.Min(Defaulters, Survivors) < FewestForInference;

    internal Figures ToFigures() =>
        new(
            Reason ?? (DeLongError == 0 ? NoSpread : null),
            (Measure.Auc, Value),
            (Measure.AccuracyRatio, AccuracyRatio),
            (Measure.Gini, AccuracyRatio),
            (Measure.AucLower, Lower),
            (Measure.AucUpper, Upper),
            (Measure.SeDelong, DeLongError),
            (Measure.Variance, DeLongError * DeLongError),
            (Measure.SeHanleyMcneil, HanleyMcNeilError),
            (Measure.SeEngelmann, EngelmannError)
        )
        {
            Note = Value switch
            {
                < 0.5 => "The AUC is below 0.5: defaulters were rated safer than survivors. Check the direction of "
                    + "the scale or score.",
                1 => "The rating separates defaulters from survivors perfectly. Check that it was given before "
                    + "the defaults.",
                _ => IsRough && Lower is not null
                    ? "With fewer than ten defaulters or survivors, the errors and the interval cannot be relied on."
                    : null,
            },
        };

    private double? End(double level) =>
        this is { Value: { } auc, DeLongError: > 0 and var se }
            ? Math.Clamp(auc + (Normal.Quantile(level) * se), 0, 1)
            : null;
}
