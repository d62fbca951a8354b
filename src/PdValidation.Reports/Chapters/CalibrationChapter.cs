using PdValidation.Assessment;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>Whether the PDs are high enough.</summary>
internal static class CalibrationChapter
{
    /// <summary>Earlier periods get grade tables until these hold about this many rows.</summary>
    private const int MostEarlierRows = 700;

    private const double WorthAdjusting = 0.1;

    public static Column DetectableError { get; } = Value(Method.CalibrationVerdict, Measure.DetectableError);

    /// <summary>For a grade, what its one-factor test could detect; for the total, what the verdict could.</summary>
    private static Column DetectablePd { get; } =
        new("Detectable PD", (index, place) =>
            Cell.Of(
                index.Find(place.Grade is null ? Method.CalibrationVerdict : Method.OneFactor, place),
                Measure.DetectablePd
            )
        );

    public static Chapter Of(ResultView book)
    {
        string when = book.Latest is null or ResultView.NoPeriod ? "" : " of " + book.Latest;
        bool hasOtherYardstick =
            book.Has(Method.PointInTime)
            || book.Find(book.InForce(Method.MarketLevel), null) is { Light: not PdValidation.Light.Grey };
        return new(
            Area.Calibration,
            Appendix.NotTested(book, Method.CalibrationVerdict),
            Tiles.Of(
                book.Index,
                book.Now,
                [
                    Obligors,
                    Defaults,
                    Pd with
                    {
                        Header = "Mean PD",
                    },
                    DefaultRate,
                    Expected with
                    {
                        Header = "Expected defaults",
                    },
                    Ratio with
                    {
                        Header = "Observed to expected",
                    },
                    Value(Method.ObservedExpected, Measure.RatioByExposure, "By exposure"),
                ]
            ),
            Yardsticks.BookAndMarket(book),
            LevelAndShape.Shifts(book),
            LevelAndShape.Ratios(book),
            BookParts.Breaks(book),
            BookParts.Curve(book),
            Yardsticks.Foresight(book),
            Yardsticks.Market(book),
            hasOtherYardstick ? null : LevelAndShape.Level(book),
            LevelAndShape.Shape(book),
            BookParts.BreakTable(book, isWhole: false),
            BookParts.SlopeTailAndMoney(book),
            CalibrationCharts.ByGrade(book),
            CalibrationCharts.Map(book),
            Grades(book, book.Latest, explained: true),
            book.Periods.Count > 1 ? Periods(book) : null,
            Fold.Of("More calibration tests" + when, Detail(book)),
            Fold.Of(
                "More tests across periods",
                [
                    CalibrationCharts.OverTime(book),
                    hasOtherYardstick ? LevelAndShape.Level(book) : null,
                    BookParts.BreakTable(book, isWhole: true),
                    BookParts.CurveTable(book),
                    LongRunTables.Grades(book),
                    LongRunTables.Claims(book),
                    .. LongRunTables.Detail(book),
                ]
            ),
            Fold.Of("Earlier periods, grade by grade", Earlier(book))
        );
    }

    public static Table? Grades(ResultView book, string? period, bool explained = false) =>
        book.ByGrade(
            "Calibration by grade",
            period,
            [
                .. AgainstForecast,
                Range(Method.Jeffreys, Measure.RateLower, Measure.RateUpper, "95% interval"),
                .. Under("p-value", Tested(Method.Jeffreys, "Jeffreys"), Tested(Method.OneFactor, "One-factor")),
                DetectableError,
                Light(Method.CalibrationVerdict, "Verdict"),
            ],
            explained && book.Has(Method.CalibrationVerdict)
                ? "A small p-value means more defaults than the PD explains. Jeffreys, the ECB's test, takes "
                    + "defaults as independent; the one-factor test allows for their correlation; "
                    + "the verdict also allows for the number of grades. "
                    + "The error that would show is the multiple of the PD at which the verdict leaves green "
                    + "four times out of five. Where it is too large, the verdict is grey."
                : null
        );

    private static Table? Periods(ResultView book) =>
        book.ByPeriod(
            "Calibration",
            [
                .. AgainstForecast,
                .. Under(
                    "p-value",
                    Tested(Method.Jeffreys, "Jeffreys"),
                    Tested(Method.HosmerLemeshow, "Hosmer-Lemeshow", Measure.PJudged),
                    Tested(Method.OneFactor, "One-factor")
                ),
                DetectableError,
                Light(Method.CalibrationVerdict, "Verdict"),
            ]
        );

    private static Block?[] Detail(ResultView book) =>
        [
            Listing.Of(
                book.Index,
                book.Titled("Tests of the whole book", book.Latest),
                book.Now,
                Method.CalibrationVerdict,
                Method.OneFactor,
                Method.Binomial,
                Method.Jeffreys,
                Method.ZScore,
                Method.Wald,
                Method.HosmerLemeshow,
                Method.Spiegelhalter,
                Method.Brier
            ),
            book.ByGrade(
                "Tests that assume independent defaults",
                book.Latest,
                [
                    .. Under(
                        "Binomial test",
                        [
                            Tested(Method.Binomial, "p"),
                            .. Values(Method.Binomial, Measure.PLower, Measure.PTwoSided, Measure.DetectablePd),
                        ]
                    ),
                    .. Under("z-score", Value(Method.ZScore, Measure.Z), Tested(Method.ZScore, "p")),
                    .. Under("Wald test", Value(Method.Wald, Measure.Z), Tested(Method.Wald, "p")),
                ]
            ),
            book.ByGrade(
                "Limits and bounds",
                book.Latest,
                [
                    .. Under(
                        "One-factor test",
                        [.. Values(Method.OneFactor, Measure.Rho, Measure.Limit95, Measure.Limit999), DetectablePd]
                    ),
                    .. Under(
                        "Expected range of the rate",
                        Range(
                            Method.DefaultRateBands,
                            Measure.IndependentLower,
                            Measure.IndependentUpper,
                            "Independent"
                        ),
                        Range(Method.DefaultRateBands, Measure.CorrelatedLower, Measure.CorrelatedUpper, "Correlated")
                    ),
                    .. Under(
                        "Most prudent PD",
                        Values(Method.MostPrudent, Measure.PrudentUpper, Measure.UpperCorrelated)
                    ),
                ],
                book.Has(Method.OneFactor)
                    ? "A limit is the most defaults that the one-factor test accepts at that level. A range "
                        + "runs from the 5% to the 95% point."
                    : null
            ),
            Adjusted(book, Method.MultipleTesting),
            Adjusted(book, Method.MultipleTestingTwoSided),
        ];

    /// <summary>Most adjusted p-values are 1, and would bury the few that matter.</summary>
    private static Table? Adjusted(ResultView book, Method method)
    {
        double cut = 1;
        foreach (var result in book.Index.Of(method, null, book.Latest))
            cut = Math.Min(cut, result[Measure.P] ?? 1);
        cut = Math.Max(cut, WorthAdjusting);
        return book.ByGrade(
            book.Index.Title(method),
            book.Latest,
            [
                Value(method, Measure.P, "Alone"),
                .. Under("Family-wise error", Values(method, Measure.Bonferroni, Measure.Holm, Measure.Hommel)),
                .. Under("False discoveries", Values(method, Measure.Bh, Measure.By, Measure.AdaptiveBh)),
                .. Under(
                    "Min P",
                    Value(method, Measure.MinpBonferroni, "Bonf."),
                    Value(method, Measure.MinpIndependent, "Indep.")
                ),
                .. Under(
                    "Min P",
                    Value(method, Measure.MinpStepdown, "Step-down"),
                    Value(method, Measure.MinpCorrelated, "Correl.")
                ),
                Light(method),
            ],
            $"Binomial p-values adjusted for the number of grades. Grades whose own p-value is above "
                + $"{Format.PValue.Write(cut)} are {ResultView.LeftToWorkbook}.",
            grade => !(book.Find(method, book.Latest, grade)?[Measure.P] > cut)
        );
    }

    private static IEnumerable<Block?> Earlier(ResultView book)
    {
        int shown = Math.Clamp(MostEarlierRows / Math.Max(1, book.Grades.Count), 2, 24);
        return book
            .Periods.TakeLast(shown)
            .Reverse()
            .Skip(1)
            .Select(Block? (period) => Grades(book, period))
            .Append(book.Earlier(shown) is { } rest ? new Paragraph(rest) : null);
    }
}
