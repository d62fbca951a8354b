namespace PdValidation.Import.Databases;

/// <summary>Writes values and their conversions in an engine's SQL. Each takes a column of any type.</summary>
internal sealed class SqlValues(Dialect dialect)
{
    /// <summary>Days are whole numbers such as 20231231. Those outside these bounds stand for "never".</summary>
    public const int FirstDay = 19010000;

    /// <inheritdoc cref="FirstDay"/>
    public const int LastDay = 22000000;

    /// <summary>What a text that is no date gives. It is neither a day nor a way of writing "never".</summary>
    private const int NoDay = 1111111;

    /// <summary>Up to here a double holds every whole number.</summary>
    private const long LargestWholeDouble = 1L << 53;

    /// <summary>Every month ends on its 31st here, which keeps the order of the days.</summary>
    public static int DayOf(DateOnly day) =>
        (10000 * day.Year) + (100 * day.Month) + (day.AddDays(1).Day == 1 ? 31 : day.Day);

    /// <summary>1 where a condition holds, and 0 where it does not or is NULL.</summary>
    public static string Flag(string condition) => $"CASE WHEN {condition} THEN 1 ELSE 0 END";

    /// <summary>
    /// Where a condition does not hold or is NULL. A planner would expect "= 0" to leave next to no rows, and then
    /// join them by comparing every pair.
    /// </summary>
    public static string Fails(string condition) => $"{Flag(condition)} < 1";

    /// <summary>A text as a value, whatever it holds.</summary>
    public string Literal(string text) =>
        text.Any(char.IsControl)
            ? throw new InvalidInputException("A value for a database cannot hold control characters. Remove them.")
            : dialect.Literal(text);

    public string Text(string column) => dialect.Text(column);

    /// <summary>A column to group by, in which labels that differ in a file stay apart.</summary>
    public string Label(string column) => dialect.IgnoresAccents ? Text(column) : column;

    /// <summary>
    /// The text without the spaces around it. A whole number has its digits alone, be it stored as 1001.0 or 1.001E3.
    /// </summary>
    public string PlainText(string column)
    {
        string text = Text(column);
        string number = Number(column, Storage.Any);
        string mayBeFloating = $"({text} LIKE '%.%' OR {text} LIKE '%e+%')";
        string isWhole = Invariant($"{number} = floor({number}) AND abs({number}) < {LargestWholeDouble}");
        return $"CASE WHEN {mayBeFloating} AND {isWhole} THEN {Text(dialect.Whole(number))} "
            + $"ELSE {dialect.Trim(text)} END";
    }

    /// <summary>Whether a text is one of some labels, whatever their case and spacing.</summary>
    public string IsOneOf(string text, IEnumerable<string> labels)
    {
        // The engine folds both sides, so that a letter that it cannot fold still matches itself.
        string Key(string label) => label.Replace(" ", "", StringComparison.Ordinal);
        string Folded(string key) => key.All(char.IsAscii) ? Literal(key.ToUpperInvariant()) : Upper(Literal(key));
        return $"{Upper(Without(text, ' '))} IN ({string.Join(", ", labels.Select(Key).Select(Folded).Distinct())})";
    }

    /// <summary>NULL for a text that is no number. Where it is exact, sums do not depend on the row order.</summary>
    public string Number(string column, Storage storage) =>
        (storage, dialect.ExactType) switch
        {
            (Storage.Exact, { } exact) => $"CAST({column} AS {exact})",
            (Storage.Exact or Storage.Double, null) => AsDouble(column),
            _ => dialect.Number(column, Text(column)),
        };

    public string AsDouble(string number) => dialect.Double(number);

    /// <summary>
    /// A date, or a text or number that starts with its year, as a day such as 20231231. A month or a year gives its
    /// last day.
    /// </summary>
    public string Day(string column)
    {
        string text = dialect.WritesExponents ? PlainText(column) : (dialect.DateText ?? Text)(column);
        string digits = $"{dialect.Substring}({Without(text, '-')}, 1, 8)";
        string number = dialect.Whole(dialect.Concat("'0'", digits));
        string unreadable = dialect.IsNotWhole is { } isBad ? Invariant($"WHEN {isBad(digits)} THEN {NoDay} ") : "";
        return $"CASE {unreadable}WHEN {number} < 10000 THEN {number} * 10000 + 1231 "
            + $"WHEN {number} < 1000000 THEN {number} * 100 + 31 ELSE {number} END";
    }

    /// <summary>
    /// Outside the years of any book, and not the edge of a year as "never" is: so not written year first.
    /// </summary>
    public string IsNoDay(string day) =>
        Invariant($"(({day} < {FirstDay} OR {day} > {LastDay}) ")
        + $"AND {Remainder(day, 10000)} NOT IN (0, 101, 1230, 1231))";

    /// <summary>The number of a day's month since the year 0.</summary>
    public string MonthOf(string day) => $"{Quotient(day, 10000)} * 12 + {Remainder(Quotient(day, 100), 100)} - 1";

    /// <summary>The day so many months later. Month-ends stay month-ends, and are written as the 31st.</summary>
    public string MonthsAfter(string day, int months)
    {
        string dayOfYear = Remainder(day, 10000);
        string isCommonYear = $"{Remainder(Quotient(day, 10000), 4)} <> 0";
        string isMonthEnd = $"{dayOfYear} IN (229, 430, 630, 930, 1130) OR ({dayOfYear} = 228 AND {isCommonYear})";
        string dayOfMonth = $"CASE WHEN {isMonthEnd} THEN 31 ELSE {Remainder(day, 100)} END";
        if (months % 12 == 0)
            return Invariant($"({Quotient(day, 100)} * 100 + {months / 12 * 10000} + {dayOfMonth})");
        string month = Invariant($"{MonthOf(day)} + {months}");
        return $"({Quotient(month, 12)} * 10000 + ({Remainder(month, 12)} + 1) * 100 + {dayOfMonth})";
    }

    /// <summary>Of whole numbers, rounded down.</summary>
    public string Quotient(string dividend, int divisor) => dialect.Quotient($"({dividend})", Invariant($"{divisor}"));

    public string Remainder(string dividend, int divisor) =>
        dialect.Remainder($"({dividend})", Invariant($"{divisor}"));

    /// <summary>Drops all but so many binary digits after the first.</summary>
    public string RoundedDown(string number, int bits)
    {
        string exponent = Invariant($"floor({dialect.NaturalLogarithm}(abs({number})) / {Math.Log(2)})");
        string step = Invariant($"{dialect.Power}({AsDouble("2")}, {exponent} - {bits})");
        return $"CASE WHEN {number} = 0 THEN 0 ELSE floor({number} / {step}) * {step} END";
    }

    private string Upper(string text) => $"{dialect.Upper}({text})";

    private string Without(string text, char sign) => $"{dialect.Replace}({text}, '{sign}', '')";
}
