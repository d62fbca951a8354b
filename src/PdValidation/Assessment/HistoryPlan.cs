using PdValidation.Calibration;

namespace PdValidation.Assessment;

/// <summary>The histories on which the conclusions are simulated.</summary>
public sealed record HistoryPlan
{
    /// <summary>The link of a book to a market that is given, unless it is set.</summary>
    private const double UsualLink = 0.85;

    /// <summary>The years of each history, from 1 to 100.</summary>
    public int Years
    {
        get;
        init => field = (int)Require.That(value is >= 1 and <= 100, value, "from 1 to 100", nameof(Years));
    } = 5;

    /// <summary>The number of histories, from 10 to 100,000.</summary>
    public int Books
    {
        get;
        init => field = (int)Require.That(value is >= 10 and <= 100_000, value, "from 10 to 100,000", nameof(Books));
    } = 400;

    /// <summary>The true asset correlation; null for the one that the validation assumes.</summary>
    public AssetCorrelation? Correlation { get; init; }

    /// <summary>The number of latest years that have the error, 1 or more; null for all.</summary>
    public int? ErrorYears
    {
        get;
        init =>
            field = value is { } years ? (int)Require.That(years >= 1, years, "1 or more", nameof(ErrorYears)) : null;
    }

    /// <summary>
    /// The true correlation of the book's economy with a market's, from 0 to 1. Each history then comes with a market.
    /// Null for none, or for 0.85 where the settings have one.
    /// </summary>
    public double? MarketLink
    {
        get;
        init => field = value is { } link ? Require.Probability(link, nameof(MarketLink)) : null;
    }

    /// <summary>Whether point-in-time PDs follow the economy a year late.</summary>
    public bool IsAYearLate { get; init; }

    /// <summary>The true persistence, from 0 to 0.95; null for the one that the validation assumes.</summary>
    public double? Persistence
    {
        get;
        init => field = value is { } persistence ? LongRunLevel.RequirePersistence(persistence) : null;
    }

    /// <summary>Null where the histories come without a market.</summary>
    internal double? LinkUnder(ValidationSettings settings) =>
        MarketLink ?? (settings.Market is null ? null : UsualLink);
}
