using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Formats.Text;
using PdValidation.Import.Layout;

namespace PdValidation.Import.Values;

/// <summary>
/// Reads a column of few distinct values, working out each spelling's meaning once. Each thread needs its own.
/// </summary>
internal sealed class LabelColumn(SourceColumn column, Func<string, Label> interpret)
{
    private const int MostRemembered = 100_000;

    private readonly int index = column.Index;

    // Entry 0 stands for every spelling that has not been met yet.
    private readonly List<Label> met = [new("") { Problem = "has not been read." }];
    private Slot[] slots = new Slot[64];

    public SourceColumn Column => column;

    /// <summary>The meanings of the spellings met so far.</summary>
    public IEnumerable<Label> Met => met.Skip(1);

    /// <summary>Whether it has met so many that it works out any new one each time.</summary>
    public bool IsFull => met.Count > MostRemembered;

    /// <summary>By their numbers. It is valid until another spelling is met.</summary>
    public ReadOnlySpan<Label> Labels => CollectionsMarshal.AsSpan(met);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? FaultOf(Label label) => label.Problem is null ? null : new(column, label.Problem, label.Remedy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Label Read(Row row)
    {
        var (start, length) = row.LocateUntrimmed(index);
        int number = Find(row.Bytes, start, length);
        return number == 0 ? Learn(row) : met[number];
    }

    /// <summary>Gives the <see cref="Label.Number"/> of each cell, and learns nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(TextRun cells, Span<int> numbers)
    {
        for (int row = ReadShort(cells, numbers); row < numbers.Length; row++)
        {
            var (start, length) = cells.LocateUntrimmed(row);
            numbers[row] = Find(cells.Bytes, start, length);
        }
    }

    /// <summary>Stops at the first long cell, and gives its row. A loop for short ones alone is twice as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ReadShort(TextRun cells, Span<int> numbers)
    {
        ReadOnlySpan<byte> bytes = cells.Bytes;
        Slot[] table = slots;
        for (int row = 0; row < numbers.Length; row++)
        {
            var (start, length) = cells.LocateUntrimmed(row);
            if (length > CellHash.ShortLength)
                return row;
            numbers[row] = Find(table, CellHash.WordsOfShort(bytes, start, length), length, longText: []);
        }

        return numbers.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(byte[] bytes, int start, int length)
    {
        ReadOnlySpan<byte> longText = length > CellHash.ShortLength ? bytes.AsSpan(start, length) : [];
        return Find(slots, CellHash.WordsOf(bytes, start, length), length, longText);
    }

    /// <summary>The number of a spelling, or 0. Only a long one must be compared byte by byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find(Slot[] table, (ulong Head, ulong Tail) words, int length, ReadOnlySpan<byte> longText)
    {
        for (int i = Home(words.Head, words.Tail); ; i = unchecked(i + 1))
        {
            ref Slot slot = ref table[i & unchecked(table.Length - 1)];
            bool isAlike = slot.Head == words.Head && slot.Tail == words.Tail && slot.Length == length;
            if ((isAlike && (longText.IsEmpty || longText.SequenceEqual(slot.Bytes))) || slot.Number == 0)
                return slot.Number;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong head, ulong tail) =>
        unchecked((int)(((head + BitOperations.RotateLeft(tail, 35)) * 0x9E3779B97F4A7C15) >> 44));

    private Label Learn(Row row)
    {
        Label label = TextEncodings.IsInAnotherCodePage(row[index])
            ? new(row.Text(index))
            {
                Problem =
                    "is neither UTF-8 nor Western European text. "
                    + "Give the file's code page, such as --encoding windows-1251.",
            }
            : interpret(row.Text(index));
        if (IsFull)
            return label;
        label.Number = met.Count;
        met.Add(label);

        // A sparse table keeps collisions, and so mispredicted branches, rare.
        if (8 * met.Count > slots.Length)
        {
            Slot[] old = slots;
            slots = new Slot[4 * old.Length];
            foreach (var slot in old)
            {
                if (slot.Number != 0)
                    Insert(slot);
            }
        }

        var (start, length) = row.LocateUntrimmed(index);
        var (head, tail) = CellHash.WordsOf(row.Bytes, start, length);
        Insert(new(head, tail, length, label.Number, row.Bytes[start..(start + length)]));
        return label;
    }

    private void Insert(Slot slot)
    {
        int i = Home(slot.Head, slot.Tail);
        while (slots[i & (slots.Length - 1)].Number != 0)
            i++;
        slots[i & (slots.Length - 1)] = slot;
    }

    private readonly record struct Slot(ulong Head, ulong Tail, int Length, int Number, byte[] Bytes);
}
