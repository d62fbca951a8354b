using MathNet.Numerics.Distributions;
using PdValidation.Calibration;

namespace PdValidation.Trial;

/// <summary>The good and bad years of a world. A high value is a bad year.</summary>
internal sealed record Economy
{
    private const int MarketYears = 16;
    private const double MarketRate = 0.015;

    public double Persistence { get; init; } = 0.5;

    /// <summary>The share of each region's cycle that is its own.</summary>
    public double OwnShare { get; init; }

    /// <summary>Standard deviations that are added to the last year.</summary>
    public double Crisis { get; init; }

    /// <summary>The correlation with a market that the validator has; null where there is none.</summary>
    public double? MarketLink { get; init; }

    /// <summary>Each region's years, earliest first, and the market, whose years are the long run.</summary>
    public (double[][] Cycles, MarketRates? Market) Draw(Random random, int years, int regions, double rho)
    {
        double[] common = Cycle(random, MarketLink is null ? years : MarketYears);
        common[^1] += Crisis;
        MarketRates? market = null;
        if (MarketLink is { } link)
        {
            double mean = common.Average();
            double deviation = Math.Sqrt(common.Average(z => (z - mean) * (z - mean)));
            common = [.. common.Select(z => (z - mean) / deviation)];
            double Rate(double z) =>
                Normal.CDF(0, 1, Normal.InvCDF(0, 1, MarketRate) + (z * Math.Sqrt(rho / (1 - rho))));
            market = new(
                common.Index().ToDictionary(y => World.LastYear - MarketYears + 1 + y.Index, y => Rate(y.Item))
            );
            common = Mixed(common[^years..], Cycle(random, years), 1 - (link * link));
        }

        return ([.. Enumerable.Range(0, regions).Select(_ => Mixed(common, Cycle(random, years), OwnShare))], market);
    }

    private static double[] Mixed(double[] common, double[] own, double ownShare) =>
        [.. common.Zip(own, (a, b) => (Math.Sqrt(1 - ownShare) * a) + (Math.Sqrt(ownShare) * b))];

    private double[] Cycle(Random random, int years)
    {
        double[] cycle = [.. Normal.Samples(random, 0, 1).Take(years)];
        for (int t = 1; t < years; t++)
            cycle[t] = (Persistence * cycle[t - 1]) + (Math.Sqrt(1 - (Persistence * Persistence)) * cycle[t]);
        return cycle;
    }
}
