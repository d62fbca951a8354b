namespace PdValidation.Import.Databases;

/// <summary>
/// The points on which engines differ. The defaults are the commonest SQL, and <see cref="Dialects"/> lists each
/// engine's departures from them.
/// </summary>
internal sealed record Dialect
{
    /// <summary>Parts of the file names of its ODBC drivers.</summary>
    public required string[] Drivers { get; init; }

    /// <summary>What makes a transaction read-only; null where none is opened.</summary>
    public string? ReadOnly { get; init; }

    /// <summary>A name as an identifier.</summary>
    public Func<string, string> Quote { get; init; } = name => Enclosed(name, '"', '"');

    /// <summary>Whether a name that was never quoted is stored in capitals.</summary>
    public bool StoresCapitals { get; init; }

    /// <summary>A text as a value.</summary>
    public Func<string, string> Literal { get; init; } = text => Enclosed(text, '\'', '\'');

    /// <summary>A column of any type as text, with all the digits of a number.</summary>
    public Func<string, string> Text { get; init; } = column => $"CAST({column} AS VARCHAR)";

    /// <summary>As <see cref="Text"/>, where that does not write a date year first.</summary>
    public Func<string, string>? DateText { get; init; }

    /// <summary>Whether grouping by a column as it stands would merge A and Ä.</summary>
    public bool IgnoresAccents { get; init; }

    /// <summary>Whether the text of a double such as 20231231 may have an exponent.</summary>
    public bool WritesExponents { get; init; }

    /// <summary>
    /// A column of any type, and its text, as a number; NULL for a text that is none. A 4-byte 0.01 must give 0.01,
    /// which a direct cast does not.
    /// </summary>
    public Func<string, string, string> Number { get; init; } = (_, text) => $"TRY_CAST({text} AS DOUBLE)";

    /// <summary>The type in which numbers are compared and summed, where it is exact and so not a double.</summary>
    public string? ExactType { get; init; }

    /// <summary>A number as a double.</summary>
    public Func<string, string> Double { get; init; } = number => $"CAST({number} AS DOUBLE)";

    /// <summary>A whole number, or its digits, as an integer.</summary>
    public Func<string, string> Whole { get; init; } = number => $"CAST({number} AS BIGINT)";

    /// <summary>Whether a text is no whole number; null where <see cref="Whole"/> itself refuses such a text.</summary>
    public Func<string, string>? IsNotWhole { get; init; }

    /// <summary>Of whole numbers, rounded down.</summary>
    public Func<string, string, string> Quotient { get; init; } = (dividend, divisor) => $"({dividend} / {divisor})";

    public Func<string, string, string> Remainder { get; init; } = (dividend, divisor) => $"({dividend} % {divisor})";

    public Func<string, string, string> Concat { get; init; } = (first, second) => $"CONCAT({first}, {second})";

    public Func<string, string> Trim { get; init; } = text => $"LTRIM(RTRIM({text}))";

    public string Substring { get; init; } = "SUBSTRING";

    public string Replace { get; init; } = "REPLACE";

    public string Upper { get; init; } = "UPPER";

    public string NaturalLogarithm { get; init; } = "ln";

    public string Power { get; init; } = "power";

    public string CountAll { get; init; } = "COUNT(*)";

    /// <summary>The first row of a query, given without its SELECT.</summary>
    public Func<string, string> FirstRow { get; init; } = query => $"SELECT {query}\nLIMIT 1";

    /// <summary>What follows a SELECT of constants.</summary>
    public string NoTable { get; init; } = "";

    /// <summary>Whether WITH may stand only at the start of a statement.</summary>
    public bool LiftsCommonTables { get; init; }

    /// <summary>What stands before LEFT JOIN and INNER JOIN.</summary>
    public string JoinPrefix { get; init; } = "";

    /// <summary>What ends a subquery that is joined on keys.</summary>
    public string JoinedSuffix { get; init; } = "";

    /// <summary>What ends a statement that has a LEFT JOIN.</summary>
    public string JoinSettings { get; init; } = "";

    /// <summary>Between two signs, with the closing one doubled wherever the text holds it.</summary>
    public static string Enclosed(string text, char opening, char closing) =>
        $"{opening}{text.Replace($"{closing}", $"{closing}{closing}", StringComparison.Ordinal)}{closing}";
}
