using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Text;

/// <summary>Splits a block of delimited UTF-8 text into rows, in place.</summary>
/// <remarks>
/// A CSV library is not used because those for .NET decode the whole file to UTF-16 and find its rows on one thread,
/// which alone takes longer than a whole validation may. The tests hold this splitter equal to Sep on random files. A
/// quote opens a quoted field only at the field's start, so that 5" in the middle of a text is just text.
/// </remarks>
internal sealed class RowSplitter(byte delimiter)
{
    /// <summary>The bytes that must follow a block's text.</summary>
    public const int Padding = 64;

    private const byte Quote = (byte)'"';

    private byte[] text = [];
    private int end;
    private int position;
    private long line;

    // The delimiters, quotes and line ends still ahead in the 64 bytes from `window`, one bit each.
    private int window;
    private ulong marks;

    public Row Row { get; } = new() { Bounds = new int[64] };

    /// <summary>Why <see cref="Next"/> stopped before the end of the block, at <see cref="Row"/>'s line.</summary>
    public string? Problem { get; private set; }

    /// <summary>The length of the whole rows at the start of a text; 0 where it holds none.</summary>
    public static int WholeRows(ReadOnlySpan<byte> text, byte delimiter)
    {
        // A final CR may be the first half of a CR LF.
        int limit = text is [.., (byte)'\r'] ? text.Length - 1 : text.Length;
        while (true)
        {
            int length = text[..limit].LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            if ((limit = OpenQuote(text[..length], delimiter)) < 0)
                return length;
        }
    }

    /// <summary>The lines of a text, each ended by LF, CR LF or CR.</summary>
    public static int CountLines(ReadOnlySpan<byte> text)
    {
        int lines = text.Count((byte)'\n');
        if (!text.Contains((byte)'\r'))
            return lines;

        int i = 0;
        for (; i + 17 <= text.Length; i += 16)
        {
            var lone =
                Vector128.Equals(Vector128.Create(text[i..]), Vector128.Create((byte)'\r'))
                & ~Vector128.Equals(Vector128.Create(text[(i + 1)..]), Vector128.Create((byte)'\n'));
            lines += BitOperations.PopCount(lone.ExtractMostSignificantBits());
        }

        for (; i < text.Length; i++)
            lines += text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n') ? 1 : 0;
        return lines;
    }

    /// <summary>One bit for each delimiter, quote and line end among 64 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MarksIn(ReadOnlySpan<byte> bytes, byte delimiter)
    {
        var delimiters = Vector128.Create(delimiter);
        return Marks(bytes, delimiters)
            | (Marks(bytes[16..], delimiters) << 16)
            | (Marks(bytes[32..], delimiters) << 32)
            | (Marks(bytes[48..], delimiters) << 48);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Marks(ReadOnlySpan<byte> bytes, Vector128<byte> delimiters)
        {
            var v = Vector128.Create(bytes);
            return (
                Vector128.Equals(v, delimiters)
                | Vector128.Equals(v, Vector128.Create(Quote))
                | Vector128.Equals(v, Vector128.Create((byte)'\n'))
                | Vector128.Equals(v, Vector128.Create((byte)'\r'))
            ).ExtractMostSignificantBits();
        }
    }

    /// <summary>Starts on a block, which must close with a line end.</summary>
    public void Start(Block block)
    {
        (text, end, line, Row.Bytes, Problem) = (block.Text, block.Length, block.FirstLine, block.Text, null);
        MoveTo(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        unchecked
        {
            if (position >= end)
                return false;

            var (bytes, bounds, ahead, count) = (text, Row.Bounds, marks, 0);
            Row.Line = line++;
            bounds[0] = position - 1;
            while (true)
            {
                while (ahead == 0)
                    ahead = MarksIn(bytes.AsSpan(window += 64, 64), delimiter);
                int at = window + BitOperations.TrailingZeroCount(ahead);
                ahead &= ahead - 1;

                byte mark = bytes[at];
                if (mark == Quote || ++count == bounds.Length)
                    return NextWithQuotes();
                bounds[count] = at;
                if (mark == delimiter)
                    continue;

                (Row.Count, position, marks) = (count, at + 1, ahead);
                if (mark == '\r' && position < end && bytes[position] == '\n')
                    MoveTo(position + 1);
                return true;
            }
        }
    }

    /// <summary>Where the quoted field starts that is still open at the end of a text; -1 where none is.</summary>
    private static int OpenQuote(ReadOnlySpan<byte> text, byte delimiter)
    {
        for (int from = 0; text[from..].IndexOf(Quote) is >= 0 and int offset; )
        {
            int open = from + offset,
                before = open - 1;
            while (before >= 0 && text[before] == ' ' && delimiter != ' ')
                before--;
            bool opensField = before < 0 || text[before] == delimiter || text[before] is (byte)'\n' or (byte)'\r';
            if ((from = opensField ? ClosingQuote(text, open) + 1 : open + 1) == 0)
                return open;
        }

        return -1;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> text, int open)
    {
        for (int from = open + 1; text[from..].IndexOf(Quote) is >= 0 and int offset; from += offset + 2)
        {
            if (from + offset + 1 == text.Length || text[from + offset + 1] != Quote)
                return from + offset;
        }

        return -1;
    }

    /// <summary>The general way, byte by byte. Unquoted text is never longer, so it overwrites the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool NextWithQuotes()
    {
        unchecked
        {
            byte[] bytes = text;
            int read = position,
                write = position,
                count = 0;
            byte mark;
            do
            {
                while (bytes[read] == ' ' && delimiter != ' ')
                    read++;
                if (bytes[read] == Quote && !Unquote(ref read, ref write, count))
                {
                    return Fail(
                        "a quote opens here and is never properly closed. "
                            + "Close it, or export the file again if it was cut short. "
                            + "If quotes within a field follow a backslash, give --backslash-quotes."
                    );
                }

                while ((mark = bytes[read++]) != delimiter && mark != '\n' && mark != '\r')
                    bytes[write++] = mark;

                if (++count > Row.MostCells)
                {
                    return Fail(
                        Invariant($"there are more than {Row.MostCells:N0} fields, which is the limit. ")
                            + "Check --delimiter, or export fewer columns."
                    );
                }

                if (count == Row.Bounds.Length)
                    Array.Resize(ref Row.Bounds, Math.Min(2 * count, Row.MostCells + 1));
                Row.Bounds[count] = write++;
            } while (mark == delimiter);

            Row.Count = count;
            MoveTo(mark == '\r' && read < end && bytes[read] == '\n' ? read + 1 : read);
            return true;
        }
    }

    private bool Unquote(ref int read, ref int write, int cell)
    {
        unchecked
        {
            byte[] bytes = text;
            var (firstLine, start) = (line, write);
            for (read++; read < end && (bytes[read] != Quote || bytes[++read] == Quote); read++)
            {
                line += bytes[read] == '\n' || (bytes[read] == '\r' && bytes[read + 1] != '\n') ? 1 : 0;
                bytes[write++] = bytes[read];
            }

            // A stray quote that runs on to one in a later line would swallow the rows between them.
            if (read >= end || line == firstLine)
                return read < end;
            bool endsField = bytes[read] == delimiter || bytes[read] is (byte)'\n' or (byte)'\r';
            return endsField && !HoldsRows(bytes.AsSpan(start..write), cell);
        }
    }

    /// <summary>Whether a quoted field is the rest of its row, two or more rows as wide, and one up to the same cell.</summary>
    private bool HoldsRows(ReadOnlySpan<byte> field, int cell)
    {
        const int FewestDelimiters = 2;
        int firstEnd = field.IndexOf((byte)'\n');
        int lastStart = field.LastIndexOf((byte)'\n') + 1;
        int innerLines = field.Count((byte)'\n') - 1;
        if (innerLines < 2 || delimiter == ' ')
            return false;
        int inARow = cell + field[..firstEnd].Count(delimiter);
        return inARow >= FewestDelimiters
            && field[firstEnd..lastStart].Count(delimiter) == (long)innerLines * inARow
            && field[lastStart..].Count(delimiter) == cell;
    }

    private bool Fail(string problem)
    {
        (Problem, position) = (problem, end);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(int start) => (position, window, marks) = (start, unchecked(start - 64), 0);
}
