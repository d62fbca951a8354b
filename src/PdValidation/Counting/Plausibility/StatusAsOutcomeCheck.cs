using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Plausibility;

/// <summary>
/// Snapshots say whether an obligor is in default on a date, which is not whether it defaults in the year after.
/// </summary>
internal sealed class StatusAsOutcomeCheck : IPlausibilityCheck
{
    private const string Remedy =
        "If the rows are snapshots, give --snapshots. "
        + "If they are outcomes, state the months that each covers, as with --horizon 12.";

    private const double DaysInAMonth = 365.25 / 12;
    private const int FewestTelling = 5;

    public string? SubjectIn(CountedPortfolio portfolio)
    {
        bool isOpen = portfolio.Shape is { HasOutcomes: true, HorizonMonths: null } && portfolio.Cohorts.Count > 1;
        bool canTell = portfolio.Flags is not null || (portfolio.Shape.HasPds && MonthsApart(portfolio) <= 3);
        return isOpen && canTell ? "a status taken for an outcome" : null;
    }

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        int? monthsApart = MonthsApart(portfolio);
        if (SubjectIn(portfolio) is null || LookAYearAhead(portfolio.Flags, monthsApart))
            yield break;

        if (portfolio.Flags is { } flags && StayOn(flags))
        {
            yield return new(
                Ask(
                    Invariant($"Of {flags.SeenAgain:N0} defaulters who are in the next period too, ")
                        + Invariant(
                            $"{flags.StillFlagged:N0} are flagged again, as if the flag were a status. {Remedy}"
                        )
                ),
                Doubts.Outcomes
            );
        }
        else if (monthsApart is { } months and <= 3 && CoverOnePeriod(portfolio.Total, months))
        {
            double ratio = portfolio.Total.Defaults / (portfolio.Total.Pd!.Value * portfolio.Total.Obligors);
            yield return new(
                Ask(
                    Invariant($"The periods are less than a year apart, and the defaults are {100 * ratio:0}% of ")
                        + $"the forecast, as if they covered one period and the PDs a year. {Remedy}"
                ),
                Doubts.Calibration
            );
        }
    }

    private static Question Ask(string text) =>
        new Question("kind-of-rows", text).SettledBy("snapshots", [null]).SettledBy("horizon", "12");

    /// <summary>The usual step between periods; null where they are no dates.</summary>
    private static int? MonthsApart(CountedPortfolio portfolio)
    {
        int?[] days = [.. portfolio.Cohorts.Select(cohort => cohort.Period.Start?.DayNumber)];
        int[] steps = [.. days.Zip(days.Skip(1), (earlier, later) => later - earlier).OfType<int>().Order()];
        return steps.Length == 0 ? null : Math.Max(1, (int)Math.Round(steps[steps.Length / 2] / DaysInAMonth));
    }

    /// <summary>
    /// Outcomes of a year ahead also stay on in monthly rows, but for just a year before each default.
    /// </summary>
    private static bool LookAYearAhead(FlagRuns? flags, int? monthsApart)
    {
        if (flags is not { WholeRuns: >= FewestTelling } || monthsApart is not { } months || months > 6)
            return false;

        // The row of the default's own month may be flagged too.
        int periods = Portfolio.UsualHorizon / months;
        long ofAYear = Math.Max(flags.WholeRunsOf(periods), flags.WholeRunsOf(periods + 1));
        return ofAYear >= 0.8 * flags.WholeRuns;
    }

    /// <summary>Even in the riskiest grades, few who have cured default again at once.</summary>
    private static bool StayOn(FlagRuns flags)
    {
        double share = (double)flags.StillFlagged / flags.SeenAgain;
        return flags.StillFlagged >= FewestTelling ? share >= 1.0 / 3 : flags.StillFlagged > 1 && share > 0.75;
    }

    /// <summary>
    /// Whether the defaults are clearly nearer to one period's worth than to a year's, on a log scale.
    /// </summary>
    private static bool CoverOnePeriod(GradeCount total, int monthsApart)
    {
        const double MostForAQuarter = 0.4;
        double halfway = Math.Min(Math.Sqrt((double)monthsApart / Portfolio.UsualHorizon), MostForAQuarter);
        double mostDefaults = total.Defaults + (2 * Math.Sqrt(total.Defaults + 1));
        return mostDefaults < halfway * total.Pd * total.Obligors;
    }
}
