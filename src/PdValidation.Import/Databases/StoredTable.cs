using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Databases;

/// <summary>A table or query in a database, with the column of each role.</summary>
/// <param name="Header">Its name and those of its columns, with no rows.</param>
/// <param name="From">What follows FROM.</param>
/// <param name="Columns">By role.</param>
internal sealed record StoredTable(SourceTable Header, string From, IReadOnlyDictionary<Role, StoredColumn> Columns)
{
    public IReadOnlyList<(Filter Filter, StoredColumn Column)> Filters { get; init; } = [];

    public IReadOnlyList<(DriverColumn Driver, StoredColumn Column)> Drivers { get; init; } = [];

    public IReadOnlyList<(string Name, StoredColumn Column)> OutsideRatings { get; init; } = [];

    /// <summary>Those that nothing reads and no filter names.</summary>
    public IReadOnlyList<SourceColumn> UnusedColumns { get; init; } = [];

    public string Name => Header.Name;

    public bool Has(Role role) => Columns.ContainsKey(role);
}
