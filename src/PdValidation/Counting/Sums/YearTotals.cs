using System.Runtime.CompilerServices;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>The running totals of a group of rows in each year ahead. They do not depend on the rows' order.</summary>
internal sealed class YearTotals
{
    private Year[] years = [];

    /// <param name="life">It ends early where the curve does, as at a loan's maturity.</param>
    /// <param name="obligors">Those who share it.</param>
    /// <param name="hazards">The PD of each year for one who reaches it, and NaN beyond the curve; empty without
    /// one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Life life, long obligors, ReadOnlySpan<double> hazards)
    {
        int followed = life.Years;
        while (!hazards.IsEmpty && followed > 0 && double.IsNaN(hazards[followed - 1]))
            followed--;
        if (followed > years.Length)
            Array.Resize(ref years, followed);

        for (int ahead = 1; ahead <= followed; ahead++)
        {
            ref Year year = ref years[ahead - 1];
            bool isLast = ahead == life.Years;
            double share = isLast ? life.ShareOfLast : 1;
            year.AtRisk += obligors;
            year.Defaults += isLast && life.EndsInDefault ? obligors : 0;
            year.Exits += ahead == life.ExitYear ? obligors : 0;
            if (share < 1)
                year.TimeMissed.Add(1 - share, obligors);
            if (!hazards.IsEmpty)
                year.Expected.Add(share * hazards[ahead - 1], obligors);
        }
    }

    public void Add(YearTotals other)
    {
        Array.Resize(ref years, Math.Max(years.Length, other.years.Length));
        foreach (var (ahead, more) in other.years.Index())
        {
            ref Year year = ref years[ahead];
            year.AtRisk += more.AtRisk;
            year.Defaults += more.Defaults;
            year.Exits += more.Exits;
            year.TimeMissed.Add(more.TimeMissed);
            year.Expected.Add(more.Expected);
        }
    }

    public YearCount[] ToCounts() =>
        [
            .. years.Select(year => new YearCount(
                year.AtRisk,
                year.Defaults,
                year.Exits,
                Time: year.AtRisk - year.TimeMissed.Value,
                year.Expected.Value
            )),
        ];

    private struct Year
    {
        public long AtRisk;
        public long Defaults;
        public long Exits;
        public ExactSum TimeMissed;
        public ExactSum Expected;
    }
}
