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

        if (AreReversed(portfolio.Cohorts()))
            yield return OfAllPeriods(portfolio, ofScores);
        else if (portfolio.Cohorts().FirstOrDefault(cohort => AreReversed([cohort])) is { } reversed)
            yield return OfOnePeriod(reversed, ofScores ? "higher-score" : "scale");
    }

    private static bool AreReversed(IEnumerable<Cohort> cohorts) =>
        Auc.EstimatePooled(cohorts.Select(cohort => cohort.Grades)) is { IsRough: false, Upper: < 0.5 };

    private static Concern OfAllPeriods(Portfolio portfolio, bool ofScores)
    {
        string text = ofScores
            ? "Defaults rise with the score, which is taken as safer when higher. Give --higher-score "
                + "riskier, or safer if it is meant so."
            : $"Defaults fall from '{portfolio.Grades[0]}', which is taken as the safest grade, to "
                + $"'{portfolio.Grades[^1]}'. "
                + "List the grades from the safest in a --scale file.";
        var question = new Question(Codes.Direction, text);
        return new(
            ofScores ? question.SettledBy("higher-score", "riskier", "safer") : question.SettledBy("scale"),
            Doubts.Ranking
        );
    }

    private static Concern OfOnePeriod(Cohort reversed, string setting)
    {
        string text =
            $"In period '{reversed.Period.Label}' the ratings run the wrong way, as if their scale were turned round. "
            + $"Write all periods on one scale. If they are on one, --{setting} says so.";
        return new(new Question(Codes.Direction, text).SettledBy(setting), Doubts.All);
    }
}
