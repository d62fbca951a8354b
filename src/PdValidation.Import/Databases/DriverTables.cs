using System.Globalization;
using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Import.Databases;

/// <summary>Has a database count by the drivers, and makes a table of counts for each.</summary>
internal static class DriverTables
{
    private const int FiguresPerDriver = 4;

    /// <summary>Well above the limit on labels, since the database tells apart spellings that are one label.</summary>
    private const int MostSpellings = 5 * DriverLabels.MostLabels;

    /// <summary>Where numbers span more doublings than this, few of them lie in the rest.</summary>
    private const double MostDoublings = 8;

    /// <summary>Each has its driver in the first column.</summary>
    public static IEnumerable<(DriverColumn Driver, string[] Names, List<Row> Rows)> Read(
        Database database,
        SourceRows rows,
        Func<DriverQuery, string> write
    )
    {
        double[][] survey =
        [
            .. database.Query(DriverQuery.Survey(rows)).Rows[0].Texts().Select(NumberIn).Chunk(FiguresPerDriver),
        ];
        DriverColumn[] drivers = [.. rows.Table.Drivers.Select(pair => pair.Driver)];
        foreach (var (driver, figures) in drivers.Zip(survey))
            RequireFewLabels(rows.Table, driver, spellings: figures[0]);

        int?[] keptBits = [.. survey.Select(figures => KeptBits(figures[1], figures[2], figures[3]))];
        var (columns, counts) = database.Query(write(new(rows, keptBits)));
        string[] others = [.. columns.Skip(DriverQuery.Columns.Length).Select(column => column.Name)];
        var byDriver = counts.ToLookup(row => (int)NumberIn(row.Text(0)), WithOneValue);
        return drivers.Select(
            (driver, position) =>
                (driver, (string[])[DriverNames.QueryPrefix + driver.Name, .. others], byDriver[position].ToList())
        );
    }

    /// <summary>
    /// Enough to fill the grid of a file twice over. Its bins then hold these whole, and the groups come out the same.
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
        {
            var (start, length) = row.Locate(cell);
            writer.AddUtf8(row.Bytes.AsSpan(start, length), row.KindOf(cell));
        }

        return writer.Row.Copy();
    }

    private static double NumberIn(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
}
