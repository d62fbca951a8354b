using PdValidation.Numerics;

namespace PdValidation.Calibration;

/// <summary>Obligors with one probit PD, and their defaults, which need not be whole.</summary>
internal readonly record struct ProbitCell(double Probit, double Obligors, double Defaults);

/// <summary>The maximum likelihood of P(default) = Φ(aₜ + b·probit), with an intercept for each period.</summary>
internal sealed record ProbitRegression(double Slope, double StandardError, double[] Intercepts)
{
    private const int MostSteps = 100;
    private const double Tolerance = 1e-8;

    /// <summary>A longer step could overshoot into a tail where nothing has weight.</summary>
    private const double LongestStep = 0.5;

    /// <summary>
    /// Fits by Fisher's scoring. Each period needs both outcomes. Null where the slope has no finite estimate.
    /// </summary>
    public static ProbitRegression? Fit(ProbitCell[][] periods)
    {
        double slope = 1;
        double[] intercepts = new double[periods.Length];
        for (int step = 0; step < MostSteps; step++)
        {
            Sums[] sums = [.. periods.Select((cells, t) => Sums.Of(cells, intercepts[t], slope))];

            // Each intercept touches one period only, so it can be taken out of the slope's equation.
            double information = sums.Sum(s => s.WeightedSquares - (s.WeightedProbits * s.MeanProbit));
            double score = sums.Sum(s => s.ScoreByProbit - (s.Score * s.MeanProbit));
            if (!(information > Tolerance))
                return null;

            double slopeStep = score / information;
            double[] levelSteps = [.. sums.Select(s => s.Score / s.Weight)];
            double longest = Math.Max(Math.Abs(slopeStep), levelSteps.Max(Math.Abs));
            if (longest < Tolerance)
                return new(slope, 1 / Math.Sqrt(information), intercepts);

            double damping = Math.Min(1, LongestStep / longest);
            slope += damping * slopeStep;
            for (int t = 0; t < periods.Length; t++)
                intercepts[t] += damping * (levelSteps[t] - (slopeStep * sums[t].MeanProbit));
        }

        return null;
    }

    public double PdAt(int period, double probit) => Normal.Cdf(Intercepts[period] + (Slope * probit));

    /// <summary>One period's share of the score and of the information.</summary>
    private readonly record struct Sums(
        double Score,
        double ScoreByProbit,
        double Weight,
        double WeightedProbits,
        double WeightedSquares
    )
    {
        public double MeanProbit => WeightedProbits / Weight;

        public static Sums Of(ProbitCell[] cells, double intercept, double slope)
        {
            Sums sums = default;
            foreach (var (probit, obligors, defaults) in cells)
            {
                double index = intercept + (slope * probit);
                double ofDefault = Normal.InverseMills(index);
                double ofSurvival = Normal.InverseMills(-index);
                double score = (defaults * ofDefault) - ((obligors - defaults) * ofSurvival);
                double weight = obligors * ofDefault * ofSurvival;
                sums = new(
                    sums.Score + score,
                    sums.ScoreByProbit + (score * probit),
                    sums.Weight + weight,
                    sums.WeightedProbits + (weight * probit),
                    sums.WeightedSquares + (weight * probit * probit)
                );
            }

            return sums;
        }
    }
}
