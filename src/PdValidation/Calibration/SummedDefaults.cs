using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>
/// Defaults summed over grades and periods, under the one-factor model. What a test could have detected costs far
/// more than its p-value, so each is worked out only when asked for.
/// </summary>
internal sealed class SummedDefaults
{
    private readonly DefaultTotal total;
    private readonly GradeCount pooled;
    private double? pValue;

    /// <summary>Takes for each period the grades to sum: one, or all.</summary>
    public SummedDefaults(IEnumerable<IEnumerable<GradeCount>> periods, AssetCorrelation correlation)
    {
        GradeCount[][] counts = [.. periods.Select(grades => grades.Populated())];
        total = new(counts.Select(grades => grades.Select(correlation.Pool)));
        pooled = GradeCount.Pool(counts.SelectMany(grades => grades));
    }

    public GradeCount Pooled => pooled;

    /// <summary>The chance of at least so many defaults.</summary>
    public double PValue => pValue ??= total.AtLeast(pooled.Defaults);

    /// <summary>The chance of at most so many.</summary>
    public double PValueOfFew => 1 - total.AtLeast(pooled.Defaults + 1);

    public static SummedDefaults Of(GradeHistory grade, AssetCorrelation correlation) =>
        new(grade.Populated.Select(count => new[] { count }), correlation);

    /// <summary>The p-value, from a far cheaper lattice where that puts it above a level.</summary>
    public double PValueRoughAbove(double level) =>
        total.RoughlyAtLeast(pooled.Defaults, level) is var rough && rough > level ? rough : PValue;

    public double? DetectableFactor(double level) =>
        total.DetectableFactor(Require.OpenProbability(level), Binomial.Power);

    /// <summary>The multiple of all PDs at which so many defaults have a given chance; null where none does.</summary>
    public double? FactorReaching(long defaults, double chance) => total.FactorReaching(defaults, chance);

    public TotalDefaultsResult Test(double alpha) =>
        new(pooled.Defaults, pooled.Obligors * (pooled.Pd ?? 0), PValue, DetectableFactor(alpha));
}
