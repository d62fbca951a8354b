using PdValidation.Calibration;
using PdValidation.Discrimination;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>Figures that test nothing, but that a return to a supervisor holds.</summary>
internal static class ReturnMethods
{
    public const string SampleOfAuc = "auc";
    public const string SampleOfShares = "shares";

    private const int YearsAveraged = 5;

    private static readonly Requirement OneYear = new(
        book => book.Portfolio.HorizonMonths == Portfolio.UsualHorizon,
        "The outcomes cover another time than one year.",
        "Leave out --horizon."
    );

    public static BatteryEntry[] All { get; } =
    [
        new(Method.PdRanges, Requirement.Pds, Requirement.Outcomes, OneYear) { OnBook = Ranges },
        new(Method.InitialSample) { OnBook = InitialSamples },
    ];

    /// <summary>The latest period has every row of the template, and earlier ones those with obligors.</summary>
    private static IEnumerable<ResultRow> Ranges(SubPortfolio book)
    {
        var ranges = book.Populated.ToDictionary(cohort => cohort, PdRanges.Of);
        var leftOut = book.Portfolio.Review.InDefault.ToLookup(count => LabelText.Key(count.Period));
        foreach (var (t, cohort) in book.Populated.Index())
        {
            long inDefault = leftOut[LabelText.Key(cohort.Period.Label)]
                .Where(c => c.AreIn(cohort.Segment))
                .Sum(c => c.Obligors);
            var years = Windows
                .Apart(book.Populated.Take(t + 1), Portfolio.UsualHorizon)
                .TakeLast(YearsAveraged)
                .Select(c => ranges[c])
                .ToArray();
            foreach (var (row, range) in ranges[cohort].Index())
            {
                if (row == ranges[cohort].Count - 1 && inDefault > 0)
                {
                    yield return new(InDefault(inDefault)) { Period = cohort.Period.Label, Other = range.Range };
                    continue;
                }

                if (range.Obligors == 0 && t < book.Populated.Count - 1)
                    continue;
                double[] rates = [.. years.Select(year => year[row].DefaultRate).OfType<double>()];
                yield return new(Flat(range, rates, hasExposure: cohort.Total.Exposure is not null))
                {
                    Period = cohort.Period.Label,
                    Other = range.Range,
                };
            }
        }
    }

    /// <summary>The last row, for a PD of 100%.</summary>
    private static Figures InDefault(long obligors) =>
        new(
            "They were in default at the start, so no test counts them and they have no default rate.",
            (Measure.Obligors, obligors),
            (Measure.Defaults, null),
            (Measure.DefaultRate, null),
            (Measure.Pd, 1)
        );

    private static Figures Flat(PdRangeResult range, double[] rates, bool hasExposure)
    {
        var figures = new Figures(
            range.Obligors == 0 ? Reasons.NoObligors : null,
            (Measure.Obligors, range.Obligors),
            (Measure.Defaults, range.Defaults),
            (Measure.DefaultRate, range.DefaultRate),
            (Measure.Pd, range.Pd),
            (Measure.MeanOfFiveYears, rates.Length > 0 ? rates.Average() : null),
            (Measure.Years, rates.Length)
        );
        string? reason = range is { Obligors: > 0, PdByExposure: null } ? "The exposure is zero." : null;
        return hasExposure ? figures.And(reason, (Measure.PdByExposure, range.PdByExposure)) : figures;
    }

    private static IEnumerable<ResultRow> InitialSamples(SubPortfolio book)
    {
        var baseline = book.Baseline;
        if (book.Portfolio.HasOutcomes && Requirement.BaselineAuc.IsMet(book))
        {
            var figures = Described(baseline.AucCohorts, book);
            if (baseline.AucCounts is { } counts)
            {
                var auc = Auc.Estimate(RiskDistribution.OfGrades(counts));
                figures = figures.And(
                    auc.Reason,
                    (Measure.Auc, auc.Value),
                    (Measure.Variance, auc.DeLongError * auc.DeLongError)
                );
            }

            yield return new(figures) { Other = SampleOfAuc };
        }

        if (!Requirement.BaselineShares.IsMet(book))
            yield break;
        int grades = baseline.OwnScale?.Count ?? baseline.Grades.Count;
        yield return new(Described(baseline.SharesCohorts, book).And(null, (Measure.Grades, grades)))
        {
            Other = SampleOfShares,
        };
    }

    private static Figures Described(IReadOnlyList<Cohort> cohorts, SubPortfolio book)
    {
        if (cohorts.Count == 0)
            return new("The baseline's sample is not known here. Give it with --baseline FILE.");

        var (first, last) = (cohorts[0].Period.Start, cohorts[^1].Period.Start);
        return new(
            first is null || last is null ? "The baseline's periods are not dates." : null,
            (Measure.Obligors, cohorts.Sum(cohort => cohort.Total.Obligors)),
            (Measure.StartDate, Digits(first)),
            (
                Measure.EndDate,
                Digits(last is { Year: < 9000 } start ? EndOfWindow(start, book.Portfolio.HorizonMonths) : null)
            )
        );
    }

    /// <summary>A year from 1 January ends on 31 December, and so does one from a snapshot of 31 December.</summary>
    private static DateOnly EndOfWindow(DateOnly start, int months) =>
        start.AddMonths(months).AddDays(start.Day == 1 ? -1 : 0);

    private static double? Digits(DateOnly? date) => (date?.Year * 10_000) + (date?.Month * 100) + date?.Day;
}
