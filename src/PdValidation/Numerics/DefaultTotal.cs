namespace PdValidation.Numerics;

/// <summary>
/// Defaults summed over pools and periods: one factor for all pools of a period, and a fresh one each period.
/// </summary>
/// <remarks>
/// Only counts up to the one asked about are worked out, on a lattice whose size does not grow with the obligors.
/// </remarks>
internal sealed class DefaultTotal
{
    /// <summary>
    /// Tails are found as 1 less the rest, so a smaller one cannot be told from rounding and this bound is given.
    /// </summary>
    public const double SmallestTail = 1e-10;

    private readonly FactorPool[][] periods;
    private readonly long possible;
    private readonly double mean;
    private readonly double sd;

    /// <summary>
    /// The tails that a search last worked out, which the search at another level can often use again.
    /// </summary>
    private (long Limit, LatticeGrain Grain, Func<long, double> Tail)? searched;

    public DefaultTotal(IEnumerable<IEnumerable<FactorPool>> periods)
        : this(WithRisk(periods)) { }

    private DefaultTotal(FactorPool[][] periods)
    {
        this.periods = periods;
        double variance = 0;
        foreach (var pools in periods)
        {
            double expected = 0;
            foreach (var pool in pools)
            {
                expected += pool.Obligors * pool.Pd;
                possible += pool.Obligors;
            }

            mean += expected;

            // A rough rule will do: the standard deviation only sets the lattice's step.
            for (double z = -6; z <= 4; z++)
            {
                var given = PeriodLattice.Moments.Given(pools, z);
                double gap = given.Mean - expected;
                variance += Normal.Density(z) * (given.Variance + (gap * gap));
            }
        }

        sd = Math.Sqrt(variance);
    }

    /// <summary>Whether <see cref="AtLeast(long)"/> is precise below <see cref="SmallestTail"/>.</summary>
    private bool IsOnePool => periods is [[_]];

    private LatticeGrain Fine => LatticeGrain.Fine(periods.Length);

    public double AtLeast(long count) => AtLeast(count, Fine);

    /// <summary>Within a tenth of itself, where it is no smaller than <paramref name="tail"/>.</summary>
    public double RoughlyAtLeast(long count, double tail) => AtLeast(count, LatticeGrain.Coarse(tail));

    /// <summary>
    /// With no approximation, at a cost that grows with the count. The lattice's error is tested against it.
    /// </summary>
    public double AtLeastExactly(long count) => Tails(count, Fine, step: 1, exact: true)(count);

    /// <summary>The smallest count whose tail is at most the level; null where there is none.</summary>
    public long? Critical(double level) => Critical(level, Fine);

    /// <summary>
    /// The multiple of all PDs, to about 1%, at which the test at a level rejects with a given power; null where it
    /// never can.
    /// </summary>
    public double? DetectableFactor(double level, double power) =>
        Critical(level, LatticeGrain.Coarse(Math.Min(level, 0.01))) is { } critical
            ? FactorReaching(critical, power)
            : null;

    /// <summary>The multiple of all PDs, to about 1%, at which a count of 1 or more is reached so often.</summary>
    public double? FactorReaching(long critical, double power)
    {
        if (critical > possible)
            return null;
        var grain = LatticeGrain.Coarse(Math.Min(power, 1 - power));
        double z = Normal.Quantile(power);
        double scale = Math.Clamp(sd / Math.Max(mean, critical / 2.0), 1e-7, 1);
        return Math.Exp(Solve.Root(Shortfall, Math.Log(critical / mean) + (z * scale), scale, scale / 50));

        double Shortfall(double logFactor)
        {
            double factor = Math.Exp(logFactor);
            var stressed = new DefaultTotal(
                Array.ConvertAll(periods, pools => Array.ConvertAll(pools, p => p.Scaled(factor)))
            );
            return Normal.Quantile(stressed.Tails(critical, grain)(critical)) - z;
        }
    }

    private static FactorPool[][] WithRisk(IEnumerable<IEnumerable<FactorPool>> periods) =>
        [.. periods.Select(p => p.Where(pool => pool.Obligors > 0 && pool.Pd > 0).ToArray()).Where(p => p.Length > 0)];

    private double AtLeast(long count, LatticeGrain grain) =>
        count <= 0 ? 1
        : count > possible ? 0
        : IsOnePool ? periods[0][0].AtLeast(count)
        : Tails(count, grain)(count);

    private long? Critical(double level, LatticeGrain grain)
    {
        level = Math.Max(level, SmallestTail);
        for (double reach = 3; ; reach *= 2)
        {
            long limit = (long)Math.Min(possible, mean + (reach * (sd + 1)));
            if (searched?.Limit != limit || searched.Value.Grain != grain)
                searched = (limit, grain, Tails(limit, grain));
            var tail = searched.Value.Tail;
            long critical = Solve.First(1, limit, mean + sd, k => tail(k) <= level);
            if (critical <= limit)
                return critical;
            if (limit == possible)
                return null;
        }
    }

    private Func<long, double> Tails(long limit, LatticeGrain grain)
    {
        // Fine against both the spread and the count, since a skewed total has its detail near zero; coarser far out in
        // the tail.
        double size = Math.Max(Math.Min(sd, limit / 8.0), (limit - mean) / 32) / grain.CellsPerSd;
        return Tails(limit, grain, Math.Max(1, (long)size), exact: sd < grain.ExactBelowSd);
    }

    private Func<long, double> Tails(long limit, LatticeGrain grain, long step, bool exact)
    {
        // The margin holds mass that the negative interpolation weights of later periods move back down.
        long lastCell = (limit / step) + (step == 1 ? 8 : 16);
        var sum = new Lattice(0, [1]);
        var period = new PeriodLattice(grain, step, lastCell, exact);
        foreach (var pools in periods)
            sum = sum.Plus(period.Of(pools), lastCell, period.NegligibleCell);

        double[] below = new double[sum.Mass.Length + 1];
        for (int i = 0; i < sum.Mass.Length; i++)
            below[i + 1] = below[i] + sum.Mass[i];
        return count =>
        {
            double position = Math.Clamp(((count - 0.5) / step) + 0.5 - sum.First, 0, sum.Mass.Length);
            int cell = (int)position;
            double part = cell < sum.Mass.Length ? (position - cell) * sum.Mass[cell] : 0;
            return Math.Clamp(1 - below[cell] - part, SmallestTail, 1);
        };
    }
}
