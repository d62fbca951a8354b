using PdValidation.Portfolios;

namespace PdValidation.Lifetime;

/// <summary>
/// The defaults of each year ahead among those who were there for it, beside the PD curve's forecast.
/// </summary>
/// <remarks>
/// With F the cumulative PDs, an obligor's PD for year k is h = (Fₖ − Fₖ₋₁)/(1 − Fₖ₋₁). It counts for f = 1, or if it
/// leaves, for the share of the year that it stayed. The expected defaults are Σ f·h. The cumulative rates are
/// 1 − Π(1 − defaults/Σf) and 1 − Π(1 − expected/Σf), as in an actuary's life table.
/// </remarks>
public static class TermStructure
{
    /// <summary>The table of some cohorts pooled. It is empty where they were not followed beyond one window.</summary>
    /// <param name="cohorts">Of a portfolio that was read with a PD curve, or from rating histories.</param>
    /// <param name="grade">The grade at the start; null for all.</param>
    /// <example>
    /// <code>double? afterThreeYears = TermStructure.Estimate(portfolio.Cohorts(), "B")[2].ObservedCumulative;</code>
    /// </example>
    public static IReadOnlyList<YearAhead> Estimate(IEnumerable<Cohort> cohorts, string? grade = null)
    {
        var groups = cohorts.SelectMany(cohort => cohort.Grades.Zip(cohort.YearsAhead ?? []));
        var chosen = groups.Where(group => grade is null || group.First.Grade == grade);
        YearCount[] years = YearCount.Pool(chosen.Select(group => group.Second));
        bool hasCurve = years.Any(year => year.Expected > 0);

        List<YearAhead> table = [];
        double observedSurvival = 1;
        double forecastSurvival = 1;
        foreach (var year in years.TakeWhile(year => year.Time > 0))
        {
            observedSurvival *= 1 - (year.Defaults / year.Time);
            forecastSurvival *= 1 - (year.Expected / year.Time);
            table.Add(
                new(table.Count + 1, year.AtRisk, year.Defaults, year.Exits, 1 - observedSurvival)
                {
                    Expected = hasCurve ? year.Expected : null,
                    ForecastCumulative = hasCurve ? 1 - forecastSurvival : null,
                }
            );
        }

        return table;
    }
}

/// <summary>One row of a <see cref="TermStructure"/>.</summary>
/// <param name="Year">The year ahead, from 1.</param>
/// <param name="AtRisk">Those with neither a default nor an exit before it, whose year is wholly observed.</param>
/// <param name="Defaults">Their defaults in the year, its last day included.</param>
/// <param name="Exits">Those of them who left in it without a default.</param>
/// <param name="ObservedCumulative">The share that had defaulted by its end, had nobody left.</param>
public sealed record YearAhead(int Year, long AtRisk, long Defaults, long Exits, double ObservedCumulative)
{
    /// <summary>The defaults that the curve forecasts for the year; null without a curve.</summary>
    public double? Expected { get; internal init; }

    /// <summary>What the curve forecasts for <see cref="ObservedCumulative"/>; null without a curve.</summary>
    public double? ForecastCumulative { get; internal init; }

    internal Figures ToFigures()
    {
        var observed = new Figures(
            null,
            (Measure.AtRisk, AtRisk),
            (Measure.Defaults, Defaults),
            (Measure.Exits, Exits),
            (Measure.ObservedCumulative, ObservedCumulative)
        );
        if (Expected is not { } expected)
            return observed;
        return observed.And(
            expected > 0 ? null : "No default is expected here, so there is no ratio.",
            (Measure.Expected, expected),
            (Measure.Ratio, expected > 0 ? Defaults / expected : null),
            (Measure.ForecastCumulative, ForecastCumulative)
        );
    }
}
