using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using static PdValidation.Import.Databases.SourceRows;
using static PdValidation.Import.Databases.SqlValues;

namespace PdValidation.Import.Databases;

/// <summary>Writes the subquery that has a row for each cohort, from the dates of the snapshots alone.</summary>
/// <remarks>
/// It goes by calendar months, so it needs at most one snapshot a month. That spares it every engine's date functions.
/// </remarks>
/// <param name="rows">The snapshots.</param>
/// <param name="goesByStatus">Whether a default is seen only on the days of the snapshots.</param>
internal sealed class CalendarQuery(SourceRows rows, bool goesByStatus)
{
    private readonly SqlValues values = rows.Syntax.Values;
    private readonly SnapshotOptions options = rows.Options.Snapshots!;

    /// <summary>What <see cref="Cohorts"/> gives.</summary>
    public static IReadOnlyList<string> Columns { get; } =
    ["c_day", "c_end", "c_last", "c_closed", "c_snapshots", "c_step", "c_bad_ids", "c_bad_states"];

    public int HorizonMonths { get; } = rows.Options.HorizonMonths ?? Portfolio.UsualHorizon;

    /// <summary>The latest whose window is wholly observed, and back from it by whole steps.</summary>
    public string Cohorts()
    {
        string latest =
            $"SELECT MAX(c_month) AS latest_month\nFROM {rows.Nested(Observed(countsFaults: false), "observed")}";
        return $"SELECT c_period, {string.Join(", ", Columns)}\nFROM "
            + $"{rows.Nested(Observed(countsFaults: true), "observed")}\n"
            + $"CROSS JOIN {rows.Nested(latest, "latest")}\n"
            + $"WHERE {values.Remainder("latest_month - c_month", options.MonthsBetweenCohorts)} < 1";
    }

    private string Observed(bool countsFaults)
    {
        List<(string, string)> columns =
        [
            ("s_period", "c_period"),
            ("s_day", "c_day"),
            ("s_month", "c_month"),
            ($"CASE WHEN w_closing > 0 THEN w_closing ELSE {values.MonthsAfter("s_day", HorizonMonths)} END", "c_end"),
            ("w_last", "c_last"),
            (Flag("w_closing > 0"), "c_closed"),
            ("w_snapshots", "c_snapshots"),
            ("w_step", "c_step"),
            ("w_observed", "c_observed"),
        ];
        if (countsFaults)
            columns.AddRange([("w_bad_ids", "c_bad_ids"), ("w_bad_states", "c_bad_states")]);

        List<string> conditions = [Invariant($"c_day > {FirstDay}")];
        if (options.ObservedUntil is { } until)
            conditions.Add(Invariant($"c_end <= {DayOf(until)}"));
        if (options.ObservedUntil is null || goesByStatus)
            conditions.Add("c_end <= c_observed");
        if (goesByStatus)
            conditions.Add("c_snapshots > 0");

        string all = $"SELECT {Listed(columns)}\nFROM {rows.Nested(Windows(countsFaults), "windows")}";
        return $"SELECT *\nFROM {rows.Nested(all, "every_window")}\nWHERE {string.Join(" AND ", conditions)}";
    }

    /// <summary>Sets each snapshot against all the others.</summary>
    private string Windows(bool countsFaults)
    {
        string end = Invariant($"s_month + {HorizonMonths}");
        List<(string, string)> columns =
        [
            ($"MAX(CASE WHEN e_month = {end} THEN e_day ELSE 0 END)", "w_closing"),
            ($"MAX(CASE WHEN e_month >= s_month AND e_month <= {end} THEN e_period ELSE NULL END)", "w_last"),
            ($"SUM({Flag($"e_month > s_month AND e_month <= {end}")})", "w_snapshots"),
            ("MIN(CASE WHEN e_period <> s_period THEN abs(e_month - s_month) ELSE NULL END)", "w_step"),
            ("MAX(e_day)", "w_observed"),
        ];
        if (countsFaults)
            columns.AddRange([("SUM(e_bad_ids)", "w_bad_ids"), ("SUM(e_bad_states)", "w_bad_states")]);
        return $"SELECT s_period, s_day, s_month,\n  {Listed(columns)}\n"
            + $"FROM {rows.Nested(Dates("s", countsFaults: false), "starts")}\n"
            + $"CROSS JOIN {rows.Nested(Dates("e", countsFaults), "ends")}\nGROUP BY s_period, s_day, s_month";
    }

    /// <summary>A row for each snapshot, with its day and the number of its month since the year 0.</summary>
    private string Dates(string prefix, bool countsFaults)
    {
        string period = rows.Quoted(Role.Period);
        string day = prefix + "_day";
        List<(string Value, string Name)> columns = [(period, prefix + "_period"), (values.Day(period), day)];
        if (countsFaults)
            columns.AddRange([(BadIds(period), prefix + "_bad_ids"), (BadStates(), prefix + "_bad_states")]);

        string grouped = rows.Nested($"{rows.Select(columns)}\nGROUP BY {period}", "dates");
        string month = values.MonthOf(day);
        string until = options.ObservedUntil is { } last ? Invariant($"\nWHERE {day} <= {DayOf(last)}") : "";
        string names = string.Join(", ", columns.Select(column => column.Name));
        return $"SELECT {names}, {month} AS {prefix}_month\nFROM {grouped}{until}";
    }

    private string BadIds(string period) =>
        $"{rows.Syntax.CountAll} - COUNT(DISTINCT {rows.Id()}) + SUM({Flag($"{period} IS NULL")})";

    private string BadStates() =>
        rows.Has(Role.Default)
            ? $"SUM({Flag(rows.Conditions.IsNoStatus(rows.Table.Columns[Role.Default], rows.Options.DefaultValue))})"
            : "MAX(0)";
}
