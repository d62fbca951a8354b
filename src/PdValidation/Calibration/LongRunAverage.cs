using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>
/// The plain mean of one-year default rates: the observed average of EBA/GL/2017/16, paragraphs 78 to 81. It is their
/// long-run average (82 to 86) only where the years hold a likely mix of good and bad ones (84).
/// </summary>
public static class LongRunAverage
{
    /// <summary>Averages the rates of the populated periods.</summary>
    /// <param name="periods">One count per period, earliest first, at least one of them populated.</param>
    /// <param name="apart">
    /// Where the periods' default windows overlap, those of them that do not. The standard errors rest on these.
    /// </param>
    public static LongRunAverageResult Estimate(
        IReadOnlyList<GradeCount> periods,
        IReadOnlyList<GradeCount>? apart = null
    )
    {
        double[] rates = [.. periods.Populated().Select(period => period.DefaultRate)];
        Require.That(rates.Length > 0, rates.Length, "at least 1", "populated periods");
        double mean = rates.Average();
        double[] earlier = periods[^1].Obligors > 0 ? rates[..^1] : rates;
        var years = (apart ?? periods).Populated();
        double binomialVariance = years.Sum(year => mean * (1 - mean) / year.Obligors);
        return new(
            rates.Length,
            mean,
            earlier.Length > 0 ? earlier.Average() : null,
            rates.Min(),
            rates.Max(),
            years.Length > 0 ? Math.Sqrt(binomialVariance) / years.Length : null,
            ErrorOfMean([.. years.Select(year => year.DefaultRate)])
        );
    }

    private static double? ErrorOfMean(double[] rates)
    {
        if (rates.Length < 2)
            return null;
        double mean = rates.Average();
        double variance = rates.Sum(rate => (rate - mean) * (rate - mean)) / (rates.Length - 1);
        return Math.Sqrt(variance / rates.Length);
    }
}

/// <summary>The outcome of <see cref="LongRunAverage.Estimate"/>.</summary>
/// <param name="Periods">The populated periods.</param>
/// <param name="Mean">The mean of their default rates.</param>
/// <param name="MeanWithoutLatest">That mean without the newest period.</param>
/// <param name="Lowest">The lowest rate of a period.</param>
/// <param name="Highest">The highest.</param>
/// <param name="BinomialError">The mean's standard error for independent defaults: too small to be a margin.</param>
/// <param name="YearlyError">Its standard error from the spread of the yearly rates.</param>
public sealed record LongRunAverageResult(
    int Periods,
    double Mean,
    double? MeanWithoutLatest,
    double Lowest,
    double Highest,
    double? BinomialError,
    double? YearlyError
)
{
    /// <summary>Why a value is missing.</summary>
    public string? Reason =>
        YearlyError is null ? "It takes obligors in two periods whose default windows do not overlap." : null;

    internal Figures ToFigures() =>
        new(
            Reason,
            (Measure.Periods, Periods),
            (Measure.Mean, Mean),
            (Measure.MeanWithoutLatest, MeanWithoutLatest),
            (Measure.Lowest, Lowest),
            (Measure.Highest, Highest),
            (Measure.RateSe, BinomialError),
            (Measure.SeYears, YearlyError)
        );
}
