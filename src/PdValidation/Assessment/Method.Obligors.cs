namespace PdValidation.Assessment;

// Outside ratings, the gaps between sub-populations, and merged rows.
internal sealed partial class Method
{
    public static readonly Method ExternalAgreement = new(
        "external-agreement",
        Area.Calibration,
        "Outside ratings",
        "The bank's grades against outside ratings of the same obligors, in the agencies' notches. A difference is "
            + "positive where the outside rating is the riskier. A warning needs a sign test and a mean beyond a "
            + "tolerance.",
        hasLight: true,
        own: [Measure.Exact, Measure.NotchesLower, Measure.NotchesUpper]
    );

    public static readonly Method ExternalNotches = new(
        "external-notches",
        Area.Calibration,
        "Outside ratings by notch",
        "The obligors that have both ratings, by the notches that the outside rating is the riskier."
    );

    public static readonly Method ExternalDifferences = new(
        "external-differences",
        Area.Calibration,
        "Obligors to review",
        "The obligors of the latest period whose grade is farthest from their outside rating."
    );

    public static readonly Method DriverCalibration = new(
        "driver-calibration",
        Area.Calibration,
        "PDs by sub-population",
        "Each value's defaults as a multiple of those that its PDs forecast, with a 90% interval for independent "
            + "defaults, over the periods that do not overlap."
    );

    public static readonly Method DriverGap = new(
        "driver-gap",
        Area.Calibration,
        "The largest gap between sub-populations",
        "How many times as often one value of a column defaults as another, for the same PD and year. The 90% "
            + "interval allows for the number of pairs from which this one was picked."
    );

    public static readonly Method Merging = new(
        "merging",
        Area.DataQuality,
        "From rows to obligors",
        "The rows that share an obligor and a period are one obligor. It has defaulted if any row has, and has their "
            + "summed exposure, the riskiest row's rating, and the largest row's segment."
    );

    /// <summary>
    /// The <see cref="Result.Other"/> of a row about one difference or one id under a source of ratings.
    /// </summary>
    public static string AboutSource(string? source, string subject) => $"{source}: {subject}";
}
