namespace PdValidation;

// The values of loans with dates of their own, of PD curves and of stages.
internal sealed partial class Measure
{
    public static readonly Measure Immature = Shared("immature", "Immature", NumberKind.Count);
    public static readonly Measure AtRisk = Shared("at_risk", "At risk", NumberKind.Count);
    public static readonly Measure CalendarYears = Shared("calendar_years", "Years shared", NumberKind.Count);
    public static readonly Measure InStageOne = Shared("in_stage_1", "In stage 1", NumberKind.Count);
    public static readonly Measure ObservedCumulative = Shared("observed_cumulative", "Observed", NumberKind.Rate);
    public static readonly Measure ForecastCumulative = Shared("forecast_cumulative", "Forecast", NumberKind.Rate);
    public static readonly Measure ShareReturned = Shared("share_returned", "Back in stage 1", NumberKind.Share);
    public static readonly Measure RatioToFirstYear = Own("ratio", "Against year 1", NumberKind.Factor);
    public static readonly Measure RatioToMature = Own("ratio", "Ratio", NumberKind.Factor);
    public static readonly Measure ExpectedFromMature = Own(
        "expected",
        "Expected from the mature",
        NumberKind.Expected
    );
}
