using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Counting.Plausibility;

/// <summary>Many periods less than a month apart point to dates that should be grouped.</summary>
internal sealed class CloseDatesCheck : IPlausibilityCheck
{
    private const int ShortestMonth = 28;
    private const int MostCloseDates = 10;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        int?[] days = [.. portfolio.Cohorts.Select(cohort => cohort.Period.Start?.DayNumber)];
        var steps = days.Zip(days.Skip(1), (earlier, later) => later - earlier);
        if (steps.Count(step => step < ShortestMonth) > MostCloseDates)
        {
            string text = Invariant(
                $"Each of {days.Length:N0} dates is taken as a period of its own. {PortfolioLabels.PeriodRemedy}"
            );
            yield return new Question("period-unit", text).SettledBy("period-unit", "year", "quarter", "month");
        }
    }
}
