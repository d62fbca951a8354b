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

    /// <summary>Few books follow their obligors for more years than this.</summary>
    private const int MostNumberedYears = 12;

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
            string text =
                Invariant($"Of {flags.SeenAgain:N0} defaulters who are in the next period too, ")
                + Invariant($"{flags.StillFlagged:N0} are flagged again, as if the flag were a status. {Remedy}");
            yield return new(Ask(text), Doubts.Outcomes);
        }
        else if (ShareSeenAgain(portfolio) is > 0.5 and var seenAgain)
        {
            if (OfPanel(portfolio, monthsApart, seenAgain) is { } question)
                yield return new(question, Doubts.Calibration);
        }
        else if (monthsApart is { } months and <= 3 && CoverOnePeriod(portfolio.Total, months))
        {
            // Where no ids are followed, only the number of defaults can show it.
            double ratio = portfolio.Total.Defaults / (portfolio.Total.Pd!.Value * portfolio.Total.Obligors);
            string text =
                Invariant($"The periods are less than a year apart, and the defaults are {100 * ratio:0}% of ")
                + $"the forecast, as if they covered one period and the PDs a year. {Remedy}";
            yield return new(Ask(text), Doubts.Calibration);
        }
    }

    /// <summary>
    /// A flag that looks a year ahead is set in every row of the year before a default. One row alone is too few.
    /// </summary>
    private static Question? OfPanel(CountedPortfolio portfolio, int? monthsApart, double seenAgain)
    {
        long defaults = portfolio.Cohorts.Where(c => c.Migration is not null).Sum(c => c.Total.Defaults);
        if (portfolio.Flags is not { } flags || defaults < FewestTelling)
            return null;

        bool mayBeShort = portfolio.Shape.NamesShortPeriods || portfolio.Cohorts.Count > MostNumberedYears;
        int months = monthsApart ?? (mayBeShort ? 3 : Portfolio.UsualHorizon);
        double flaggedAgainIfYearly = defaults * seenAgain * (1 - ((double)months / Portfolio.UsualHorizon));
        if (months > 6 || flags.StillFlagged >= flaggedAgainIfYearly / 2)
            return null;

        const string Sign =
            "a defaulter is flagged in one period alone, as if a flag covered that period and not a year.";
        if (monthsApart is not null)
            return Ask($"The periods are less than a year apart, and {Sign} {Remedy}");

        string text =
            $"The periods are numbered and may be shorter than a year, and {Sign} "
            + "Give their length with --period-length, and --snapshots to follow the obligors for a year.";
        static LikelyAnswer Followed(string length) => new([new("snapshots", null), new("period-length", length)]);
        var question = new Question("kind-of-rows", text) { Answers = [Followed("quarter"), Followed("month")] };
        return question.SettledBy("period-length", "year");
    }

    /// <summary>
    /// Of the survivors of the periods that are followed, the share that has a row in the next; 0 for none.
    /// </summary>
    private static double ShareSeenAgain(CountedPortfolio portfolio)
    {
        Cohort[] followed = [.. portfolio.Cohorts.Where(cohort => cohort.Migration is not null)];
        static long Stayed(MigrationCounts moves) =>
            Enumerable.Range(0, moves.Grades).Sum(from => Enumerable.Range(0, moves.Grades).Sum(to => moves[from, to]));
        long survivors = followed.Sum(cohort => cohort.Total.Survivors);
        return portfolio.Flags is null ? 0 : (double)followed.Sum(c => Stayed(c.Migration!)) / Math.Max(1, survivors);
    }

    private static Question Ask(string text) =>
        new Question("kind-of-rows", text).SettledBy("snapshots", [null]).SettledBy("horizon", "12");

    /// <summary>The usual step between periods; null where they have no place in time.</summary>
    private static int? MonthsApart(CountedPortfolio portfolio)
    {
        int?[] days = [.. portfolio.Cohorts.Select(cohort => cohort.Period.Time?.DayNumber)];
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

    /// <summary>Whether the flags stay on, as a status does. Few obligors cure and default again at once.</summary>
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
