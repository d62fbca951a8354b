using PdValidation.Portfolios;

namespace PdValidation.Discrimination;

/// <summary>Five measures of how far apart defaulters and survivors lie on the scale.</summary>
public static class Separation
{
    /// <summary>Measures the separation.</summary>
    /// <param name="grades">From the safest to the riskiest. Empty grades keep their place.</param>
    public static SeparationResult Measure(IReadOnlyList<GradeCount> grades)
    {
        var total = GradeCount.Pool(grades);
        if (Reasons.OneOutcome(total.Defaults, total.Survivors) is { } oneOutcome)
            return new(null, null, null, null, null, oneOutcome);

        double[] bad = [.. grades.Select(g => (double)g.Defaults / total.Defaults)];
        double[] good = [.. grades.Select(g => (double)g.Survivors / total.Survivors)];
        var (badMean, badVariance) = Position(bad);
        var (goodMean, goodVariance) = Position(good);
        double sd = Math.Sqrt(((total.Defaults * badVariance) + (total.Survivors * goodVariance)) / total.Obligors);

        double ks = 0;
        double beyondMedian = double.NaN;
        double information = 0;
        double divergence = 0;
        long defaulters = 0;
        long survivors = 0;
        bool overlap = false;
        for (int i = grades.Count - 1; i >= 0; i--)
        {
            if (double.IsNaN(beyondMedian) && 2 * (defaulters + grades[i].Defaults) >= total.Defaults)
            {
                beyondMedian =
                    1
                    - (
                        (survivors + (((total.Defaults / 2.0) - defaulters) / grades[i].Defaults * grades[i].Survivors))
                        / total.Survivors
                    );
            }

            defaulters += grades[i].Defaults;
            survivors += grades[i].Survivors;
            ks = Math.Max(ks, Math.Abs(((double)defaulters / total.Defaults) - ((double)survivors / total.Survivors)));
            if (bad[i] > 0 && good[i] > 0)
            {
                overlap = true;
                information += (bad[i] - good[i]) * Math.Log(bad[i] / good[i]);
                divergence += bad[i] * Math.Log(bad[i] / good[i]);
            }
        }

        string? reason =
            !overlap ? "No grade holds both defaulters and survivors."
            : sd == 0 ? Reasons.OneGrade
            : null;
        return new(
            sd > 0 ? Math.Abs(badMean - goodMean) / sd : null,
            beyondMedian,
            ks,
            overlap ? information : null,
            overlap ? divergence : null,
            reason
        )
        {
            IsReversed = badMean < goodMean,
        };
    }

    /// <summary>
    /// The largest gap between the cumulative distributions of the defaulters' and the survivors' values.
    /// </summary>
    /// <param name="risks">Each obligor's own PD or score.</param>
    /// <returns>Null where there is only one outcome.</returns>
    public static double? KolmogorovSmirnov(RiskDistribution risks)
    {
        if (risks is not { Defaulters: > 0, Survivors: > 0 })
            return null;

        double largest = 0;
        long defaulters = 0;
        long survivors = 0;
        foreach (var block in RankTable.Of(risks).Blocks)
        {
            defaulters += block.Defaulters;
            survivors += block.Survivors;
            double gap = ((double)survivors / risks.Survivors) - ((double)defaulters / risks.Defaulters);
            largest = Math.Max(largest, Math.Abs(gap));
        }

        return largest;
    }

    private static (double Mean, double Variance) Position(double[] shares)
    {
        double mean = shares.Select((share, i) => share * i).Sum();
        return (mean, shares.Select((share, i) => share * (i - mean) * (i - mean)).Sum());
    }
}

/// <summary>The outcome of <see cref="Separation.Measure"/>.</summary>
/// <param name="MeanDifference">The gap between the mean grade positions, in pooled standard deviations.</param>
/// <param name="OneMinusPh">The share of survivors rated safer than the median defaulter.</param>
/// <param name="KolmogorovSmirnov">The largest gap between the two cumulative distributions.</param>
/// <param name="InformationValue">The symmetric divergence, over the grades that hold both outcomes.</param>
/// <param name="KullbackLeibler">The divergence of the defaulters from the survivors, over the same grades.</param>
/// <param name="Reason">Why a value is missing.</param>
public sealed record SeparationResult(
    double? MeanDifference,
    double? OneMinusPh,
    double? KolmogorovSmirnov,
    double? InformationValue,
    double? KullbackLeibler,
    string? Reason
)
{
    /// <summary>Whether defaulters lie on the safer side. All measures but 1 − PH are blind to that.</summary>
    public bool IsReversed { get; internal init; }

    internal string? Warning =>
        IsReversed
            ? "Defaulters were rated safer than survivors. Most of these measures give the size of the gap, "
                + "not its direction."
            : null;

    internal Figures ToFigures() =>
        new(
            Reason,
            (Measure.MeanDifference, MeanDifference),
            (Measure.OneMinusPh, OneMinusPh),
            (Measure.Ks, KolmogorovSmirnov),
            (Measure.InformationValue, InformationValue),
            (Measure.KullbackLeibler, KullbackLeibler)
        )
        {
            Note = Warning,
        };
}
