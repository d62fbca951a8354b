using PdValidation.Calibration;
using PdValidation.Capital;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>The assumptions and rules of a validation.</summary>
public sealed record ValidationSettings
{
    /// <summary>The most often that the verdict may be red for correct PDs, above 0 and below one half.</summary>
    public double Alpha
    {
        get;
        init => field = Require.That(value is > 0 and < 0.5, value, "above 0 and below 0.5", nameof(Alpha));
    } = 0.05;

    /// <summary>The asset correlation of the one-factor tests.</summary>
    public AssetCorrelation Correlation { get; init; } = AssetCorrelation.Corporate;

    /// <summary>The correlation of one year's economy with the next, from 0 to 0.95.</summary>
    public double Persistence
    {
        get;
        init => field = LongRunLevel.RequirePersistence(value);
    } = LongRunLevel.DefaultPersistence;

    /// <summary>Whether PDs that are too high count as an error too.</summary>
    public Aim Aim { get; init; }

    /// <summary>
    /// The first period after a recalibration that the data cannot show, such as new cut-offs under a fixed master
    /// scale. The conclusion on calibration then leaves out the periods before it.
    /// </summary>
    public string? Recalibrated { get; init; }

    /// <summary>Whether the PDs claim to foresee the economy, as in IFRS 9, so that a bad year is no excuse.</summary>
    public bool IsPointInTime { get; init; }

    /// <summary>A comparable market, which tells good years from bad. It must have all the book's years.</summary>
    public MarketRates? Market { get; init; }

    /// <summary>
    /// The markets of single segments. The others follow <see cref="Market"/>. Without that, every segment needs one,
    /// and the whole book follows their mix.
    /// </summary>
    public IReadOnlyDictionary<string, MarketRates> SegmentMarkets { get; init; } =
        new Dictionary<string, MarketRates>();

    /// <summary>For the simulated p-values.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>For the joint tests across periods.</summary>
    public JointOptions Joint { get; init; } = new();

    /// <summary>What ranking and grade shares are compared with.</summary>
    public Baseline Baseline { get; init; } = new();

    /// <summary>For the capital figures, which need exposures and an LGD.</summary>
    public CapitalOptions Capital { get; init; } = new();

    /// <summary>The thresholds, and the methods that count.</summary>
    public Policy Policy { get; init; } = Policy.Default;

    /// <summary>The errors that count under the aim.</summary>
    internal Direction[] Directions => Aim == Aim.Unbiased ? [Direction.TooLow, Direction.TooHigh] : [Direction.TooLow];

    internal double AlphaOfEachSide => Aim == Aim.Unbiased ? Alpha / 2 : Alpha;

    internal MarketRates? MarketOf(string? segment) =>
        segment is null ? Market : SegmentMarkets.GetValueOrDefault(segment) ?? Market;

    /// <summary>False in a comparison of models, whose wording must not ask for a market.</summary>
    internal bool CanTakeMarket { get; init; } = true;

    /// <summary>Whether no figure is read, so that one which cannot change a light may be rough.</summary>
    internal bool WantsOnlyLights { get; init; }
}

/// <summary>The state of a model at its initial validation. With nothing set, it is the first period.</summary>
public sealed record Baseline
{
    /// <summary>Another portfolio. Its periods are pooled unless <see cref="Period"/> names one.</summary>
    public Portfolio? Portfolio { get; init; }

    /// <summary>A period of that portfolio, or else of the one validated.</summary>
    public string? Period { get; init; }

    /// <summary>The whole book's initial AUC, from 0 to 1. It comes before that of a portfolio or period.</summary>
    public double? Auc
    {
        get;
        init => field = value is { } auc ? Require.Probability(auc, nameof(Auc)) : null;
    }

    /// <summary>
    /// The whole book's initial shares or counts by grade, none negative. They come before those of a portfolio or
    /// period.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Shares { get; init; }

    /// <summary>
    /// An earlier validation. Where nothing else is set, its baseline serves, or its own sample if it had none. One
    /// that is plainly of another book gives a warning instead.
    /// </summary>
    public ResultSet? Previous { get; init; }

    /// <summary>Renames the grades of <see cref="Previous"/>, as those of the data were when they were read.</summary>
    public GradeMap? GradeMap { get; init; }

    /// <summary>What a sentence calls it, where it is not the user's own file or figures.</summary>
    internal string? Name { get; init; }

    /// <summary>Whether the portfolio's grade shares cannot be compared with today's.</summary>
    internal bool IsForAucAlone { get; init; }

    internal bool IsStated => Portfolio is not null || Period is not null || Auc is not null || Shares is not null;
}
