using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>Tests the level of the PDs, with a comparable market to tell what kind of year each was.</summary>
/// <remarks>
/// The shift of the book's probit PDs in year t is μ + β·wₜ, plus a swing of its own and noise, where wₜ is the market's
/// probit rate less its mean and the link β is 1 ± 0.4. This is pdval's own construction, and the manual gives its
/// steps and its measured error rates.
/// </remarks>
/// <example>
/// <code>
/// var market = new MarketRates(ratesByYear);
/// var level = MarketLevel.Test([gradesOf2023, gradesOf2024], years: [2023, 2024], market);
/// Console.WriteLine($"The true PDs are {level.FactorLower} to {level.FactorUpper} times the forecasts.");
/// </code>
/// </example>
public static class MarketLevel
{
    /// <summary>On average a period, expected or observed.</summary>
    internal const int FewestDefaults = 5;

    /// <summary>Before the data are seen, the book's own swing is about this share of the market's.</summary>
    private const double UsualOwnSwing = 0.5;

    /// <summary>The standard deviation of that share's logarithm.</summary>
    private const double OwnSwingDeviation = 0.6;

    /// <summary>The grid of the own swing reaches so many of those deviations either way.</summary>
    private const double GridReach = 6;
    private const int GridPoints = 97;

    /// <summary>Tests whether the PDs are too low: over all periods, in the latest two, and in the latest.</summary>
    /// <param name="periods">Earliest first, each populated and with PDs. One is enough.</param>
    /// <param name="years">The calendar year of each, ascending. The market must have them all.</param>
    /// <param name="market">The market's rates.</param>
    /// <param name="persistence">The correlation of the book's own swing from year to year, from 0 to 0.95.</param>
    public static MarketLevelResult Test(
        IReadOnlyList<IReadOnlyList<GradeCount>> periods,
        IReadOnlyList<int> years,
        MarketRates market,
        double persistence = LongRunLevel.DefaultPersistence
    )
    {
        foreach (int year in years)
            Require.That(market.ByYear.ContainsKey(year), year, "a year of the market", nameof(years));
        var history = new PdHistory(periods, [.. years.Select(year => (double)year)]);
        return Test(history, [.. years.Select(year => market.ByYear[year])], market, persistence, level: 0.1);
    }

    /// <summary>Takes the market's rate in each period, and the level behind the detectable factor.</summary>
    internal static MarketLevelResult Test(
        PdHistory history,
        double[] rates,
        MarketRates market,
        double persistence,
        double level
    )
    {
        LongRunLevel.RequirePersistence(persistence);
        var untested = new MarketLevelResult(history.Count, history.Defaults, history.Expected);
        if (history.WhyUnreadable(FewestDefaults) is { } reason)
            return untested with { Reason = reason };

        var shifts = history.Shifts();
        double[] marketShifts = [.. rates.Select(market.ShiftOf)];
        Fits Linked(Range periods, int earlier = 0)
        {
            var chain = new YearChain(shifts[periods], persistence, earlier) { MarketShifts = marketShifts[periods] };
            return new(chain, UsualOwnSwing * market.Deviation, market.Deviation);
        }

        RecentLevel? Recent(int count)
        {
            if (count >= history.Count)
                return null;
            var pds = history.Part(^count..).Pooled;
            var givenHistory = Linked(.., earlier: history.Count - count);
            return new(count, Linked(^count..).Factor(pds).PValue, givenHistory.Factor(pds).PValue);
        }

        // A book that ignores the market has a swing of its own that is about as large as the market's.
        double LogOddsAgainstLink(int earlier)
        {
            var chain = new YearChain(shifts, persistence, earlier) { MarketShifts = marketShifts, UsualLink = 0 };
            return new Fits(chain, market.Deviation, market.Deviation).LogEvidence - Linked(.., earlier).LogEvidence;
        }

        // The odds must hold without the latest period too, where a fault of the PDs looks like a broken link.
        double logOdds = Math.Min(LogOddsAgainstLink(earlier: 0), LogOddsAgainstLink(earlier: history.Count - 1));
        var all = Linked(..);
        var factor = all.Factor(history.Pooled);
        return untested with
        {
            PValue = factor.PValue,
            Factor = factor.Quantile(0.5),
            FactorLower = factor.Lower,
            FactorUpper = factor.Upper,
            DetectableFactor = factor.Detectable(level),
            Link = all.Link,
            OddsAgainstLink = Math.Exp(Math.Min(logOdds, 100)),
            MarketRatio = rates.Average() / market.LongRunRate,
            Latest = Recent(1),
            LatestTwo = Recent(2),
        };
    }

    /// <summary>A chain fitted at each own swing of a grid, and weighed by its prior and likelihood.</summary>
    private sealed class Fits
    {
        private readonly SwingPoint[] points;

        public Fits(YearChain chain, double usualSwing, double marketDeviation)
        {
            double[] scores =
            [
                .. Enumerable.Range(0, GridPoints).Select(i => GridReach * ((2.0 * i / (GridPoints - 1)) - 1)),
            ];
            double[] swings = [.. scores.Select(z => Math.Pow(usualSwing * Math.Exp(OwnSwingDeviation * z), 2))];
            ChainFit[] fits = [.. swings.Select(chain.Fit)];
            double[] logWeights = [.. fits.Zip(scores, (fit, z) => fit.LogLikelihood - (z * z / 2))];
            double best = logWeights.Max();
            LogEvidence = best + Math.Log(logWeights.Sum(logWeight => Math.Exp(logWeight - best)));

            SwingPoint Point(ChainFit fit, int i)
            {
                double swingWithMarket = swings[i] + Math.Pow(fit.Link * marketDeviation, 2);
                return new(swingWithMarket, Math.Exp(logWeights[i] - LogEvidence), fit.Mean, fit.MeanError);
            }

            SwingPoint[] all = [.. fits.Select(Point)];
            Link = all.Zip(fits, (point, fit) => point.Weight * fit.Link).Sum();

            // Far swings of no weight would only widen the range that is interpolated.
            points = [.. all.Where(point => point.Weight > 1e-9)];
        }

        public double LogEvidence { get; }

        public double Link { get; }

        public FactorPosterior Factor(ProbitPds pds) => new(pds, points);
    }
}

/// <summary>The latest periods against their market.</summary>
/// <param name="Periods">How many.</param>
/// <param name="PValue">The test of those periods alone: small where their PDs are too low.</param>
/// <param name="PValueGivenHistory">The same with the link and the own swing that the earlier periods show.</param>
public sealed record RecentLevel(int Periods, double PValue, double PValueGivenHistory);

/// <summary>
/// The outcome of <see cref="MarketLevel"/>. Where it could not run, <see cref="Reason"/> says why.
/// </summary>
/// <param name="Periods">The periods that entered.</param>
/// <param name="Defaults">The defaults seen in them.</param>
/// <param name="Expected">The defaults that the PDs forecast.</param>
public sealed record MarketLevelResult(int Periods, long Defaults, double Expected) : ILevelResult
{
    /// <summary>From these odds on, the history refutes that the book follows the market.</summary>
    private const double RefutingOdds = 10;

    /// <summary>
    /// The posterior chance that the true PDs are no higher than the forecasts: small where the PDs are too low.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>
    /// The true PDs as a multiple of the forecasts, over the market's long run: the posterior median.
    /// </summary>
    public double? Factor { get; internal init; }

    /// <summary>The lower end of its 90% interval.</summary>
    public double? FactorLower { get; internal init; }

    /// <summary>The upper end.</summary>
    public double? FactorUpper { get; internal init; }

    /// <summary>Roughly the multiple of the forecasts that would be detected 80% of the time.</summary>
    public double? DetectableFactor { get; internal init; }

    /// <summary>How far the book moves with the market, on the probit scale: 1 where it moves as much.</summary>
    public double? Link { get; internal init; }

    /// <summary>How much likelier the history is for a book that is unrelated to the market.</summary>
    public double? OddsAgainstLink { get; internal init; }

    /// <summary>Whether those odds are ten to one or more, so that the other values cannot be relied on.</summary>
    public bool IsLinkRefuted => OddsAgainstLink >= RefutingOdds;

    /// <summary>The market's mean rate in these periods, as a multiple of its long run.</summary>
    public double? MarketRatio { get; internal init; }

    /// <summary>The latest period; null where it is the only one.</summary>
    public RecentLevel? Latest { get; internal init; }

    /// <summary>The latest two; null where there are no more.</summary>
    public RecentLevel? LatestTwo { get; internal init; }

    /// <summary>Why the values are missing.</summary>
    public string? Reason { get; internal init; }

    internal IEnumerable<RecentLevel> Recent => new[] { Latest, LatestTwo }.OfType<RecentLevel>();

    internal Figures ToFigures()
    {
        var figures = new Figures(
            Reason,
            (Measure.P, PValue),
            (Measure.Ratio, Expected > 0 ? Defaults / Expected : null),
            (Measure.MarketRatio, MarketRatio),
            (Measure.FactorMedian, Factor),
            (Measure.FactorLower, FactorLower),
            (Measure.FactorUpper, FactorUpper),
            (Measure.DetectableFactor, DetectableFactor),
            (Measure.Link, Link),
            (Measure.OddsAgainstLink, OddsAgainstLink),
            (Measure.Periods, Periods),
            (Measure.Defaults, Defaults),
            (Measure.Expected, Expected)
        );
        if (Latest is not null)
        {
            figures = figures.And(
                null,
                (Measure.PLatest, Latest.PValue),
                (Measure.PLatestGivenHistory, Latest.PValueGivenHistory)
            );
        }

        if (LatestTwo is not null)
        {
            figures = figures.And(
                null,
                (Measure.PLatestTwo, LatestTwo.PValue),
                (Measure.PLatestTwoGivenHistory, LatestTwo.PValueGivenHistory)
            );
        }

        return figures;
    }
}
