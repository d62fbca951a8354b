using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>
/// Where the data have PDs of their own, those of the scale are not tested, so a gap between the two would pass unseen.
/// </summary>
internal sealed class ScalePdCheck : IPlausibilityCheck
{
    private const double Tolerated = 1.5;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        GradeCount[] grades = [.. portfolio.Populated.Where(grade => portfolio.PdOfScale(grade.Grade) is not null)];
        if (grades.Length == 0)
            yield break;

        double? byData = grades.Sum(grade => grade.Obligors * grade.Pd);
        double? byScale = grades.Sum(grade => grade.Obligors * portfolio.PdOfScale(grade.Grade));
        double? ratio = byData / byScale;
        if (ratio is > Tolerated or < 1 / Tolerated)
        {
            string text =
                Invariant($"The PDs of the data are {ratio:G2} times those of the scale. ")
                + "The tests use the data's; give --pd none to test the scale's.";
            yield return new Question("wrong-column", text).SettledBy("pd", "none");
        }
    }
}
