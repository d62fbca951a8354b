namespace PdValidation.Calibration;

/// <summary>
/// The outcome of <see cref="LongRunLevel"/>. Where it could not run, <see cref="Reason"/> says why.
/// </summary>
/// <param name="Periods">The periods that entered.</param>
/// <param name="Defaults">The defaults seen in them.</param>
/// <param name="Expected">The defaults that the PDs forecast.</param>
public sealed record LongRunLevelResult(int Periods, long Defaults, double Expected) : ILevelResult
{
    /// <summary>Observed over expected defaults.</summary>
    public double? Ratio => Expected > 0 ? Defaults / Expected : null;

    /// <summary>
    /// The posterior chance that the true PDs are no higher than the forecasts: small where the PDs are too low.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>
    /// The chance of a latest period this bad, if its PDs are right and the years swing as the earlier ones did.
    /// </summary>
    public double? PValueLatest { get; internal init; }

    /// <summary>The lower end of the 90% interval for the true PDs as a multiple of the forecasts.</summary>
    public double? FactorLower { get; internal init; }

    /// <summary>The upper end.</summary>
    public double? FactorUpper { get; internal init; }

    /// <summary>
    /// Roughly the multiple of the forecasts that a history like this one would detect 80% of the time.
    /// </summary>
    public double? DetectableFactor { get; internal init; }

    /// <summary>The asset correlation that the history shows: the posterior median.</summary>
    public double? Rho { get; internal init; }

    /// <summary>The lower end of its 90% interval.</summary>
    public double? RhoLower { get; internal init; }

    /// <summary>The upper end.</summary>
    public double? RhoUpper { get; internal init; }

    /// <summary>The mean of the assumed correlations.</summary>
    public double? RhoAssumed { get; internal init; }

    /// <summary>One for each period.</summary>
    public IReadOnlyList<PeriodShift> Shifts { get; internal init; } = [];

    /// <summary>Why the values are missing.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Small where the years swung more than the assumed correlation allows.</summary>
    internal double? PValueOfAssumption { get; init; }

    internal Figures ToFigures() =>
        new(
            Reason,
            (Measure.P, PValue),
            (Measure.PLatest, PValueLatest),
            (Measure.Ratio, Ratio),
            (Measure.FactorLower, FactorLower),
            (Measure.FactorUpper, FactorUpper),
            (Measure.DetectableFactor, DetectableFactor),
            (Measure.Rho, Rho),
            (Measure.RhoLower, RhoLower),
            (Measure.RhoUpper, RhoUpper),
            (Measure.RhoAssumed, RhoAssumed),
            (Measure.Periods, Periods),
            (Measure.Defaults, Defaults),
            (Measure.Expected, Expected)
        );
}

/// <summary>How good or bad one period was, and the band that holds nine periods in ten if the PDs are right.</summary>
/// <param name="Shift">The shift of all probit PDs that gives the period's defaults.</param>
/// <param name="ShiftLower">The band's lower end, at the correlation that the history shows.</param>
/// <param name="ShiftUpper">Its upper end.</param>
/// <param name="Ratio">Observed over expected defaults.</param>
/// <param name="RatioLower">The band's lower end as such a ratio.</param>
/// <param name="RatioUpper">Its upper end.</param>
public sealed record PeriodShift(
    double Shift,
    double ShiftLower,
    double ShiftUpper,
    double Ratio,
    double RatioLower,
    double RatioUpper
)
{
    internal Figures ToFigures() =>
        new(
            null,
            (Measure.ProbitShift, Shift),
            (Measure.ShiftLower, ShiftLower),
            (Measure.ShiftUpper, ShiftUpper),
            (Measure.Ratio, Ratio),
            (Measure.RatioLower, RatioLower),
            (Measure.RatioUpper, RatioUpper)
        );
}
