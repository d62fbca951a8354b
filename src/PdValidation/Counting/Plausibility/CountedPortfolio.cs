using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Plausibility;

/// <summary>What a plausibility check sees.</summary>
/// <param name="Cohorts">Those of the whole book, earliest first.</param>
/// <param name="Shape">What the rows stated.</param>
/// <param name="Scale">Null where there is none, or it graded the rows itself.</param>
internal sealed record CountedPortfolio(IReadOnlyList<Cohort> Cohorts, PortfolioShape Shape, RatingScale? Scale)
{
    /// <summary>Null where no ids were followed.</summary>
    public FlagRuns? Flags { get; init; }

    /// <summary>Those of each segment.</summary>
    public IReadOnlyList<Cohort> OfSegments { get; init; } = [];

    /// <summary>Each period and each segment, since a book may be joined from extracts that differ.</summary>
    public IEnumerable<(string Name, GradeCount[] Grades)> Parts
    {
        get
        {
            var periods = Cohorts.GroupBy(cohort => $"period '{LabelText.Shown(cohort.Period.Label)}'");
            var segments = OfSegments.GroupBy(cohort => $"segment '{LabelText.Shown(cohort.Segment!)}'");
            return periods
                .Concat(segments)
                .Select(part => (part.Key, part.SelectMany(cohort => cohort.Populated).ToArray()));
        }
    }

    /// <summary>All periods and grades pooled.</summary>
    public GradeCount Total { get; } = GradeCount.Pool(Cohorts.Select(cohort => cohort.Total));

    /// <summary>Every grade of every period that holds obligors.</summary>
    public IEnumerable<GradeCount> Populated => Cohorts.SelectMany(cohort => cohort.Populated);

    public double? PdOfScale(string grade) => Shape.HasPds ? Scale?.PdOf(grade) : null;
}
