using System.Runtime.CompilerServices;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? FaultOf(Label label) => label.Problem is null ? null : new(column, label.Problem, label.Remedy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Label Read(Row row)
    {
        var (start, length) = row.Locate(index);
        int number = Find(row.Bytes, start, length);
        return number == 0 ? Learn(row) : met[number];
    }

    /// <summary>Gives the <see cref="Label.Number"/> of each cell, and learns nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(TextRun cells, Span<int> numbers)
    {
        for (int row = 0; row < numbers.Length; row++)
        {
            var (start, length) = cells.Locate(row);
            numbers[row] = Find(cells.Bytes, start, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Label LabelOf(int number) => met[number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(byte[] bytes, int start, int length)
    {
        var (head, tail) = CellHash.WordsOf(bytes, start, length);
        Slot[] table = slots;
        for (int i = Home(head, tail); ; i = unchecked(i + 1))
        {
            ref Slot slot = ref table[i & unchecked(table.Length - 1)];
            bool isAlike = ((slot.Head ^ head) | (slot.Tail ^ tail)) == 0 && slot.Length == length;
            if (
                (isAlike && (length <= 16 || bytes.AsSpan(start, length).SequenceEqual(slot.Bytes)))
                || slot.Number == 0
            )
            {
                return slot.Number;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong head, ulong tail) =>
        unchecked((int)(((head + (31 * tail) + (tail >> 29)) * 0x9E3779B97F4A7C15) >> 44));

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

        var (start, length) = row.Locate(index);
        var (head, tail) = CellHash.WordsOf(row.Bytes, start, length);
        Insert(new(head, tail, length, label.Number, row[index].ToArray()));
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
