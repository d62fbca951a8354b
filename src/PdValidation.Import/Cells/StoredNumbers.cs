namespace PdValidation.Import.Cells;

/// <summary>
/// Gives a stored number the very value that its shortest text reads as, without making that text. So a single-precision
/// 0.01 is 0.01, and 0.25 in percent is 0.0025. Each gives NaN where it cannot be sure.
/// </summary>
internal static class StoredNumbers
{
    // Up to these, both operands of a division are exact, so the quotient is correctly rounded.
    private const long LargestDigits = 1L << 53;
    private const int MostPlaces = 22;

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, MostPlaces + 1).Select(n => Math.Pow(10, n)),
    ];

    public static double OfDecimal(long digits, int places) =>
        digits is > -LargestDigits and < LargestDigits && places is >= 0 and <= MostPlaces
            ? digits / PowersOfTen[places]
            : double.NaN;

    public static double OfDouble(double number, int places) =>
        places == 0 ? number : Shortest(number, places, isSingle: false);

    public static double OfSingle(float number, int places) => Shortest(number, places, isSingle: true);

    /// <summary>
    /// The shortest decimal that was cut to this number when the last bits of a double were dropped. Where there is
    /// none, the number itself.
    /// </summary>
    public static double OfTruncated(double number, int droppedBits)
    {
        double size = Math.Abs(number);
        long kept = BitConverter.DoubleToInt64Bits(size) >> droppedBits;
        for (int decimals = 0; decimals <= MostPlaces && size * PowersOfTen[decimals] < LargestDigits; decimals++)
        {
            double candidate = Math.Ceiling(size * PowersOfTen[decimals]) / PowersOfTen[decimals];
            if (BitConverter.DoubleToInt64Bits(candidate) >> droppedBits == kept)
                return Math.CopySign(candidate, number);
        }

        return number;
    }

    /// <summary>Writes a whole number with all its digits, as it may be an id of sixteen.</summary>
    public static void Write(double number, RowWriter writer)
    {
        if (double.IsInteger(number) && Math.Abs(number) <= LargestDigits)
            writer.AddNumber((long)number);
        else
            writer.AddNumber(number);
    }

    private static double Shortest(double number, int places, bool isSingle)
    {
        // Beyond these, several texts of one length read back as the number, or a shorter one ends in zeros.
        double mostDigits = isSingle ? 1e9 : 1e15;
        if (isSingle && Math.Abs(number) >= 1 << 24)
            return double.NaN;

        for (int decimals = 0; decimals + places <= MostPlaces; decimals++)
        {
            double digits = Math.Round(number * PowersOfTen[decimals]);
            if (!(Math.Abs(digits) < mostDigits))
                break;
            double read = digits / PowersOfTen[decimals];
            if (isSingle ? (float)read == number : read == number)
                return digits / PowersOfTen[decimals + places];
        }

        return double.NaN;
    }
}
