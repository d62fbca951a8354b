using System.Runtime.CompilerServices;
using PdValidation.Counting.Sums;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting;

/// <summary>
/// Adds up rows by period, grade and the value of each driver. Its size depends on those, and not on the rows.
/// </summary>
internal sealed class DriverLedger(int drivers)
{
    /// <summary>About a gigabyte.</summary>
    private const long MostSums = 30_000_000;

    private readonly Dictionary<(string Period, int Grade), int> cellsByKey = [];
    private int[][] cellsByPeriod = [];

    /// <summary>
    /// Equal for the codes of dates that will be pooled into one period, so that they share their totals.
    /// </summary>
    public Func<int, string>? KeyOfPeriod { get; init; }

    /// <summary>The codes of each cell's period and grade.</summary>
    public List<(int Period, int Grade)> Cells { get; } = [];

    public DriverTotals[] Totals { get; } = [.. Enumerable.Range(0, drivers).Select(_ => new DriverTotals())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Observation row, long defaults, ReadOnlySpan<DriverValue> values)
    {
        int[] ofPeriod = row.Period < cellsByPeriod.Length ? cellsByPeriod[row.Period] : [];
        int cell = row.Grade < ofPeriod.Length && ofPeriod[row.Grade] > 0 ? ofPeriod[row.Grade] - 1 : NewCell(row);
        var sum = new DriverSum(row.Obligors, defaults, row.Pd);
        for (int i = 0; i < values.Length; i++)
            Totals[i].Add(cell, values[i], sum);
    }

    private int NewCell(in Observation row)
    {
        if (Totals.Sum(totals => totals.Size) > MostSums)
        {
            throw new InvalidInputException(
                "The columns of --by, split by every period and grade, are more than the limit allows. Name fewer "
                    + "columns, or group the dates with --period-unit year."
            );
        }

        if (row.Period >= cellsByPeriod.Length)
            cellsByPeriod = [.. cellsByPeriod, .. Enumerable.Repeat<int[]>([], row.Period + 1)];
        if (row.Grade >= cellsByPeriod[row.Period].Length)
            Array.Resize(ref cellsByPeriod[row.Period], (2 * row.Grade) + 1);

        var key = (KeyOfPeriod?.Invoke(row.Period) ?? Invariant($"{row.Period}"), row.Grade);
        if (cellsByKey.TryAdd(key, Cells.Count))
            Cells.Add((row.Period, row.Grade));

        // It is stored plus 1, so that 0 stands for none.
        cellsByPeriod[row.Period][row.Grade] = cellsByKey[key] + 1;
        return cellsByKey[key];
    }
}
