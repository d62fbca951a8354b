namespace PdValidation;

// The values of outside ratings, of the gaps between sub-populations, and of merged rows.
internal sealed partial class Measure
{
    public static readonly Measure Pairs = Shared("pairs", "With both ratings", NumberKind.Count);
    public static readonly Measure Exact = Own("exact", "The same", NumberKind.Share);
    public static readonly Measure WithinOne = Shared("within_one", "Within one notch", NumberKind.Share);
    public static readonly Measure WithinTwo = Shared("within_two", "Within two", NumberKind.Share);
    public static readonly Measure MeanNotches = Shared("mean_notches", "Mean difference", NumberKind.Statistic);
    public static readonly Measure NotchesLower = Own("lower", "Interval from", NumberKind.Statistic);
    public static readonly Measure NotchesUpper = Own("upper", "Interval to", NumberKind.Statistic);
    public static readonly Measure OutsideRiskier = Shared("outside_riskier", "Riskier outside", NumberKind.Count);
    public static readonly Measure OutsideSafer = Shared("outside_safer", "Safer outside", NumberKind.Count);
    public static readonly Measure PSign = Shared("p_sign", "p, sign test", NumberKind.PValue);
    public static readonly Measure Notch = Shared("notch", "The grade's notch, from 0 for AAA", NumberKind.Count);
    public static readonly Measure Notches = Shared("notches", "Notches riskier outside", NumberKind.Count);

    public static readonly Measure WithSeveralRows = Shared("several_rows", "With several rows", NumberKind.Count);
    public static readonly Measure WithOtherRatings = Shared("ratings_differ", "Ratings differ", NumberKind.Count);
    public static readonly Measure WithOtherOutcomes = Shared("outcomes_differ", "Outcomes differ", NumberKind.Count);

    public static readonly Measure Gap = Shared("gap", "Largest gap", NumberKind.Factor);
    public static readonly Measure GapLower = Shared("gap_lower", "Gap from", NumberKind.Factor);
    public static readonly Measure GapUpper = Shared("gap_upper", "Gap to", NumberKind.Factor);
    public static readonly Measure SideOfGap = Shared("side_of_gap", "Side of the largest gap", NumberKind.Number);
    public static readonly Measure DetectableGap = Shared("detectable_gap", "Detectable gap", NumberKind.Factor);

    public static readonly Measure GradeMargin = Shared("margin_by_grade", "Margin by grade", NumberKind.Rate);
    public static readonly Measure PdWithGradeMargin = Shared(
        "pd_with_margin_by_grade",
        "Proposed PD with the margin by grade",
        NumberKind.Rate
    );
}
