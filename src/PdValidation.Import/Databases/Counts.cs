using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using static PdValidation.Import.Databases.SourceRows;

namespace PdValidation.Import.Databases;

/// <summary>
/// The outermost level of a counting query: the GROUP BY, with names that are found without any flag.
/// </summary>
/// <remarks>
/// Labels and flags are grouped as they stand and judged when they come back, as those of a file are.
/// </remarks>
internal sealed class Counts(SourceRows rows)
{
    private static readonly Role[] Grouped =
    [
        Role.Segment,
        Role.Period,
        Role.Grade,
        Role.EndGrade,
        Role.GradeBeforeOverride,
        Role.Pd,
        Role.Score,
        Role.Weight,
        Role.Default,
        .. Role.Process,
    ];

    private readonly SqlSyntax syntax = rows.Syntax;

    /// <summary>Values to group by, which come before those of the roles.</summary>
    public List<(string Value, string Name)> FirstKeys { get; } = [];

    /// <summary>
    /// Whether a group has the mean of its PDs. Those that are not from 0 to under 1 still stay apart.
    /// </summary>
    public bool AveragesPds { get; set; }

    /// <summary>Values to group by, after those of the roles.</summary>
    public List<(string Value, string Name)> MoreKeys { get; } = [];

    /// <summary>Sums and constants, besides those of the roles.</summary>
    public List<(string Value, string Name)> MoreValues { get; } = [];

    /// <param name="from">What follows FROM.</param>
    /// <param name="roles">Those that it gives.</param>
    /// <param name="standsAlone">Whether the result must itself hold the drivers, and say which rows it counts.</param>
    public string Text(string from, IReadOnlyList<Role> roles, bool standsAlone)
    {
        Role[] given = [.. roles.Where(rows.Has)];
        var ofRoles = Grouped.Intersect(given).Select(role => (Inner(role), NameOf(role)));
        var ofDrivers = rows.Table.Drivers.Select(
            (pair, i) => (InnerDriver(i), DriverNames.QueryPrefix + pair.Driver.Name)
        );
        List<(string Value, string Name)> keys =
        [
            .. FirstKeys,
            .. ofRoles,
            .. standsAlone ? ofDrivers : [],
            .. MoreKeys,
        ];
        List<(string Value, string Name)> all = [.. keys, .. Sums(given), .. MoreValues];
        if (AveragesPds)
        {
            int place = keys.FindIndex(key => key.Value == Inner(Role.Pd));
            string pd = syntax.Values.Number(Inner(Role.Pd), rows.Table.Columns[Role.Pd].Storage);
            keys[place] = ($"CASE WHEN {pd} >= 0 AND {pd} < {rows.Certainty} THEN 0 ELSE {pd} END", NameOf(Role.Pd));
            all[place] = (syntax.Values.AsDouble($"AVG({pd})"), NameOf(Role.Pd));
        }

        if (standsAlone && rows.Filters.Count > 0)
        {
            string filters = string.Join(" and ", rows.Table.Filters.Select(pair => pair.Filter.Text));
            all.Add((syntax.Values.Literal(filters), QueryColumns.Filters));
        }

        return $"{rows.Opening}SELECT\n  {Listed(all.Select(column => (column.Value, syntax.Quote(column.Name))))}\n"
            + $"FROM {from}\nGROUP BY {string.Join(", ", keys.Select(key => key.Value))}";
    }

    /// <summary>The name of a role's column in the result. That of PDs or LGDs also states their unit.</summary>
    private string NameOf(Role role)
    {
        string name = role.Name.Replace('-', '_');
        return role switch
        {
            Role.Default => "default_flag",
            Role.Weight => "count_weight",
            Role.Pd or Role.Lgd when rows.UnitOf(role) == PdUnit.Percent => name + "_pct",
            Role.Pd or Role.Lgd when rows.UnitOf(role) == PdUnit.Bps => name + "_bps",
            _ => role.Content == Content.Flag ? "process_" + name : name,
        };
    }

    private IEnumerable<(string Value, string Name)> Sums(Role[] given)
    {
        if (!rows.Table.IsCounted)
            yield return (syntax.CountAll, Role.Obligors.Name);

        // SUM passes over NULL, which would hide a missing count.
        foreach (var role in new[] { Role.Obligors, Role.Survivors, Role.Defaults }.Where(rows.Has))
        {
            string count = Inner(role);
            yield return ($"CASE WHEN COUNT({count}) = {syntax.CountAll} THEN SUM({count}) ELSE NULL END", role.Name);
        }

        // The upper bounds keep out NaN, which some engines hold to be above every number.
        const string Exposure = "CASE WHEN r_exposure > 0 AND r_exposure <= 1e18 THEN r_exposure ELSE 0 END";
        const string Lgd = "CASE WHEN r_lgd <= 1e18 THEN r_lgd ELSE NULL END";
        if (given.Contains(Role.Exposure))
            yield return (syntax.Values.AsDouble($"SUM({Exposure})"), Role.Exposure.Name);
        if (given.Contains(Role.Lgd))
        {
            string obligors = rows.Has(Role.Obligors) ? Inner(Role.Obligors) : "1";
            string weight = rows.Has(Role.Exposure) ? Exposure : obligors;
            string weights = $"SUM(CASE WHEN r_lgd <= 1e18 THEN {weight} ELSE 0 END)";
            string mean = $"CASE WHEN {weights} > 0 THEN SUM({Lgd} * {weight}) / {weights} ELSE AVG({Lgd}) END";
            yield return (syntax.Values.AsDouble(mean), NameOf(Role.Lgd));
        }

        if (rows.MayHaveUnread(given))
            yield return ($"SUM({Unread})", QueryColumns.UnreadAmounts);
    }
}
