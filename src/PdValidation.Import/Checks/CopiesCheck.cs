using System.Numerics;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// A loan file without ids may hold each obligor several times: once for every scenario, or from extracts that overlap.
/// </summary>
/// <remarks>The number of copies then divides the survivors and the defaults of every grade.</remarks>
internal sealed class CopiesCheck : IDataCheck
{
    private const int MostCopies = 9;

    /// <summary>Two divides so many counts by chance once in a thousand books.</summary>
    private const int FewestCountsBesideAColumn = 10;

    /// <summary>Without a column for the copies, each period is one more chance to err.</summary>
    private const int FewestCountsAlone = 13;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        bool isOfLoans = !mapped.IsCounted && !mapped.Has(Role.Weight) && !mapped.Has(Role.Id);
        if (!isOfLoans || scan.Options.Id is not null)
            return [];
        var ofPeriods = portfolio.Cohorts().Select(cohort => OfPeriod(mapped, cohort));
        return ofPeriods.Prepend(OfAColumn(scan, CountsIn(portfolio.Cohorts()))).OfType<Concern>().Take(1);
    }

    private static Concern? OfAColumn(PortfolioScan scan, long[] counts)
    {
        MappedTable mapped = scan.Tables[0];
        bool NamesCopies(ColumnProfile values) =>
            values.Values.Count is > 1 and <= MostCopies and var copies
            && values.Values.All(value => value.Rows == values.Values[0].Rows)
            && counts.All(count => count % copies == 0);
        var suspects = mapped.UnusedColumns.Where(column => NamesCopies(scan.Profile.Of(column)));
        if (counts.Length < FewestCountsBesideAColumn || suspects.FirstOrDefault() is not { } column)
            return null;

        string[] names = [.. scan.Profile.Of(column).Texts];
        string text =
            $"column '{column.Name}' has as many rows under each of {LabelText.Listed(names)}, and every count is a "
            + Invariant($"multiple of {names.Length}, so each obligor may count that often. ")
            + $"Test one, as with --where \"{column.Name}={names[0]}\". To count every row, give --id none.";
        Question question = mapped.Table.Ask(Codes.PooledRows, text, column);
        question = question.SettledBy("where", names.Select(name => $"{column.Name}={name}"));
        return new(question.SettledBy(Role.Id.Name, "none"), Doubts.All);
    }

    private static Concern? OfPeriod(MappedTable mapped, Cohort cohort)
    {
        long[] counts = CountsIn([cohort]);
        var copies = counts.Aggregate(BigInteger.Zero, (divisor, count) =>
            BigInteger.GreatestCommonDivisor(divisor, count)
        );

        // A book that was written out from round numbers has the divisor 10, or very few different counts.
        bool areTelling = counts.Length >= FewestCountsAlone && 2 * counts.Distinct().Count() >= counts.Length;
        if (!areTelling || copies < 2 || copies > MostCopies)
            return null;
        string place = mapped.Has(Role.Period) ? $" of period '{cohort.Period.Label}'" : "";
        string text =
            Invariant($"Every count{place} is a multiple of {copies}, so each obligor may stand there that often. ")
            + "Keep one row for each, or give --id none to count every row.";
        return new(new Question(Codes.PooledRows, text).SettledBy(Role.Id.Name, "none"), Doubts.All);
    }

    private static long[] CountsIn(IEnumerable<Cohort> cohorts)
    {
        var grades = cohorts.SelectMany(cohort => cohort.Populated);
        return [.. grades.SelectMany(grade => (long[])[grade.Survivors, grade.Defaults]).Where(count => count > 0)];
    }
}
