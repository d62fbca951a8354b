using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Rows;

/// <summary>
/// Passes over the subtotals of a table, and the rows that its filters remove. Each thread has its own.
/// </summary>
internal sealed class RowSelection(MappedTable mapped, ScanLog log, IObservationSink sink)
{
    private readonly RowFilter[] filters = [.. mapped.Filters];
    private readonly LabelColumn[] readers = [.. mapped.Filters.Select(filter => filter.NewReader())];

    /// <summary>Null where every row is wanted.</summary>
    public static RowSelection? Of(MappedTable mapped, ScanLog log, IObservationSink sink) =>
        mapped.Filters.Count > 0 || mapped.Subtotals is { Any: true } ? new(mapped, log, sink) : null;

    /// <summary>Says whether a row is wanted, or why that cannot be told.</summary>
    public RowFault? Select(Row row, out bool isWanted)
    {
        isWanted = true;
        for (int filter = 0; filter < filters.Length; filter++)
        {
            if (filters[filter].Test(row, readers[filter], out isWanted) is { } fault)
                return fault;
            if (isWanted)
                continue;

            bool isBlank = row[filters[filter].Column.Index].IsEmpty && row.IsBlank;
            log.Removed[filter] += isBlank ? 0 : 1;
            sink.SeeRemoved(row);

            // A listed value is not misspelt just because an earlier filter removes all its rows.
            for (int later = filter + 1; later < filters.Length; later++)
            {
                if (filters[later].HasList)
                    filters[later].Test(row, readers[later], out _);
            }

            return null;
        }

        if (mapped.Subtotals?.Has(row) == true)
        {
            isWanted = false;
            log.Subtotals.Add(row.Line, row.Text(mapped[Role.Grade]!.Index), obligors: 0, defaults: 0);
        }

        return null;
    }
}
