using PdValidation.Import.Cells;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Databases;

/// <summary>Finds the columns of a database's tables by name alone, as no row may leave it.</summary>
/// <param name="database">Without one, the columns are those that the user named.</param>
/// <param name="syntax">The engine's.</param>
internal sealed class StoredTables(Database? database, SqlSyntax syntax)
{
    public StoredTable Book(DatabaseSource source, ImportOptions options)
    {
        IReadOnlyList<Filter> filters = Filter.AllOf(options);
        string[] stated =
        [
            .. NamedIn(options, Role.All),
            .. filters.Select(filter => filter.Column),
            .. options.By.Select(DriverNames.In),
            .. options.External,
        ];
        var (table, stored) = Open(source, stated);
        MergeColumn.Require(table, options);
        Role[] ungraded = options.Bins is null ? [] : [Role.Grade, Role.EndGrade, Role.GradeBeforeOverride];
        var columns = new ColumnFinder(table, PdColumns.Settled(options, table))
        {
            Ignored = [.. ungraded, .. SnapshotColumns.Unwanted(options)],
            Taken = [.. OutsideColumn.In(table, options).Select(ratings => ratings.Column)],
        }.Find();
        RequireRatings(table, columns);
        if (options.HasWindows)
            SnapshotColumns.Require(table, columns, options);

        DriverColumn[] drivers = DriverColumn.Beside(columns, table, options);
        OutsideColumn[] outside = OutsideColumn.Beside(columns, table, options);

        SourceColumn ColumnOf(Filter filter) => SourceColumn.Required(table, filter.Column, filter.Place);

        SourceColumn[] used =
        [
            .. columns.Values,
            .. filters.Select(ColumnOf),
            .. drivers.Select(driver => driver.Column),
            .. outside.Select(ratings => ratings.Column),
        ];
        return new(table, syntax.From(source), ByRole(columns, stored))
        {
            Filters = [.. filters.Select(filter => (filter, stored[ColumnOf(filter).Index]))],
            Drivers = [.. drivers.Select(driver => (driver, stored[driver.Column.Index]))],
            OutsideRatings = [.. outside.Select(ratings => (ratings.Name, stored[ratings.Column.Index]))],
            UnusedColumns = [.. table.Columns.Except(used)],
        };
    }

    /// <summary>Null where the options name no such table.</summary>
    public StoredTable? Events(StoredTable book, ImportOptions options)
    {
        if (options.Snapshots?.DefaultEvents is not { } name)
            return null;

        var source = new DatabaseSource { Table = name };
        var (table, stored) = Open(source, NamedIn(options, [Role.Id, .. Role.Dates]));
        var columns = SnapshotColumns.OfEvents(
            table,
            SnapshotColumns.OptionsOfEvents(options, book.Columns[Role.Id].Name)
        );
        if (options.MergeBy is { } obligors)
            MergeColumn.RequireInEvents(table, columns[Role.Id], book.Header, obligors);
        return new(table, syntax.From(source), ByRole(columns, stored));
    }

    private static IEnumerable<string> NamedIn(ImportOptions options, IEnumerable<Role> roles) =>
        roles.Select(role => role.NamedIn(options)).OfType<string>();

    private static Dictionary<Role, StoredColumn> ByRole(
        Dictionary<Role, SourceColumn> columns,
        StoredColumn[] stored
    ) => columns.ToDictionary(role => role.Key, role => stored[role.Value.Index]);

    private (SourceTable Table, StoredColumn[] Columns) Open(DatabaseSource source, IEnumerable<string> statedNames)
    {
        StoredColumn[] columns = database is null
            ? [.. statedNames.Select(syntax.AsStored).Distinct().Select(name => new StoredColumn(name, Storage.Any))]
            : database.Query($"{syntax.Opening(source)}SELECT * FROM {syntax.From(source)} WHERE 1 = 0").Columns;
        var header = new Header([.. columns.Select(column => LabelText.Clean(column.Name))], 0);
        string name = source.Table is null ? "the query" : $"table {LabelText.Clean(source.Table)}";
        return (Passes.Over([new(name, header, new MemoryRows([], sha256: ""))], CancellationToken.None)[0], columns);
    }

    private void RequireRatings(SourceTable table, Dictionary<Role, SourceColumn> columns)
    {
        if (CohortColumns.HasRatings(columns))
            return;
        throw new InvalidInputException(
            database is null
                ? "Without a connection the columns cannot be looked up. "
                    + "Name each one: --grade, --pd, --default, --period, --id and so on."
                : $"{table.Name}: no column of grades, PDs or scores was found. "
                    + $"Name one with --grade, --pd or --score. {SourceColumn.AllOf(table)}"
        );
    }
}
