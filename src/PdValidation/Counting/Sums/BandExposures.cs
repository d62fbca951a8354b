using System.Runtime.CompilerServices;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>Running totals of exposure by each obligor's own PD, for a mean PD that is weighted by exposure.</summary>
internal sealed class BandExposures
{
    private readonly (ExactSum Exposure, ExactSum TimesPd)[] bands = new (ExactSum, ExactSum)[PdBands.Count];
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
                all.bands[band].Exposure.Add(part.bands[band].Exposure);
                all.bands[band].TimesPd.Add(part.bands[band].TimesPd);
            }
        }

        return all?.bands.Select(band => new BandExposure(band.Exposure.Value, band.TimesPd.Value)).ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row, long defaults, int band)
    {
        ref var sums = ref bands[band];
        sums.Exposure.Add(row.Exposure, 1);
        sums.TimesPd.Add(row.Exposure * row.Pd, 1);
        if (defaults == 0)
            return;
        ofDefaulters.Add(row.Exposure, 1);
        isMixed |= defaults < row.Obligors;
    }
}
