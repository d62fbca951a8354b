using MathNet.Numerics.Distributions;
using PdValidation.Numerics;

namespace PdValidation.Benchmarks;

/// <summary>How a bank's ratings compare with outside ones.</summary>
/// <param name="Pairs">The obligors that have both ratings.</param>
/// <param name="Exact">The share whose ratings are the same.</param>
/// <param name="WithinOne">The share whose ratings differ by one notch at most.</param>
/// <param name="WithinTwo">By two at most.</param>
/// <param name="MeanNotches">The mean difference: positive where the bank is the more lenient.</param>
public sealed record ExternalAgreementResult(
    long Pairs,
    double Exact,
    double WithinOne,
    double WithinTwo,
    double MeanNotches
)
{
    /// <summary>The obligors whose outside rating is the riskier.</summary>
    public long Riskier { get; internal init; }

    /// <summary>Those whose outside rating is the safer.</summary>
    public long Safer { get; internal init; }

    /// <summary>That of the mean; null for one obligor.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>How alike the two rank the obligors; null where either gives all one rating.</summary>
    public double? KendallTauB { get; internal init; }

    /// <summary>The mean difference that is let pass.</summary>
    public double Tolerance { get; internal init; }

    /// <summary>The lower end of the mean's 90% interval.</summary>
    public double? MeanLower => MeanNotches - HalfWidth;

    /// <summary>Its upper end.</summary>
    public double? MeanUpper => MeanNotches + HalfWidth;

    /// <summary>The one-sided sign test: small where the outside rating is more often the riskier.</summary>
    public double PValueSign => new BinomialDistribution(Riskier + Safer, 0.5).AtLeast(Riskier);

    /// <summary>
    /// The larger of that and the p-value of the mean against the tolerance: small only where both show leniency.
    /// </summary>
    public double PValue => PValueBeyond(Tolerance);

    /// <summary>Why a value is missing.</summary>
    public string? Reason =>
        StandardError is null ? "Only one obligor has both ratings."
        : KendallTauB is null ? "One of the two gives all these obligors the same rating."
        : null;

    /// <summary>With the two sides exchanged, so that its p-values are small where the bank is the stricter.</summary>
    internal ExternalAgreementResult Mirrored =>
        this with
        {
            MeanNotches = -MeanNotches,
            Riskier = Safer,
            Safer = Riskier,
        };

    private double? HalfWidth => StandardError is { } error ? error * StudentT.InvCDF(0, 1, Pairs - 1, 0.95) : null;

    internal double PValueBeyond(double notches)
    {
        double excess = MeanNotches - notches;
        double ofMean = StandardError switch
        {
            null => 1,
            0 => excess > 0 ? 0 : 1,
            { } error => StudentT.CDF(0, 1, Pairs - 1, -excess / error),
        };
        return Math.Max(ofMean, PValueSign);
    }

    internal Figures ToFigures() =>
        Described().And(Reason, (Measure.KendallTauB, KendallTauB), (Measure.PSign, PValueSign), (Measure.P, PValue));

    /// <summary>Without the tests.</summary>
    internal Figures Described() =>
        new(
            StandardError is null ? Reason : null,
            (Measure.Pairs, Pairs),
            (Measure.Exact, Exact),
            (Measure.WithinOne, WithinOne),
            (Measure.WithinTwo, WithinTwo),
            (Measure.MeanNotches, MeanNotches),
            (Measure.NotchesLower, MeanLower),
            (Measure.NotchesUpper, MeanUpper),
            (Measure.OutsideRiskier, Riskier),
            (Measure.OutsideSafer, Safer)
        );
}
