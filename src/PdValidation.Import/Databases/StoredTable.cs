using PdValidation.Import.Checks;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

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

    /// <inheritdoc cref="Values.MappedTable.IsCounted"/>
    public bool IsCounted => Has(Role.Obligors) || Has(Role.Survivors);

    /// <summary>What the names of the columns show, which the counts no longer have.</summary>
    public IEnumerable<Concern> DoubtsOfTime(ImportOptions options, Portfolio portfolio)
    {
        SourceColumn? Of(Role role) => Has(role) ? SourceColumn.Named(Header, Columns[role].Name) : null;
        SourceColumn? outcome = options.HasWindows ? null : Of(Role.Default) ?? Of(Role.Defaults);
        var ofHorizon =
            portfolio.HasOutcomes && Of(Role.Pd) is { } pd
                ? PdHorizonCheck.ByName(Header, pd, outcome, options.HorizonMonths, UnusedColumns)
                : [];
        Concern? ofExits = Has(Role.ExitDate) ? null : FollowUpCheck.UnknownExits(Header, options, portfolio, []);
        return ofExits is null ? ofHorizon : ofHorizon.Append(ofExits);
    }
}
