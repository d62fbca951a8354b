using PdValidation.Calibration;

namespace PdValidation.Assessment;

/// <summary>A threshold that stands alone, with pdval's default.</summary>
/// <param name="Key">Its name in the configuration.</param>
/// <param name="Default">Its value unless it is set.</param>
/// <param name="Meaning">What it decides.</param>
/// <param name="Allows">The values that it can take.</param>
internal sealed record Limit(string Key, double Default, string Meaning, Func<double, bool> Allows)
{
    public static readonly Limit ShapeTolerance = new(
        "shape_tolerance",
        CalibrationShape.DefaultTolerance,
        "A grade, segment or pocket stands out only if it is shown to differ from the rest by this multiple.",
        value => value is >= 1 and <= 100
    );

    public static readonly Limit LeastSlope = new(
        "least_slope",
        CalibrationSlope.DefaultLeast,
        "The PDs are overconfident only if their calibration slope is shown to be below this.",
        value => value is > 0 and <= 1
    );

    public static readonly Limit UnforeseenVariance = new(
        "unforeseen_variance",
        PointInTime.DefaultVariance,
        "Point-in-time PDs may miss each year's shift of the probits by this variance.",
        value => value is >= 0 and <= 1
    );

    public static readonly Limit DetectableFactor = new(
        "detectable_factor",
        5,
        "Calibration is grey, not green, where PDs wrong by this multiple could not have been detected.",
        value => value is > 1 and <= 1e9
    );

    public static readonly Limit PsiP = new(
        "psi_p",
        0.05,
        "The population stability index turns a light only at a p-value up to this.",
        value => value is > 0 and <= 1
    );

    public static readonly Limit NotchTolerance = new(
        "notch_tolerance",
        Benchmarks.ExternalAgreement.DefaultTolerance,
        "The grades are flagged only if their mean is shown to be more than so many notches from outside ratings.",
        value => value is >= 0 and <= 20
    );

    public static IReadOnlyList<Limit> All { get; } =
    [ShapeTolerance, LeastSlope, UnforeseenVariance, DetectableFactor, PsiP, NotchTolerance];
}
