using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A totals row that is not the sum of the others points to rows that are missing or misread.</summary>
internal sealed class StatedTotalsCheck : IDataCheck
{
    private const double Rounding = 0.05;

    public IEnumerable<Concern> OfTable(ScanLog log)
    {
        // Rows that were skipped or filtered out explain any difference.
        if (log.Skipped.Count > 0 || log.Removed.Sum() > 0)
            yield break;

        TotalsLog totals = log.Totals;
        var (obligors, defaults) =
            totals.StatedObligors > log.Obligors ? log.WithThoseSetAside : (log.Obligors, log.Defaults);
        if (totals.Disagrees(totals.StatedObligors, obligors))
            yield return Warning("obligors", totals.StatedObligors, obligors);
        else if (totals.Disagrees(totals.StatedDefaults, defaults))
            yield return Warning("defaults", totals.StatedDefaults, defaults);

        Concern Warning(string counted, double stated, long sum)
        {
            string text =
                Invariant($"the totals row has {stated:N0} {counted}, but the other rows add up to {sum:N0}. ")
                + "Complete the table, or leave out any subtotals with --where.";
            Question question = log.Mapped.Table.Ask(Codes.Totals, text).SettledBy("where");
            return new(question, Math.Abs(sum - stated) > Rounding * stated ? Doubts.All : Doubts.None);
        }
    }
}
