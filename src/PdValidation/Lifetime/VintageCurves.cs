using PdValidation.Drivers;
using PdValidation.Portfolios;

namespace PdValidation.Lifetime;

/// <summary>How the defaults of each vintage mount up with the months on book, immature loans included.</summary>
/// <remarks>
/// It is Kaplan and Meier's estimate (1958), 1 − Π(1 − defaults/at risk) over the days on book. A loan is at risk up to
/// and including the day of its default, its exit or the end of observation. A month has 365.25/12 days.
/// </remarks>
public static class VintageCurves
{
    /// <summary>A point for each vintage and whole month on book, for up to ten years.</summary>
    /// <param name="portfolio">One of loans with dates of their own; any other has no vintages.</param>
    /// <example>
    /// <code>var halfYear = VintageCurves.Estimate(portfolio).Where(point => point.Month == 6);</code>
    /// </example>
    public static IReadOnlyList<VintagePoint> Estimate(Portfolio portfolio) =>
        [.. portfolio.Vintages.SelectMany(Estimate)];

    internal static IEnumerable<VintagePoint> Estimate(Vintage vintage)
    {
        long atRisk = vintage.ByAge.Sum(age => age.Loans);
        long defaults = 0;
        double survival = 1;
        int month = 1;
        foreach (var (days, age) in vintage.ByAge.Index())
        {
            defaults += age.Defaults;
            survival *= 1 - ((double)age.Defaults / atRisk);
            if (days == Vintage.DaysIn(month))
                yield return new(vintage.Period.Label, month++, atRisk, defaults, 1 - survival);
            atRisk -= age.Loans;
        }
    }

    /// <summary>
    /// Sets a vintage against others at the same ages, as the log-rank test does. Each loan weighs by its PD, so that a
    /// riskier mix which the model knows of is no sign.
    /// </summary>
    /// <param name="young">The vintage.</param>
    /// <param name="mature">The others.</param>
    /// <param name="months">The age up to which they are compared.</param>
    internal static Contrast Compare(Vintage young, IReadOnlyList<Vintage> mature, int months)
    {
        var contrast = new Contrast();
        double ownRisk = young.ByAge.Sum(age => age.Risk);
        double othersRisk = mature.Sum(vintage => vintage.ByAge.Sum(age => age.Risk));
        foreach (var (days, own) in young.ByAge.Take(Vintage.DaysIn(months) + 1).Index())
        {
            AgeCount[] others = [.. mature.Select(vintage => vintage.ByAge.ElementAtOrDefault(days))];
            if (ownRisk > 0 && othersRisk > 0)
            {
                contrast.Add(
                    period: 0,
                    own.Defaults,
                    others.Sum(age => age.Defaults),
                    ownRisk / (ownRisk + othersRisk)
                );
            }
            ownRisk -= own.Risk;
            othersRisk -= others.Sum(age => age.Risk);
        }

        return contrast;
    }
}

/// <summary>A vintage after some months on book.</summary>
/// <param name="Vintage">The label of the period in which its loans were granted.</param>
/// <param name="Month">The months on book, from 1.</param>
/// <param name="AtRisk">The loans that were followed to the last day of that month.</param>
/// <param name="Defaults">All its defaults up to then.</param>
/// <param name="ObservedCumulative">The share that had defaulted by then, had nobody left.</param>
public sealed record VintagePoint(string Vintage, int Month, long AtRisk, long Defaults, double ObservedCumulative)
{
    internal Figures ToFigures() =>
        new(
            null,
            (Measure.AtRisk, AtRisk),
            (Measure.Defaults, Defaults),
            (Measure.ObservedCumulative, ObservedCumulative)
        );
}
