using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Stability;

/// <summary>A step in a book's mean PD. Either its obligors changed, or the model behind their PDs did.</summary>
/// <param name="Period">The first period after it.</param>
/// <param name="Ratio">Its mean PD as a multiple of that of the period before.</param>
/// <param name="IsBorneOut">Whether the default rate followed, as it would if the obligors had changed.</param>
internal sealed record MeanPdStep(Period Period, double Ratio, bool IsBorneOut)
{
    /// <summary>A step is this many times any move that is none.</summary>
    private const double OutstandingMove = 3;

    /// <summary>A smaller cohort shows neither its mean PD nor how far that can be trusted.</summary>
    private const int FewestObligors = 20;

    /// <summary>The standard errors that chance gives one time in twenty.</summary>
    private static readonly double Reach = Normal.Quantile(0.95);

    /// <summary>The latest step; null where the mean PD stands still, drifts, or moves in most years.</summary>
    /// <param name="cohorts">With PDs, whose default windows do not overlap.</param>
    /// <param name="tolerance">The multiple that a step must exceed.</param>
    public static MeanPdStep? Latest(IEnumerable<Cohort> cohorts, double tolerance)
    {
        Cohort[] years = [.. cohorts.Where(cohort => cohort.Total.Obligors >= FewestObligors)];
        GradeCount[] totals = [.. years.Select(cohort => cohort.Total)];
        if (totals.Length < 2 || totals.Any(total => total.Pd == 0))
            return null;

        double Move(int t) => totals[t].RequiredPd / totals[t - 1].RequiredPd;
        double Size(int t) => Math.Abs(Math.Log(Move(t)));
        double ByChance(int t) => Reach * Math.Sqrt(Noise(years[t - 1]) + Noise(years[t]));

        int[] largestFirst = [.. Enumerable.Range(1, totals.Length - 1).OrderByDescending(Size)];
        for (int count = Math.Max(1, largestFirst.Length / 2); count > 0; count--)
        {
            int[] steps = largestFirst[..count];
            double largestOther = largestFirst.Skip(count).Select(Size).FirstOrDefault();
            if (steps.All(t => Size(t) > Math.Max(OutstandingMove * largestOther, Math.Log(tolerance) + ByChance(t))))
            {
                int latest = steps.Max();
                bool lags = RateLags(GradeCount.Pool(totals[..latest]), GradeCount.Pool(totals[latest..]));
                return new(years[latest].Period, Move(latest), IsBorneOut: !lags);
            }
        }

        return null;
    }

    /// <summary>The variance of the logarithm of a mean PD, were its obligors drawn anew.</summary>
    private static double Noise(Cohort cohort)
    {
        double mean = cohort.Total.RequiredPd;
        double squares = cohort.Populated.Sum(grade => grade.Obligors * Math.Pow(grade.RequiredPd - mean, 2));
        return squares / Math.Pow(cohort.Total.Obligors * mean, 2);
    }

    /// <summary>Whether the default rate went less than half of the mean PD's way, and not by chance.</summary>
    private static bool RateLags(GradeCount before, GradeCount after)
    {
        double defaultsBefore = before.Defaults + 0.5;
        double defaultsAfter = after.Defaults + 0.5;
        double moveOfPd = Math.Log(after.RequiredPd / before.RequiredPd);
        double moveOfRate = Math.Log((defaultsAfter / after.Obligors) / (defaultsBefore / before.Obligors));
        double lag = Math.Sign(moveOfPd) * (moveOfPd - moveOfRate);
        double byChance = Reach * Math.Sqrt((1 / defaultsBefore) + (1 / defaultsAfter));
        return lag > Math.Max(Math.Abs(moveOfPd) / 2, byChance);
    }
}
