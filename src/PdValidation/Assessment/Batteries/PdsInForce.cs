using PdValidation.Calibration;
using PdValidation.Portfolios;
using PdValidation.Stability;

namespace PdValidation.Assessment.Batteries;

/// <summary>A portfolio's history as it bears on the PDs that are in use now.</summary>
internal sealed class PdsInForce
{
    /// <summary>A move of the PDs by less than this share says nothing of following a cycle.</summary>
    private const double LeastMove = 0.03;

    /// <summary>Among moves, one that is this many times the usual one is a recalibration.</summary>
    private const double OutstandingMove = 5;

    private readonly Portfolio forecast;
    private readonly double tolerance;
    private readonly List<PdChange> changes = [];

    public PdsInForce(Portfolio portfolio, ValidationSettings settings)
    {
        Portfolio = forecast = portfolio;
        tolerance = settings.Policy.ValueOf(Limit.ShapeTolerance);
        if (!portfolio.HasPds || !portfolio.HasOutcomes)
            return;

        Period[] periods =
        [
            .. portfolio.Periods.SkipWhile(p => settings.Recalibrated is { } first && p.Label != first),
        ];
        if (periods.Length < portfolio.Periods.Count)
            changes.Add(new(null, periods[0], PdChangeKind.Stated));

        // Point-in-time PDs are meant to move, and a grade that is a band of PDs cannot take a new one.
        bool countsLevel = settings.Policy.Counts(Method.LongRunLevel);
        bool seeksChanges = countsLevel && !settings.IsPointInTime;
        IEnumerable<Cohort> InForce(string? segment)
        {
            Cohort[] own =
            [
                .. portfolio.Cohorts(segment).Where(c => c.Total.Obligors > 0 && periods.Contains(c.Period)),
            ];
            bool mayBeRepriced = seeksChanges && portfolio.Bands is null && own.Length > 1 && !FollowsTheCycle(own);
            return mayBeRepriced ? Restated(SinceRebuilt(own)) : own;
        }

        Cohort[] parts = [.. portfolio.Segments.DefaultIfEmpty().SelectMany(InForce)];
        if (countsLevel)
            parts = WithoutEnded(parts);
        if (seeksChanges)
            parts = SinceSteps(parts);
        if (changes.Count > 0)
            Portfolio = portfolio.WithCohorts(portfolio.Grades, Whole(parts).Union(parts));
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

    /// <summary>A segment that has ended says something of today's PDs only if it fared like the rest.</summary>
    private Cohort[] WithoutEnded(Cohort[] parts)
    {
        var byPeriod = parts.ToLookup(part => part.Period);
        var latest = forecast.Cohorts().LastOrDefault(cohort => cohort.Total.Obligors > 0);
        foreach (Cohort[] own in parts.GroupBy(part => part.Segment).Select(segment => segment.ToArray()))
        {
            var last = own[^1];
            bool hasEnded =
                last.Period != latest!.Period && Windows.Apart([last, latest], forecast.HorizonMonths).Length > 1;
            if (hasEnded && IsUnlikeTheRest(own, byPeriod))
            {
                changes.RemoveAll(change => change.Segment == last.Segment);
                changes.Add(new(last.Segment, last.Period, PdChangeKind.Ended));
                parts = [.. parts.Except(own)];
            }
        }

        return parts;
    }

    private bool IsUnlikeTheRest(Cohort[] segment, ILookup<Period, Cohort> byPeriod)
    {
        Cohort[] shared = [.. segment.Where(cohort => byPeriod[cohort.Period].Count() > 1)];
        var own = GradeCount.Pool(shared.Select(cohort => cohort.Total));
        var all = GradeCount.Pool(shared.SelectMany(cohort => byPeriod[cohort.Period]).Select(cohort => cohort.Total));
        double shareOfForecast = (own.Obligors * own.Pd / (all.Obligors * all.Pd)) ?? 0;
        return new Gap(own.Defaults, shareOfForecast * all.Defaults, all.Defaults).IsBeyond(tolerance);
    }

    /// <summary>
    /// Whether the model or the obligors changed at a step, the periods since are a fair test. The earlier ones are
    /// only if the obligors did, so they stay where the defaults bear that out.
    /// </summary>
    private Cohort[] SinceSteps(Cohort[] parts)
    {
        Cohort[] Since(Cohort[] cohorts)
        {
            var step = MeanPdStep.Latest(Windows.Apart(cohorts, forecast.HorizonMonths), tolerance);
            if (step is null || step.IsBorneOut)
                return cohorts;

            string? segment = cohorts[0].Segment;
            Cohort[] since = [.. cohorts.SkipWhile(cohort => cohort.Period != step.Period)];
            bool IsLeftBehind(PdChange change) =>
                (segment ?? change.Segment) == change.Segment
                && change.Kind != PdChangeKind.Ended
                && since.Skip(1).All(cohort => cohort.Period != change.Period);
            changes.RemoveAll(IsLeftBehind);
            changes.Add(new(segment, step.Period, PdChangeKind.Stepped, step.Ratio));
            return since;
        }

        // The whole book comes first, since a small segment cannot show its own step.
        var periods = Since([.. Whole(parts)]).Select(whole => whole.Period).ToHashSet();
        Cohort[] kept = [.. parts.Where(part => periods.Contains(part.Period))];
        return forecast.Segments.Count == 0
            ? kept
            : [.. kept.GroupBy(part => part.Segment).SelectMany(own => Since([.. own]))];
    }

    /// <summary>The whole book of each period, from the segments that still count in it.</summary>
    private IEnumerable<Cohort> Whole(Cohort[] parts) => forecast.Segments.Count == 0 ? parts : Pooled(parts);

    private IEnumerable<Cohort> Pooled(Cohort[] parts)
    {
        var asForecast = forecast.Segments.SelectMany(forecast.Cohorts).ToHashSet();
        var byPeriod = parts.ToLookup(part => part.Period);
        foreach (var whole in forecast.Cohorts().Where(cohort => byPeriod.Contains(cohort.Period)))
        {
            var own = byPeriod[whole.Period];
            bool isUnchanged = own.All(asForecast.Contains) && own.Sum(c => c.Total.Obligors) == whole.Total.Obligors;
            GradeCount OfAll(string grade, int i) => GradeCount.Pool(own.Select(part => part.Grades[i]), grade);
            yield return isUnchanged ? whole : Repriced(whole, [.. forecast.Grades.Select(OfAll)]);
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
