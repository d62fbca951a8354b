using PdValidation.Import.Rows.Merging;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using static PdValidation.Import.Databases.SourceRows;
using static PdValidation.Import.Databases.SqlValues;

namespace PdValidation.Import.Databases;

/// <summary>
/// Writes the query that makes one row of each obligor and period, under the table's own column names. Its rules are
/// those by which a file's rows are merged.
/// </summary>
/// <param name="rows">The facilities.</param>
/// <param name="grades">The places of their labels; none without a connection.</param>
internal sealed class MergeQuery(SourceRows rows, IReadOnlyList<(string Label, int Place)> grades)
{
    /// <summary>The place of a label that means default. One that means no rating has a negative place.</summary>
    public const int InDefault = 1000;

    private const string Riskiest = "m_standing DESC, m_risk DESC, m_grade DESC";

    private readonly SqlValues values = rows.Syntax.Values;
    private readonly StoredTable table = rows.Table;
    private readonly LoanQuery? loans = rows.Options.Loans is { } options ? new(rows, options) : null;

    /// <summary>Null for a table without periods. Loans are merged by the year in which they were granted.</summary>
    private string? PeriodKey => loans is null ? Of(Role.Period).Select(Inner).FirstOrDefault() : "m_year";

    private string Obligor => PeriodKey is null ? "m_id" : $"m_id, {PeriodKey}";

    private List<StoredColumn> Columns =>
        field ??= [
            .. Role
                .All.Where(rows.Has)
                .Select(role => table.Columns[role])
                .Union(OfLargest)
                .Union(table.OutsideRatings.Select(o => o.Column)),
        ];

    private IEnumerable<StoredColumn> OfLargest => [.. Of(Role.Segment), .. table.Drivers.Select(pair => pair.Column)];

    public string Text()
    {
        StoredColumn[] ofRating = [.. Of([Role.GradeBeforeOverride, Role.Score, .. Role.Process])];
        var byLabel = Of(Role.Grade).Select(grade => $"{TextOf(Inner(grade))} DESC");
        string order = string.Join(", ", [Riskiest, .. byLabel, .. ofRating.Select(column => TextOf(Inner(column)))]);
        List<(string, string)> merged =
        [
            .. Columns.Select((column, i) => (ValueOf(column), Invariant($"o_{i}"))),
            ($"ROW_NUMBER() OVER (PARTITION BY {Obligor} ORDER BY {order})", "o_place"),
        ];
        string ranked = rows.Nested($"SELECT {Listed(merged)}\nFROM {Facilities()}", "ranked");
        var named = Columns.Select((column, i) => (Invariant($"o_{i}"), rows.Syntax.Quote(column.Name)));
        return $"SELECT {Listed(named)}\nFROM {ranked}\nWHERE o_place = 1";
    }

    /// <summary>
    /// A query that returns, for each period, the counts of <see cref="MergedRows"/>, the amounts that are no numbers,
    /// and the period.
    /// </summary>
    public string Reconciliation()
    {
        string period = PeriodKey is null ? "" : $", {PeriodKey}";
        string grouping = PeriodKey is null ? "" : $"\nGROUP BY {PeriodKey}";
        static string Differ(params string[] ranks) =>
            Flag(string.Join(" OR ", ranks.Select(r => $"MIN({r}) < MAX({r})")));
        (string, string)[] ofObligor =
        [
            (rows.Syntax.CountAll, "g_rows"),
            (Differ("m_standing", "m_risk", "m_grade"), "g_ratings"),
            (Differ("m_outcome"), "g_outcomes"),
            ("SUM(m_unread)", "g_unread"),
        ];
        string obligors = rows.Nested(
            $"SELECT {Listed(ofObligor)}{period}\nFROM {Facilities()}\nGROUP BY {Obligor}",
            "obligors"
        );
        return $"{rows.Opening}SELECT SUM(g_rows), {rows.Syntax.CountAll}, SUM({Flag("g_rows > 1")}), SUM(g_ratings), "
            + $"SUM(g_outcomes), SUM(g_unread){period}\nFROM {obligors}{grouping}";
    }

    private IEnumerable<StoredColumn> Of(params IEnumerable<Role> roles) =>
        roles.Where(rows.Has).Select(role => table.Columns[role]);

    private string Inner(StoredColumn column) => Invariant($"m_{Columns.IndexOf(column)}");

    private string TextOf(string column) => $"COALESCE({values.Text(column)}, '')";

    /// <summary>
    /// The rows that pass the filters, with what ranks them. No rank is NULL, as engines sort that unlike.
    /// </summary>
    private string Facilities()
    {
        static string InRange(string n) => $"CASE WHEN {n} >= 0 AND {n} <= 1e18 THEN {n} ELSE NULL END";
        string Amount(Role role) => rows.Has(role) ? InRange(rows.Number(role)) : "0";
        List<(string Value, string Name)> facts =
        [
            .. Columns.Select(column => (rows.Syntax.Quote(column.Name), Inner(column))),
            (rows.Id(), "m_id"),
            (Standing(), "m_standing"),
            (Risk(), "m_risk"),
            (PlaceOf(Role.Grade), "m_grade"),
            (PlaceOf(Role.EndGrade), "m_end"),
            ($"COALESCE({Amount(Role.Exposure)}, 0)", "m_exposure"),
            (Amount(Role.Lgd), "m_lgd"),
            (rows.Values([Role.Exposure, Role.Lgd]).Find(value => value.Name == Unread).Value ?? "0", "m_unread"),
        ];
        if (loans is null)
        {
            return rows.Nested(
                $"SELECT {Listed([.. facts, (Outcome(), "m_outcome")])}\n{rows.Unmerged()}",
                "facilities"
            );
        }

        string dated = rows.Nested($"SELECT {Listed([.. facts, .. loans.Days()])}\n{rows.Unmerged()}", "granted");
        var ranks = MergeRules.LoanStandings.Select((standing, rank) => Invariant($"WHEN {(int)standing} THEN {rank}"));
        (string, string)[] ofLoan =
        [
            ($"CASE {loans.StandingOf()} {string.Join(' ', ranks)} END", "m_outcome"),
            (values.Quotient("l_start", 10000), "m_year"),
        ];
        string names = string.Join(", ", facts.Select(fact => fact.Name));
        return rows.Nested($"SELECT {names},\n  {Listed(ofLoan)}\nFROM {dated}{loans.Observed}", "facilities");
    }

    private string PlaceOf(Role role)
    {
        if (!rows.Has(role) || grades.Count == 0)
            return "0";
        string label = values.Text(rows.Quoted(role));
        var cases = grades.Select(grade =>
            Invariant($"WHEN {values.IsOneOf(label, [grade.Label])} THEN {grade.Place}")
        );
        return $"CASE {string.Join(' ', cases)} ELSE -1 END";
    }

    /// <summary>2 for a row in default, 1 for one that is rated, and 0 for one that is not.</summary>
    private string Standing()
    {
        List<string> inDefault = [Invariant($"{PlaceOf(Role.Grade)} = {InDefault}")];
        if (rows.Has(Role.Pd))
            inDefault.Add($"{rows.Number(Role.Pd)} = {rows.Certainty}");
        if (Of(Role.Default).Intersect(Of(Role.Grade)).Any())
            inDefault.Add($"{Outcome()} = 3");
        return $"CASE WHEN {string.Join(" OR ", inDefault)} THEN 2 WHEN {PlaceOf(Role.Grade)} < 0 THEN 0 ELSE 1 END";
    }

    private string Risk()
    {
        if (rows.Has(Role.Pd))
            return $"COALESCE({rows.Number(Role.Pd)}, -1)";
        string sign = rows.Options.ScoreDirection == ScoreDirection.Riskier ? "" : "-";
        return rows.Has(Role.Grade) ? "0" : $"COALESCE({sign}{rows.Number(Role.Score)}, -1e18)";
    }

    /// <summary>A flag that is bad or missing outranks survival, so that it is refused when it comes back.</summary>
    private string Outcome()
    {
        if (!rows.Has(Role.Default))
            return "0";
        var (flag, stated) = (table.Columns[Role.Default], rows.Options.DefaultValue);
        string ofDefault = rows.Has(Role.TechnicalDefault)
            ? $"3 - {Flag(rows.Conditions.IsDefault(table.Columns[Role.TechnicalDefault], null))}"
            : "3";
        return $"CASE WHEN {rows.Conditions.IsDefault(flag, stated)} THEN {ofDefault} "
            + $"WHEN {rows.Conditions.IsNoStatus(flag, stated)} THEN 1 ELSE 0 END";
    }

    /// <summary>The obligor's value of a column, on each of its rows.</summary>
    private string ValueOf(StoredColumn column)
    {
        string Over(string aggregate) => $"{aggregate} OVER (PARTITION BY {Obligor})";
        string First(string order, IEnumerable<StoredColumn> together) =>
            $"FIRST_VALUE({Inner(column)}) OVER (PARTITION BY {Obligor} "
            + $"ORDER BY {string.Join(", ", together.Select(cell => TextOf(Inner(cell))).Prepend(order))})";
        bool Is(params Role[] roles) => Of(roles).Contains(column);

        if (Is(Role.Exposure))
            return Over("SUM(m_exposure)");
        if (Is(Role.Lgd))
        {
            string weights = Over("SUM(CASE WHEN m_lgd IS NULL THEN 0 ELSE m_exposure END)");
            string losses = Over("SUM(m_lgd * m_exposure)");
            return $"CASE WHEN {weights} > 0 THEN {losses} / {weights} ELSE {Over("MAX(m_lgd)")} END";
        }

        Role[] ofOutcome = loans is null ? MergeRules.OfFlags : MergeRules.OfLoans;
        if (Is(ofOutcome) && !Is(Role.Grade))
            return First("m_outcome DESC", Of(ofOutcome));
        string defaultFirst = Flag(Invariant($"m_end = {InDefault}")) + " DESC";
        string exitsLast = Flag("m_end < 0");
        if (Is(Role.EndGrade))
            return First($"{defaultFirst}, {exitsLast}, m_standing DESC, m_risk DESC, m_end DESC", [column]);
        if (table.OutsideRatings.Any(source => source.Column == column))
            return First($"{NotchOf(Inner(column))} DESC", [column]);
        return Is([.. Role.All.Except([Role.Segment])]) ? Inner(column) : First("m_exposure DESC", OfLargest);
    }

    /// <summary>A rating with a mark, or a bad one, outranks only a blank or NR.</summary>
    private string NotchOf(string column)
    {
        string text = values.Text(column);
        var cases = Notches.Spellings.Select(
            (labels, notch) => Invariant($"WHEN {values.IsOneOf(text, labels)} THEN {notch}")
        );
        string isUnrated = $"{rows.Conditions.IsMissing(column)} OR {values.IsOneOf(text, Words.ExitsInSql)}";
        return $"CASE {string.Join(' ', cases)} WHEN {isUnrated} THEN -2 ELSE -1 END";
    }
}
