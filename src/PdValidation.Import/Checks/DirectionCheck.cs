using PdValidation.Discrimination;
using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Without PDs only custom says which end is safe, and decile 1 is as often the worst as the best.</summary>
internal sealed class DirectionCheck : IDataCheck
{
    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        bool ofScores = portfolio.Bands is not null;
        bool isStated = scan.Options.Scale is not null || scan.Options.ScoreDirection is not null;
        if (portfolio.HasPds || !portfolio.HasOutcomes || isStated)
            yield break;

        var periods = portfolio.Cohorts().Select(cohort => cohort.Grades);
        if (Auc.EstimatePooled(periods) is not { IsRough: false, Upper: < 0.5 })
            yield break;

        string text = ofScores
            ? "Defaults rise with the score, which is taken as safer when higher. Give --higher-score "
                + "riskier, or safer if it is meant so."
            : $"Defaults fall from '{portfolio.Grades[0]}', which is taken as the safest grade, to "
                + $"'{portfolio.Grades[^1]}'. "
                + "List the grades from the safest in a --scale file.";
        var question = new Question(Codes.Direction, text);
        yield return new(
            ofScores ? question.SettledBy("higher-score", "riskier", "safer") : question.SettledBy("scale"),
            Doubts.Ranking
        );
    }
}
