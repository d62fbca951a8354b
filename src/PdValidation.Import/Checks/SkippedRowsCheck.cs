using PdValidation.Assessment;
using PdValidation.Import.Rows;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Counts the bad rows that were skipped, and shows the first.</summary>
internal sealed class SkippedRowsCheck : IDataCheck
{
    public IEnumerable<Concern> OfTable(ScanLog log)
    {
        if (log.FirstSkipped is not { } first)
            yield break;
        string share = $"{Phrase.Count(log.Skipped.Count, "bad row")} of {Phrase.Count(log.Rows + log.Skipped.Count)}";
        yield return first with
        {
            Text = $"Skipped {share}. The first is {first.Text}",
        };
    }
}
