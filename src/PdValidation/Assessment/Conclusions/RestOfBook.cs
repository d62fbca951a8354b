using PdValidation.Assessment.Batteries;
using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Conclusions;

/// <summary>A book without the grades and segments that stand out, where that rest is in order.</summary>
internal sealed record RestOfBook(GradeCount Total) : Statement(Area.Calibration, null)
{
    /// <summary>Null where the rest is off as the total is, or there is none, or nothing stands out.</summary>
    public static RestOfBook? IfInOrder(
        SubPortfolio book,
        IReadOnlyList<GroupSignal> standingOut,
        CalibrationSignal ofTotal
    )
    {
        var grades = standingOut.SelectMany(signal => signal.Grades).ToHashSet();
        var segments = standingOut.Select(signal => signal.Subject).OfType<string>().ToHashSet();
        bool Remains(ShapeCell cell) =>
            !grades.Contains(cell.Count.Grade) && (cell.Segment is null || !segments.Contains(cell.Segment));
        if (grades.Count + segments.Count == 0)
            return null;

        GradeCount[][] periods =
        [
            .. book.History.Cells.Select(cells => cells.Where(Remains).Select(cell => cell.Count).Populated()),
        ];
        var total = GradeCount.Pool(periods.SelectMany(cells => cells));
        var latest = GradeCount.Pool(
            periods.TakeLast((ofTotal as LatestPeriodSignal)?.Periods ?? periods.Length).SelectMany(cells => cells)
        );

        var (settings, direction) = (book.Settings, ofTotal.Direction);
        bool IsWithinTolerance(GradeCount count)
        {
            double ratio = count.DefaultRate / (count.Pd ?? 0);
            return count.Pd > 0
                && (direction == Direction.TooLow ? ratio : 1 / ratio) <= settings.Policy.ValueOf(Limit.ShapeTolerance);
        }

        if (!IsWithinTolerance(total) || !IsWithinTolerance(latest))
            return null;

        var level = LongRunLevel.Test(periods, settings.Correlation, settings.Persistence, book.History.Years);
        double p = level.PValue is { } tooLow ? CalibrationRule.Towards(direction, tooLow) : 1;
        return CalibrationRule.Level.LightOf(p, settings.AlphaOfEachSide) == PdValidation.Light.Green
            ? new(total)
            : null;
    }
}
