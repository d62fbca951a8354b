using PdValidation.Discrimination;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>Takes the baseline from an earlier validation: the one that it had, or else its own sample.</summary>
/// <remarks>It reads the results alone, so that a result stored by any release serves.</remarks>
internal sealed class PreviousBaseline(ResultSet previous, GradeMap? map = null)
{
    /// <summary>Figures this close came from the same counts.</summary>
    private const double Same = 1e-9;

    private readonly ILookup<string, Result> byMethod = previous.Results.ToLookup(r => r.Method);

    public Baseline For(Portfolio today)
    {
        var sample = Sample();
        var pooled = sample is null ? [] : Pooled(sample);
        var baseline = new Baseline
        {
            Auc = StatedAuc(pooled),
            Shares = StatedShares(pooled),
            Name = "the previous result's baseline",
        };
        if (map is not null)
        {
            var shares = baseline.Shares?.GroupBy(share => NewLabel(share.Key, null, today), share => share.Value);
            baseline = baseline with { Shares = shares?.ToDictionary(same => same.Key, same => same.Sum()) };
            sample = sample is null ? null : Renamed(sample, today);
        }

        if (sample is null)
            return baseline;

        if (sample.Cohorts() is [var only] && today.Cohorts().Any(cohort => IsSame(cohort, only)))
            return baseline with { Period = only.Period.Label };

        // Quantile groups are cut anew from each file, so their shares would always agree.
        bool hasOwnGroups = today.Bands is { AreQuantiles: true };
        bool hadBaseline = Whole(Method.Psi).Any();
        return baseline with
        {
            Portfolio = sample,
            Shares = hasOwnGroups ? null : baseline.Shares,
            IsForAucAlone = hasOwnGroups,
            Name = hadBaseline ? baseline.Name : "the previous result",
        };
    }

    private static bool IsSame(Cohort a, Cohort b)
    {
        static IEnumerable<(string, long, long)> Counts(Cohort cohort) =>
            cohort.Populated.Select(g => (g.Grade, g.Obligors, g.Defaults));
        return a.Period.Label == b.Period.Label && Counts(a).SequenceEqual(Counts(b));
    }

    private static GradeCount[] Pooled(Portfolio sample) =>
        [.. sample.Grades.Select((grade, i) => GradeCount.Pool(sample.Cohorts().Select(c => c.Grades[i]), grade))];

    /// <summary>Spelt as today's grade is, where there is one.</summary>
    private string NewLabel(string grade, Period? period, Portfolio today)
    {
        string label = map?.Renamed(grade, period is { Label: Period.Only } ? null : period) ?? grade;
        return today.Grades.FirstOrDefault(own => LabelText.Key(own) == LabelText.Key(label)) ?? label;
    }

    /// <summary>Grades that take one label are pooled. Those of other periods, which are empty, are dropped.</summary>
    private Portfolio Renamed(Portfolio sample, Portfolio today)
    {
        Cohort[] cohorts = [.. sample.Segments.Prepend(null).SelectMany(sample.Cohorts)];
        var labels = cohorts.SelectMany(c => c.Populated.Select(g => NewLabel(g.Grade, c.Period, today)));
        string[] grades = [.. today.Grades.Union(labels)];

        Cohort Pooled(Cohort cohort)
        {
            var byLabel = cohort.Populated.ToLookup(g => NewLabel(g.Grade, cohort.Period, today));
            return new(cohort.Segment, cohort.Period, [.. grades.Select(g => GradeCount.Pool(byLabel[g], g))]);
        }

        return sample.WithCohorts(grades, cohorts.Select(Pooled));
    }

    private IEnumerable<Result> Whole(Method method) => byMethod[method.Name].Where(r => r.Segment is null);

    /// <summary>The counts of its baseline, where it holds them.</summary>
    private Portfolio? Sample()
    {
        var stored = byMethod[Method.BaselineCounts.Name].Select(r => r with { Period = r.Other });
        Result[] rows = [.. stored];
        if (rows.Length == 0 && OwnBaselinePeriod() is { } period)
            rows = [.. byMethod[Method.Summary.Name].Where(r => r.Period == period && r.Grade is not null)];
        if (!rows.Any(r => r.Segment is null))
            return null;

        string[] grades = [.. rows.Select(r => r.Grade ?? "").Distinct()];
        Cohort[] cohorts = [.. rows.GroupBy(r => (r.Segment, r.Period)).Select(g => CohortOf([.. g], grades))];
        string[] segments = [.. cohorts.Select(c => c.Segment).OfType<string>().Distinct()];
        return new(grades, [.. cohorts.Select(c => c.Period).Distinct()], segments, cohorts)
        {
            HasPds = cohorts.All(c => c.Populated.All(g => g.Pd is not null)),
            HasOutcomes = rows.Any(r => r[Measure.Defaults] is not null),
        };
    }

    /// <summary>A period that is the baseline is not compared with it, and that gives it away.</summary>
    private string? OwnBaselinePeriod()
    {
        Result[] totals = [.. Whole(Method.Summary).Where(r => r.Grade is null && r[Measure.Obligors] > 0)];
        Result? Uncompared(Method comparison) =>
            totals.FirstOrDefault(total => Whole(comparison).All(r => r.Period != total.Period));

        bool hasOutcomes = totals.Any(total => total[Measure.Defaults] is not null);
        return (Uncompared(Method.Psi) ?? (hasOutcomes ? Uncompared(Method.AucChange) : null))?.Period;
    }

    private static Cohort CohortOf(Result[] rows, string[] grades)
    {
        GradeCount Count(string grade)
        {
            var row = rows.FirstOrDefault(r => r.Grade == grade);
            double obligors = row?[Measure.Obligors] ?? 0;
            double defaults = row?[Measure.Defaults] ?? 0;
            double? pd = row?[Measure.Pd];
            if (obligors > 1e18 || defaults < 0 || defaults > obligors || pd is < 0 or > 1)
            {
                throw new InvalidInputException(
                    $"The previous result's counts of grade '{grade}' are impossible. Write it anew with --json."
                );
            }
            return new(grade, (long)obligors, (long)defaults, pd);
        }

        return new(rows[0].Segment, new(rows[0].Period ?? Period.Only), [.. grades.Select(Count)]);
    }

    /// <summary>The baseline's AUC, unless the counts give it.</summary>
    private double? StatedAuc(GradeCount[] pooled)
    {
        double? stated = Whole(Method.AucChange).LastOrDefault()?[Measure.AucBaseline];
        double? ofCounts = Auc.Estimate(RiskDistribution.OfGrades(pooled)).Value;
        bool isOfCounts =
            Math.Abs((stated - ofCounts) ?? 1) < Same
            || Whole(Method.AucFall).Any(r => r[Measure.BaselineDefaults] is not null);
        return isOfCounts || stated is < 0 or > 1 ? null : stated;
    }

    /// <summary>The baseline's shares, unless the counts give them.</summary>
    private Dictionary<string, double>? StatedShares(GradeCount[] pooled)
    {
        string? latest = Whole(Method.GradeShares).LastOrDefault()?.Period;
        var rows = Whole(Method.GradeShares).Where(r => r.Period == latest).DistinctBy(r => r.Grade);
        var shares = rows.ToDictionary(r => r.Grade ?? "", r => r[Measure.ShareBaseline] ?? 0);

        double obligors = pooled.Sum(g => g.Obligors);
        bool areOfCounts =
            pooled.Length > 0
            && pooled.All(g => Math.Abs(shares.GetValueOrDefault(g.Grade) - (g.Obligors / obligors)) < Same);
        return shares.Count == 0 || areOfCounts ? null : shares;
    }
}
