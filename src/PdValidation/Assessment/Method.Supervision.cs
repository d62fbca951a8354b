namespace PdValidation.Assessment;

// The analyses that supervisors ask for besides the tests.
internal sealed partial class Method
{
    public static readonly Method Heterogeneity = new(
        "heterogeneity",
        Area.Ranking,
        "Neighbouring grades",
        "Whether each grade is shown to default more often than the one before, and the chance of showing it if the "
            + "PDs are right. Only a significant inversion, adjusted for the number of pairs, is a warning.",
        hasLight: true
    );

    public static readonly Method AucPooled = new(
        "auc-pooled",
        Area.Ranking,
        "AUC over all periods",
        "The AUC of the grades with all periods pooled, for a book with too few defaults in any one. Its interval "
            + "takes an obligor's years as independent.",
        hasLight: true,
        own: [Measure.AucLower, Measure.AucUpper]
    );

    public static readonly Method LongRunAverage = new(
        "long-run-average",
        Area.Calibration,
        "Long-run average",
        "The plain mean of the one-year default rates, which the EBA's guidelines call the observed average. It is "
            + "their long-run average only if these years hold a likely mix of good and bad ones, which is for the "
            + "validator to judge.",
        own: [Measure.RateSe]
    );

    public static readonly Method Recalibration = new(
        "recalibration",
        Area.Calibration,
        "Proposed PDs",
        "The latest PDs, all moved by one shift on the probit scale to meet the long-run average, and by another to "
            + "meet the top of the long-run level's interval. The gap is a margin for estimation error alone. "
            + "The margin by grade adds the grade's own sampling error, and so is larger where it has few obligors.",
        own: [Measure.ProbitShift]
    );

    public static readonly Method PdRanges = new(
        "pd-ranges",
        Area.Calibration,
        "Backtest by PD range",
        "The rows of Pillar 3's CR9 and COREP's C 08.05, by each obligor's own PD in percent. It is not the "
            + "official return."
    );

    public static readonly Method InitialSample = new(
        "initial-sample",
        Area.Stability,
        "The initial samples",
        "The dates and sizes of the samples behind the baseline's AUC and grade shares, as the ECB asks for them."
    );

    public static readonly Method Pockets = new(
        "pockets",
        Area.Calibration,
        "Pockets",
        "pdval's own test of whether the obligors with one value of a risk driver default more often than the rest "
            + "of the same grades and periods, by more than a tolerance. Adjusted for the number of values.",
        hasLight: true,
        own: [Measure.ExpectedFromGrades]
    );

    public static readonly Method Homogeneity = new(
        "homogeneity",
        Area.Calibration,
        "Homogeneity within grades",
        "Each value of a risk driver against the rest of its grade, where both have 30 obligors. The p-value is "
            + "two-sided, and not adjusted for the number of tests."
    );

    public static readonly Method DriverValues = new(
        "driver-values",
        Area.Ranking,
        "The drivers' values",
        "The obligors with each value of a risk driver, and the AUC of the grades among them."
    );

    public static readonly Method DriverPower = new(
        "driver-power",
        Area.Ranking,
        "The drivers' power",
        "Each risk driver's own AUC and information value."
    );

    public static readonly Method DriverPsi = new(
        "driver-psi",
        Area.Stability,
        "The drivers' stability",
        "Each risk driver's population stability index against the baseline. Its light also needs the shift to be "
            + "more than chance gives among so many drivers.",
        hasLight: true
    );

    public static readonly Method Overrides = new(
        "overrides",
        Area.Ranking,
        "Overrides",
        "DeLong's paired test of the AUC before and after override, and the defaults of the upgraded and downgraded "
            + "obligors against those of the others in their final grades.",
        hasLight: true,
        own: [Measure.RatioToPeers]
    );

    public static readonly Method OverrideNotches = new(
        "override-notches",
        Area.Ranking,
        "Overrides by notch",
        "The overridden obligors, by the number of grades that they were moved up or down."
    );
}
