using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Databases;

/// <summary>
/// The innermost level of every query: the rows that pass the filters, with a name of its own for each role.
/// </summary>
/// <param name="syntax">The engine's.</param>
/// <param name="source">The rows.</param>
/// <param name="table">Their columns.</param>
/// <param name="options">The user's statements.</param>
internal sealed class SourceRows(SqlSyntax syntax, DatabaseSource source, StoredTable table, ImportOptions options)
{
    /// <summary>1 where an exposure or an LGD is a text that is no number.</summary>
    public const string Unread = "r_unread";

    private const string MergedName = "pdval_obligors";

    public SqlSyntax Syntax => syntax;

    public StoredTable Table => table;

    public ImportOptions Options => options;

    public SqlConditions Conditions { get; } = new(syntax);

    /// <summary>Where the rows are facilities, the query of the obligors that every other query reads.</summary>
    public string? Merged { get; set; }

    /// <summary>What a statement must start with.</summary>
    public string Opening =>
        (syntax.Opening(source), Merged) switch
        {
            (var own, null) => own,
            ("", _) => $"WITH {MergedName} AS (\n{Merged}\n)\n",
            var (own, _) => $"{own}, {MergedName} AS (\n{Merged}\n)\n",
        };

    /// <summary>What a statement with a <see cref="LeftJoin"/> must end with.</summary>
    public string Closing => syntax.Dialect.JoinSettings;

    /// <summary>One for each filter.</summary>
    public IReadOnlyList<string> Filters =>
        field ??= [.. table.Filters.Select(pair => ConditionOf(pair.Filter, pair.Column))];

    private IEnumerable<Role> Amounts =>
        new[] { Role.Exposure, Role.Lgd }.Where(role => Has(role) && table.Columns[role].Storage == Storage.Any);

    public static string Inner(Role role) => "r_" + role.Name.Replace('-', '_');

    public static string InnerDriver(int position) => Invariant($"r_by_{position}");

    public bool MayHaveUnread(IEnumerable<Role> roles) => roles.Intersect(Amounts).Any();

    public bool Has(Role role) => table.Has(role);

    public string Quoted(Role role) => syntax.Quote(table.Columns[role].Name);

    public string Label(Role role) => syntax.Values.Label(Quoted(role));

    public string Number(Role role) => syntax.Values.Number(Quoted(role), table.Columns[role].Storage);

    /// <summary>The PD of an obligor in default, in the column's unit.</summary>
    public string Certainty => Invariant($"{Math.Pow(10, NumberText.PlacesOf(UnitOf(Role.Pd)))}");

    public PdUnit? UnitOf(Role role) => UnitOf(table.Columns[role]);

    /// <summary>As a file would write it. Where it may be text, an empty one is NULL.</summary>
    public string Id(StoredTable? of = null, bool asText = false)
    {
        StoredColumn id = (of ?? table).Columns[Role.Id];
        string column = syntax.Quote(id.Name);
        return id.Storage == Storage.Exact && !asText ? column : $"NULLIF({syntax.Values.PlainText(column)}, '')";
    }

    /// <summary>The FROM and WHERE clauses.</summary>
    public string From(params string[] moreConditions) =>
        Merged is null ? Clauses(table.From, [.. Filters, .. moreConditions]) : Clauses(MergedName, moreConditions);

    /// <summary>The same for the table's own rows, before any are merged.</summary>
    public string Unmerged() => Clauses(table.From, [.. Filters]);

    /// <summary>A query that counts all rows, those that pass the first filter, the first two, and so on.</summary>
    public string Passing()
    {
        string Passing(int filters) =>
            $"SUM({syntax.Values.AsDouble(SqlValues.Flag(string.Join(" AND ", Filters.Take(filters))))})";
        var sums = Enumerable.Range(1, Filters.Count).Select(Passing).Prepend(syntax.CountAll);
        return $"{Opening}SELECT {string.Join(", ", sums)}\nFROM {table.From}";
    }

    /// <summary>
    /// The value and the inner name of each role that the table has, and <see cref="Unread"/> where needed.
    /// </summary>
    public List<(string Value, string Name)> Values(IEnumerable<Role> roles)
    {
        List<(string, string)> values = [.. roles.Where(Has).Select(role => (ValueOf(role), Inner(role)))];
        string IsUnread(Role role) =>
            $"({Number(role)} IS NULL AND {SqlValues.Flag(Conditions.IsMissing(Quoted(role)))} = 0)";
        if (MayHaveUnread(roles))
            values.Add((SqlValues.Flag(string.Join(" OR ", Amounts.Select(IsUnread))), Unread));
        return values;
    }

    public IEnumerable<(string Value, string Name)> DriverValues() =>
        table.Drivers.Select((driver, position) => (ValueOf(driver.Column), InnerDriver(position)));

    public IEnumerable<(string Value, string Name)> OutsideValues() =>
        table.OutsideRatings.Select((source, position) => (ValueOf(source.Column), Invariant($"r_outside_{position}")));

    /// <summary>The same as keys of the counts, under the names by which they are found there.</summary>
    public IEnumerable<(string Value, string Name)> OutsideKeys() =>
        OutsideValues()
            .Zip(table.OutsideRatings, (inner, source) => (inner.Name, DriverNames.OutsidePrefix + source.Name));

    public string Select(IEnumerable<(string Value, string Name)> values, params string[] moreConditions) =>
        $"SELECT {Listed(values)}\n{From(moreConditions)}";

    public static string Listed(IEnumerable<(string Value, string Name)> values) =>
        string.Join(",\n  ", values.Select(value => $"{value.Value} AS {value.Name}"));

    /// <summary>A user's query is left as it is, since indenting would alter a text that spans lines.</summary>
    public string Nested(string select, string name)
    {
        var indented = select.Split(table.From).Select(part => part.Replace("\n", "\n  ", StringComparison.Ordinal));
        return $"(\n  {string.Join(table.From, indented)}\n) {name}";
    }

    /// <summary>Joins a subquery on equal keys. The statement must end with <see cref="Closing"/>.</summary>
    public string LeftJoin(string select, string name, string keys) => Join("LEFT", select, name, keys);

    public string InnerJoin(string select, string name, string keys) => Join("INNER", select, name, keys);

    private static string Clauses(string from, string[] conditions) =>
        $"FROM {from}" + (conditions.Length == 0 ? "" : $"\nWHERE {string.Join("\n  AND ", conditions)}");

    private string Join(string kind, string select, string name, string keys) =>
        $"{syntax.Dialect.JoinPrefix}{kind} JOIN {Nested(select + syntax.Dialect.JoinedSuffix, name)} ON {keys}";

    private bool Is(Role role, StoredColumn column) => column == table.Columns.GetValueOrDefault(role);

    private PdUnit? UnitOf(StoredColumn column) =>
        (Is(Role.Pd, column) ? options.PdUnit : null) ?? ColumnName.Of(column.Name).Unit;

    private string ConditionOf(Filter filter, StoredColumn column) =>
        Conditions.Of(filter, column, isPeriod: Is(Role.Period, column), UnitOf(column));

    private string ValueOf(StoredColumn driver) =>
        driver.Storage == Storage.Any ? syntax.Values.Label(syntax.Quote(driver.Name)) : syntax.Quote(driver.Name);

    private string ValueOf(Role role) =>
        role switch
        {
            Role.Pd when source.PdDigits is { } digits => Invariant(
                $"ROUND({Number(role)}, {digits - NumberText.PlacesOf(UnitOf(role))})"
            ),
            Role.Id => Id(),
            Role.Segment or Role.Grade or Role.EndGrade or Role.GradeBeforeOverride => Label(role),
            Role.Obligors or Role.Survivors or Role.Defaults or Role.Exposure or Role.Lgd => Number(role),
            _ => Quoted(role),
        };
}
