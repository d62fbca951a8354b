using PdValidation.Assessment;
using PdValidation.Import.Rows;

namespace PdValidation.Import.Checks;

/// <summary>What no figure counts, in a few words each for the first page. The notes give the lines.</summary>
internal static class PassedOver
{
    public static IEnumerable<string> In(PortfolioScan scan)
    {
        long Sum(Func<ScanLog, long> count) => scan.Logs.Sum(count);

        var removed = scan.Logs.SelectMany(log => log.Mapped.Filters.Zip(log.Removed));
        foreach (var filter in removed.GroupBy(pair => pair.First.Filter.Text, pair => pair.Second))
            yield return $"{Phrase.Count(filter.Sum(), "row")} by the filter {filter.Key}";
        if (Sum(log => log.AlreadyInDefault.Obligors) is > 0 and var inDefault)
            yield return $"{Phrase.Count(inDefault, "obligor")} already in default";
        if (Sum(log => log.Unrated.Obligors) is > 0 and var unrated)
            yield return $"{Phrase.Count(unrated, "obligor")} without a rating";
        if (Sum(log => log.Subtotals.Rows.Count + log.Totals.LeftOut.Count) is > 0 and var totals)
            yield return $"{Phrase.Count(totals, "row")} of totals";
        if (scan.Closing.Label is { } closing)
            yield return $"the period {closing}, which has no outcomes yet";
    }
}
