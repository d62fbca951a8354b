using PdValidation.Calibration;
using PdValidation.Numerics;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>Recent breaks, and the slope, the tail and the money of the whole book.</summary>
internal static class PartMethods
{
    private static readonly Requirement OwnPds = new(
        book => book.History.Parts.FineBins.Length > 0,
        "The PDs are those of the grades, which the shape tests.",
        "Give each obligor's own PD with --pd."
    );

    private static readonly Requirement OwnExposures = new(
        book => book.History.Cohorts.Any(cohort => cohort.Sizes is not null),
        "The data do not hold each obligor's own exposure.",
        "Give a file with a row for each obligor, and name the column with --exposure."
    );

    public static BatteryEntry[] All { get; } =
    [
        new(Method.RecentBreak, Pds, Outcomes, Periods, TwoYears) { AcrossPeriods = Breaks },
        OfWholeBook(new(Method.CalibrationSlope, Pds, Outcomes), sample => [Slope(sample)]),
        OfWholeBook(new(Method.CalibrationCurve, Pds, Outcomes, OwnPds), Curve),
        OfWholeBook(new(Method.RiskiestObligors, Pds, Outcomes, OwnPds), s =>
            [Part(s, CalibrationRule.Tail, s.Parts.Riskiest)]
        ),
        OfWholeBook(new(Method.LargestExposures, Pds, Outcomes, OwnExposures), s =>
            [Part(s, CalibrationRule.Money, s.Parts.Largest)]
        ),
    ];

    private static BatteryEntry OfWholeBook(BatteryEntry entry, Func<HistorySample, IEnumerable<ResultRow>> rows) =>
        entry with
        {
            OnBook = book => book.Segment is null ? rows(book.History) : [],
            UsesWindowsApart = true,
        };

    private static IEnumerable<ResultRow> Breaks(HistorySample sample)
    {
        foreach (var group in sample.Parts.Breaks)
        {
            var figures = group.ToFigures();
            if (sample.Settings.Aim == Aim.Unbiased && group.PValue is not null)
                figures = figures.And(null, (Measure.PAdjustedTooHigh, group.PValueTooHighAdjusted));

            // With so few defaults forecast even a large break would hide.
            var light = sample.Lights.Worst(direction => sample.Lights.OfBreak(group, direction));
            bool isBlind = light == Light.Green && group.Forecast < Gap.FewestExpected;
            yield return new(figures, isBlind ? Light.Grey : light) { Grade = group.Grade, Other = group.Segment };
        }
    }

    private static ResultRow Slope(HistorySample sample)
    {
        // Green must be able to show that the PDs lie twice as far apart as the risks.
        const double GrossSlope = 0.5;

        var slope = sample.Parts.Slope;
        var figures = slope.ToFigures();
        if (slope.PValue is null)
            return new(figures, Light.Grey);
        if (sample.Settings.Aim == Aim.Unbiased)
            figures = figures.And(null, (Measure.PTooSteep, slope.PValueTooSteep));

        var light = sample.Lights.Worst(sample.Lights.OfSlope);
        double reach =
            Normal.Quantile(Binomial.Power)
            - Normal.Quantile(CalibrationRule.Slope.Amber * sample.Settings.AlphaOfEachSide);
        bool isBlind = light == Light.Green && slope.LeastSlope - (reach * slope.StandardError) < GrossSlope;
        return new(figures, isBlind ? Light.Grey : light);
    }

    private static IEnumerable<ResultRow> Curve(HistorySample sample) =>
        CalibrationCurve
            .Points(sample.Parts.FineBins)
            .Select((point, i) => new ResultRow(point) { Other = Phrase.Count(i + 1) });

    private static ResultRow Part(HistorySample sample, CalibrationRule rule, BookPart? part) =>
        part is null
            ? ResultRow.Undefined("The obligors do not differ enough to set such a part apart.", Light.Grey)
            : LevelAndShapeMethods.Judged(sample, rule, part.Shape, part.ToFigures(), groups: 1);
}
