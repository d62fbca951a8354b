namespace PdValidation.Portfolios;

/// <summary>The loans granted in one period, mature or not, by the days for which each was followed.</summary>
/// <param name="Period">When they were granted.</param>
/// <param name="ByAge">Indexed by the days on book at which the loans defaulted, left or were last observed.</param>
/// <param name="IsYoung">Whether any of them has a default window that is not yet over.</param>
internal sealed record Vintage(Period Period, IReadOnlyList<AgeCount> ByAge, bool IsYoung)
{
    /// <summary>A vintage is followed for ten years.</summary>
    public const int MostMonths = 120;

    /// <summary>The days in so many months of average length, rounded up: 366 for a year.</summary>
    public static int DaysIn(int months) => (int)Math.Ceiling(months * 365.25 / 12);
}

/// <summary>The loans that were followed for the same number of days.</summary>
/// <param name="Loans">All of them.</param>
/// <param name="Defaults">Those that defaulted on the last of these days.</param>
/// <param name="Risk">The sum of their PDs; their number where they have none.</param>
internal readonly record struct AgeCount(long Loans, long Defaults, double Risk);
