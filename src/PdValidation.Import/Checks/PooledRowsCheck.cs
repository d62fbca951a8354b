using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// In a small table by grade, a row that repeats the labels of another points to a period or segment column that was
/// not found. In any table, rows whose counts repeat as well hold the same obligors.
/// </summary>
internal sealed class PooledRowsCheck : IDataCheck
{
    /// <summary>A longer table is a cube that is meant to be added up.</summary>
    private const int MostRows = 1000;

    // Fewer and smaller rows may be equal by chance.
    private const int FewestTellingGrades = 3;
    private const int FewestTellingObligors = 10;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable first = scan.Tables[0];

        // A counting query keeps rows apart by columns of its own, such as the next period's flag.
        bool isOfAQuery = QueryColumns.All.Any(name => SourceColumn.Named(first.Table, name) is not null);

        // The user who declines a column pools its rows on purpose.
        bool IsDeclined(Role role) => role.StatedIn(first.Options) is not null && !first.Has(role);
        bool isTableByGrade = first.IsCounted && first.Has(Role.Grade) && !isOfAQuery;
        if (!isTableByGrade || Role.All.Except([Role.Lgd, Role.Weight]).Any(IsDeclined))
            yield break;

        GradeRow[] rows = [.. scan.Tables.SelectMany(GradeRows)];
        GradeRow[][] alike = [.. rows.GroupBy(row => row.Labels, (_, same) => same.ToArray()).Where(s => s.Length > 1)];
        bool countsTwice = alike.Count(AreLarge) >= FewestTellingGrades && alike.Where(AreLarge).All(CountTwice);
        HashSet<(string, string)> seen = [];
        GradeRow? repeat =
            countsTwice ? alike.First(AreLarge)[1]
            : scan.Profile.Rows < MostRows ? rows.FirstOrDefault(row => !seen.Add((row.Labels, row.Pd)))
            : null;
        if (repeat is null)
            yield break;

        var varying = first.UnusedColumns.FirstOrDefault(column =>
            scan.Profile.Of(column) is { Values.Count: > 1 } values && !values.Mostly(NumberText.IsNumber)
        );
        string text =
            "this grade and period stand on an earlier row too, and the two are added up. "
            + (
                countsTwice
                    ? "Such rows equal one another or their sum, so obligors may count twice: keep each once. "
                    : ""
            )
            + $"If a column{(varying is null ? "" : $" such as '{varying.Name}'")} tells them apart, name it with --period or --segment."
            + (scan.Tables.Count > 1 ? " " + SeveralModelsCheck.Remedy : "");
        Question question = repeat
            .Table.Ask(Codes.PooledRows, text, repeat.Line)
            .SettledBy(Role.Segment.Name, varying is null ? ["none"] : [varying.Name, "none"]);
        yield return new(question, countsTwice ? Doubts.All : Doubts.None);
    }

    private static bool AreLarge(GradeRow[] alike) => alike.Max(row => row.Counts.Obligors) >= FewestTellingObligors;

    /// <summary>Whether the rows are copies of one, or one is the sum of the others.</summary>
    private static bool CountTwice(GradeRow[] alike)
    {
        // Files that give a grade different PDs have a check of their own.
        if (alike.Any(row => !ReferenceEquals(row.Table, alike[0].Table) && row.Pd != alike[0].Pd))
            return false;
        var largest = alike.MaxBy(row => row.Counts.Obligors)!.Counts;
        var sum = (alike.Sum(row => row.Counts.Obligors), alike.Sum(row => row.Counts.Defaults));
        return alike.All(row => row.Counts.Equals(largest)) || sum.Equals((2 * largest.Obligors, 2 * largest.Defaults));
    }

    private static IEnumerable<GradeRow> GradeRows(MappedTable mapped)
    {
        static bool TellsRowsApart(Role role) => role.Content != Content.Number || role is Role.Score or Role.Weight;
        var keys = Role.All.Where(role => mapped.Has(role) && TellsRowsApart(role)).Select(role => mapped[role]!);
        var outside = mapped.OutsideRatings.Select(source => source.Column);
        int[] cells = [.. keys.Concat(mapped.Subdivisions).Concat(outside).Select(column => column.Index)];
        SourceColumn grade = mapped[Role.Grade]!;
        SourceColumn? pd = mapped.Subtotals?.Any == true ? null : mapped[Role.Pd];
        bool IsGrade(string text) =>
            text.Length > 0 && text != grade.Name && !TotalsWords.MentionsTotal(text) && !Words.IsRule(text);
        var whole = mapped.Table.Passes.RowsOf(mapped.Table)?.Where(row => row.Count >= mapped.Table.Header.Width)
            ?? [];
        var wanted = whole
            .Where(mapped.NewFilter())
            .Where(row => mapped.Subtotals?.Has(row) != true && IsGrade(row.Text(grade.Index)));
        return wanted.Select(row => new GradeRow(
            mapped.Table,
            row.Line,
            string.Join('\n', cells.Select(row.Text)),
            pd is null ? "" : row.Text(pd.Index),
            mapped.CountsIn(row)
        ));
    }

    private sealed record GradeRow(
        SourceTable Table,
        long Line,
        string Labels,
        string Pd,
        (double Obligors, double Defaults) Counts
    );
}
