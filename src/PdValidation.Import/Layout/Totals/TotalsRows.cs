using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Totals;

/// <summary>
/// Tells which rows of a table hold totals, and would count its obligors twice. Threads can share it.
/// </summary>
/// <remarks>
/// It goes by words; <see cref="TotalsLog"/> goes by sums. It is told which columns hold labels once they are
/// found.
/// </remarks>
/// <param name="table">The table.</param>
/// <param name="labels">Every column of labels: grades, periods, segments and ids.</param>
/// <param name="wordy">The columns that may say "All" on every row, where it is a label like any other.</param>
internal sealed class TotalsRows(SourceTable table, IReadOnlyList<SourceColumn> labels, IEnumerable<SourceColumn> wordy)
{
    private readonly HashSet<SourceColumn> ofTotalsOnly = [.. wordy.Where(column => HoldsOnlyTotals(table, column))];

    public SourceColumn? Grade { get; init; }

    public SourceColumn? Id { get; init; }

    /// <summary>Whether each row is a loan whose outcome must be a flag such as 0 or 1, which a sum is not.</summary>
    public bool HasStrictFlags { get; init; }

    /// <summary>Whether there are periods or segments, each of which may have a total of its own.</summary>
    public bool MayHaveSubtotals { get; init; }

    /// <summary>The cell to give <see cref="SaysTotal"/> on every row; -1 where there is no need.</summary>
    /// <remarks>
    /// Without a grade to carry the word, a totals row can pass for data. A borrower may be called Total, so among
    /// loans it is left to the sum, which is no valid flag. With --default-value any flag is valid, and the word must
    /// decide.
    /// </remarks>
    public int WatchedCell => Grade is not null || HasStrictFlags ? -1 : Id?.Index ?? 0;

    /// <summary>The look at the bytes spares the making of a string for every id or number.</summary>
    public static bool SaysTotal(Row row, int cell)
    {
        ReadOnlySpan<byte> text = row[cell];
        bool mayBeWord = text.Length is >= 3 and <= 16 && !text.ContainsAnyInRange((byte)'0', (byte)'9');
        return mayBeWord && TotalsWords.IsTotal(row.Text(cell));
    }

    /// <summary>Gives the test of whether a label in a column marks a total.</summary>
    /// <param name="column">The column.</param>
    /// <param name="holdsNames">
    /// Whether its labels are free names, such as "Total Retail", so that only the bare word counts.
    /// </param>
    public Func<string, bool> MarkerIn(SourceColumn column, bool holdsNames)
    {
        if (ofTotalsOnly.Contains(column))
            return _ => false;
        return holdsNames ? TotalsWords.IsTotal : TotalsWords.MentionsTotal;
    }

    /// <summary>
    /// Judges a row that is no good as data. The word must stand where a label belongs, or the grade be blank: a
    /// borrower may be called Total.
    /// </summary>
    public bool IsMarked(Row row)
    {
        string grade = Grade is null ? "" : row.Text(Grade.Index);
        if (grade.Length > 0 && !TotalsWords.MentionsTotal(grade))
            return Telling(labels).Any(TotalsWords.IsTotal);
        return Telling(table.Columns).Any(TotalsWords.IsTotal) || Telling(labels).Any(TotalsWords.MentionsTotal);

        IEnumerable<string> Telling(IEnumerable<SourceColumn> columns) =>
            columns.Where(column => !ofTotalsOnly.Contains(column)).Select(column => row.Text(column.Index));
    }

    /// <summary>Whether a row of a table with grades has no label at all.</summary>
    public bool IsUnlabelled(Row row) => Grade is not null && labels.All(column => row.Text(column.Index).Length == 0);

    /// <summary>One other label among the first rows is proof enough, and spares the profiling of the column.</summary>
    private static bool HoldsOnlyTotals(SourceTable table, SourceColumn column)
    {
        var labels = table.Sample.Where(row => row.Count >= table.Header.Width).Select(row => row.Text(column.Index));
        return labels.All(text => Words.IsMissing(text) || TotalsWords.MentionsTotal(text))
            && table.Guess(column, values => values.Texts.All(TotalsWords.MentionsTotal));
    }
}
