using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>The default windows of cohorts in time. Periods that are no dates are taken to be a year apart.</summary>
internal static class Windows
{
    private const double DaysInAMonth = 365.25 / 12;

    /// <summary>A last working day can fall this much before the end of a month.</summary>
    private const int DaysOfGrace = 7;

    /// <summary>The latest cohort, and those before it whose windows do not overlap, earliest first.</summary>
    public static Cohort[] Apart(IEnumerable<Cohort> cohorts, int horizonMonths)
    {
        int fewestDays = (int)(horizonMonths * DaysInAMonth) - DaysOfGrace;
        var chosen = new Stack<Cohort>();
        foreach (var cohort in cohorts.Reverse())
        {
            bool overlaps =
                !cohort.Period.IsVintage && chosen.TryPeek(out var next) && DaysBetween(cohort, next) < fewestDays;
            if (!overlaps)
                chosen.Push(cohort);
        }

        return [.. chosen];
    }

    /// <summary>Each cohort's time in years, to the month.</summary>
    public static double[] Years(IReadOnlyList<Cohort> cohorts, IReadOnlyList<Period> periods)
    {
        double Of(Cohort cohort) =>
            DaysBetween(cohorts[0], cohort) is { } days
                ? Math.Round(days / DaysInAMonth) / 12
                : periods.TakeWhile(period => period != cohort.Period).Count();
        return [.. cohorts.Select(Of)];
    }

    private static int? DaysBetween(Cohort earlier, Cohort later) =>
        later.Period.Time?.DayNumber - earlier.Period.Time?.DayNumber;
}
