using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>Proposes PDs that meet the long-run average, and a margin for the error of that average.</summary>
/// <remarks>
/// All grades move by one shift u of Φ(c + u), which keeps their order. The latest PDs are laid on each period's mix
/// of grades, so that neither a change of mix nor an earlier recalibration is taken for an error.
/// </remarks>
public static class Recalibration
{
    /// <summary>Moves the latest PD of each grade that was ever populated.</summary>
    /// <param name="periods">The same grades for each period, earliest first. Populated grades need a PD.</param>
    /// <param name="upperFactor">
    /// The most that the true PDs may be as a multiple of the forecasts, such as
    /// <see cref="LongRunLevelResult.FactorUpper"/>; null for no margin.
    /// </param>
    public static RecalibrationResult Propose(
        IReadOnlyList<IReadOnlyList<GradeCount>> periods,
        double? upperFactor = null
    ) => Propose(periods, upperFactor, longRunFactor: null);

    /// <summary>
    /// Where a market shows the long-run multiple of the forecasts, that is met, and not the average.
    /// </summary>
    internal static RecalibrationResult Propose(
        IReadOnlyList<IReadOnlyList<GradeCount>> periods,
        double? upperFactor,
        double? longRunFactor
    )
    {
        if (upperFactor is { } factor)
            Require.That(factor > 0, factor, "above 0", nameof(upperFactor));
        periods = [.. periods.Where(grades => grades.Any(grade => grade.Obligors > 0))];
        GradeHistory[] grades = [.. GradeHistory.Of(periods).Where(grade => grade.Populated.Length > 0)];
        GradeCount[] totals = [.. periods.Select(period => GradeCount.Pool(period))];
        double[] pds = [.. grades.Select(grade => grade.Populated[^1].RequiredPd)];
        double[] meanShares =
        [
            .. grades.Select(g => g.Periods.Zip(totals, (part, all) => (double)part.Obligors / all.Obligors).Average()),
        ];
        var scale = ProbitPds.Weighted(meanShares, pds);
        double? ShiftTo(double? rate) =>
            rate is { } target && scale.CanMove && scale.ShiftTo(target, 1) is var u && double.IsFinite(u) ? u : null;

        double average = totals.Average(total => total.DefaultRate);
        double meanPd = totals.Average(total => total.RequiredPd);
        double? shift = ShiftTo((longRunFactor * meanPd) ?? average);
        double? upperShift = ShiftTo(upperFactor * meanPd);
        if (upperShift < shift)
            upperShift = null;

        ProposedPd[] proposals =
        [
            .. grades.Zip(pds, (grade, pd) => new ProposedPd(grade.Grade, pd, Moved(pd, shift), Moved(pd, upperShift))),
        ];
        double? OnLatestMix(double? by) =>
            by is null
                ? null
                : periods[^1].Populated().Sum(g => g.Obligors * Moved(g.RequiredPd, by)) / totals[^1].Obligors;

        var book = new ProposedPd(totals[^1].Grade, totals[^1].RequiredPd, OnLatestMix(shift), OnLatestMix(upperShift));
        return new(average, shift, upperShift, proposals, book)
        {
            Reason = WhyNot(average, shift, upperFactor, upperShift),
        };
    }

    private static double? Moved(double pd, double? shift) =>
        shift is { } by ? Normal.Cdf(Normal.Quantile(pd) + by) : null;

    private static string? WhyNot(double average, double? shift, double? upperFactor, double? upperShift)
    {
        if (average == 0 && shift is null)
            return "Nobody defaulted, and a PD of 0 is no proposal. See the most prudent bounds.";
        if (shift is null)
            return "No shift of these PDs meets the long-run average.";
        if (upperFactor is null)
            return "A margin needs the long-run level, which these data are too few for. See the most prudent bounds.";
        return upperShift is null
            ? "The long-run level's interval gives no usable PDs above the long-run average, so there is no margin."
            : null;
    }
}

/// <summary>The outcome of <see cref="Recalibration"/>.</summary>
/// <param name="LongRunAverage">The plain mean of the book's default rates.</param>
/// <param name="Shift">The shift that meets it.</param>
/// <param name="UpperShift">The shift that meets the upper factor.</param>
/// <param name="Grades">Safest first.</param>
/// <param name="Book">Their means over the obligors of the latest period.</param>
public sealed record RecalibrationResult(
    double LongRunAverage,
    double? Shift,
    double? UpperShift,
    IReadOnlyList<ProposedPd> Grades,
    ProposedPd Book
)
{
    /// <summary>Why a value is missing.</summary>
    public string? Reason { get; internal init; }

    internal Figures ToFigures() =>
        Book.ToFigures(Reason)
            .And(null, (Measure.Mean, LongRunAverage), (Measure.ProbitShift, Shift), (Measure.UpperShift, UpperShift));
}

/// <summary>A grade's PD, and what is proposed in its place.</summary>
/// <param name="Grade">The grade.</param>
/// <param name="Pd">Its latest PD.</param>
/// <param name="Proposed">The PD that meets the long-run average.</param>
/// <param name="WithMargin">The PD that meets the upper factor.</param>
public sealed record ProposedPd(string Grade, double Pd, double? Proposed, double? WithMargin)
{
    /// <summary>The margin for estimation error.</summary>
    public double? Margin => WithMargin - Proposed;

    internal Figures ToFigures(string? reason) =>
        new(
            reason,
            (Measure.Pd, Pd),
            (Measure.PdProposed, Proposed),
            (Measure.Margin, Margin),
            (Measure.PdWithMargin, WithMargin)
        );
}
