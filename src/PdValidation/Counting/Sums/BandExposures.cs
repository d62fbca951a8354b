using System.Runtime.CompilerServices;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>Running totals of exposure by each obligor's own PD, for a mean PD that is weighted by exposure.</summary>
internal sealed class BandExposures
{
    private readonly ExactSum[] exposures = new ExactSum[PdBands.Count];
    private readonly ExactSum[] timesPd = new ExactSum[PdBands.Count];
    private ExactSum ofDefaulters;

    /// <summary>Whether some row held both outcomes, so that the defaulters' part of its exposure is unknown.</summary>
    private bool isMixed;

    /// <summary>Null where no page has any, or it is unknown.</summary>
    public static double? OfDefaulters(IEnumerable<LedgerPage> pages)
    {
        BandExposures[] parts = [.. pages.Select(page => page.Exposures).OfType<BandExposures>()];
        ExactSum sum = default;
        foreach (var part in parts)
            sum.Add(part.ofDefaulters);
        return parts.Length == 0 || parts.Any(part => part.isMixed) ? null : sum.Value;
    }

    /// <summary>Null where no page has any.</summary>
    public static BandExposure[]? Merged(IEnumerable<LedgerPage> pages)
    {
        BandExposures? all = null;
        foreach (var part in pages.Select(page => page.Exposures).OfType<BandExposures>())
        {
            all ??= new();
            for (int band = 0; band < PdBands.Count; band++)
            {
                all.exposures[band].Add(part.exposures[band]);
                all.timesPd[band].Add(part.timesPd[band]);
            }
        }

        return all is null ? null : [.. all.exposures.Zip(all.timesPd, (e, t) => new BandExposure(e.Value, t.Value))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row, long defaults, int band)
    {
        exposures[band].Add(row.Exposure, 1);
        timesPd[band].Add(row.Exposure * row.Pd, 1);
        if (defaults == 0)
            return;
        ofDefaulters.Add(row.Exposure, 1);
        isMixed |= defaults < row.Obligors;
    }
}
