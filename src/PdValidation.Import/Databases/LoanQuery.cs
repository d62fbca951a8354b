using PdValidation.Import.Cohorts.Loans;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;
using static PdValidation.Import.Databases.SourceRows;
using static PdValidation.Import.Databases.SqlValues;

namespace PdValidation.Import.Databases;

/// <summary>Writes the query that gives each loan the outcome of its own window, and counts them by month.</summary>
/// <remarks>It needs no join, except with the one row that says where observation ends.</remarks>
internal sealed class LoanQuery(SourceRows rows, LoanOptions options) : IBookQuery
{
    private static readonly Role[] Roles = [.. Role.All.Except([Role.Id, Role.ExitDate, .. Role.Dates])];

    private readonly SqlValues values = rows.Syntax.Values;
    private readonly int horizon = rows.Options.HorizonMonths ?? Portfolio.UsualHorizon;

    /// <summary>What must follow a table in FROM for <see cref="StandingOf"/> to know where observation ends.</summary>
    public string Observed =>
        options.ObservedUntil is null ? $"\nCROSS JOIN {rows.Nested(LatestDay(), "observed")}" : "";

    private string Until => options.ObservedUntil is { } stated ? Invariant($"{DayOf(stated)}") : "o_until";

    public string Text(bool standsAlone)
    {
        Counts counts = NewCounts();
        counts.MoreKeys.AddRange(rows.OutsideKeys());
        string followed = Followed(Roles, [.. standsAlone ? rows.DriverValues() : [], .. rows.OutsideValues()]);
        return counts.Text(rows.Nested(followed, "followed"), Roles, standsAlone);
    }

    public string Text(DriverQuery byDriver)
    {
        Role[] roles = [.. byDriver.Needed(Roles)];
        return byDriver.Text(NewCounts(), Followed(roles, rows.DriverValues()), roles);
    }

    /// <summary>A loan's <see cref="Standing"/>, from its <see cref="Days"/>.</summary>
    public string StandingOf()
    {
        static string When(string condition, Standing standing) => Invariant($"WHEN {condition} THEN {(int)standing} ");
        string end = values.MonthsAfter("l_start", horizon);
        return "CASE "
            + When($"{IsDay("l_default")} AND l_default <= l_start", Standing.InDefaultAtStart)
            + When($"{end} > {Until}", Standing.Immature)
            + When($"{IsDay("l_default")} AND l_default <= {end}", Standing.Defaulted)
            + When($"{IsDay("l_exit")} AND l_exit <= {end}", Standing.Gone)
            + Invariant($"ELSE {(int)Standing.Stayed} END");
    }

    private static string IsDay(string day) => Invariant($"({day} > {FirstDay} AND {day} < {LastDay})");

    private Counts NewCounts()
    {
        var counts = new Counts(rows);
        counts.MoreKeys.Add(("l_standing", WindowColumns.Standing));
        counts.MoreValues.AddRange([
            ("MAX(l_until)", WindowColumns.Until),
            ("SUM(l_bad_dates)", WindowColumns.BadDates),
            ("SUM(l_early_exit)", WindowColumns.EarlyExits),
            (Invariant($"{horizon}"), WindowColumns.Months),
            (options.ObservedUntil is null ? "0" : "1", WindowColumns.IsUntilStated),
            (options.ExcludeWithdrawn ? "1" : "0", WindowColumns.DropsExits),
        ]);
        return counts;
    }

    /// <summary>One row for each loan, with the month in which it was granted for its period.</summary>
    private string Followed(Role[] roles, IEnumerable<(string Value, string Name)> others)
    {
        List<(string Value, string Name)> own = [.. rows.Values(roles.Except([Role.Period])), .. others];
        string isBad = $"{Fails(IsDay("l_start"))} OR {values.IsNoDay("l_default")} OR {values.IsNoDay("l_exit")}";
        (string, string)[] outcomes =
        [
            ($"CASE WHEN {IsDay("l_start")} THEN {values.Quotient("l_start", 100)} ELSE 0 END", Inner(Role.Period)),
            (StandingOf(), "l_standing"),
            (Until, "l_until"),
            (Flag(isBad), "l_bad_dates"),
            (Flag($"{IsDay("l_exit")} AND l_exit < l_start"), "l_early_exit"),
        ];
        return $"SELECT {string.Join(", ", own.Select(value => value.Name))},\n  {Listed(outcomes)}\n"
            + $"FROM {rows.Nested(rows.Select([.. own, .. Days()]), "book")}{Observed}";
    }

    public (string Value, string Name)[] Days()
    {
        string Of(Role role) => rows.Has(role) ? values.Day(rows.Quoted(role)) : "0";
        return [(Of(Role.Period), "l_start"), (Of(Role.DefaultDate), "l_default"), (Of(Role.ExitDate), "l_exit")];
    }

    /// <summary>The latest date of all rows, whatever the filters, by the rule of <see cref="LoanCalendar"/>.</summary>
    private string LatestDay()
    {
        static string Latest(string day) => $"MAX(CASE WHEN {IsDay(day)} THEN {day} ELSE 0 END)";
        string days = rows.Nested($"SELECT {Listed(Days())}\nFROM {rows.Table.From}", "dated");
        (string, string)[] ofColumns =
        [
            (Latest("l_start"), "o_start"),
            (Latest("l_default"), "o_default"),
            (Latest("l_exit"), "o_exit"),
        ];
        string latest = rows.Nested($"SELECT {Listed(ofColumns)}\nFROM {days}", "latest");
        string happened = rows.Nested(
            $"SELECT CASE WHEN o_default > o_start THEN o_default ELSE o_start END AS o_day, o_exit\nFROM {latest}",
            "happened"
        );
        string limit = values.MonthsAfter("o_day", LoanCalendar.MostMonthsOfExitsAlone);
        return $"SELECT CASE WHEN o_exit > o_day AND o_exit <= {limit} THEN {values.MonthsAfter("o_exit", 0)} "
            + $"ELSE {values.MonthsAfter("o_day", 0)} END AS o_until\nFROM {happened}";
    }
}
