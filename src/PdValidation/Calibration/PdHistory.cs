using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>The populated grades of some periods, and the shift of the probit PDs that each period shows.</summary>
internal sealed class PdHistory
{
    private readonly GradeCount[][] periods;
    private readonly GradeCount[] cells;
    private readonly double[] years;

    /// <param name="periods">Earliest first, with PDs.</param>
    /// <param name="years">Each period's time, ascending.</param>
    public PdHistory(IEnumerable<IReadOnlyList<GradeCount>> periods, IReadOnlyList<double> years)
    {
        this.periods = [.. periods.Select(grades => grades.Populated())];
        if (years.Count != Count || !years.Zip(years.Skip(1)).All(pair => pair.First < pair.Second))
        {
            throw new ArgumentException(
                "There must be a time for each period, and the times must ascend.",
                nameof(years)
            );
        }

        this.years = [.. years];
        cells = [.. this.periods.SelectMany(grades => grades)];
        Defaults = cells.Sum(cell => cell.Defaults);
        Expected = cells.Sum(cell => cell.Obligors * cell.RequiredPd);
    }

    public int Count => periods.Length;

    public long Defaults { get; }

    public double Expected { get; }

    /// <summary>One for each period.</summary>
    public ProbitPds[] Pds => field ??= [.. periods.Select(ProbitPds.Of)];

    /// <summary>All periods together.</summary>
    public ProbitPds Unmerged => field ??= ProbitPds.Of(cells);

    /// <summary>The same, with near PDs merged for speed.</summary>
    public ProbitPds Pooled => field ??= Unmerged.Merged();

    public PdHistory Part(Range range) => new(periods[range], years[range]);

    /// <summary>Why the shifts would say nothing, or be far from normal; null where they can be read.</summary>
    /// <param name="fewestDefaults">On average a period, expected or observed.</param>
    public string? WhyUnreadable(int fewestDefaults)
    {
        if (Count == 0 || Math.Max(Defaults, Expected) < fewestDefaults * Count)
            return Invariant($"It takes {fewestDefaults} defaults a period on average, expected or observed.");
        return Pds.All(pds => pds.CanMove) ? null : "In some period every PD is 0 or 1.";
    }

    public ObservedShift[] Shifts()
    {
        double pooledShift = Pooled.ShiftTo(Smoothed(cells));
        ObservedShift Of(ProbitPds pds, int t)
        {
            double shift = pds.ShiftTo(Smoothed(periods[t]));

            // A bad year's own noise is small, and taken alone it would give that year too much weight.
            return new(shift, Math.Max(pds.NoiseAt(shift), pds.NoiseAt(pooledShift)), years[t]);
        }

        return [.. Pds.Select(Of)];
    }

    /// <summary>The mean shift of a period whose PDs are right, where the years swing by some variance.</summary>
    public double ShiftIfRight(int period, double swing) =>
        Pds[period].ShiftTo(Pds[period].Expected(0), Math.Sqrt(1 + swing));

    /// <summary>A period's shift, with the band that holds nine periods in ten if the PDs are right.</summary>
    public PeriodShift Banded(int period, ObservedShift observed, double swing)
    {
        var pds = Pds[period];
        double expected = pds.Expected(0);
        double ifRight = ShiftIfRight(period, swing);
        double reach = Normal.Quantile(1 - FactorPosterior.Tail) * Math.Sqrt(swing + observed.Noise);
        double Ratio(double shift) => pds.Expected(shift) / expected;

        double ratio = periods[period].Sum(g => g.Defaults) / expected;
        return new(
            observed.Shift,
            ifRight - reach,
            ifRight + reach,
            ratio,
            Ratio(ifRight - reach),
            Ratio(ifRight + reach)
        );
    }

    /// <summary>The defaults at Jeffreys' estimate of the rate, which is never 0 or 1.</summary>
    private static double Smoothed(GradeCount[] counts)
    {
        double obligors = counts.Sum(c => c.Obligors);
        return (counts.Sum(c => c.Defaults) + 0.5) * obligors / (obligors + 1);
    }
}
