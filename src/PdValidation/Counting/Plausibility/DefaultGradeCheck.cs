using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>A grade in which everybody defaults most likely holds those who were in default already.</summary>
internal sealed class DefaultGradeCheck : IPlausibilityCheck
{
    private const int FewestTellingObligors = 10;

    public string? SubjectIn(CountedPortfolio portfolio) =>
        portfolio.Shape is { HasGrades: true, HasOutcomes: true } ? "obligors already in default" : null;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        if (SubjectIn(portfolio) is null || portfolio.Total.Survivors == 0)
            yield break;

        var byGrade = portfolio.Populated.GroupBy(count => count.Grade);
        foreach (var grade in byGrade.Select(counts => GradeCount.Pool(counts, counts.Key)).Where(IsSuspect))
        {
            if (portfolio.Scale?.PositionOf(grade.Grade) >= 0)
                continue;
            string label = LabelText.Shown(grade.Grade);
            string text =
                Invariant($"All {grade.Obligors:N0} obligors of grade '{label}' defaulted. ")
                + $"If they were in default at the start, give --default-label '{label}' to leave them out. "
                + "If it is a performing grade, list the grades with --scale.";
            yield return new(
                new Question("rating-label", text).SettledBy("default-label", grade.Grade),
                Doubts.Outcomes
            );
        }
    }

    /// <summary>A high PD short of certainty foresees such an outcome in a small grade.</summary>
    private static bool IsSuspect(GradeCount grade) =>
        grade.Obligors >= FewestTellingObligors && grade.Survivors == 0 && grade.Pd is not (> 0.5 and < 0.99);
}
