using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Sas;

/// <summary>Some unpacked rows. A cell becomes text only if it is asked for.</summary>
internal sealed class SasBatch : RowBatch
{
    private const int MostBytes = 1 << 20;

    private readonly SasSchema schema;
    private readonly byte[] rows;
    private readonly RowWriter writer;
    private readonly RowWriter?[] texts;
    private long rowsBefore;

    public SasBatch(SasSchema schema)
    {
        (this.schema, Width) = (schema, schema.Columns.Count);
        MostRows = Math.Clamp(MostBytes / Math.Max(1, schema.RowLength), 1, Capacity);
        rows = new byte[MostRows * schema.RowLength];
        (writer, texts) = (new(Width), new RowWriter?[Width]);
    }

    public int MostRows { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<SasBlock> stored, long rowsBefore)
    {
        (Count, this.rowsBefore) = (stored.Length, rowsBefore);
        for (int row = 0; row < Count; row++)
        {
            if (stored[row].IsCompressed)
                new SasDecompression(stored[row].Bytes.Span, BytesOf(row)).Run(schema.Compression);
            else
                stored[row].Bytes.Span.CopyTo(BytesOf(row));
        }
    }

    public override Row RowAt(int index)
    {
        writer.Start(rowsBefore + index + 1);
        for (int column = 0; column < Width; column++)
            schema.Columns[column].Write(BytesOf(index), writer);
        return writer.Row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override TextRun Text(int column)
    {
        SasColumn stored = schema.Columns[column];
        RowWriter cells = texts[column] ??= new(MostRows);
        cells.Start(line: 0);
        for (int row = 0; row < Count; row++)
            stored.Write(BytesOf(row), cells);
        CellKind kind = stored.Content == SasContent.Number ? CellKind.Number : CellKind.Text;
        return new(cells.Row.Bytes, cells.Row.Bounds, stride: 1, kind);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryKeys(int column, Span<long> keys)
    {
        SasColumn stored = schema.Columns[column];
        if (stored.Content == SasContent.Text)
            return false;
        for (int row = 0; row < Count; row++)
        {
            // Adding zero turns -0, whose bits are those of NoKey, into 0.
            double number = stored.NumberIn(BytesOf(row));
            keys[row] = double.IsNaN(number) ? NoKey : BitConverter.DoubleToInt64Bits(number + 0.0);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryNumbers(int column, int places, Span<double> numbers)
    {
        SasColumn stored = schema.Columns[column];
        if (stored.Content != SasContent.Number)
            return false;
        for (int row = 0; row < Count; row++)
            numbers[row] = StoredNumbers.OfDouble(stored.NumberIn(BytesOf(row)), places);
        return true;
    }

    private Span<byte> BytesOf(int row) => rows.AsSpan(row * schema.RowLength, schema.RowLength);
}
