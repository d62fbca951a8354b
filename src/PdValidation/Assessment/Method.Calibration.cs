namespace PdValidation.Assessment;

// The methods of calibration.
internal sealed partial class Method
{
    private const string Independent =
        "It assumes independent defaults and judges each grade alone, so it flags correct PDs more often than "
        + "its level.";
    private const string Reversed =
        "The hypothesis is reversed: a small p-value shows the model good, and \"not shown\" is no evidence "
        + "against it.";

    public static readonly Method Summary = new(
        "summary",
        Area.Calibration,
        "Obligors and defaults",
        "The obligors at the start of the period, those who defaulted in it, and their mean PD."
    );

    public static readonly Method Binomial = new(
        "binomial",
        Area.Calibration,
        "Binomial test",
        $"The exact chance of at least this many defaults if the PD is right. {Independent}",
        hasLight: true
    );

    public static readonly Method Jeffreys = new(
        "jeffreys",
        Area.Calibration,
        "Jeffreys test",
        $"The test of the ECB's validation reporting, with a 95% interval for the true PD. {Independent}",
        hasLight: true,
        own: [Measure.RateLower, Measure.RateUpper]
    );

    public static readonly Method ZScore = new(
        "z-score",
        Area.Calibration,
        "z-score",
        $"The normal approximation to the binomial test; poor where few defaults are expected. {Independent}",
        hasLight: true
    );

    public static readonly Method Wald = new(
        "wald",
        Area.Calibration,
        "Wald test",
        "The z-score with the observed rate in the variance.",
        hasLight: true
    );

    public static readonly Method HosmerLemeshow = new(
        "hosmer-lemeshow",
        Area.Calibration,
        "Hosmer-Lemeshow test",
        "Tests all grades at once, for PDs too low or too high, assuming independent defaults. Where an "
            + "expected count is below 5, the simulated p-value decides.",
        hasLight: true
    );

    public static readonly Method Spiegelhalter = new(
        "spiegelhalter",
        Area.Calibration,
        "Spiegelhalter test",
        "Tests the Brier score against what each obligor's own PD implies; two-sided, for independent defaults.",
        hasLight: true
    );

    public static readonly Method Brier = new(
        "brier",
        Area.Calibration,
        "Brier score",
        "The mean squared gap between PD and outcome, with its parts. Lower is better, but only on the same obligors.",
        own: [Measure.BrierScore]
    );

    public static readonly Method OneFactor = new(
        "one-factor",
        Area.Calibration,
        "One-factor test",
        "The chance of at least this many defaults when all obligors share one economy, as in the Basel "
            + "formula. Across periods the economy is drawn afresh each period. It depends on the asset "
            + "correlation, which is assumed, not estimated.",
        hasLight: true
    );

    public static readonly Method DefaultRateBands = new(
        "default-rate-bands",
        Area.Calibration,
        "Expected range of the default rate",
        "The 5% and 95% points of a grade's default rate if its PD is right, for independent and for "
            + "correlated defaults."
    );

    public static readonly Method MostPrudent = new(
        "most-prudent",
        Area.Calibration,
        "Most prudent bounds",
        "Pluto and Tasche's upper bound on a PD at 90% confidence, from the grade pooled with all riskier "
            + "ones; independent, and with a correlation of 0.12. It assumes that the grades are in the right order.",
        own: [Measure.PrudentUpper]
    );

    public static readonly Method MultipleTesting = new(
        "multiple-testing",
        Area.Calibration,
        "Multiple testing",
        "Each grade's one-sided p-value, adjusted for the number of grades by ten procedures. Red where the "
            + "correlated Min P is at most α, amber where the independent step-down is.",
        hasLight: true
    );

    public static readonly Method MultipleTestingTwoSided = new(
        "multiple-testing-two-sided",
        Area.Calibration,
        "Multiple testing, two-sided",
        "The same for PDs too low or too high, assuming independent defaults. Amber where the step-down Min P "
            + "is at most α.",
        hasLight: true
    );

    public static readonly Method CalibrationVerdict = new(
        "calibration-verdict",
        Area.Calibration,
        "Calibration verdict",
        "Red where the worst grade or the total has more defaults than a bad year explains; for correct PDs "
            + "and correlation the chance of that is at most α. Amber where only correlation explains them. Green "
            + "comes with the error that the data could have shown.",
        hasLight: true,
        own: [Measure.VerdictDetectablePd],
        isRetested: true
    );

    public static readonly Method ObservedExpected = new(
        "observed-expected",
        Area.Calibration,
        "Observed against expected",
        "The defaults seen, those that the PDs forecast, and their ratio, also with each weighted by its exposure.",
        isRetested: true
    );

    public static readonly Method LongRunLevel = new(
        "long-run-level",
        Area.Calibration,
        "Long-run level",
        "pdval's own test of whether the PDs are too low over the years, and in the latest one. It reads from "
            + "the history how much the years swing together, falls back on the assumed correlation where the "
            + "history is short, and takes each year to carry over into the next. Its intervals are 90% ones.",
        hasLight: true,
        isRetested: true
    );

    public static readonly Method PeriodShift = new(
        "period-shift",
        Area.Calibration,
        "Each period's shift",
        "How far each period's defaults lie from the forecast, and the band that holds nine periods in ten if "
            + "the PDs are right and the years swing as the history shows.",
        own: [Measure.ProbitShift],
        isRetested: true
    );

    public static readonly Method CalibrationShape = new(
        "calibration-shape",
        Area.Calibration,
        "Shape of the PDs",
        "pdval's own test of whether a grade or segment stands out from the rest of the same years, by more "
            + "than a tolerance. Each period's PDs are first moved to give its total, so the correlation hardly "
            + "matters. Adjusted for the number of grades and segments.",
        hasLight: true,
        own: [Measure.ExpectedGivenYears, Measure.RatioGivenYears],
        isRetested: true
    );

    public static readonly Method ModelCalibration = new(
        "model-calibration",
        Area.Calibration,
        "Calibration of the models",
        "The conclusion that a validation of each model would draw, on the obligors that all models rate. A "
            + "model without grades is cut into quantile groups."
    );

    public static readonly Method LongRunRate = new(
        "long-run-rate",
        Area.Calibration,
        "Long-run default rate",
        "The mean of the periods' default rates, and the pooled rate, with 95% intervals for independent defaults.",
        own: [Measure.RateSe, Measure.RateLower, Measure.RateUpper]
    );

    public static readonly Method NormalTest = new(
        "normal-test",
        Area.Calibration,
        "Normal test",
        "Tests whether the default rate exceeds the PD on average, with the variance taken from the periods "
            + "themselves. It is rough for few periods.",
        hasLight: true
    );

    public static readonly Method TrafficLights = new(
        "traffic-lights",
        Area.Calibration,
        "Traffic-lights test",
        "Gives each period one of four colours by its z-score, and tests whether there are too few good ones. "
            + "It assumes independent defaults.",
        hasLight: true
    );

    public static readonly Method JointCalibration = new(
        "joint-calibration",
        Area.Calibration,
        "Joint calibration test",
        $"Schechtman's test that every grade's true PD is below an upper bound, by default the next grade's "
            + $"PD. {Reversed} It covers only grades with defaults in most periods."
    );

    public static readonly Method JointOrdering = new(
        "joint-ordering",
        Area.Calibration,
        "Joint ordering test",
        $"Schechtman's test that true PDs rise from each grade to the next. {Reversed}"
    );
}
