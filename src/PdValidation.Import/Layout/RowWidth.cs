using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout;

/// <summary>The fields of a good row: one for each named column, and nothing but empty ones beyond the header.</summary>
internal readonly struct RowWidth(Header header)
{
    private readonly int fewest = header.Width;
    private readonly int most = header.Names.Count;

    public bool Fits(RowBatch batch) => batch.Width >= fewest && batch.Width <= most;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(Row row) => row.Count >= fewest && (row.Count <= most || HasOnlyEmptyExtras(row));

    /// <summary>What is wrong with a row that does not fit.</summary>
    public RowFault FaultOf(Row row)
    {
        string fields = row.Count == 1 ? "is 1 field" : Invariant($"are {row.Count} fields");
        string remedy =
            row.Count < fewest
                ? "Complete the row, or export the file again if it was cut short."
                : "Put quotes around any value that holds the delimiter, as a decimal comma may.";
        return new(null, Invariant($"there {fields}, but the header has {fewest}. {remedy}"));
    }

    private bool HasOnlyEmptyExtras(Row row)
    {
        for (int cell = most; cell < row.Count; cell++)
        {
            if (!row[cell].IsEmpty)
                return false;
        }

        return true;
    }
}
