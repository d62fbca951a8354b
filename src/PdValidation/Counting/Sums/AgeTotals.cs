using System.Runtime.CompilerServices;
using PdValidation.Portfolios;

namespace PdValidation.Counting.Sums;

/// <summary>The running totals of one vintage, by the days for which its loans were followed.</summary>
internal sealed class AgeTotals
{
    // PDs are summed as whole multiples of this, so that their order does not matter.
    private const double RiskUnit = 1.0 / (1 << 24);

    private static readonly int MostDays = Vintage.DaysIn(Vintage.MostMonths);

    private Age[] ages = [];

    public bool IsYoung { get; set; }

    /// <param name="days">From the loans' date to their default, their exit or the end of observation.</param>
    /// <param name="loans">Those that share it.</param>
    /// <param name="endsInDefault">Whether it was a default.</param>
    /// <param name="pd">NaN where they have none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int days, long loans, bool endsInDefault, double pd)
    {
        int counted = Math.Min(days, MostDays);
        if (counted >= ages.Length)
            Array.Resize(ref ages, Math.Min(2 * counted, MostDays) + 1);

        ref Age age = ref ages[counted];
        age.Loans += loans;
        age.Defaults += endsInDefault && days == counted ? loans : 0;
        age.Risk += loans * (long)((double.IsNaN(pd) ? 1 : pd) / RiskUnit);
    }

    public void Add(AgeTotals other)
    {
        IsYoung |= other.IsYoung;
        Array.Resize(ref ages, Math.Max(ages.Length, other.ages.Length));
        foreach (var (days, more) in other.ages.Index())
        {
            ages[days].Loans += more.Loans;
            ages[days].Defaults += more.Defaults;
            ages[days].Risk += more.Risk;
        }
    }

    public Vintage ToVintage(Period period)
    {
        var followed = ages.Take(Array.FindLastIndex(ages, age => age.Loans > 0) + 1);
        return new(period, [.. followed.Select(a => new AgeCount(a.Loans, a.Defaults, a.Risk * RiskUnit))], IsYoung);
    }

    private struct Age
    {
        public long Loans;
        public long Defaults;
        public long Risk;
    }
}
