using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// In a small table by grade, a row that repeats the labels of another points to a period or segment column that was
/// not found.
/// </summary>
internal sealed class PooledRowsCheck : IDataCheck
{
    /// <summary>A longer table is a cube that is meant to be added up.</summary>
    private const int MostRows = 1000;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable first = scan.Tables[0];
        bool isSmallTable = first.IsCounted && first.Has(Role.Grade) && scan.Profile.Rows < MostRows;

        // A counting query keeps rows apart by columns of its own, such as the next period's flag.
        bool isOfAQuery = QueryColumns.All.Any(name => SourceColumn.Named(first.Table, name) is not null);

        // The user who declines a column pools its rows on purpose.
        bool IsDeclined(Role role) => role.StatedIn(first.Options) is not null && !first.Has(role);
        if (!isSmallTable || isOfAQuery || Role.All.Except([Role.Lgd, Role.Weight]).Any(IsDeclined))
            yield break;

        HashSet<string> seen = [];
        var (table, line, _) = scan.Tables.SelectMany(GradeRows).FirstOrDefault(row => !seen.Add(row.Labels));
        if (table is null)
            yield break;
        var varying = first.UnusedColumns.FirstOrDefault(column =>
            scan.Profile.Of(column) is { Values.Count: > 1 } values && !values.Mostly(NumberText.IsNumber)
        );
        string text =
            "this grade and period stand on an earlier row too, and the two are added up. "
            + $"If a column{(varying is null ? "" : $" such as '{varying.Name}'")} tells them apart, name it with --period or --segment."
            + (scan.Tables.Count > 1 ? " " + SeveralModelsCheck.Remedy : "");
        yield return table
            .Ask(Codes.PooledRows, text, line)
            .SettledBy(Role.Segment.Name, varying is null ? ["none"] : [varying.Name, "none"]);
    }

    private static IEnumerable<(SourceTable Table, long Line, string Labels)> GradeRows(MappedTable mapped)
    {
        bool TellsRowsApart(Role role) =>
            role.Content != Content.Number
            || role == Role.Score
            || role == Role.Weight
            || (role == Role.Pd && mapped.Subtotals?.Any != true);
        var keys = Role.All.Where(role => mapped.Has(role) && TellsRowsApart(role)).Select(role => mapped[role]!);
        var outside = mapped.OutsideRatings.Select(source => source.Column);
        int[] cells = [.. keys.Concat(mapped.Subdivisions).Concat(outside).Select(column => column.Index)];
        SourceColumn grade = mapped[Role.Grade]!;
        bool IsGrade(string text) =>
            text.Length > 0 && text != grade.Name && !TotalsWords.MentionsTotal(text) && !Words.IsRule(text);
        var whole = mapped.Table.Passes.RowsOf(mapped.Table)?.Where(row => row.Count >= mapped.Table.Header.Width)
            ?? [];
        var wanted = whole
            .Where(mapped.NewFilter())
            .Where(row => mapped.Subtotals?.Has(row) != true && IsGrade(row.Text(grade.Index)));
        return wanted.Select(row => (mapped.Table, row.Line, string.Join('\n', cells.Select(row.Text))));
    }
}
