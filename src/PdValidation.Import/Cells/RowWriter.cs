using System.Globalization;
using System.Text;

namespace PdValidation.Import.Cells;

/// <summary>
/// Writes typed values as a <see cref="Row"/> of text, so that sheets, Parquet and databases meet the same rules as
/// text files.
/// </summary>
internal sealed class RowWriter(int columns)
{
    /// <summary>The text of a stored date that lies outside the years 1 to 9999.</summary>
    public const string NoDate = "(date out of range)";

    private const int LongestNumber = 64;

    public Row Row { get; } =
        new()
        {
            Bytes = new byte[256],
            Bounds = new int[columns + 1],
            Kinds = new CellKind[columns],
        };

    public void Start(long line) => (Row.Line, Row.Count, Row.Bounds[0]) = (line, 0, -1);

    public void AddText(ReadOnlySpan<char> text, CellKind kind = CellKind.Text) =>
        Close(Encoding.UTF8.GetBytes(text, Room(3 * text.Length)), kind);

    public void AddUtf8(ReadOnlySpan<byte> text, CellKind kind = CellKind.Text)
    {
        text.CopyTo(Room(text.Length));
        Close(text.Length, kind);
    }

    public void AddTime(DateTime time, CellKind kind = CellKind.Text) => AddText(TextOf(time), kind);

    /// <summary>
    /// Writes the shortest text that reads back as the number, so a single-precision 0.01 stays 0.01.
    /// </summary>
    public void AddNumber<T>(T number, CellKind kind = CellKind.Number)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(Room(LongestNumber), out int written, default, CultureInfo.InvariantCulture);
        Close(written, kind);
    }

    public void Add(object? value)
    {
        if (value is double or float or decimal or long or int or short or byte or sbyte or ulong or uint or ushort)
        {
            AddNumber((IUtf8SpanFormattable)value);
            return;
        }

        AddText(
            value switch
            {
                null or DBNull => "",
                bool flag => flag ? "true" : "false",
                DateTime time => TextOf(time),
                DateTimeOffset time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                byte[] bytes => System.Text.Unicode.Utf8.IsValid(bytes)
                    ? Encoding.UTF8.GetString(bytes)
                    : Convert.ToHexString(bytes),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture),
            }
        );
    }

    private static string TextOf(DateTime time) =>
        time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );

    private Span<byte> Room(int bytes)
    {
        // A row of text may have more fields than its header.
        if (Row.Count == Row.Kinds!.Length)
        {
            Array.Resize(ref Row.Kinds, (2 * Row.Count) + 1);
            Array.Resize(ref Row.Bounds, Row.Kinds.Length + 1);
        }

        int start = Row.Bounds[Row.Count] + 1;
        if (Row.Bytes.Length < start + bytes + Row.Padding + 1)
            Array.Resize(ref Row.Bytes, 2 * (start + bytes + Row.Padding));
        return Row.Bytes.AsSpan(start, bytes);
    }

    private void Close(int length, CellKind kind)
    {
        Row.Kinds![Row.Count] = kind;
        Row.Bytes[Row.Bounds[Row.Count] + 1 + length] = 0;
        Row.Bounds[Row.Count + 1] = Row.Bounds[Row.Count] + 1 + length;
        Row.Count++;
    }
}
