namespace PdValidation.Portfolios;

/// <summary>
/// Gives the grades of some periods other labels, and orders the scale anew by each grade's latest PD.
/// </summary>
internal sealed class Relabelling
{
    private readonly Portfolio portfolio;
    private readonly IReadOnlyDictionary<string, string> labels;
    private readonly HashSet<Period> relabelled;
    private readonly string[] grades;

    /// <param name="portfolio">One with PDs.</param>
    /// <param name="labels">The new label by the old. A grade without one stays apart from the new grades.</param>
    /// <param name="periods">Those that have the old labels.</param>
    public Relabelling(Portfolio portfolio, IReadOnlyDictionary<string, string> labels, IEnumerable<Period> periods)
    {
        (this.portfolio, this.labels, relabelled) = (portfolio, labels, [.. periods]);
        var latestFirst = portfolio
            .Cohorts()
            .Reverse()
            .SelectMany(cohort => cohort.Populated.Select(g => (Label: LabelOf(g.Grade, cohort.Period), g.Pd)));
        grades = [.. latestFirst.DistinctBy(grade => grade.Label).OrderBy(grade => grade.Pd).Select(g => g.Label)];
    }

    public Portfolio Result()
    {
        var cohorts = portfolio.Segments.Prepend(null).SelectMany(portfolio.Cohorts).Select(Relabelled);

        // The mean PDs were out of order because each label stood for two grades.
        return portfolio
            .WithCohorts(grades, cohorts)
            .WithDrivers([.. portfolio.Drivers.Select(Relabelled)])
            .Without(GradeOrder.InversionCode);
    }

    private string LabelOf(string grade, Period period) =>
        relabelled.Contains(period) ? labels.GetValueOrDefault(grade) ?? $"{grade} (old)" : grade;

    /// <summary>Negative for a grade that has no obligors in any period.</summary>
    private int PositionOf(int old, Period period) => Array.IndexOf(grades, LabelOf(portfolio.Grades[old], period));

    private GradeCount[] Relabelled(IEnumerable<GradeCount> counts, Period period)
    {
        var byLabel = counts.Populated().ToDictionary(count => LabelOf(count.Grade, period));
        GradeCount Count(string grade) =>
            byLabel.GetValueOrDefault(grade) is { } old
                ? new(grade, old.Obligors, old.Defaults, old.Pd, old.Exposure, old.Lgd)
                : new(grade, 0, 0);
        return [.. grades.Select(Count)];
    }

    private Cohort Relabelled(Cohort cohort)
    {
        var period = cohort.Period;
        var overrides = cohort
            .Overrides?.Select(o =>
                o with
                {
                    Before = PositionOf(o.Before, period),
                    After = PositionOf(o.After, period),
                }
            )
            .Where(o => o.Before >= 0);
        return new(cohort.Segment, period, Relabelled(cohort.Grades, period))
        {
            Pds = cohort.Pds,
            Scores = cohort.Scores,
            OutsideRatings = [.. cohort.OutsideRatings.Select(o => o with { Grade = LabelOf(o.Grade, period) })],
            Process = cohort.Process,
            BandExposures = cohort.BandExposures,
            DefaultedExposure = cohort.DefaultedExposure,
            Sizes = cohort.Sizes,
            YearsAhead = cohort.YearsAhead is { } years ? Relabelled(years, period) : null,
            Overrides = overrides?.ToArray(),
            Migration = cohort.Migration is { } moves ? Relabelled(moves, period) : null,
        };
    }

    private YearCount[][] Relabelled(IReadOnlyList<YearCount[]> years, Period period) =>
        [.. grades.Select((_, grade) => YearCount.Pool(years.Where((_, old) => PositionOf(old, period) == grade)))];

    /// <summary>
    /// A move ends under the labels of the next period. Null where it ends in a grade that is never held.
    /// </summary>
    private MigrationCounts? Relabelled(MigrationCounts moves, Period period)
    {
        var next = portfolio.Periods.SkipWhile(p => p != period).Skip(1).FirstOrDefault(period);
        long[,] counts = new long[grades.Length, grades.Length + 3];
        for (int from = 0; from < moves.Grades; from++)
        {
            foreach (int to in Enumerable.Range(0, moves.Grades + 3).Where(to => moves[from, to] > 0))
            {
                int column = to < moves.Grades ? PositionOf(to, next) : grades.Length + to - moves.Grades;
                if (column < 0)
                    return null;
                counts[PositionOf(from, period), column] += moves[from, to];
            }
        }

        return new(counts);
    }

    private DriverCounts Relabelled(DriverCounts driver) => driver.Recounted(Relabelled);
}
