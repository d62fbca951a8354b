namespace PdValidation.Assessment;

// The methods for a book that changes.
internal sealed partial class Method
{
    public static readonly Method PdChange = new(
        "pd-change",
        Area.Calibration,
        "Changes of the PDs",
        "The periods from which the PDs were changed, or seem to have been. Where the grades kept their mix, the conclusion judges the "
            + "earlier periods at today's PDs. Otherwise it leaves them out."
    );

    public static readonly Method MarketLevel = new(
        "market-level",
        Area.Calibration,
        "Level against the market",
        "pdval's own test of whether the PDs are too low, with a comparable market to tell what kind of year each "
            + "was. The book is taken to move about as much as the market, and to have a smaller swing of its own. "
            + "Its intervals are 90% ones.",
        hasLight: true,
        isRetested: true,
        countsWith: "long-run-level"
    );

    public static readonly Method MarketRate = new(
        "market-rate",
        Area.Calibration,
        "The market's default rates",
        "The market's rate in each of its years, and in each period of the book, beside its long run."
    );

    public static readonly Method PointInTime = new(
        "point-in-time",
        Area.Calibration,
        "Point-in-time test",
        "pdval's own test of PDs that claim to foresee the economy, so that a bad year is no excuse: of their level, "
            + "of the latest period, and of whether they rise and fall when the defaults do.",
        hasLight: true,
        isRetested: true,
        countsWith: "long-run-level"
    );

    public static readonly Method RecentBreak = new(
        "recent-break",
        Area.Calibration,
        "Recent breaks",
        "pdval's own test of whether a grade, segment or pocket has parted from the rest in the latest one to four "
            + "periods, by more than a tolerance and than the groups drifted apart before. Adjusted for their number.",
        hasLight: true,
        own: [Measure.RatioToRest],
        isRetested: true
    );

    public static readonly Method CalibrationSlope = new(
        "calibration-slope",
        Area.Calibration,
        "Calibration slope",
        "The slope of a probit regression of default on each obligor's own PD, with an intercept for each period. "
            + "Right PDs give 1. Well below it they are overconfident: too low for the safe, too high for the risky.",
        hasLight: true,
        isRetested: true
    );

    public static readonly Method RiskiestObligors = new(
        "riskiest-obligors",
        Area.Calibration,
        "The riskiest obligors",
        "Tests the 2% of obligors with the highest PDs against the rest of the same years, as a grade is tested.",
        hasLight: true,
        own: [Measure.ExpectedGivenYears, Measure.RatioGivenYears],
        isRetested: true
    );

    public static readonly Method LargestExposures = new(
        "largest-exposures",
        Area.Calibration,
        "The largest exposures",
        "Tests the largest obligors, who hold half of the exposure, against the rest of the same years.",
        hasLight: true,
        own: [Measure.ExpectedGivenYears, Measure.RatioGivenYears],
        isRetested: true
    );

    public static readonly Method CalibrationCurve = new(
        "calibration-curve",
        Area.Calibration,
        "Calibration curve",
        "The default rate against the obligors' own PD, in up to 20 groups. The band holds nine rates in ten if the "
            + "PDs are right but for the level of these years.",
        isRetested: true
    );
}
