namespace PdValidation.Calibration;

/// <summary>A period's shift of the probit PDs, the variance of its noise, and its time in years.</summary>
internal readonly record struct ObservedShift(double Shift, double Noise, double Year);

/// <summary>What generalised least squares says of a series at one swing.</summary>
/// <param name="Mean">The mean shift of the current periods.</param>
/// <param name="MeanError">Its standard error.</param>
/// <param name="Link">The multiple of the market's shifts by which the series moves.</param>
/// <param name="LogLikelihood">The restricted one, less a constant.</param>
internal readonly record struct ChainFit(double Mean, double MeanError, double Link, double LogLikelihood);

/// <summary>Shifts that are a stationary Markov chain plus noise, around an unknown mean.</summary>
/// <param name="series">Earliest first.</param>
/// <param name="persistence">The correlation of one year with the next.</param>
/// <param name="earlier">So many of the first periods have a mean of their own, and so inform only the swing.</param>
internal sealed class YearChain(ObservedShift[] series, double persistence, int earlier = 0)
{
    /// <summary>The standard deviation of a book's link to its market before the data are seen.</summary>
    private const double LinkDeviation = 0.4;

    // The columns of the regression.
    private const int Shifts = 0;
    private const int Current = 1;
    private const int Market = 2;
    private const int Earlier = 3;
    private const int Columns = 4;

    /// <summary>The correlation of each period with the one before it.</summary>
    private readonly double[] carried =
    [
        .. series.Select((period, t) => t == 0 ? 0 : Math.Pow(persistence, period.Year - series[t - 1].Year)),
    ];

    /// <summary>Each period's shift of a market that the series follows; null where there is none.</summary>
    public double[]? MarketShifts { get; init; }

    /// <summary>The link to that market before the data are seen.</summary>
    public double UsualLink { get; init; } = 1;

    public double MeanNoise => series.Average(period => period.Noise);

    /// <summary>Fits the series, given the variance with which its years move together.</summary>
    public ChainFit Fit(double swing)
    {
        double[,] products = new double[Columns, Columns];
        double logDeterminant = Whiten(swing, products);
        if (earlier > 0)
            logDeterminant += Eliminate(products, Earlier);

        // The prior of the link enters as one more observation of it.
        products[Market, Market] += 1 / (LinkDeviation * LinkDeviation);
        double marketSquares = products[Market, Market];
        double marketByShifts = products[Market, Shifts];
        double marketByCurrent = products[Market, Current];
        logDeterminant += Eliminate(products, Market);

        double precision = products[Current, Current];
        double mean = products[Current, Shifts] / precision;
        double link = UsualLink + ((marketByShifts - (marketByCurrent * mean)) / marketSquares);
        logDeterminant += Eliminate(products, Current);
        double logLikelihood = -0.5 * (logDeterminant + products[Shifts, Shifts]);
        return new(series[0].Shift + mean, 1 / Math.Sqrt(precision), link, logLikelihood);
    }

    /// <summary>Takes one column's part out of all the products, and returns the logarithm of its pivot.</summary>
    private static double Eliminate(double[,] products, int column)
    {
        double pivot = products[column, column];
        for (int i = 0; i < column; i++)
        {
            for (int j = 0; j < column; j++)
                products[i, j] -= products[i, column] * products[column, j] / pivot;
        }

        return Math.Log(pivot);
    }

    /// <summary>
    /// Fills in the products of the columns under the inverse covariance, and returns the logarithm of its determinant.
    /// A Kalman filter does that in time proportional to the periods.
    /// </summary>
    private double Whiten(double swing, double[,] products)
    {
        Span<double> states = stackalloc double[Columns];
        Span<double> surprises = stackalloc double[Columns];
        double stateVariance = swing;
        double logDeterminant = 0;
        for (int t = 0; t < series.Length; t++)
        {
            // Measured from the first shift, so that the sums of squares of a huge book do not cancel.
            surprises[Market] = MarketShifts?[t] ?? 0;
            surprises[Shifts] = series[t].Shift - series[0].Shift - (UsualLink * surprises[Market]);
            surprises[Earlier] = t < earlier ? 1 : 0;
            surprises[Current] = 1 - surprises[Earlier];

            double kept = carried[t];
            double predictedVariance = (kept * kept * stateVariance) + ((1 - (kept * kept)) * swing);
            double surpriseVariance = predictedVariance + series[t].Noise;
            double gain = predictedVariance / surpriseVariance;
            for (int i = 0; i < Columns; i++)
            {
                surprises[i] -= kept * states[i];
                states[i] = (kept * states[i]) + (gain * surprises[i]);
            }

            for (int i = 0; i < Columns; i++)
            {
                for (int j = 0; j < Columns; j++)
                    products[i, j] += surprises[i] * surprises[j] / surpriseVariance;
            }

            logDeterminant += Math.Log(surpriseVariance);
            stateVariance = gain * series[t].Noise;
        }

        return logDeterminant;
    }
}
