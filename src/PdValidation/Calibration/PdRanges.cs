using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>Counts obligors in the fixed PD ranges of Pillar 3's CR9 and COREP's C 08.05, each by its own PD.</summary>
public static class PdRanges
{
    /// <summary>In the order of the template, each as a run of <see cref="PdBands"/>.</summary>
    private static readonly Row[] Rows =
    [
        new(0, 2),
        new(0, 1, IsPart: true),
        new(1, 2, IsPart: true),
        new(2, 3),
        new(3, 4),
        new(4, 5),
        new(5, 7),
        new(5, 6, IsPart: true),
        new(6, 7, IsPart: true),
        new(7, 9),
        new(7, 8, IsPart: true),
        new(8, 9, IsPart: true),
        new(9, 12),
        new(9, 10, IsPart: true),
        new(10, 11, IsPart: true),
        new(11, 12, IsPart: true),
        new(12, 13),
    ];

    /// <summary>Gives all seventeen rows, empty ones included. A range includes its lower bound.</summary>
    /// <param name="cohort">Its populated grades need PDs.</param>
    public static IReadOnlyList<PdRangeResult> Of(Cohort cohort)
    {
        var pds = cohort.Pds
            ?? RiskDistribution.Of(cohort.Populated.Select(g => (g.RequiredPd, g.Obligors, g.Defaults)));
        var defaulters = InBands(pds.DefaulterValues);
        var survivors = InBands(pds.SurvivorValues);

        PdRangeResult Sum(Row row)
        {
            long defaults = 0;
            long obligors = 0;
            double sumOfPds = 0;
            double exposure = 0;
            double exposureTimesPd = 0;
            for (int band = row.First; band < row.End; band++)
            {
                defaults += defaulters[band].Obligors;
                obligors += defaulters[band].Obligors + survivors[band].Obligors;
                sumOfPds += defaulters[band].SumOfPds + survivors[band].SumOfPds;
                exposure += cohort.BandExposures?[band].Exposure ?? 0;
                exposureTimesPd += cohort.BandExposures?[band].TimesPd ?? 0;
            }

            double? pd = obligors > 0 ? sumOfPds / obligors : null;
            return new(row.Label, row.IsPart, obligors, defaults, pd, exposure > 0 ? exposureTimesPd / exposure : null);
        }

        return [.. Rows.Select(Sum)];
    }

    /// <summary>Whether a row with this label is a part of the one above it.</summary>
    internal static bool IsPart(string? label) => Array.Exists(Rows, row => row.IsPart && row.Label == label);

    private static (long Obligors, double SumOfPds)[] InBands(Tally pds)
    {
        int StartOf(int band) => band < PdBands.Count ? pds.FirstFrom(PdBands.Start(band)) : pds.Length;
        return [.. Enumerable.Range(0, PdBands.Count).Select(band => pds.Within(StartOf(band)..StartOf(band + 1)))];
    }

    private sealed record Row(int First, int End, bool IsPart = false)
    {
        public string Label { get; } =
            End == PdBands.Count
                ? "100.00 (default)"
                : Invariant($"{PdBands.LowerPercent(First):0.00} to <{PdBands.LowerPercent(End):0.00}");
    }
}

/// <summary>The obligors of one PD range.</summary>
/// <param name="Range">In percent, such as <c>0.75 to &lt;2.50</c>.</param>
/// <param name="IsPart">Whether it is a sub-row, whose obligors a wider range counts too.</param>
/// <param name="Obligors">At the start of the period.</param>
/// <param name="Defaults">Those who defaulted in it.</param>
/// <param name="Pd">Their mean PD; null for an empty range.</param>
/// <param name="PdByExposure">The mean weighted by exposure; null where there is none.</param>
public sealed record PdRangeResult(
    string Range,
    bool IsPart,
    long Obligors,
    long Defaults,
    double? Pd,
    double? PdByExposure
)
{
    /// <summary>Defaults over obligors; null for an empty range.</summary>
    public double? DefaultRate => Obligors > 0 ? (double)Defaults / Obligors : null;
}
