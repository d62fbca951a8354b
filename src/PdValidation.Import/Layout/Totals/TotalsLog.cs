using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Totals;

/// <summary>
/// Keeps the totals rows that a scan left out, and sets them against the sums of the others. Each thread has its own.
/// </summary>
internal sealed class TotalsLog(TotalsRows rules)
{
    private readonly List<Unlabelled> unlabelled = [];

    public RowCount LeftOut { get; } = new();

    /// <summary>The most that a marked row states; NaN where none does.</summary>
    public double StatedObligors { get; private set; } = double.NaN;

    /// <inheritdoc cref="StatedObligors"/>
    public double StatedDefaults { get; private set; } = double.NaN;

    /// <summary>Takes a row that is no good as data, if it is a total or may prove to be one.</summary>
    /// <param name="row">The row.</param>
    /// <param name="fault">What is wrong with it, should it be no total.</param>
    /// <param name="obligors">As the row states them; NaN where it does not.</param>
    /// <param name="defaults">Likewise.</param>
    public bool Takes(Row row, RowFault fault, double obligors, double defaults)
    {
        if (rules.IsMarked(row))
        {
            LeftOut.Add(row.Line);
            State(obligors, defaults);
            return true;
        }

        bool mayBeTheSum = unlabelled.Count == 0 && obligors > 0 && rules.IsUnlabelled(row);
        if (mayBeTheSum)
            unlabelled.Add(new(row.Copy(), fault, obligors, defaults));
        return mayBeTheSum;
    }

    public void Merge(TotalsLog other)
    {
        State(other.StatedObligors, other.StatedDefaults);
        unlabelled.AddRange(other.unlabelled);
        LeftOut.Add(other.LeftOut);
    }

    /// <summary>
    /// A row with counts but no labels is a total if it is the sum of the others. Gives back those that are not.
    /// </summary>
    public List<(Row Row, RowFault RowFault)> Close(params (long Obligors, long Defaults)[] sums)
    {
        if (unlabelled is [var only] && sums.Any(sum => only.IsSumOf(sum.Obligors, sum.Defaults)))
        {
            LeftOut.Add(only.Row.Line);
            return [];
        }

        return [.. unlabelled.Select(bad => (bad.Row, bad.RowFault))];
    }

    /// <summary>A smaller total may be a subtotal, unless it is the only one and the table has no parts.</summary>
    public bool Disagrees(double stated, long sum)
    {
        bool isGrandTotal = LeftOut.Count == 1 && !rules.MayHaveSubtotals;
        return stated > sum || (isGrandTotal && stated < sum);
    }

    private void State(double obligors, double defaults)
    {
        StatedObligors = double.MaxNumber(StatedObligors, obligors);
        StatedDefaults = double.MaxNumber(StatedDefaults, defaults);
    }

    private sealed record Unlabelled(Row Row, RowFault RowFault, double Obligors, double Defaults)
    {
        public bool IsSumOf(long obligors, long defaults) =>
            Obligors == obligors && (double.IsNaN(Defaults) || Defaults == defaults);
    }
}
