using PdValidation.Calibration;
using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Planning;

/// <summary>Draws years of a book whose truth is known. Each year's economy carries over into the next.</summary>
internal sealed class SimulatedHistory
{
    private const int UsualMarketYears = 20;

    /// <summary>The years are numbered from 1, and dated from the one after this for the market's sake.</summary>
    private const int YearZero = 2000;

    private readonly IReadOnlyList<GradeCount> truth;
    private readonly AssetCorrelation correlation;
    private readonly double persistence;

    /// <summary>Those of one true grade who are rated into one grade, with their true PD and correlation.</summary>
    private readonly List<(int Rated, FactorPool Pool)> misrated;
    private readonly List<(int Rated, FactorPool Pool)> correct;

    /// <summary>Takes the true grades, safest first and each with a PD, and what is wrong with their ratings.</summary>
    public SimulatedHistory(
        IReadOnlyList<GradeCount> truth,
        Misrating error,
        AssetCorrelation correlation,
        double persistence
    )
    {
        (this.truth, this.correlation, this.persistence) = (truth, correlation, persistence);
        misrated = error.Pools(truth, correlation);
        correct = new Misrating().Pools(truth, correlation);
    }

    /// <summary>The number of latest years that have the error; null for all.</summary>
    public int? ErrorYears { get; init; }

    /// <summary>For point-in-time PDs, the variance of the probits that they cannot foresee; null for others.</summary>
    public double? Unforeseen { get; init; }

    /// <summary>Whether point-in-time PDs see the economy of the year before.</summary>
    public bool IsAYearLate { get; init; }

    public Portfolio Draw(int years, RandomStream random) => Draw(Cycle(years + 1, ref random), ref random);

    /// <summary>Draws a market, whose years are the long run, and a book that follows it.</summary>
    /// <param name="years">The book's.</param>
    /// <param name="link">The correlation of the book's economy with the market's.</param>
    /// <param name="like">Gives the market's length and swing; null for 20 years that swing as the book does.</param>
    /// <param name="random">The draws.</param>
    public (Portfolio Book, MarketRates Market) Draw(int years, double link, MarketRates? like, RandomStream random)
    {
        double[] market = Cycle(Math.Max(years + 1, like?.ByYear.Count ?? UsualMarketYears), ref random);
        double mean = market.Average();
        double deviation = Math.Sqrt(market.Average(z => (z - mean) * (z - mean)));
        market = [.. market.Select(z => (z - mean) / deviation)];

        var pds = ProbitPds.Of(truth.Populated());
        double rho = pds.CanMove ? pds.MeanCorrelation(correlation) : 0;
        double swing = like?.Deviation ?? Math.Max(0.01, Math.Sqrt(rho / (1 - rho)));
        double usual = Normal.Quantile(like?.LongRunRate ?? 0.02);
        int firstYear = YearZero + years + 1 - market.Length;
        var rates = market
            .Index()
            .ToDictionary(z => firstYear + z.Index, z => Normal.Cdf(usual - Math.Clamp(swing * z.Item, -5, 5)));

        double[] own = Cycle(years + 1, ref random);
        double[] economy =
        [
            .. market[^own.Length..].Zip(own, (m, z) => (link * m) + (Math.Sqrt(1 - (link * link)) * z)),
        ];
        return (Draw(economy, ref random), new(rates));
    }

    /// <summary>A high value is a good year.</summary>
    private double[] Cycle(int years, ref RandomStream random)
    {
        double[] cycle = new double[years];
        cycle[0] = random.NextNormal();
        for (int t = 1; t < years; t++)
        {
            cycle[t] =
                (persistence * cycle[t - 1]) + (Math.Sqrt(1 - (persistence * persistence)) * random.NextNormal());
        }

        return cycle;
    }

    /// <summary>The economy starts a year before the book.</summary>
    private Portfolio Draw(double[] economy, ref RandomStream random)
    {
        List<Cohort> cohorts = [];
        for (int year = 1; year < economy.Length; year++)
        {
            var cells = economy.Length - year > ErrorYears ? correct : misrated;
            var grades = DrawYear(cells, economy[year], economy[IsAYearLate ? year - 1 : year], ref random);
            cohorts.Add(new(null, new(Invariant($"{year}"), new(YearZero + year, 1, 1)), grades));
        }

        return new([.. truth.Select(g => g.Grade)], [.. cohorts.Select(c => c.Period)], [], cohorts)
        {
            HasPds = true,
            HasOutcomes = true,
        };
    }

    /// <summary>
    /// The obligors are dealt to the cells anew, so that the mix of grades varies by chance as a real one does.
    /// </summary>
    private GradeCount[] DrawYear(
        List<(int Rated, FactorPool Pool)> cells,
        double economy,
        double asSeen,
        ref RandomStream random
    )
    {
        double surprise = Unforeseen is null ? 0 : random.NextNormal();
        Chance TruePd(FactorPool pool) =>
            Unforeseen is { } variance
                ? new FactorPool(1, Foreseen(pool.Pd, economy), variance / (1 + variance)).Given(surprise).Pd
                : pool.Given(economy).Pd;

        long[] rated = new long[truth.Count];
        long[] defaults = new long[truth.Count];
        long undealt = cells.Sum(cell => cell.Pool.Obligors);
        long weightLeft = undealt;
        foreach (var (grade, pool) in cells)
        {
            long count = BinomialSampler.Draw(new(undealt, (double)pool.Obligors / weightLeft), ref random);
            undealt -= count;
            weightLeft -= pool.Obligors;
            rated[grade] += count;
            defaults[grade] += BinomialSampler.Draw(new(count, TruePd(pool)), ref random);
        }

        double Forecast(GradeCount grade) => Unforeseen is null ? grade.RequiredPd : Foreseen(grade.RequiredPd, asSeen);
        return [.. truth.Select((grade, i) => new GradeCount(grade.Grade, rated[i], defaults[i], Forecast(grade)))];
    }

    private double Foreseen(double pd, double economy) => new FactorPool(1, pd, correlation.At(pd)).Given(economy).Pd.P;
}
