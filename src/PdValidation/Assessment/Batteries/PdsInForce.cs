using PdValidation.Portfolios;
using PdValidation.Stability;

namespace PdValidation.Assessment.Batteries;

/// <summary>What a change of the PDs does to the periods before it.</summary>
internal enum PdChangeKind
{
    /// <summary>The grades kept their obligors and took new PDs, so those periods are judged at today's.</summary>
    Repriced,

    /// <summary>The mix of grades moved with the PDs, so those periods say nothing of today's.</summary>
    Rebuilt,

    /// <summary>The user says that the ratings were recalibrated, and those periods are left out.</summary>
    Stated,
}

/// <summary>A change of the PDs of one segment, or with none of the whole book.</summary>
/// <param name="Segment">Null for the whole book.</param>
/// <param name="Period">The first period after it.</param>
/// <param name="Kind">What it does to the earlier periods.</param>
/// <param name="Ratio">The new PDs as a multiple of the old, where the grades kept their meaning.</param>
internal sealed record PdChange(string? Segment, Period Period, PdChangeKind Kind, double? Ratio = null);

/// <summary>A portfolio's history as it bears on the PDs that are in use now.</summary>
internal sealed class PdsInForce
{
    /// <summary>A move of the PDs by less than this share says nothing of following a cycle.</summary>
    private const double LeastMove = 0.03;

    /// <summary>Among moves, one that is this many times the usual one is a recalibration.</summary>
    private const double OutstandingMove = 5;

    private readonly Portfolio forecast;
    private readonly List<PdChange> changes = [];

    public PdsInForce(Portfolio portfolio, ValidationSettings settings)
    {
        Portfolio = forecast = portfolio;
        if (!portfolio.HasPds || !portfolio.HasOutcomes)
            return;

        Period[] periods =
        [
            .. portfolio.Periods.SkipWhile(p => settings.Recalibrated is { } first && p.Label != first),
        ];
        if (periods.Length < portfolio.Periods.Count)
            changes.Add(new(null, periods[0], PdChangeKind.Stated));

        // A grade that is a band of PDs cannot take a new one, and point-in-time PDs are meant to move.
        bool seeksChanges =
            portfolio.Bands is null && !settings.IsPointInTime && settings.Policy.Counts(Method.LongRunLevel);
        IEnumerable<Cohort> InForce(string? segment)
        {
            Cohort[] own =
            [
                .. portfolio.Cohorts(segment).Where(c => c.Total.Obligors > 0 && periods.Contains(c.Period)),
            ];
            return seeksChanges && own.Length > 1 && !FollowsTheCycle(own) ? Restated(SinceRebuilt(own)) : own;
        }

        Cohort[] parts = [.. portfolio.Segments.DefaultIfEmpty().SelectMany(InForce)];
        if (changes.Count > 0)
        {
            Portfolio = portfolio.WithCohorts(
                portfolio.Grades,
                portfolio.Segments.Count == 0 ? parts : [.. Whole(parts), .. parts]
            );
        }
    }

    /// <summary>
    /// The periods that count, each at today's PDs. It is the portfolio itself where nothing changed.
    /// </summary>
    public Portfolio Portfolio { get; }

    /// <summary>The changes that touch a segment, or the whole book. One that had ended before has none.</summary>
    public PdChange[] Of(string? segment) =>
        Portfolio.Cohorts(segment).Count == 0
            ? []
            : [.. changes.Where(change => segment is null || change.Segment is null || change.Segment == segment)];

    /// <summary>Whether the PDs go up and down in most years, so that each year's are its own forecast.</summary>
    private bool FollowsTheCycle(Cohort[] cohorts)
    {
        var years = Windows.Apart(cohorts, forecast.HorizonMonths);
        double[] steps = [.. years.Zip(years.Skip(1), (a, b) => Math.Log(new PdStep(a, b).Ratio))];
        double[] moves = [.. steps.Where(step => Math.Abs(step) > LeastMove)];
        if (moves.Length < 3 || 2 * moves.Length <= steps.Length || moves.Min() > 0 || moves.Max() < 0)
            return false;

        double[] sizes = [.. moves.Select(Math.Abs).Order()];
        return sizes[^1] <= OutstandingMove * sizes[sizes.Length / 2];
    }

    private Cohort[] SinceRebuilt(Cohort[] cohorts)
    {
        for (int t = cohorts.Length - 1; t > 0; t--)
        {
            var step = new PdStep(cohorts[t - 1], cohorts[t]);
            if (step is { IsOfMostGrades: false, SharesGrades: true })
                continue;
            if (!GradeMix.Between(cohorts[t - 1].Populated, cohorts[t].Populated).HasMoved)
                continue;
            changes.Add(new(cohorts[t].Segment, cohorts[t].Period, PdChangeKind.Rebuilt));
            return cohorts[t..];
        }

        return cohorts;
    }

    /// <summary>Each period is held against the latest, so that small steps which add up are found too.</summary>
    private Cohort[] Restated(Cohort[] cohorts)
    {
        int lastOld = Array.FindLastIndex(cohorts, cohort => new PdStep(cohort, cohorts[^1]).IsChange);
        if (lastOld < 0)
            return cohorts;

        var (old, current) = (cohorts[lastOld], cohorts[(lastOld + 1)..]);
        var step = new PdStep(old, cohorts[^1]);

        // A grade that was split, or merged, takes another PD because it holds other obligors.
        if (!step.IsOfMostGrades && GradeMix.Between(old.Populated, current[0].Populated).HasMoved)
            return cohorts;

        changes.Add(new(old.Segment, current[0].Period, PdChangeKind.Repriced, step.Ratio));
        Cohort AtTodaysPds(Cohort cohort)
        {
            double ratio = new PdStep(cohort, cohorts[^1]).Ratio;

            // A grade that has been empty since moves as the others did.
            double? PdOf(GradeCount grade, int i) =>
                current.LastOrDefault(c => c.Grades[i].Obligors > 0)?.Grades[i].Pd
                ?? (grade.Pd is { } pd ? Math.Min(1, ratio * pd) : null);
            return Repriced(cohort, [.. cohort.Grades.Select((grade, i) => grade.At(PdOf(grade, i)))]);
        }

        return [.. cohorts[..(lastOld + 1)].Select(AtTodaysPds), .. current];
    }

    /// <summary>The whole book of each period, from the segments that still count in it.</summary>
    private IEnumerable<Cohort> Whole(Cohort[] parts)
    {
        var asForecast = forecast.Segments.SelectMany(forecast.Cohorts).ToHashSet();
        var byPeriod = parts.ToLookup(part => part.Period);
        foreach (var whole in forecast.Cohorts().Where(cohort => byPeriod.Contains(cohort.Period)))
        {
            var own = byPeriod[whole.Period];
            bool isUnchanged = own.All(asForecast.Contains) && own.Sum(c => c.Total.Obligors) == whole.Total.Obligors;
            GradeCount Pooled(string grade, int i) => GradeCount.Pool(own.Select(part => part.Grades[i]), grade);
            yield return isUnchanged ? whole : Repriced(whole, [.. forecast.Grades.Select(Pooled)]);
        }
    }

    /// <summary>The obligors' own PDs are lost. Those of the size classes move as the cohort's mean does.</summary>
    private static Cohort Repriced(Cohort cohort, GradeCount[] grades)
    {
        var total = GradeCount.Pool(grades);
        double ratio = total.RequiredPd / cohort.Total.RequiredPd;
        SizeClass Moved(SizeClass size) =>
            size with
            {
                ByPd = [.. size.ByPd.Select(band => band.At(Math.Min(1, ratio * band.RequiredPd)))],
            };

        bool keepsSizes = total.Obligors == cohort.Total.Obligors && double.IsFinite(ratio);
        return new(cohort.Segment, cohort.Period, grades)
        {
            Sizes = keepsSizes ? cohort.Sizes?.Select(Moved).ToArray() : null,
        };
    }
}
