using PdValidation.Numerics;

namespace PdValidation.Calibration;

/// <summary>A margin for estimation error that is larger where a grade has fewer observations.</summary>
public static class GradeMargin
{
    /// <summary>That of the top of the long-run level's interval, from which the common margin comes.</summary>
    private const double Confidence = 0.95;

    /// <summary>Adds the grade's own sampling error to the margin that all grades share.</summary>
    /// <remarks>
    /// On the probit scale the common margin is a = Φ⁻¹(with margin) − Φ⁻¹(p). The grade's own is b = Φ⁻¹(q) − Φ⁻¹(p),
    /// where q is the 95% Jeffreys bound of N·p defaults among N. The result is Φ(Φ⁻¹(p) + √(a² + b²)).
    /// </remarks>
    /// <example><code>GradeMargin.PdWithMargin(0.01, 0.013, observations: 50) // 0.059</code></example>
    /// <param name="proposed">The grade's PD p, above 0 and below 1.</param>
    /// <param name="withCommonMargin">From that PD to below 1, as <see cref="ProposedPd.WithMargin"/> is.</param>
    /// <param name="observations">Its obligors N, summed over periods that do not overlap; at least 1.</param>
    public static double PdWithMargin(double proposed, double withCommonMargin, long observations)
    {
        double centre = Normal.Quantile(Require.OpenProbability(proposed));
        Require.That(withCommonMargin >= proposed && withCommonMargin < 1, withCommonMargin, "from the PD to below 1");
        Require.That(observations >= 1, observations, "at least 1");

        double defaults = observations * proposed;
        double bound = Beta.Quantile(defaults + 0.5, observations - defaults + 0.5, Confidence);
        double common = Normal.Quantile(withCommonMargin) - centre;
        double own = Math.Max(0, Normal.Quantile(bound) - centre);
        return Normal.Cdf(centre + double.Hypot(common, own));
    }
}
