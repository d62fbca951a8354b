using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Text;

/// <summary>One figure or two from every method of a validation, for the whole book, by family.</summary>
internal sealed partial class KeyFigures(ResultView book)
{
    public IEnumerable<Fact> Families()
    {
        string? now = book.Latest;
        string? moved = book.Periods.LastOrDefault(period => book.Find(Method.Migration, period) is not null);
        string[] grades = [.. book.Grades.Where(grade => book.Find(Method.Summary, now, grade)?[Measure.Obligors] > 0)];
        Fact?[] families =
        [
            Family(
                "Calibration",
                P(Method.Binomial, now, "binomial"),
                P(Method.Jeffreys, now, "Jeffreys"),
                P(Method.ZScore, now, "z-score"),
                P(Method.Wald, now, "Wald"),
                P(Method.HosmerLemeshow, now, "Hosmer-Lemeshow", Measure.PJudged),
                P(Method.Spiegelhalter, now, "Spiegelhalter"),
                Value(Method.Brier, now, Measure.BrierScore, "Brier score"),
                Value(
                    Method.MostPrudent,
                    now,
                    Measure.PrudentUpper,
                    $"most prudent PD of {grades.FirstOrDefault()}",
                    grades.FirstOrDefault()
                )
            ),
            Family(
                "Correlated",
                P(Method.OneFactor, now, "one-factor"),
                Flagged(Method.MultipleTesting, now, "multiple testing flags", "grade"),
                Flagged(Method.MultipleTestingTwoSided, now, "two-sided", "grade"),
                Value(
                    Method.DefaultRateBands,
                    now,
                    Measure.CorrelatedUpper,
                    $"bad-year rate of {grades.LastOrDefault()}",
                    grades.LastOrDefault()
                )
            ),
            Family(
                "All periods",
                P(Method.LongRunLevel, null, "level"),
                Value(Method.LongRunLevel, null, Measure.PLatest, "latest period p"),
                Value(Method.PeriodShift, now, Measure.ProbitShift, "its shift"),
                Flagged(Method.CalibrationShape, null, "shape flags", "group"),
                Word(Method.CalibrationVerdict, "verdict"),
                Value(Method.LongRunRate, null, Measure.Mean, "long-run rate"),
                P(Method.OneFactor, null, "one-factor"),
                P(Method.NormalTest, null, "normal"),
                P(Method.TrafficLights, null, "traffic lights"),
                Word(Method.JointCalibration, "joint calibration"),
                Word(Method.JointOrdering, "joint ordering")
            ),
            Family(
                "Parts",
                Flagged(Method.RecentBreak, null, "a recent break in", "group"),
                Value(Method.CalibrationSlope, null, Measure.Slope, "slope", lit: true),
                P(Method.RiskiestObligors, null, "riskiest 2%"),
                P(Method.LargestExposures, null, "largest exposures"),
                Value(
                    Method.ObservedExpected,
                    book.Periods.Count > 1 ? null : now,
                    Measure.RatioByExposure,
                    "ratio by exposure"
                ),
                Largest(Method.CalibrationCurve, null, Measure.DefaultRate, "rate on the curve")
            ),
            Family(
                "Yardstick",
                Value(Method.MarketRate, now, Measure.MarketRatio, "market to its long run"),
                P(Method.MarketLevel, null, "level against it"),
                Value(Method.MarketLevel, null, Measure.Link, "link"),
                P(Method.PointInTime, null, "point-in-time level"),
                Value(Method.PointInTime, null, Measure.PTiming, "timing p")
            ),
            Family("At today's PDs", [.. InForce()]),
            Family(
                "Over time",
                Largest(Method.TermStructure, null, Measure.ObservedCumulative, "cumulative rate"),
                Flagged(Method.LaterYears, null, "the test of the curve flags", "year"),
                Largest(Method.VintageCurve, now, Measure.ObservedCumulative, "rate of the latest vintage"),
                Largest(Method.YoungVintage, null, Measure.RatioToMature, "ratio of a young vintage"),
                Largest(Method.StageOutcomes, null, Measure.DefaultRate, "rate of a stage"),
                Item(
                    Results(Method.StageBeforeDefault, null).FirstOrDefault(r => r.Other == "0"),
                    Measure.Share,
                    "defaults from stage 1",
                    lit: false
                )
            ),
            Family(
                "Estimation",
                Value(Method.LongRunAverage, null, Measure.MeanWithoutLatest, "average without the newest"),
                Value(Method.Recalibration, null, Measure.PdProposed, "proposed mean PD"),
                Value(Method.Recalibration, null, Measure.PdWithMargin, "with margin"),
                FullestRange(now)
            ),
            Family(
                "Ranking",
                Value(Method.Auc, now, Measure.Auc, "AUC", lit: true),
                Value(Method.Auc, now, Measure.Gini, "Gini"),
                Value(Method.AucScore, now, Measure.Auc, "AUC on raw values", lit: true),
                Value(Method.AucScore, now, Measure.Ks, "KS on them"),
                Value(Method.AucPooled, null, Measure.Auc, "all periods", lit: true),
                Value(Method.Heterogeneity, now, Measure.PairsShown, "pairs of grades shown to differ"),
                Value(Method.Heterogeneity, now, Measure.PairsInverted, "inverted", lit: true),
                Value(Method.ExpectedAuc, now, Measure.AucCorrelated, "implied by the PDs"),
                P(Method.AucFall, now, "fall from the baseline"),
                P(Method.AucChange, now, "by the ECB's test"),
                P(Method.AucChangePooled, now, "three periods pooled"),
                P(Method.Randomness, now, "randomness"),
                Value(Method.Separation, now, Measure.Ks, "KS"),
                Value(Method.CombinedScore, now, Measure.LadderScore, "combined score")
            ),
            Family(
                "Stability",
                Value(Method.Psi, now, Measure.Psi, "PSI", lit: true),
                Value(Method.Concentration, now, Measure.Hi, "Herfindahl index", lit: true),
                P(Method.ConcentrationChange, now, "its rise", Measure.PSimulatedBoth),
                Value(Method.ConcentrationChange, now, Measure.PEcb, "by the ECB's test p"),
                LargestShare(now),
                Value(Method.InitialSample, null, Measure.Obligors, "obligors in the baseline")
            ),
            Family(
                "Risk drivers",
                Flagged(Method.Pockets, null, "the pocket test flags", "value"),
                Largest(Method.DriverCalibration, null, Measure.Ratio, "defaults over forecast"),
                Largest(Method.DriverGap, null, Measure.Gap, "gap"),
                Largest(Method.DriverPower, now, Measure.InformationValue, "information value"),
                Largest(Method.DriverPsi, now, Measure.Psi, "PSI"),
                Largest(Method.DriverValues, now, Measure.Share, "share"),
                Largest(Method.Homogeneity, now, Measure.Z, "z within a grade")
            ),
            Family(
                "Outside ratings",
                [
                    .. Results(Method.ExternalAgreement, now)
                        .Where(r => r.Grade is null)
                        .Select(r => Item(r, Measure.MeanNotches, $"notches more lenient than {r.Other}", lit: true)),
                    Largest(Method.ExternalNotches, now, Measure.Share, "share"),
                    Item(
                        Results(Method.ExternalDifferences, now) is [var largest, ..] ? largest : null,
                        Measure.Notches,
                        "largest difference",
                        lit: false
                    ),
                ]
            ),
            Family(
                "Merging",
                Value(Method.Merging, now, Measure.SnapshotRows, "rows"),
                Value(Method.Merging, now, Measure.WithOtherRatings, "obligors whose ratings differ")
            ),
            Family(
                "Overrides",
                Largest(Method.OverrideNotches, now, Measure.Share, "share"),
                Item(
                    Results(Method.Overrides, now).FirstOrDefault(r => r.Other is null),
                    Measure.P,
                    "change of the AUC p",
                    lit: true
                )
            ),
            Family(
                "Migration",
                Value(
                    Method.Migration,
                    moved,
                    Measure.UpperMwb,
                    moved == now ? "bandwidth down" : $"in {moved} bandwidth down"
                ),
                Value(Method.Migration, moved, Measure.LowerMwb, "up"),
                Flagged(Method.MigrationCell, moved, "the cell test flags", "cell")
            ),
            Family(
                "Rating process",
                [.. Results(Method.RatingProcess, now).Select(r => Item(r, Measure.Share, r.Other ?? "", lit: true))]
            ),
            Family(
                "Capital",
                Value(Method.Capital, now, Measure.Capital, "at the PDs"),
                Value(Method.Capital, now, Measure.CapitalObserved, "at observed rates"),
                Value(Method.Capital, now, Measure.Basel, "charge"),
                Value(Method.Capital, now, Measure.Rwa, "risk-weighted assets")
            ),
        ];
        var others = Family("Other", [.. book.Index.Methods.Where(method => !used.Contains(method)).Select(Unknown)]);
        return families
            .Append(others)
            .Append(reasons.Count == 0 ? null : new("Why undefined", Cell.Prose(string.Join(' ', reasons.Distinct()))))
            .OfType<Fact>();
    }

    /// <summary>When the PDs were changed, and the tests that then ran again and warn.</summary>
    private IEnumerable<string?> InForce()
    {
        used.Add(Method.PdChange.Name);
        string[] periods = [.. book.Index.Of(Method.PdChange).Select(r => r.Period).OfType<string>().Distinct()];
        yield return periods.Length == 0 ? null : $"changed in {Phrase.List(periods, 2)}";
        yield return Value(Method.ObservedExpected.InForce!, null, Measure.Ratio, "ratio");
        foreach (var method in Method.All.Where(method => method.InForce is not null))
        {
            if (Results(method.InForce!, null).Max(r => r.Light) is { } light and >= Light.Amber)
                yield return $"{Phrase.Uncapitalised(method.Title)} {Phrase.Name(light)}";
        }
    }
}
