using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>The whole book or one segment, over all periods, as the methods see it.</summary>
internal sealed class SubPortfolio
{
    /// <summary>Null in a book that is itself at the PDs in force.</summary>
    private readonly PdsInForce? pdsInForce;

    public SubPortfolio(Portfolio portfolio, string? segment, ValidationSettings settings)
        : this(portfolio, segment, settings, new(portfolio, settings)) { }

    private SubPortfolio(Portfolio portfolio, string? segment, ValidationSettings settings, PdsInForce? pdsInForce)
    {
        this.pdsInForce = pdsInForce;
        Changes = pdsInForce?.Of(segment) ?? [];
        Portfolio = portfolio;
        Segment = segment;
        Settings = settings;
        Cohorts = portfolio.Cohorts(segment);
        Populated = [.. Cohorts.Where(c => c.Total.Obligors > 0)];
        Samples = [.. Cohorts.Select(cohort => new CohortSample(this, cohort))];
        History = new(this, Windows.Apart(Populated, portfolio.HorizonMonths));
        AllPeriods = new(this, Populated);
        Baseline = new(this);
    }

    public Portfolio Portfolio { get; }

    /// <summary>Null for the whole book.</summary>
    public string? Segment { get; }

    public ValidationSettings Settings { get; }

    public Policy Policy => Settings.Policy;

    public IReadOnlyList<Cohort> Cohorts { get; }

    public IReadOnlyList<Cohort> Populated { get; }

    /// <summary>One for each cohort.</summary>
    public IReadOnlyList<CohortSample> Samples { get; }

    /// <summary>The last that has obligors.</summary>
    public CohortSample? Latest => Samples.LastOrDefault(sample => sample.Cohort.Total.Obligors > 0);

    /// <summary>For tests: the latest period, and those before it whose default windows do not overlap.</summary>
    public HistorySample History { get; }

    /// <summary>For averages, which overlapping windows do not bias.</summary>
    public HistorySample AllPeriods { get; }

    public BaselineSample Baseline { get; }

    /// <summary>The changes of its PDs.</summary>
    public IReadOnlyList<PdChange> Changes { get; private init; }

    /// <summary>The first period after a recalibration that gave all its obligors other grades; else null.</summary>
    public Period? Regraded =>
        Changes
            .LastOrDefault(c =>
                c.Kind is PdChangeKind.Stated or PdChangeKind.Stepped && (c.Segment ?? Segment) == Segment
            )
            ?.Period;

    /// <summary>The same, unless the baseline of the shares comes after it.</summary>
    public Period? RegradedSinceBaseline =>
        Baseline.SharesCohorts.Any(then => InForce.Populated.Any(now => now.Period == then.Period)) ? null : Regraded;

    /// <summary>
    /// The periods that bear on today's PDs, each at those PDs. It is this book where they never changed.
    /// </summary>
    public SubPortfolio InForce =>
        field ??=
            pdsInForce is null || Changes.Count == 0
                ? this
                : new(pdsInForce.Portfolio, Segment, Settings, pdsInForce: null)
                {
                    Changes = Changes,
                    AsForecast = this,
                };

    /// <summary>In a book that was restated at the PDs in force, the book as it was forecast; else null.</summary>
    public SubPortfolio? AsForecast { get; private init; }

    public bool PeriodsOverlap => History.Cohorts.Count < Populated.Count;

    /// <summary>The whole book, then each segment.</summary>
    public static SubPortfolio[] AllOf(Portfolio portfolio, ValidationSettings settings)
    {
        var inForce = new PdsInForce(portfolio, settings);
        return
        [
            .. portfolio
                .Segments.Prepend(null)
                .Select(segment => new SubPortfolio(portfolio, segment, settings, inForce)),
        ];
    }

    /// <summary>The name under which a method's results across the periods of this book stand.</summary>
    public Method Named(Method method) => AsForecast is null ? method : method.InForce ?? method;

    /// <summary>A market's default rate during a cohort's default window. The periods must be dates.</summary>
    public double RateOf(MarketRates market, Cohort cohort) =>
        market.RateIn(cohort.Period.Start!.Value, Portfolio.HorizonMonths);
}
