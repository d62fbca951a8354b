using PdValidation.MultipleTesting;
using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>How wrong a pool's PD must be for a test of independent defaults to show it 80% of the time.</summary>
internal static class Detection
{
    /// <summary>The true PD as a multiple of the forecast; null where no outcome would be significant.</summary>
    public static double? OfTooLow(GradeCount pool, double level) =>
        pool.RequiredPd > 0 ? Binomial.DetectablePd(pool.Obligors, pool.RequiredPd, level) / pool.RequiredPd : null;

    /// <summary>The forecast as a multiple of the true PD; null where no outcome would be significant.</summary>
    public static double? OfTooHigh(GradeCount pool, double level)
    {
        long fewestAccepted = FewestAccepted(new(pool.Obligors, pool.RequiredPd), level);
        if (fewestAccepted == 0)
            return null;
        return pool.RequiredPd / FactorPool.PdReaching(pool.Obligors, fewestAccepted, rho: 0, 1 - Binomial.Power);
    }

    /// <summary>
    /// The same where the defaults must also miss the forecast by a tolerance, and good and bad years can hide the
    /// error.
    /// </summary>
    public static double? InAnyYear(SummedDefaults sum, Direction direction, double level, double tolerance)
    {
        var defaults = new BinomialDistribution(sum.Pooled.Obligors, sum.Pooled.RequiredPd);
        if (direction == Direction.TooLow)
        {
            long significant = Solve.First(1, defaults.Obligors, defaults.Mean, count =>
                defaults.AtLeast(count) <= level
            );
            return sum.FactorReaching(Math.Max(significant, (long)(defaults.Mean * tolerance) + 1), Binomial.Power);
        }

        long accepted = Math.Min(FewestAccepted(defaults, level), (long)Math.Ceiling(defaults.Mean / tolerance));
        return accepted == 0 ? null : 1 / sum.FactorReaching(accepted, 1 - Binomial.Power);
    }

    private static long FewestAccepted(BinomialDistribution defaults, double level) =>
        Solve.First(0, defaults.Obligors, defaults.Mean, count => defaults.AtMost(count) > level);
}
