using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text;
using PdValidation.Import.Cells;
using PdValidation.Portfolios;

namespace PdValidation.Import.Vocabulary;

/// <summary>
/// Reads numbers as people write them, correctly rounded. A unit moves the decimal point, so 0.25% is the very double
/// that 0.0025 is.
/// </summary>
internal static class NumberText
{
    private const int LongestNumber = 400;
    private const string Currencies = "€$£¥ ";

    private static ReadOnlySpan<double> PowersOfTen =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    public static bool IsNumber(string text) => WithEitherMark(text) is not null;

    /// <summary>For a look at a column whose decimal mark is not settled. The point is tried first.</summary>
    public static double? WithEitherMark(string text) => InUnit(text, unit: null);

    /// <summary>The same as a fraction, where a bare number has a unit.</summary>
    public static double? InUnit(string text, PdUnit? unit) =>
        (Parse(text, '.', PlacesOf(unit)) ?? Parse(text, ',', PlacesOf(unit)))?.Value;

    /// <summary>The decimal places by which a unit moves the point.</summary>
    public static int PlacesOf(PdUnit? unit) =>
        unit switch
        {
            PdUnit.Percent => 2,
            PdUnit.Bps => 4,
            _ => 0,
        };

    /// <summary>
    /// The quick way, for up to 16 characters that are digits but for one decimal mark. Both operands of its division
    /// are exact, so the quotient is correctly rounded.
    /// </summary>
    /// <remarks>
    /// It has no loop over the digits, whose varying number would cost two mispredicted branches a number.
    /// </remarks>
    /// <param name="bytes">At least 16, starting with the text.</param>
    /// <param name="length">Of the text.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="places">Moves the point to the left.</param>
    /// <param name="value">The number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> bytes, int length, char mark, int places, out double value)
    {
        unchecked
        {
            value = 0;
            Vector128<byte> digits = Vector128.Create(bytes) - Vector128.Create((byte)'0');
            uint others =
                Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits()
                & ((1u << length) - 1);
            int point = BitOperations.TrailingZeroCount(others | (1u << length)),
                count = length - BitOperations.PopCount(others);
            if (length > 16 || count == 0 || (others != 0 && (count != length - 1 || bytes[point] != mark)))
                return false;

            // Move the digits to the right end, stepping over the mark. A negative index gives a leading zero.
            Vector128<sbyte> from = Vector128<sbyte>.Indices + Vector128.Create((sbyte)(count - 16));
            from -= Vector128.GreaterThanOrEqual(from, Vector128.Create((sbyte)point));
            long whole = SixteenDigits(digits, from.AsByte());
            value = whole / PowersOfTen[places + count - point];
            return whole <= 1L << 53 && BitConverter.IsLittleEndian;
        }
    }

    /// <inheritdoc cref="Parse(ReadOnlySpan{char}, char, int)"/>
    public static (double Value, bool HasUnit)? Parse(ReadOnlySpan<byte> text, char mark, int places)
    {
        if (text.Length > LongestNumber)
            return null;

        // Programs write 17 digits or an exponent, and need none of what follows.
        if (
            mark == '.'
            && places == 0
            && text is [>= (byte)'0' and <= (byte)'9', .., >= (byte)'0' and <= (byte)'9']
            && Utf8Parser.TryParse(text, out double value, out int used)
            && used == text.Length
        )
        {
            return double.IsFinite(value) ? (value, false) : null;
        }

        Span<char> wide = stackalloc char[text.Length];
        return Ascii.ToUtf16(text, wide, out _) == OperationStatus.Done
            ? Parse(wide, mark, places)
            : Parse(LabelText.Clean(CellText.Decode(text)), mark, places);
    }

    /// <summary>
    /// A finite number with any sign, thousands separators, exponent, currency sign and unit; null for any other text.
    /// </summary>
    /// <param name="text">Without spaces around it.</param>
    /// <param name="mark">The decimal mark. The other of point and comma separates thousands.</param>
    /// <param name="places">Moves the point to the left, unless the text has a unit of its own.</param>
    public static (double Value, bool HasUnit)? Parse(ReadOnlySpan<char> text, char mark, int places)
    {
        if (text.Length > LongestNumber)
            return null;
        // Turkish writes the sign first.
        if (text is ['%', .. var signFirst] && signFirst is [>= '0' and <= '9', ..] && !signFirst.Contains('%'))
            return Parse($"{signFirst}%", mark, places);

        int unitLength = UnitLength(text);
        places = unitLength == 0 ? places : PlacesOf(unitLength == 1 ? PdUnit.Percent : PdUnit.Bps);
        text = text[..^unitLength].Trim(Currencies);

        bool negative = text is ['-' or '\u2212', ..];
        text = (negative || text is ['+', ..] ? text[1..] : text).TrimStart(Currencies);

        int exponent = 0,
            e = text.IndexOfAny('e', 'E');
        if (e >= 0 && !TryParseExponent(text[(e + 1)..], out exponent))
            return null;
        text = e < 0 ? text : text[..e];

        int point = text.IndexOf(mark);
        ReadOnlySpan<char> fraction = point < 0 ? [] : text[(point + 1)..];
        Span<char> plain = stackalloc char[text.Length + 8];
        int length = CopyWholePart(point < 0 ? text : text[..point], mark == '.' ? ',' : '.', plain);
        if (length < 0 || length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
            return null;

        fraction.CopyTo(plain[length..]);
        length += fraction.Length;
        plain[length++] = 'e';
        (exponent - places - fraction.Length).TryFormat(
            plain[length..],
            out int written,
            provider: CultureInfo.InvariantCulture
        );
        double value = double.Parse(
            plain[..(length + written)],
            NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture
        );
        return double.IsFinite(value) ? (negative ? 0 - value : value, unitLength > 0) : null;
    }

    private static int UnitLength(ReadOnlySpan<char> text)
    {
        if (text.EndsWith('%'))
            return 1;
        if (text.EndsWith("bps", StringComparison.OrdinalIgnoreCase))
            return 3;
        return text.EndsWith("bp", StringComparison.OrdinalIgnoreCase) ? 2 : 0;
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && exponent is > -1000 and < 1000;

    /// <summary>Puts digits in order and joins them. An index with its top bit set gives a zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SixteenDigits(Vector128<byte> digits, Vector128<byte> order)
    {
        if (!Sse41.IsSupported)
        {
            Vector128<ulong> halves = Vector128.Shuffle(digits, order).AsUInt64();
            return unchecked((EightDigits(halves[0]) * 100_000_000) + EightDigits(halves[1]));
        }

        // Each step weighs neighbours and adds them: by 10 and 1, by 100 and 1, and by 10,000 and 1.
        var pairs = Ssse3.MultiplyAddAdjacent(Ssse3.Shuffle(digits, order), Vector128.Create((short)0x010A).AsSByte());
        var fours = Sse2.MultiplyAddAdjacent(pairs, Vector128.Create(0x0001_0064).AsInt16());
        var packed = Sse41.PackUnsignedSaturate(fours, fours).AsInt16();
        ulong eights = Sse2.MultiplyAddAdjacent(packed, Vector128.Create(0x0001_2710).AsInt16()).AsUInt64().ToScalar();
        return unchecked((long)(((uint)eights * 100_000_000UL) + (eights >> 32)));
    }

    /// <summary>Joins eight digits, one to a byte and the first lowest, into pairs, fours and then all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EightDigits(ulong digits)
    {
        unchecked
        {
            digits = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
            digits = ((digits * 100) + (digits >> 16)) & 0x0000FFFF0000FFFF;
            return (uint)((digits * 10_000) + (digits >> 32));
        }
    }

    /// <summary>
    /// Copies the digits, and gives their number; -1 unless any separators stand where thousands, or India's lakhs, put
    /// them.
    /// </summary>
    private static int CopyWholePart(ReadOnlySpan<char> text, char separator, Span<char> digits)
    {
        int length = 0,
            group = 0;
        bool grouped = false;
        foreach (char c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[length++] = c;
                group++;
                continue;
            }

            bool wellPlaced = grouped
                ? group == 3 || (group == 2 && c == ',')
                : group is >= 1 and <= 3 && text[0] != '0';
            if (!wellPlaced || !(c == separator || c is ' ' or '\'' or '\u2019'))
                return -1;
            (grouped, group) = (true, 0);
        }

        return grouped && group != 3 ? -1 : length;
    }
}
