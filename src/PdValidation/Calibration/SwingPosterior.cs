namespace PdValidation.Calibration;

/// <summary>What a series of shifts says about its swing: the variance with which the years move together.</summary>
internal sealed class SwingPosterior
{
    private const double LargestSwing = 1;
    private const int SearchPoints = 48;
    private const int GridPoints = 160;

    /// <summary>A log-likelihood this far below the best carries no weight.</summary>
    private const double Negligible = 20;

    private readonly YearChain chain;
    private readonly double meanNoise;

    // The grid is even in ln(swing + mean noise), in which the prior is flat.
    private readonly double start;
    private readonly double step;
    private readonly double[] weights;

    public SwingPosterior(YearChain chain)
    {
        this.chain = chain;
        meanNoise = chain.MeanNoise;

        // A long history has a narrow posterior, so a coarse grid first finds where it lies.
        double lowest = Math.Log(meanNoise);
        double coarseStep = (Math.Log(LargestSwing + meanNoise) - lowest) / SearchPoints;
        double[] coarse = LogLikelihoods(lowest, coarseStep, SearchPoints);
        double cut = coarse.Max() - Negligible;
        int first = Math.Max(0, Array.FindIndex(coarse, value => value >= cut) - 1);
        int end = Math.Min(SearchPoints, Array.FindLastIndex(coarse, value => value >= cut) + 2);

        start = lowest + (first * coarseStep);
        step = (end - first) * coarseStep / GridPoints;
        double[] fine = LogLikelihoods(start, step, GridPoints);
        double best = fine.Max();
        double[] relative = [.. fine.Select(value => Math.Exp(value - best))];
        double total = relative.Sum();
        weights = [.. relative.Select(weight => weight / total)];
    }

    /// <summary>The swing below which the posterior has a given share.</summary>
    public double Quantile(double share)
    {
        int cell = 0;
        for (; cell < weights.Length - 1 && share > weights[cell]; cell++)
            share -= weights[cell];
        return SwingAt(start + ((cell + Math.Min(1, share / weights[cell])) * step));
    }

    /// <summary>The posterior as points, with every swing above a ceiling held at it.</summary>
    public SwingPoint[] HeldAt(double ceiling)
    {
        List<SwingPoint> points = [];
        double weightAbove = 0;
        for (int cell = 0; cell < weights.Length; cell++)
        {
            double swing = SwingAt(start + ((cell + 0.5) * step));
            if (swing < ceiling)
                points.Add(Point(swing, weights[cell]));
            else
                weightAbove += weights[cell];
        }

        return [.. points, Point(ceiling, weightAbove)];
    }

    /// <summary>The posterior's share below a swing.</summary>
    public double ShareBelow(double swing)
    {
        double cells = (Math.Log(swing + meanNoise) - start) / step;
        return weights.Select((weight, cell) => weight * Math.Clamp(cells - cell, 0, 1)).Sum();
    }

    private SwingPoint Point(double swing, double weight)
    {
        var fit = chain.Fit(swing);
        return new(swing, weight, fit.Mean, fit.MeanError);
    }

    private double SwingAt(double logTotal) => Math.Max(0, Math.Exp(logTotal) - meanNoise);

    private double[] LogLikelihoods(double from, double width, int cells) =>
        [.. Enumerable.Range(0, cells).Select(cell => chain.Fit(SwingAt(from + ((cell + 0.5) * width))).LogLikelihood)];
}
