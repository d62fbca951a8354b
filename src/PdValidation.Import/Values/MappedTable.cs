using PdValidation.Import.Cells;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Values;

/// <summary>
/// The plan by which one table is read: which column plays which role, and how its numbers are written.
/// </summary>
internal sealed class MappedTable
{
    private readonly Dictionary<Role, SourceColumn> columns;
    private readonly Dictionary<Role, NumberColumn> numbers = [];

    /// <param name="table">The table.</param>
    /// <param name="options">The user's statements about it.</param>
    /// <param name="columns">The column of each role.</param>
    /// <param name="otherNumeric">Further columns that will be read as numbers.</param>
    /// <param name="isLenient">Whether the filters were written for another table, and may not apply here.</param>
    /// <param name="drivers">The columns by which its rows are also counted.</param>
    public MappedTable(
        SourceTable table,
        ImportOptions options,
        Dictionary<Role, SourceColumn> columns,
        IEnumerable<SourceColumn>? otherNumeric = null,
        bool isLenient = false,
        IReadOnlyList<DriverColumn>? drivers = null
    )
    {
        (Table, Options, this.columns, Drivers) = (table, options, columns, drivers ?? []);
        var numeric = columns.Where(pair => pair.Key.Content == Content.Number).ToDictionary();
        SourceColumn[] laterPds = Has(Role.Pd) ? PdColumns.LaterYears(options, table) : [];
        Conventions = new(table, options, [.. numeric.Values, .. otherNumeric ?? [], .. laterPds]);
        Curve = CurveColumns.Of(laterPds, Conventions, options);
        foreach (var (role, column) in numeric)
            numbers[role] = Conventions.For(column, QuantityOf(role), role == Role.Pd ? options.PdUnit : null);

        SourceColumn[] labels =
        [
            .. columns.Where(pair => pair.Key.Content == Content.Label).Select(pair => pair.Value),
            .. Subdivisions,
        ];
        var wordy = table
            .Columns.Except([.. numeric.Values, .. laterPds])
            .Where(column => column != this[Role.Id] && column != this[Role.Default]);
        Totals = new(table, labels, wordy)
        {
            Grade = this[Role.Grade],
            Id = this[Role.Id],
            HasStrictFlags = (Has(Role.Default) && !IsCounted && options.DefaultValue is null) || options.HasWindows,
            MayHaveSubtotals = Has(Role.Period) || Has(Role.Segment) || Subdivisions.Any(),
        };
        Filters = [.. Filter.AllOf(options).Select(filter => FilterOf(filter, isLenient)).OfType<RowFilter>()];
        Subtotals = GradeLines.SubtotalsOf(this);
        StatusIsNumber =
            options.DefaultValue is not null
            && this[Role.Default] is { } status
            && table.Guess(status, values => values.Mostly(NumberText.IsNumber));
        DriverNumbers = [.. Drivers.Select(driver => driver.NumbersBeside([.. numeric.Values], table, options))];
    }

    public SourceTable Table { get; }

    public ImportOptions Options { get; }

    public NumberConventions Conventions { get; }

    /// <summary>Null unless the table itself holds a PD curve.</summary>
    public CurveColumns? Curve { get; }

    public TotalsRows Totals { get; }

    /// <summary>Null where they are not looked for.</summary>
    public Subtotals? Subtotals { get; }

    public IReadOnlyList<RowFilter> Filters { get; private init; }

    public IReadOnlyList<DriverColumn> Drivers { get; }

    /// <summary>How each driver's numbers are written.</summary>
    public IReadOnlyList<DriverNumbers> DriverNumbers { get; }

    /// <summary>Whether the column that <c>--default-value</c> judges holds numbers, such as days past due.</summary>
    public bool StatusIsNumber { get; }

    /// <inheritdoc cref="ColumnFinder.FittingValues"/>
    public IReadOnlyDictionary<Role, SourceColumn[]> FittingValues { get; init; } =
        new Dictionary<Role, SourceColumn[]>();

    /// <summary>The drivers of a table of counts, which may have totals as its segments may.</summary>
    public IEnumerable<SourceColumn> Subdivisions => IsCounted ? Drivers.Select(driver => driver.Column) : [];

    /// <summary>The ratings of the models that are compared, and their PDs. They have no role.</summary>
    public IReadOnlyList<SourceColumn> ComparedColumns { get; init; } = [];

    public bool IsComparison => ComparedColumns.Count > 0;

    /// <summary>A column that ranks the obligors. Every book has one.</summary>
    public SourceColumn Rating => this[Role.Grade] ?? this[Role.Pd] ?? this[Role.Score] ?? ComparedColumns[0];

    public IReadOnlyList<OutsideColumn> OutsideRatings { get; init; } = [];

    /// <summary>Whether its rows are facilities, to be merged by the column of ids.</summary>
    public bool IsMerged => Has(Role.Id) && this[Role.Id] == MergeColumn.In(Table, Options);

    /// <summary>Those that nothing reads and no filter names.</summary>
    public IEnumerable<SourceColumn> UnusedColumns =>
        Table
            .Columns.Except([.. columns.Values, .. ComparedColumns, .. Drivers.Select(driver => driver.Column)])
            .Except(OutsideRatings.Select(source => source.Column))
            .Except(Curve?.Later.Select(year => year.Column) ?? [])
            .Where(column => column.Name.Length > 0 && !IsFiltered(column) && !QueryColumns.All.Contains(column.Name));

    /// <summary>The unused columns that hold periods, and are not named for the date of something else.</summary>
    public SourceColumn[] UnusedPeriods() =>
        [
            .. UnusedColumns.Where(column =>
                !column.Says(Term.Occasion | Term.Default)
                && Table.Profile.Of(column) is { Values.Count: > 1, IsMostlyEmpty: false } values
                && values.ArePeriods()
            ),
        ];

    /// <summary>Whether a row counts obligors, and is not one itself.</summary>
    public bool IsCounted => Has(Role.Obligors) || Has(Role.Survivors);

    public PortfolioShape Shape =>
        new()
        {
            HasGrades = Has(Role.Grade),
            HasPds = Has(Role.Pd),
            HasScores = Has(Role.Score),
            HasOutcomes = Has(Role.Default) || Has(Role.Defaults),
            HasPeriods = Has(Role.Period),
            HasSegments = Has(Role.Segment),
            HasIds = Has(Role.Id) && !IsCounted && !Has(Role.Weight),
            HasEndGrades = Has(Role.EndGrade),
            HasGradesBeforeOverride = Has(Role.GradeBeforeOverride),
            HasPdCurve = Options.PdCurve.Count > 0,
            NamesShortPeriods = this[Role.Period] is { } period && period.Wording.IsOfQuartersOrMonths,
            HasExposure = Has(Role.Exposure),
            Flags = Role.Process.Where(Has).Aggregate(ProcessFlags.None, (flags, role) => flags | role.ProcessFlag),
        };

    public IEnumerable<Role> Roles => columns.Keys;

    public SourceColumn? this[Role role] => columns.GetValueOrDefault(role);

    public bool Has(Role role) => columns.ContainsKey(role);

    public NumberColumn? Numbers(Role role) => numbers.GetValueOrDefault(role);

    /// <summary>Chooses the rows that pass the filters, for one thread.</summary>
    public Func<Row, bool> NewFilter()
    {
        var readers = Filters.Select(filter => (Filter: filter, Reader: filter.NewReader())).ToArray();
        return row => readers.All(pair => pair.Filter.Test(row, pair.Reader, out bool passes) is null && passes);
    }

    public bool IsPeriod(SourceColumn column) => column == this[Role.Period];

    public bool IsFiltered(SourceColumn column) => Filters.Any(filter => filter.Column == column);

    public PdUnit? UnitOfBareNumbers(SourceColumn column) =>
        (column == this[Role.Pd] ? Options.PdUnit : null) ?? Table.Header.UnitOf(column.Index);

    /// <summary>NaN where the row has no good number in that role.</summary>
    public double NumberIn(Row row, Role role)
    {
        if (Numbers(role) is not { } reader || reader.Column.Index >= row.Count)
            return double.NaN;
        return reader.Read(row, out double stated) is null ? stated : double.NaN;
    }

    /// <summary>As a row states them, unchecked; NaN where it does not. A loan is one obligor.</summary>
    public (double Obligors, double Defaults) CountsIn(Row row)
    {
        double defaults = NumberIn(row, Role.Defaults);
        if (Has(Role.Obligors))
            return (NumberIn(row, Role.Obligors), defaults);
        return (Has(Role.Survivors) ? NumberIn(row, Role.Survivors) + double.MaxNumber(defaults, 0) : 1, defaults);
    }

    /// <summary>The same table and filters, with only some of the roles.</summary>
    public MappedTable Keeping(IReadOnlyList<Role> roles) =>
        new(Table, Options with { Where = [] }, columns.Where(pair => roles.Contains(pair.Key)).ToDictionary())
        {
            Filters = Filters,
        };

    public Dictionary<string, string> ColumnsByRole() =>
        Role.All.Where(Has).ToDictionary(role => role.Name, role => columns[role].Name);

    /// <summary>What was settled about the table, for the audit trail.</summary>
    public IEnumerable<string> Notes()
    {
        yield return Table.Format;
        foreach (string step in Table.Steps)
            yield return step;
        if (Table.Header.Units is not null)
            yield return Invariant($"Took {Table.RowWord} {Table.Header.LastLine} as a row of units.");
        if (numbers.Values.Any(column => column.Mark == ','))
            yield return "Numbers have a decimal comma.";
        if (Numbers(Role.Pd)?.Unit is { } unit and not PdUnit.Fraction)
            yield return unit == PdUnit.Percent ? "PDs are in percent." : "PDs are in basis points.";
        if (Options.PdCurve.Count > 0)
        {
            string form = (Options.CurveForm ?? CurveForm.Cumulative).ToString().ToLowerInvariant();
            yield return $"The PD curve is {LabelText.Listed(Options.PdCurve)}, read as {form} PDs.";
        }

        if (Has(Role.Score))
            yield return Options.ScoreSign > 0 ? "A higher score is riskier." : "A higher score is safer.";

        SourceColumn? ofFilters = SourceColumn.Named(Table, QueryColumns.Filters);
        if (ofFilters is not null && Table.Profile.In(Table, ofFilters).Texts.FirstOrDefault() is { } filters)
            yield return $"The query kept only the rows with {filters}.";
        if (Drivers.Count > 0)
            yield return DriverColumn.NoteOn(Drivers);
        if (IsMerged)
            yield return MergeColumn.NoteOn(columns[Role.Id].Name);
        if (Has(Role.Weight))
            yield return $"Each row counts as often as '{columns[Role.Weight].Name}' says, and ids are not followed.";

        if (IsCounted && Has(Role.Default))
        {
            yield return $"Column '{columns[Role.Default].Name}' says whether all the obligors of a row defaulted, "
                + "or none.";
        }
    }

    private static Quantity QuantityOf(Role role) =>
        role switch
        {
            Role.Pd => Quantity.Pd,
            Role.Lgd => Quantity.Lgd,
            Role.Score => Quantity.Score,
            Role.Exposure or Role.Weight => Quantity.Amount,
            _ => Quantity.Count,
        };

    /// <summary>A filter on the periods of the portfolio would leave nothing of its baseline.</summary>
    private RowFilter? FilterOf(Filter filter, bool isLenient)
    {
        if (SourceColumn.Named(Table, filter.Column) is not { } column)
            return isLenient ? null : throw SourceColumn.Missing(Table, filter.Column, filter.Place);
        return isLenient && IsPeriod(column) ? null : new(filter, column, this);
    }
}
