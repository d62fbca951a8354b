namespace PdValidation.Portfolios;

/// <summary>Those of a cohort who were there for one year ahead, and what became of them in it.</summary>
/// <param name="AtRisk">Those with neither a default nor an exit before it, whose year is wholly observed.</param>
/// <param name="Defaults">Their defaults in the year.</param>
/// <param name="Exits">Those who left in the year without a default.</param>
/// <param name="Time">Those at risk, an exit counting for the share of the year that it stayed.</param>
/// <param name="Expected">The defaults that the PD curve forecasts for that time; 0 without a curve.</param>
internal readonly record struct YearCount(long AtRisk, long Defaults, long Exits, double Time, double Expected)
{
    public static YearCount operator +(YearCount a, YearCount b) =>
        new(a.AtRisk + b.AtRisk, a.Defaults + b.Defaults, a.Exits + b.Exits, a.Time + b.Time, a.Expected + b.Expected);

    /// <summary>Adds up groups year by year.</summary>
    public static YearCount[] Pool(IEnumerable<IReadOnlyList<YearCount>> groups)
    {
        YearCount[] pooled = [];
        foreach (var years in groups)
        {
            Array.Resize(ref pooled, Math.Max(pooled.Length, years.Count));
            for (int year = 0; year < years.Count; year++)
                pooled[year] += years[year];
        }

        return pooled;
    }
}
