using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>The default rate against the obligors' own PD, with the band in which right PDs would leave it.</summary>
internal static class CalibrationCurve
{
    private const int FewestPoints = 4;
    private const int MostPoints = 20;
    private const int DefaultsToAPoint = 25;

    /// <summary>The share outside each end of the band.</summary>
    private const double Tail = 0.05;

    /// <summary>The points from safest to riskiest. Takes each period's bins.</summary>
    public static IEnumerable<Figures> Points(GradeCount[][] periods)
    {
        var cells = periods.SelectMany(InTheirYear).OrderBy(cell => cell.Bin.Pd).ToArray();
        var total = GradeCount.Pool(cells.Select(cell => cell.Bin));
        if (total.Pd is not > 0)
            return [];

        // Groups of equal obligors would hide the risky end, and groups of equal defaults the safe one.
        double Size(GradeCount bin) =>
            bin.Obligors * (1 + (bin.RequiredPd / total.RequiredPd)) / (2.0 * total.Obligors);
        long points = Math.Clamp(total.Defaults / DefaultsToAPoint, FewestPoints, MostPoints);
        double passed = 0;
        int PointOf(GradeCount bin)
        {
            passed += Size(bin);
            return (int)(points * (passed - (Size(bin) / 2)));
        }

        return [.. cells.GroupBy(cell => PointOf(cell.Bin)).Select(Point)];
    }

    /// <summary>Each bin, with the defaults that it expects once all are shifted to the period's total.</summary>
    private static IEnumerable<(GradeCount Bin, double Expected)> InTheirYear(GradeCount[] bins)
    {
        double[] moved = ProbitPds.Of(bins).BothWaysTo(bins.Sum(bin => bin.Defaults), AssetCorrelation.Fixed(0))[0];
        return bins.Zip(moved, (bin, pd) => (bin, bin.Obligors * pd));
    }

    private static Figures Point(IEnumerable<(GradeCount Bin, double Expected)> cells)
    {
        var group = GradeCount.Pool(cells.Select(cell => cell.Bin));
        double ifRight = Math.Min(1, cells.Sum(cell => cell.Expected) / group.Obligors);
        var test = new UpperTailTest(new(group.Obligors, ifRight, 0));
        double Rate(double exceeded) => (test.Critical(exceeded) - 1.0) / group.Obligors;
        return new(
            null,
            (Measure.Obligors, group.Obligors),
            (Measure.Defaults, group.Defaults),
            (Measure.Pd, group.Pd),
            (Measure.DefaultRate, group.DefaultRate),
            (Measure.PdGivenYears, ifRight),
            (Measure.BandLower, Rate(1 - Tail)),
            (Measure.BandUpper, Rate(Tail))
        );
    }
}
