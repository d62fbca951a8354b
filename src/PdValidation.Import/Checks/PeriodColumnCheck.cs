using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Several years must not be pooled into one because their column has an unknown name.</summary>
internal sealed class PeriodColumnCheck : IDataCheck
{
    public string? SubjectIn(PortfolioScan scan) =>
        IsOpen(scan) && scan.SawAllColumns ? "periods under another name" : null;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        SourceColumn[] suspects = IsOpen(scan) ? mapped.UnusedPeriods() : [];
        var kept = suspects.Zip(scan.Crossed(suspects));
        if (kept.FirstOrDefault(pair => pair.Second.AreCohorts(mapped.IsCounted)) is not ({ } column, var periods))
            yield break;
        string text =
            $"column '{column.Name}' holds periods such as {LabelText.Listed(periods.Texts.Take(2))}, but all rows are "
            + "pooled into one. Name it with --period, or give --period none.";
        yield return new(
            mapped.Table.Ask(Codes.UnusedColumn, text, column).SettledBy(Role.Period.Name, column.Name, "none"),
            mapped.IsCounted || !mapped.Shape.HasIds ? Doubts.All : Doubts.None
        );
    }

    private static bool IsOpen(PortfolioScan scan) => !scan.Shape.HasPeriods && scan.Options.Period is null;
}
