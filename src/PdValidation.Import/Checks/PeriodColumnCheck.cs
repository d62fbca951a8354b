using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Several years must not be pooled into one because their column has an unknown name.</summary>
internal sealed class PeriodColumnCheck : IDataCheck
{
    private const int FewestLoansInAPeriod = 5;
    private const int YearsThatACohortStudySpans = 15;

    public string? SubjectIn(PortfolioScan scan) =>
        IsOpen(scan) && scan.SawAllColumns ? "periods under another name" : null;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        SourceColumn[] suspects = IsOpen(scan) ? mapped.UnusedPeriods() : [];
        var kept = suspects.Zip(scan.Crossed(suspects));
        if (kept.FirstOrDefault(pair => AreFew(pair.Second, mapped.IsCounted)) is not ({ } column, var periods))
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

    /// <summary>Years of birth span decades, and amounts that pass for years hardly repeat.</summary>
    private static bool AreFew(ColumnProfile periods, bool isCounted)
    {
        int count = periods.Values.Count;
        bool spanDecades =
            !isCounted && count > YearsThatACohortStudySpans && periods.Texts.All(text => text.Length == 4);
        return count > 1 && !spanDecades && periods.Rows >= (isCounted ? 2 : FewestLoansInAPeriod) * count;
    }
}
