namespace PdValidation.Import.Databases;

/// <summary>The queries that the options call for, once the columns are found.</summary>
internal sealed class BookQueries
{
    /// <param name="database">Without one, the columns are those that the user named.</param>
    /// <param name="source">The table or query.</param>
    /// <param name="options">They must have passed <see cref="RequireUsable"/>.</param>
    public BookQueries(Database? database, DatabaseSource source, ImportOptions options)
    {
        var syntax = new SqlSyntax(database?.Dialect ?? source.Dialect ?? SqlDialect.PostgreSql);
        var tables = new StoredTables(database, syntax);
        Rows = new(syntax, source, tables.Book(source, options), options);
        Merge = DatabaseMerge.QueryFor(Rows, database);
        Rows.Merged = Merge?.Text();
        Events = tables.Events(Rows.Table, options);
        OfCounts = options switch
        {
            { Loans: { } loans } => new LoanQuery(Rows, loans),
            { Snapshots: not null } => new SnapshotQuery(Rows, Events),
            _ => new CountingQuery(Rows),
        };
    }

    public SourceRows Rows { get; }

    /// <summary>Null unless the defaults stand in a table of their own.</summary>
    public StoredTable? Events { get; }

    /// <summary>Null unless the rows are facilities.</summary>
    public MergeQuery? Merge { get; }

    public IBookQuery OfCounts { get; }

    /// <summary>Null where the ids are not used.</summary>
    public string? FirstBadId =>
        new CountingQuery(Rows) is var query && (query.HasIds || OfCounts is SnapshotQuery) ? query.FirstBadId() : null;

    /// <inheritdoc cref="SnapshotQuery.UnmatchedEvents"/>
    public string? UnmatchedEvents => (OfCounts as SnapshotQuery)?.UnmatchedEvents();

    /// <summary>Each query that may be sent, for a parser to check.</summary>
    public IEnumerable<string> All()
    {
        int drivers = Rows.Table.Drivers.Count;
        string?[] queries =
        [
            OfCounts.Text(standsAlone: true),
            OfCounts.Text(standsAlone: false),
            Rows.Passing(),
            Merge?.Reconciliation(),
            FirstBadId,
            UnmatchedEvents,
            drivers > 0 ? DriverQuery.Survey(Rows) : null,
            drivers > 0 ? OfCounts.Text(new DriverQuery(Rows, [.. Enumerable.Repeat<int?>(7, drivers)])) : null,
        ];
        return queries.OfType<string>();
    }

    /// <summary>Refuses what no database can do, before a connection is opened.</summary>
    public static void RequireUsable(DatabaseSource source, ImportOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        _ = new SqlSyntax(SqlDialect.PostgreSql).From(source);
        if (source.PdDigits is < 1 or > 15)
            throw new InvalidInputException(Invariant($"--pd-digits must be from 1 to 15, not {source.PdDigits}."));
        options.RequireHorizon();
        options.RequireOneKindOfTime();
        bool hasNumberedSnapshots = options is { Snapshots: not null, PeriodLength: not null };
        if (options.PdCurve.Count > 0 || options.Snapshots?.Stage is not null || hasNumberedSnapshots)
        {
            throw new InvalidInputException(
                "--pd-curve, --stage, and --period-length with --snapshots read files only. Export "
                    + "the rows, or leave them out."
            );
        }

        if (options.History is not null)
        {
            throw new InvalidInputException(
                "--history reads files only. Export the rating actions, or build the yearly pools in a view."
            );
        }
    }
}
