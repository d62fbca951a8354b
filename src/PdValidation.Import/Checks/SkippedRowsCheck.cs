using PdValidation.Import.Rows;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Counts the bad rows that were skipped, and shows the first.</summary>
internal sealed class SkippedRowsCheck : IDataCheck
{
    public IEnumerable<Concern> OfTable(ScanLog log)
    {
        long skipped = log.Skipped.Count;
        if (skipped == 0)
            yield break;
        string rows = skipped == 1 ? "row" : "rows";
        Question first = log.FirstSkipped!;
        yield return first with
        {
            Text = Invariant($"Skipped {skipped:N0} bad {rows} of {log.Rows + skipped:N0}. The first is {first.Text}"),
        };
    }
}
