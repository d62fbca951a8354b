using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;
using static PdValidation.Import.Databases.SourceRows;
using static PdValidation.Import.Databases.SqlValues;

namespace PdValidation.Import.Databases;

/// <summary>Writes the query that builds cohorts from snapshots and counts them.</summary>
/// <remarks>
/// Only the rows of the cohorts' dates are joined: to their own defaults, which are few, and to one later snapshot.
/// Every join is on equal keys and has a level of its own, as the oldest engines demand.
/// </remarks>
internal sealed class SnapshotQuery : IBookQuery
{
    private static readonly Role[] Roles = [.. Role.All.Except([Role.Id, Role.Default, .. Role.Dates])];

    private readonly SourceRows rows;
    private readonly StoredTable? events;
    private readonly SqlSyntax syntax;
    private readonly CalendarQuery calendar;
    private readonly bool goesByStatus;

    /// <param name="rows">The snapshots.</param>
    /// <param name="events">The table of default events, if there is one.</param>
    public SnapshotQuery(SourceRows rows, StoredTable? events)
    {
        (this.rows, this.events, syntax) = (rows, events, rows.Syntax);
        goesByStatus = events is null && !rows.Has(Role.DefaultDate);
        if (goesByStatus && !rows.Has(Role.Default))
        {
            throw new InvalidInputException(
                $"{rows.Table.Name}: nothing in the snapshots shows a default. Name a status with --default and "
                    + "--default-value, which may be the column of grades; or give --default-date or --default-events."
            );
        }

        if (rows.Options.PeriodUnit is not null)
            throw new InvalidInputException("--period-unit does not go with snapshots in a database. Leave it out.");
        calendar = new(rows, goesByStatus);
    }

    /// <summary>Ids of two tables are compared as text unless both are whole numbers.</summary>
    private bool IdsAsText =>
        events is not null && events.Columns[Role.Id].Storage != rows.Table.Columns[Role.Id].Storage;

    private string IsInDefault =>
        rows.Conditions.IsDefault(rows.Table.Columns[Role.Default], rows.Options.DefaultValue);

    public string Text(bool standsAlone)
    {
        Counts counts = NewCounts();
        if (rows.Has(Role.Grade))
            counts.MoreKeys.Add(("n_grade", WindowColumns.Closing));
        counts.MoreKeys.AddRange(rows.OutsideKeys());
        string joined = Joined([.. Values(Roles, withDrivers: standsAlone), .. rows.OutsideValues()]);
        return counts.Text(joined, Roles, standsAlone) + rows.Closing;
    }

    public string Text(DriverQuery byDriver)
    {
        Role[] roles = [.. byDriver.Needed(Roles)];
        var values = Values(roles, withDrivers: true);
        string select = $"SELECT {NamesOf(values)}, f_before, f_defaulted, f_bad_dates, n_here\nFROM {Joined(values)}";
        return byDriver.Text(NewCounts(), select, roles) + rows.Closing;
    }

    /// <summary>
    /// A query that returns the number of events, and of those whose id is in no snapshot; null without events.
    /// </summary>
    public string? UnmatchedEvents()
    {
        if (events is null)
            return null;
        string ofEvents = rows.Nested($"SELECT {rows.Id(events, IdsAsText)} AS d_id\nFROM {events.From}", "events");
        string known = $"SELECT DISTINCT {rows.Id(asText: IdsAsText)} AS k_id, 1 AS k_known\nFROM {rows.Table.From}";
        return $"{rows.Opening}SELECT {syntax.CountAll}, {syntax.CountAll} - SUM({Flag("k_known = 1")})\n"
            + $"FROM {ofEvents}\n{rows.LeftJoin(known, "known", "d_id = k_id")}";
    }

    private Counts NewCounts()
    {
        string standing =
            Invariant($"CASE WHEN f_before = 1 THEN {(int)Standing.InDefaultAtStart} ")
            + Invariant($"WHEN f_defaulted = 1 THEN {(int)Standing.Defaulted} ")
            + Invariant($"WHEN n_here = 1 THEN {(int)Standing.Stayed} ELSE {(int)Standing.Gone} END");

        var counts = new Counts(rows);
        counts.MoreKeys.Add((standing, WindowColumns.Standing));
        counts.MoreValues.AddRange([
            ("MAX(c_day)", WindowColumns.Day),
            ("MAX(c_closed)", WindowColumns.IsClosed),
            ("MAX(c_snapshots)", WindowColumns.Snapshots),
            ("MAX(c_step)", WindowColumns.Step),
            ("MAX(c_bad_ids)", WindowColumns.BadIds),
            ("MAX(c_bad_states)", WindowColumns.BadStates),
            ("SUM(f_bad_dates)", WindowColumns.BadDates),
            (Invariant($"{calendar.HorizonMonths}"), WindowColumns.Months),
            (goesByStatus ? "1" : "0", WindowColumns.ByStatus),
            (rows.Options.Snapshots!.ExcludeWithdrawn ? "1" : "0", WindowColumns.DropsExits),
        ]);

        return counts;
    }

    private List<(string Value, string Name)> Values(Role[] roles, bool withDrivers)
    {
        List<(string Value, string Name)> values = [(rows.Id(asText: IdsAsText), "r_id"), .. rows.Values(roles)];
        if (rows.Has(Role.Default))
            values.Add((Flag(IsInDefault), "r_in_default"));
        return withDrivers ? [.. values, .. rows.DriverValues()] : values;
    }

    private static string NamesOf(List<(string Value, string Name)> values) =>
        string.Join(", ", values.Select(value => value.Name).Concat(CalendarQuery.Columns));

    private string Joined(List<(string Value, string Name)> values) =>
        $"{rows.Nested(Followed(values), "followed")}\n"
        + rows.LeftJoin(Later(), "later", "r_id = n_id AND c_last = n_period");

    /// <summary>One row for each member of a cohort, with what its defaults make of it.</summary>
    private string Followed(List<(string Value, string Name)> values)
    {
        string names = NamesOf(values);
        string members =
            $"SELECT {names}\nFROM {rows.Nested(rows.Select(values), "book")}\n"
            + rows.InnerJoin(calendar.Cohorts(), "cohorts", "r_period = c_period");

        string isDay = Invariant($"d_day > {FirstDay}");
        string isCured = Invariant($"d_cure > {FirstDay}");
        string byDates = $"({isDay} AND d_day <= c_day AND {Flag($"{isCured} AND d_cure <= c_day")} = 0)";
        string before = rows.Has(Role.Default) ? $"r_in_default = 1 OR {byDates}" : byDates;
        string isBad =
            $"({isDay} AND {isCured} AND d_cure < d_day) OR "
            + $"{syntax.Values.IsNoDay("d_day")} OR {syntax.Values.IsNoDay("d_cure")}";
        (string, string)[] outcomes =
        [
            ($"MAX({Flag(before)})", "f_before"),
            ($"MAX({Flag("d_day > c_day AND d_day <= c_end")})", "f_defaulted"),
            ($"MAX({Flag(isBad)})", "f_bad_dates"),
        ];
        return $"SELECT {names},\n  {Listed(outcomes)}\nFROM {rows.Nested(members, "members")}\n"
            + rows.LeftJoin(string.Join("\nUNION ALL\n", Spells()), "spells", "r_id = d_id")
            + $"\nGROUP BY {names}";
    }

    /// <summary>Each default with its day and that of its cure, from all rows whatever the filters.</summary>
    private IEnumerable<string> Spells()
    {
        if (rows.Has(Role.Default))
            yield return StatusSpells();
        if ((events ?? (rows.Has(Role.DefaultDate) ? rows.Table : null)) is not { } dated)
            yield break;

        string start = syntax.Quote(dated.Columns[Role.DefaultDate].Name);
        string cure = dated.Has(Role.CureDate)
            ? syntax.Values.Day(syntax.Quote(dated.Columns[Role.CureDate].Name))
            : "0";
        (string, string)[] values =
        [
            (rows.Id(dated, IdsAsText), "d_id"),
            (syntax.Values.Day(start), "d_day"),
            (cure, "d_cure"),
        ];
        yield return $"SELECT DISTINCT {Listed(values)}\nFROM {dated.From}\nWHERE {start} IS NOT NULL";
    }

    /// <summary>
    /// A status is a default that is cured on its own day. A row that passes the filters outranks any other.
    /// </summary>
    private string StatusSpells()
    {
        string id = rows.Id(asText: IdsAsText);
        string period = rows.Quoted(Role.Period);
        string day = syntax.Values.Day(period);
        string select = $"SELECT {Listed([(id, "d_id"), (day, "d_day"), (day, "d_cure")])}\nFROM {rows.Table.From}\n";
        if (rows.Filters.Count == 0)
            return $"{select}WHERE {IsInDefault}";

        string passes = string.Join(" AND ", rows.Filters);
        string rank = $"CASE WHEN {passes} THEN 2 ELSE 0 END + {Flag(IsInDefault)}";
        return $"{select}GROUP BY {id}, {period}\nHAVING {syntax.Values.Remainder($"MAX({rank})", 2)} = 1";
    }

    private string Later()
    {
        List<(string, string)> values =
        [
            (rows.Id(asText: IdsAsText), "n_id"),
            (rows.Quoted(Role.Period), "n_period"),
            ("1", "n_here"),
        ];
        if (rows.Has(Role.Grade))
            values.Add((rows.Label(Role.Grade), "n_grade"));
        return rows.Select(values);
    }
}
