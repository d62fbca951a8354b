using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>A part of each period's obligors, tested against the rest as a segment is.</summary>
/// <param name="Shape">How it compares. Its p-values are not adjusted, since it stands alone.</param>
/// <param name="Share">Its share of the obligors.</param>
internal sealed record BookPart(GroupShape Shape, double Share)
{
    private const double TailShare = 0.02;
    private const double SafestShare = 0.25;
    private const double MoneyShare = 0.5;

    private const string Inside = "part";

    /// <summary>The riskiest 2% by their own PDs. Takes each period's bins, safest first.</summary>
    public static BookPart? Riskiest(IEnumerable<GradeCount[]> periods, AssetCorrelation correlation, double tolerance)
    {
        var split = periods.Select(bins =>
            Leading(Enumerable.Reverse(bins), bin => [bin], bin => bin.Obligors, TailShare)
        );
        return Test(split, correlation, tolerance);
    }

    /// <summary>The safest, who carry a quarter of the forecast defaults.</summary>
    public static BookPart? Safest(IEnumerable<GradeCount[]> periods, AssetCorrelation correlation, double tolerance)
    {
        var split = periods.Select(bins =>
            Leading(bins, bin => [bin], bin => bin.Obligors * bin.RequiredPd, SafestShare)
        );
        return Test(split, correlation, tolerance);
    }

    /// <summary>The largest, who hold half of the exposure.</summary>
    public static BookPart? Largest(IEnumerable<SizeClass[]> periods, AssetCorrelation correlation, double tolerance)
    {
        var split = periods.Select(sizes =>
            Leading(Enumerable.Reverse(sizes), size => size.ByPd, size => size.Exposure, MoneyShare)
        );
        return Test(split, correlation, tolerance);
    }

    public Figures ToFigures() => Shape.ToFigures().And(null, (Measure.Share, Share));

    /// <summary>Marks the first groups, as many as come nearest to a share of some amount.</summary>
    private static ShapeCell[] Leading<T>(
        IEnumerable<T> groups,
        Func<T, IEnumerable<GradeCount>> counts,
        Func<T, double> amount,
        double share
    )
    {
        T[] ordered = [.. groups];
        double wanted = share * ordered.Sum(amount);
        double taken = 0;
        List<ShapeCell> cells = [];
        foreach (var group in ordered)
        {
            bool isInside = taken == 0 || taken + (amount(group) / 2) < wanted;
            cells.AddRange(counts(group).Select(count => new ShapeCell(count, isInside ? Inside : null)));
            taken += amount(group);
        }

        return [.. cells];
    }

    /// <summary>Null where the part is nobody, or everybody.</summary>
    private static BookPart? Test(IEnumerable<ShapeCell[]> split, AssetCorrelation correlation, double tolerance)
    {
        ShapeCell[][] periods = [.. split];
        ShapeCell[] cells = [.. periods.SelectMany(period => period)];
        long inside = cells.Where(cell => cell.Segment == Inside).Sum(cell => cell.Count.Obligors);
        long all = cells.Sum(cell => cell.Count.Obligors);
        if (inside == 0 || inside == all)
            return null;

        var shape = GroupHistory.Of(periods, correlation).Segments[0].Test(tolerance);
        return new(CalibrationShape.Adjusted([shape])[0], (double)inside / all);
    }
}
