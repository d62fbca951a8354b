using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>A table while it is reshaped. Its rows are loaded only once a step has found that it applies.</summary>
internal sealed class Draft
{
    private const int HeadRowsOfLongTable = 120;
    private const int MostRows = 200_000;

    private readonly List<string> notes = [];
    private readonly List<Caution> cautions = [];
    private List<DraftRow>? rows;
    private NameFit[] fits = [];

    public Draft(SourceTable table, CellGrid grid, TableRequest request)
    {
        (Table, Request) = (table, request);
        Header header = table.Header;
        Above = header.Line == 0 ? [] : [.. grid.Top.TakeWhile(row => row.Line <= header.LastLine).Select(DraftRow.Of)];
        Head = [.. table.Sample.Take(IsLong ? HeadRowsOfLongTable : RowSource.SampleRows).Select(DraftRow.Of)];
        Rename(header.Names.Select(WithUnit));
        Tiers = header.Tiers?.Select(WithLowerUnit).ToArray();

        // The row of units does not move with the cells, so each name takes its own.
        string WithUnit(string name, int column)
        {
            string unit = header.Units?.ElementAtOrDefault(column) ?? "";
            bool lacksUnit = name.Length > 0 && ColumnName.Of(name).Unit is null;
            return lacksUnit && ColumnName.Of(unit).Unit is not null ? $"{name} ({unit.Trim('(', ')')})" : name;
        }

        Tiers? WithLowerUnit(Tiers? tiers, int column) =>
            tiers is null ? null : tiers with { Lower = WithUnit(tiers.Lower, column) };
    }

    /// <summary>As it was found.</summary>
    public SourceTable Table { get; }

    public TableRequest Request { get; }

    /// <summary>The titles and the header, as they stand in the file.</summary>
    public IReadOnlyList<DraftRow> Above { get; }

    /// <summary>The texts of the rows above the header, with the nearest last.</summary>
    public string[] Titles =>
        [
            .. Above
                .Where(row => row.Line < Table.Header.Line && !row.IsRemark)
                .Select(row => string.Join(' ', row.Filled.Distinct())),
        ];

    public IReadOnlyList<string> Names { get; private set; } = [];

    /// <inheritdoc cref="Header.Tiers"/>
    public IReadOnlyList<Tiers?>? Tiers { get; set; }

    public IEnumerable<int> Columns => Enumerable.Range(0, Names.Count);

    /// <summary>The rows by which a step tells whether it applies: all, unless the table is long.</summary>
    public IReadOnlyList<DraftRow> Head { get; private set; }

    /// <summary>The same without remarks and repeated headers.</summary>
    public IEnumerable<DraftRow> HeadOfBody => Head.Where(row => !row.IsRemark && !RepeatsHeader(row));

    /// <summary>All the rows that are not blank.</summary>
    public IReadOnlyList<DraftRow> Rows => rows ??= Load();

    public bool IsReshaped => notes.Count > 0;

    /// <summary>Whether it has too many rows to be a table by grade.</summary>
    public bool IsLong => !Table.Rows.IsShort;

    /// <inheritdoc cref="SourceTable.GradeOrder"/>
    public IReadOnlyList<string>? GradeOrder { get; set; }

    public NameFit FitOf(int column) => fits[column];

    public int[] ColumnsOf(params Role[] roles) => [.. Columns.Where(column => roles.Contains(fits[column].Role))];

    /// <summary>Those whose whole name stands for the role.</summary>
    public int[] FirmColumnsOf(Role role) =>
        [.. ColumnsOf(role).Where(column => fits[column].Certainty <= Certainty.Likely)];

    /// <summary>The column that most surely holds a count. "Count (%)" holds none.</summary>
    public int? CountColumnOf(Role role)
    {
        var counts = ColumnsOf(role).Where(column => ColumnName.Of(Names[column]).Unit is null);
        return counts.OrderBy(column => fits[column].Certainty).Cast<int?>().FirstOrDefault();
    }

    public string[] NamesOf(IEnumerable<int> columns) => [.. columns.Select(column => Names[column])];

    public bool Has(params Role[] roles) => ColumnsOf(roles).Length > 0;

    /// <summary>Puts a new table in the place of the old.</summary>
    /// <param name="names">Of its columns.</param>
    /// <param name="newRows">Each with the line that it came from.</param>
    /// <param name="note">What was done, as a sentence for <c>inspect</c> and the report.</param>
    public void Replace(IEnumerable<string> names, IEnumerable<DraftRow> newRows, string note)
    {
        string[] newNames = [.. names];
        rows = [.. newRows];
        Head = [.. rows.Take(RowSource.SampleRows)];
        Tiers = null;
        Rename(newNames);
        notes.Add(note);
    }

    /// <summary>Says which rows were no data, so that none is dropped silently.</summary>
    public void NoteLeftOut(string what, IEnumerable<DraftRow> leftOut)
    {
        string[] lines = [.. leftOut.Select(row => Invariant($"{row.Line}")).Distinct()];
        if (lines.Length == 0)
            return;
        string more = lines.Length > 12 ? Invariant($" and {lines.Length - 12:N0} more") : "";
        string rowWord = Table.RowWord + (lines.Length > 1 ? "s" : "");
        Note($"Left out as {what}: {rowWord} {string.Join(", ", lines.Take(12))}{more}.");
    }

    public void Note(string note) => notes.Add(note);

    public void Warn(Caution? caution)
    {
        if (caution is not null)
            cautions.Add(caution);
    }

    /// <summary>Warns of a guess that could reverse a conclusion.</summary>
    public void Doubt(Question question) => Warn(new(question) { IsDoubt = true });

    /// <inheritdoc cref="Doubt(Question)"/>
    public void Doubt(string text) => Doubt(Table.Ask(Codes.Layout, text));

    /// <summary>
    /// The rows without remarks and repeated headers, for a step that moves cells about. It could not pass on a row of
    /// the wrong width for others to report, so that is refused here.
    /// </summary>
    public List<DraftRow> Body()
    {
        var isOther = Rows.ToLookup(row => row.IsRemark || RepeatsHeader(row));
        NoteLeftOut("remarks or repeated headers", isOther[true]);
        int width = Header.WidthOf(Names);
        bool IsOdd(DraftRow row) => row.Cells.Length < width || row.Cells.Skip(Names.Count).Any(cell => !cell.IsEmpty);
        if (isOther[false].FirstOrDefault(IsOdd) is { } odd)
        {
            throw new InvalidInputException(
                Table.PlaceOf(odd.Line)
                    + Invariant($"the row has {odd.Cells.Length} fields, but the header has {width}. ")
                    + "Complete it, and put quotes around any value that holds the delimiter."
            );
        }

        return [.. isOther[false]];
    }

    public bool RepeatsHeader(DraftRow row) =>
        Above.Any(above =>
            above.Line >= Table.Header.Line && above.Filled.SequenceEqual(row.Filled, StringComparer.OrdinalIgnoreCase)
        );

    public InvalidInputException Refusal(DraftRow row, int column, string problem)
    {
        string value = row[column].IsEmpty ? "the empty cell" : $"'{LabelText.Shown(row[column].Text)}'";
        return new(Table.Ask(Codes.BadRow, $"{value} {problem}", row.Line, new(column, Names[column])));
    }

    public SourceTable ToTable() =>
        Table with
        {
            Header = new(Names, Table.Header.Line),
            Rows = new MemoryRows([.. Rows.Select(row => row.ToRow())], Table.Rows.Sha256, Table.Rows.Cautions),
            Steps = [.. Table.Steps, .. notes],
            LayoutCautions = [.. Table.LayoutCautions, .. cautions],
            GradeOrder = GradeOrder,
        };

    private void Rename(IEnumerable<string> names)
    {
        Names = [.. names];
        fits = [.. Names.Select(Request.FitOf)];
    }

    private List<DraftRow> Load()
    {
        int count = 0;
        return [.. Passes.Load(Table.Rows, IsKept, Request.Cancellation).Select(DraftRow.Of)];

        bool IsKept(Row row)
        {
            if (++count <= MostRows)
                return !row.IsBlank;
            throw new InvalidInputException(
                Invariant($"{Table.Name}: the table needs reshaping, which is done for up to {MostRows:N0} rows. ")
                    + "Export it with one header, a column of periods, and a count or a flag of defaults."
            );
        }
    }
}
