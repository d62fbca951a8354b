using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>Finds the grades and segments that stand out from the rest of the same years.</summary>
/// <remarks>
/// A bad year lifts all grades, so this is sharp at any correlation. It is pdval's own construction, and the manual
/// gives its steps.
/// </remarks>
public static class CalibrationShape
{
    /// <summary>The multiple within which a group is not held to stand out, unless it is set.</summary>
    internal const double DefaultTolerance = 1.25;

    /// <summary>Tests each grade, then each segment, in the order in which the cells first name them.</summary>
    /// <param name="periods">
    /// For each period its cells, of which the populated ones need a PD. Their default windows must not overlap.
    /// </param>
    /// <param name="correlation">Gives each cell's assumed correlation.</param>
    /// <param name="tolerance">A group must be shown worse than the rest by this multiple, 1 or more.</param>
    public static IReadOnlyList<GroupShape> Test(
        IReadOnlyList<IReadOnlyList<ShapeCell>> periods,
        AssetCorrelation correlation,
        double tolerance = DefaultTolerance
    )
    {
        Require.That(tolerance >= 1 && double.IsFinite(tolerance), tolerance, "1 or more");
        var (grades, segments) = GroupHistory.Of(periods, correlation);
        var ofGrades = grades.Select(grade => grade.Test(tolerance) with { Grade = grade.Label });
        var ofSegments = segments.Select(segment => segment.Test(tolerance) with { Segment = segment.Label });
        return Adjusted([.. ofGrades, .. ofSegments]);
    }

    internal static GroupShape[] Adjusted(GroupShape[] groups)
    {
        double[] tooLow = SortedAdjustments.Apply(SortedAdjustments.Holm, [.. groups.Select(g => g.PValue)]);
        double[] tooHigh = SortedAdjustments.Apply(SortedAdjustments.Holm, [.. groups.Select(g => g.PValueTooHigh)]);
        return
        [
            .. groups.Select(
                (group, i) => group with { PValueAdjusted = tooLow[i], PValueTooHighAdjusted = tooHigh[i] }
            ),
        ];
    }
}

/// <summary>The obligors of one grade within one segment, in one period.</summary>
/// <param name="Count">The grade's count.</param>
/// <param name="Segment">Null where the book has no segments.</param>
public sealed record ShapeCell(GradeCount Count, string? Segment = null)
{
    /// <summary>How much worse its own market's year was than the book's, on the probit scale.</summary>
    internal double MarketShift { get; init; }
}
