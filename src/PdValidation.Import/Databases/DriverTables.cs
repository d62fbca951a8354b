using System.Globalization;
using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Import.Databases;

/// <summary>Has a database count by the drivers, and reads a table of counts for each.</summary>
internal static class DriverTables
{
    private const int FiguresPerDriver = 4;

    /// <summary>Well above the limit on labels, since the database tells apart spellings that are one label.</summary>
    private const int MostSpellings = 5 * DriverLabels.MostLabels;

    /// <summary>However widely numbers range, most lie within this many doublings.</summary>
    private const double MostDoublings = 8;

    public static DriverCounts[] Count(Database database, BookQueries queries, CountsReader reader, Portfolio book)
    {
        SourceRows rows = queries.Rows;
        double[][] survey =
        [
            .. database.Query(DriverQuery.Survey(rows)).Rows[0].Texts().Select(NumberIn).Chunk(FiguresPerDriver),
        ];
        DriverColumn[] drivers = [.. rows.Table.Drivers.Select(pair => pair.Driver)];
        foreach (var (driver, figures) in drivers.Zip(survey))
            RequireFewLabels(rows.Table, driver, spellings: figures[0]);

        int?[] keptBits = [.. survey.Select(figures => KeptBits(figures[1], figures[2], figures[3]))];
        var (columns, counts) = database.Query(queries.OfCounts.Text(new DriverQuery(rows, keptBits)));
        string[] others = [.. columns.Skip(DriverQuery.Columns.Length).Select(column => column.Name)];
        var byDriver = counts.ToLookup(row => (int)NumberIn(row.Text(0)), WithOneValue);
        return [.. drivers.Select(Counted)];

        DriverCounts Counted(DriverColumn driver, int position)
        {
            static long Obligors(Portfolio portfolio) => portfolio.Cohorts().Sum(cohort => cohort.Total.Obligors);
            string[] names = [DriverNames.QueryPrefix + driver.Name, .. others];
            Portfolio split = reader.ReadSplit(driver, names, [.. byDriver[position]]);
            return Obligors(split) == Obligors(book)
                ? split.Drivers[0].On(book.Grades)
                : throw new InvalidInputException(
                    $"{rows.Table.Name} changed between two queries. Run pdval on rows that stay as they are."
                );
        }
    }

    /// <summary>
    /// The binary digits that a driver's numbers keep; null for all. They give twice as many steps as a file's
    /// numbers get bins, so that no step straddles two bins and the groups are those of a file.
    /// </summary>
    private static int? KeptBits(double different, double lowest, double highest)
    {
        if (different <= DriverCounts.MostBins)
            return null;

        double ratio = highest / lowest;
        double doublings = ratio > 0 ? Math.Min(MostDoublings, Math.Abs(Math.Log2(ratio))) : MostDoublings;
        return (int)Math.Ceiling(Math.Log2(2 * DriverCounts.MostBins / doublings));
    }

    private static void RequireFewLabels(StoredTable table, DriverColumn driver, double spellings)
    {
        if (spellings > MostSpellings)
        {
            throw new InvalidInputException(
                $"{table.Name}, column '{LabelText.Shown(driver.Name)}': "
                    + Invariant($"it has {spellings:N0} different labels, and the limit is {DriverLabels.MostLabels}. ")
                    + DriverLabels.Remedy
            );
        }
    }

    /// <summary>Without the driver's position, and with its label or its number, whichever it has.</summary>
    private static Row WithOneValue(Row row)
    {
        int value = row.Text(2).Length > 0 ? 2 : 1;
        var writer = new RowWriter(row.Count);
        writer.Start(row.Line);
        foreach (int cell in Enumerable.Range(0, row.Count).Skip(DriverQuery.Columns.Length).Prepend(value))
            writer.AddUtf8(row[cell], row.KindOf(cell));

        return writer.Row.Copy();
    }

    private static double NumberIn(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
}
