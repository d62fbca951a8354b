using System.Runtime.CompilerServices;
using PdValidation.Counting.Sums;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting;

/// <summary>
/// Adds up loans, mature or not, by vintage and by how long each was followed. Each thread has its own.
/// </summary>
internal sealed class VintageLedger
{
    private AgeTotals?[] totals = [];

    /// <summary>One for each period that has loans, earliest first.</summary>
    public static Vintage[] Merged(IEnumerable<VintageLedger> ledgers, PeriodAxis periods)
    {
        var merged = new AgeTotals?[periods.Periods.Count];
        foreach (var (code, part) in ledgers.SelectMany(ledger => ledger.totals.Index()))
        {
            if (part is not null)
                (merged[periods.Axis.Positions[code]] ??= new()).Add(part);
        }

        return [.. merged.Zip(periods.Periods, (ages, period) => ages?.ToVintage(period)).OfType<Vintage>()];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int vintage, TimeOnBook time, bool isImmature, in Observation row)
    {
        if (vintage >= totals.Length)
            Array.Resize(ref totals, vintage + 1);
        AgeTotals ages = totals[vintage] ??= new();
        bool isDefault = time.EndsInDefault && (row.Flags & ProcessFlags.TechnicalDefault) == 0;
        ages.Add(time.Days, row.Obligors, isDefault, row.Pd);
        ages.IsYoung |= isImmature;
    }
}
