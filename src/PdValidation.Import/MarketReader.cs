using PdValidation.Calibration;
using PdValidation.Import.Layout;
using PdValidation.Import.Markets;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import;

/// <summary>The markets that a file holds for a book.</summary>
/// <param name="Whole">That of the whole book; null where each segment has its own, and there is no total.</param>
/// <param name="Segments">Those of single segments.</param>
/// <param name="Input">How the file was read.</param>
public sealed record ImportedMarket(
    MarketRates? Whole,
    IReadOnlyDictionary<string, MarketRates> Segments,
    InputRecord Input
);

/// <summary>
/// Reads the yearly default rates of a market, or of one for each segment, from a table in any format.
/// </summary>
/// <example>
/// <code>
/// var market = MarketReader.Read("market.csv", portfolio);
/// var results = Validator.Validate(portfolio, new() { Market = market.Whole, SegmentMarkets = market.Segments });
/// </code>
/// </example>
public static class MarketReader
{
    private const int MostAnswers = 12;

    /// <summary>
    /// Reads rates in any unit, or obligors and defaults, with the years down a column or along the header.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="book">Its segments choose among the series, and its PDs settle a unit that nothing states.</param>
    /// <param name="series">The name of the one series to use for the whole book; null to go by the names.</param>
    /// <exception cref="InvalidInputException">The file cannot be read, is too short, or has no series for the book.</exception>
    public static ImportedMarket Read(string path, Portfolio book, string? series = null)
    {
        using var files = new OpenFiles();
        var request = new TableRequest(new());
        bool IsColumnName(string name) =>
            request.IsColumnName(name)
            || request.RoleOf(name) == Role.DefaultRate
            || MarketTable.YearOf(name) is not null
            || book.Segments.Any(segment => Names(name, segment));
        var table = files.Open(path, request with { IsColumnName = IsColumnName });
        var layout = new MarketTable(table, request);
        var all = layout.Series();
        var (whole, ofSegments) = series is null ? Matched(table, all, book.Segments) : (Named(table, all, series), []);

        SourceColumn[] numeric =
        [
            .. all.SelectMany(s => s.Figures.Concat(s.Obligors ?? [])).Select(cell => cell.Column).Distinct(),
        ];
        var total = GradeCount.Pool(book.Cohorts().Select(cohort => cohort.Total));
        var numbers = new MarketNumbers(table, new(table, new(), numeric), total.Pd ?? total.DefaultRate);
        var wholeRates = whole is null ? null : numbers.RatesOf(whole);
        var segmentRates = ofSegments.ToDictionary(pair => pair.Key, pair => numbers.RatesOf(pair.Value));

        var used = ofSegments.ToDictionary(pair => $"market of {pair.Key}", pair => pair.Value.Name);
        if (whole is { Name.Length: > 0 })
            used["market"] = whole.Name;
        long rows = ofSegments
            .Values.Append(whole)
            .SelectMany(s => s?.Figures ?? [])
            .DistinctBy(cell => cell.Row.Line)
            .Count();
        return new(
            wholeRates,
            segmentRates,
            table.Record("market", rows, used, [.. layout.Notes, .. numbers.Notes.Distinct()])
        );
    }

    private static (MarketSeries? Whole, Dictionary<string, MarketSeries> OfSegments) Matched(
        SourceTable table,
        MarketSeries[] all,
        IReadOnlyList<string> segments
    )
    {
        if (all is [var only])
            return (only, []);

        Dictionary<string, MarketSeries> ofSegments = [];
        foreach (string segment in segments)
        {
            // "Retail" is not the market "Retail mortgages" where that is a segment too.
            bool IsOfAnother(MarketSeries s) =>
                segments.Any(other => other.Length > segment.Length && Names(s.Name, other));
            if (Only(all, s => Names(s.Name, segment) && !IsOfAnother(s)) is { } own)
                ofSegments[segment] = own;
        }

        var whole = Only(all.Except(ofSegments.Values), s => TotalsWords.NamesWholeMarket(s.Name));
        string[] without = [.. segments.Except(ofSegments.Keys)];
        if (whole is not null || (segments.Count > 0 && without.Length == 0))
            return (whole, ofSegments);

        string lack =
            ofSegments.Count == 0 ? "none is known to be the book's" : $"none for segment {LabelText.Listed(without)}";
        throw Which(table, all, lack);
    }

    private static MarketSeries Named(SourceTable table, MarketSeries[] all, string name) =>
        all.FirstOrDefault(s => LabelText.Key(s.Name) == LabelText.Key(name))
        ?? Only(all, s => Names(s.Name, name))
        ?? throw Which(table, all, $"none that is called '{LabelText.Shown(name)}'");

    /// <summary>
    /// Whether a series' name has all the words of a label, as "Retail default rate (%)" has those of "retail".
    /// </summary>
    private static bool Names(string series, string label) =>
        LabelText.Key(series) == LabelText.Key(label)
        || (ColumnName.Of(label).Words is { Length: > 0 } words && words.All(ColumnName.Of(series).Words.Contains));

    private static MarketSeries? Only(IEnumerable<MarketSeries> all, Func<MarketSeries, bool> fits) =>
        all.Where(fits).ToArray() is [var only] ? only : null;

    private static InvalidInputException Which(SourceTable table, MarketSeries[] all, string lack)
    {
        string[] names = [.. all.Select(s => s.Name)];
        string text =
            $"there are the series {LabelText.Listed(names)}, but {lack}. Choose one with --market-series, or name "
            + "each for its segment, and one 'total' for the rest.";
        return new(table.Ask("which-market", text).SettledBy("market-series", names.Take(MostAnswers)));
    }
}
