using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Markets;

/// <summary>The place of one year's figure.</summary>
internal sealed record MarketCell(int Year, Row Row, SourceColumn Column)
{
    public string Text => Row.Text(Column.Index);
}

/// <summary>One market's rates, or its defaults with their obligors, before any number is read.</summary>
/// <param name="Name">Empty where the file gives it none.</param>
/// <param name="Figures">The rates, or the defaults.</param>
/// <param name="Obligors">Null for rates.</param>
internal sealed record MarketSeries(string Name, MarketCell[] Figures, MarketCell[]? Obligors = null);

/// <summary>Finds the series in a table whose years run down a column or along the header.</summary>
internal sealed class MarketTable(SourceTable table, TableRequest request)
{
    private const int MostRows = 20_000;
    private const int FewestYearsInHeader = 3;

    private const string Shape =
        "Give a header, a column of years, and a column of default rates, or two of obligors and defaults.";

    /// <summary>What was passed over, for the audit trail.</summary>
    public List<string> Notes { get; } = [];

    private IEnumerable<SourceColumn> Columns => table.Columns.Take(table.Header.Width);

    /// <summary>The year of a label such as 2023, FY2023, 2023/24 or 2023-12-31; null for any other text.</summary>
    public static int? YearOf(string text)
    {
        // Counts and rates can pass for a spreadsheet's dates, or for months.
        const int ShortestDate = 8;
        string label = text.TrimEnd('*');
        bool isShortNumber = NumberText.IsNumber(label) && label.Length < ShortestDate;
        return isShortNumber ? DateText.Year(label) : DateText.FirstDayOf(label)?.Year;
    }

    public MarketSeries[] Series()
    {
        List<Row> rows = Rows();
        bool runsAcross = Columns.Count(column => YearOf(column.Name) is not null) >= FewestYearsInHeader;
        var byLabel = runsAcross ? [Across(rows)] : Down(rows);
        MarketSeries[] series = [.. byLabel.SelectMany(SeriesOf)];
        return series.Length > 0
            ? series
            : throw table.Refusal($"there are no default rates. {Shape} {SourceColumn.AllOf(table)}");
    }

    private List<Row> Rows()
    {
        int count = 0;
        return table.Passes.Load(table, row =>
            ++count <= MostRows
                ? !row.Texts().All(text => text.Length == 0 || Words.IsRule(text))
                : throw new InvalidInputException($"{table.Name} is too long for a market's yearly rates. {Shape}")
        );
    }

    private Group Across(List<Row> rows)
    {
        SourceColumn[] years = [.. Columns.Where(column => YearOf(column.Name) is not null)];
        Line LineOf(Row row) =>
            new(
                years[0].Index > 0 ? row.Text(years[0].Index - 1) : "",
                [.. years.Select(column => new MarketCell(YearOf(column.Name)!.Value, row, column))]
            );
        return new("", [.. rows.Select(LineOf).Where(HoldsNumbers)]);
    }

    /// <summary>One group for each label, where a column of labels tells several markets apart.</summary>
    private IEnumerable<Group> Down(List<Row> rows)
    {
        var year = YearColumn(rows);
        rows = Dated(rows, year);
        SourceColumn[] others = [.. Columns.Where(column => column != year)];
        bool TellsApart(SourceColumn column) =>
            rows.DistinctBy(row => (YearOf(row.Text(year.Index)), row.Text(column.Index))).Count() == rows.Count;

        bool hasRepeats = rows.DistinctBy(row => YearOf(row.Text(year.Index))).Count() < rows.Count;
        bool HoldsLabels(SourceColumn column) =>
            request.RoleOf(column.Name) is var role and not Role.Period
            && (role == Role.Segment || !Mostly(rows.Select(row => row.Text(column.Index)), NumberText.IsNumber));
        var label = hasRepeats ? others.Where(HoldsLabels).FirstOrDefault(TellsApart) : null;

        Line LineOf(SourceColumn column, IEnumerable<Row> own) =>
            new(column.Name, [.. own.Select(row => new MarketCell(YearOf(row.Text(year.Index))!.Value, row, column))]);
        return rows.GroupBy(row => label is null ? "" : row.Text(label.Index))
            .Select(own => new Group(
                own.Key,
                [.. others.Where(c => c != label).Select(c => LineOf(c, own)).Where(HoldsNumbers)]
            ));
    }

    private SourceColumn YearColumn(List<Row> rows)
    {
        var year = Columns
            .Where(column => Mostly(rows.Select(row => row.Text(column.Index)), text => YearOf(text) is not null))
            .OrderBy(column => request.RoleOf(column.Name) != Role.Period)
            .FirstOrDefault();
        if (year is null)
            throw table.Refusal($"no column holds the years. {Shape} {SourceColumn.AllOf(table)}");

        return YearOf(year.Name) is null
            ? year
            : throw new InvalidInputException(
                $"{table.Name} starts with the year {year.Name}, and has no header. {Shape}"
            );
    }

    /// <summary>Averages and sources stand below the years. A row among them that has no year is a fault.</summary>
    private List<Row> Dated(List<Row> rows, SourceColumn year)
    {
        bool HasYear(Row row) => YearOf(row.Text(year.Index)) is not null;
        bool IsFault(Row row) =>
            !HasYear(row) && !TotalsWords.IsTotal(row.Text(year.Index)) && row.Texts().Any(NumberText.IsNumber);
        if (rows.Take(rows.FindLastIndex(HasYear)).FirstOrDefault(IsFault) is { } stray)
            throw table.Refusal(stray, year, "is no year. Correct it.");

        string[] lines = [.. rows.Where(row => !HasYear(row)).Select(row => Invariant($"{row.Line}"))];
        if (lines.Length > 0)
            Notes.Add($"Passed over for having no year: {table.RowWord} {LabelText.Listed(lines)}.");
        return [.. rows.Where(HasYear)];
    }

    /// <summary>
    /// Counts come first, then lines that are named as rates, and failing both every line of numbers.
    /// </summary>
    private IEnumerable<MarketSeries> SeriesOf(Group group)
    {
        Line[] Named(Role role) => [.. group.Lines.Where(line => request.RoleOf(line.Name) == role)];
        Line[] outcomes = [.. Named(Role.Defaults), .. Named(Role.Default)];
        if (Named(Role.Obligors) is [var obligors] && outcomes is [var defaults])
            return [new(group.Label, defaults.Cells, obligors.Cells)];

        // A count alone would be taken for a rate in percent.
        Line[] rates = Named(Role.DefaultRate) is { Length: > 0 } named
            ? named
            : [.. group.Lines.Where(line => request.FirmRoleOf(line.Name) != Role.Defaults)];
        string NameOf(Line line) =>
            rates.Length == 1 && group.Label.Length > 0 ? group.Label : $"{group.Label} {line.Name}".Trim();
        return rates.Select(line => new MarketSeries(NameOf(line), line.Cells));
    }

    private static bool HoldsNumbers(Line line) => Mostly(line.Cells.Select(cell => cell.Text), NumberText.IsNumber);

    /// <summary>A few bad cells must not hide a line: they are to be reported.</summary>
    private static bool Mostly(IEnumerable<string> cells, Func<string, bool> isOfKind)
    {
        string[] texts = [.. cells.Where(text => !Words.IsMissing(text))];
        return 2 * texts.Count(isOfKind) > texts.Length;
    }

    /// <summary>A column of figures, or a row of them.</summary>
    private sealed record Line(string Name, MarketCell[] Cells);

    private sealed record Group(string Label, Line[] Lines);
}
