using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A loan file may hold each obligor once for every scenario or version of a model.</summary>
/// <remarks>Then a column's values have equally many rows, and their number divides every count of the book.</remarks>
internal sealed class CopiesCheck : IDataCheck
{
    private const int MostCopies = 10;

    /// <summary>Two divides so many different counts by chance once in a thousand books.</summary>
    private const int FewestTellingCounts = 10;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        if (mapped.IsCounted || scan.Shape.HasIds || mapped.Filters.Count > 0)
            yield break;
        var grades = portfolio.Cohorts().SelectMany(cohort => cohort.Populated);
        long[] counts = [.. grades.SelectMany(grade => (long[])[grade.Survivors, grade.Defaults]).Except([0])];

        bool NamesCopies(ColumnProfile values) =>
            values.Values.Count is > 1 and <= MostCopies and var copies
            && values.Values.All(value => value.Rows == values.Values[0].Rows)
            && counts.All(count => count % copies == 0);
        var suspects = mapped.UnusedColumns.Where(column => NamesCopies(scan.Profile.Of(column)));
        if (counts.Length < FewestTellingCounts || suspects.FirstOrDefault() is not { } column)
            yield break;

        string[] names = [.. scan.Profile.Of(column).Texts];
        string text =
            $"column '{column.Name}' has as many rows under each of {LabelText.Listed(names)}, and every count is a "
            + Invariant($"multiple of {names.Length}, so each obligor may count that often. ")
            + $"Test one, as with --where \"{column.Name}={names[0]}\". To pool them, list them all in --where.";
        Question question = mapped.Table.Ask(Codes.PooledRows, text, column);
        yield return new(question.SettledBy("where", names.Select(name => $"{column.Name}={name}")), Doubts.All);
    }
}
