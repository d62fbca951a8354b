using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>Grades of an obligor or two point to a wrong column.</summary>
internal sealed class ThinGradesCheck : IPlausibilityCheck
{
    private const int ManyGrades = 40;

    private const int FewObligors = 3;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        if (!portfolio.Shape.HasGrades)
            yield break;

        int grades = portfolio.Cohorts[0].Grades.Count;
        long obligors = portfolio.Total.Obligors;

        if (grades > ManyGrades && obligors < FewObligors * grades)
        {
            string text = Invariant(
                $"There are {grades} grades for {obligors} obligors. Check that --grade names the right column."
            );
            yield return new Question("wrong-column", text).SettledBy("grade");
        }
    }
}
