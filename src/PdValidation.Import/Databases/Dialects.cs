using System.Text;
using static PdValidation.Import.Databases.Dialect;

namespace PdValidation.Import.Databases;

/// <summary>Each engine's departures from the defaults of <see cref="Dialect"/>.</summary>
internal static class Dialects
{
    private const string NumberPattern = "'^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,3})? *$'";

    private static readonly Dialect PostgreSql = new()
    {
        Drivers = ["psql", "postgres"],

        // The settings give text that does not depend on the server's own.
        ReadOnly = "SET TRANSACTION READ ONLY; SET LOCAL datestyle = 'ISO'; SET LOCAL extra_float_digits = 3",

        // With the E, a backslash means the same whatever the server's settings.
        Literal = text => (text.Contains('\\') ? "E" : "") + Enclosed(WithDoubledBackslashes(text), '\'', '\''),
        Text = column => $"CAST({column} AS TEXT)",
        Number = (column, text) =>
            $"CASE WHEN {text} ~ {NumberPattern} THEN CAST({text} AS NUMERIC) "
            + $"WHEN CAST(pg_typeof({column}) AS TEXT) = 'money' THEN CAST(CAST({text} AS MONEY) AS NUMERIC) END",
        ExactType = "NUMERIC",
        Double = number => $"CAST({number} AS DOUBLE PRECISION)",
    };

    private static readonly Dialect ClickHouse = new()
    {
        Drivers = ["clickhouse"],
        Quote = name => Enclosed(WithDoubledBackslashes(name), '"', '"'),
        Literal = BackslashedLiteral,
        Text = column => $"toString({column})",
        Number = (_, text) => $"toFloat64OrNull(replaceRegexpAll({text}, '^ +| +$', ''))",
        Double = number => $"toFloat64({number})",
        Whole = number => $"toInt64({number})",
        Quotient = (dividend, divisor) => $"intDiv({dividend}, {divisor})",
        Concat = (first, second) => $"concat({first}, ifNull({second}, ''))",
        Trim = text => $"replaceRegexpAll({text}, '^ +| +$', '')",
        Substring = "substring",
        Replace = "replaceAll",
        Upper = "upperUTF8",
        NaturalLogarithm = "log",
        Power = "pow",
        JoinPrefix = "ALL ",

        // Else an obligor who left has the grade 0 or an empty text.
        JoinSettings = "\nSETTINGS join_use_nulls = 1",
    };

    private static readonly Dialect Spark = new()
    {
        Drivers = ["spark", "databricks"],
        Quote = name => Enclosed(name, '`', '`'),
        Literal = BackslashedLiteral,
        Text = column => $"CAST({column} AS STRING)",
        WritesExponents = true,
        IsNotWhole = text => $"{text} RLIKE '[^0-9]'",
        Quotient = (dividend, divisor) => $"({dividend} DIV {divisor})",
    };

    private static readonly Dialect Snowflake = new()
    {
        Drivers = ["snowflake"],
        StoresCapitals = true,
        Literal = BackslashedLiteral,
        Number = (_, text) => $"TRY_TO_DOUBLE({text})",
        Quotient = FlooredQuotient,
    };

    private static readonly Dialect Trino = new() { Drivers = ["trino", "starburst"], WritesExponents = true };

    private static readonly Dialect SqlServer = new()
    {
        Drivers = ["msodbcsql", "sqlsrv", "sqlncli", "tdsodbc"],
        Quote = name => Enclosed(name, '[', ']'),
        Literal = text => "N" + Enclosed(text, '\'', '\''),

        // Style 126 alone writes both a date year first and a float with more than six digits.
        Text = column => $"CONVERT(NVARCHAR(4000), {column}, 126) COLLATE Latin1_General_BIN2",
        WritesExponents = true,

        // An empty text would cast to 0. Style 0 has the six digits of a real, and style 3 all those of a float.
        Number = (column, text) =>
            $"TRY_CAST(CASE WHEN {text} NOT LIKE '%[0-9]%' THEN NULL "
            + $"WHEN DATALENGTH({column}) = 4 THEN CONVERT(NVARCHAR(4000), {column}, 0) "
            + $"ELSE CONVERT(NVARCHAR(4000), {column}, 3) END AS FLOAT)",
        Double = number => $"CAST({number} AS FLOAT)",
        NaturalLogarithm = "log",
        CountAll = "COUNT_BIG(*)",
        FirstRow = query => $"SELECT TOP 1 {query}",
        LiftsCommonTables = true,
    };

    private static readonly Dialect Oracle = new()
    {
        Drivers = ["sqora", "oracle"],
        StoresCapitals = true,
        Text = column => $"TO_CHAR({column})",

        // JSON writes a date year first whatever the session's format, and takes numbers and texts too.
        DateText = column => $"JSON_VALUE(JSON_ARRAY({column}), '$[0]')",

        // Type 100 is BINARY_FLOAT, which is good for six digits.
        Number = (column, text) =>
            $"CASE WHEN DUMP({column}) LIKE 'Typ=100 %' THEN TO_NUMBER(TO_CHAR({OracleNumber(text)}, '9D99999EEEE')) "
            + $"ELSE {OracleNumber(text)} END",
        ExactType = "NUMBER",
        Double = number => $"CAST({number} AS BINARY_DOUBLE)",
        Whole = number => $"CAST({number} AS NUMBER(19))",
        Quotient = FlooredQuotient,
        Remainder = (dividend, divisor) => $"MOD({dividend}, {divisor})",
        Substring = "SUBSTR",
        FirstRow = query => $"SELECT {query}\nFETCH FIRST 1 ROWS ONLY",
        NoTable = " FROM DUAL",
    };

    private static readonly Dialect MySql = new()
    {
        Drivers = ["myodbc", "maodbc", "mysql", "mariadb"],
        ReadOnly = "SET TRANSACTION READ ONLY",
        Quote = name => Enclosed(name, '`', '`'),

        // In hexadecimal, a backslash means the same whatever the server's mode.
        Literal = text =>
            text.Contains('\\')
                ? $"_utf8mb4 X'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}'"
                : Enclosed(text, '\'', '\''),

        // A longer text could not be the key of a join.
        Text = column => $"CAST({column} AS CHAR(200) CHARACTER SET utf8mb4) COLLATE utf8mb4_bin",
        IgnoresAccents = true,

        // The text of a FLOAT has six digits, so it serves only where it reads back as that FLOAT.
        Number = (column, text) =>
            $"CASE WHEN {text} NOT REGEXP {NumberPattern} THEN NULL "
            + $"WHEN CAST({text} AS FLOAT) = {column} THEN CAST({text} AS DOUBLE) ELSE CAST({column} AS DOUBLE) END",
        Whole = number => $"CAST({number} AS SIGNED)",
        IsNotWhole = text => $"{text} REGEXP '[^0-9]'",
        Quotient = (dividend, divisor) => $"({dividend} DIV {divisor})",

        // A limit has the subquery stored and indexed. Else MariaDB compares every pair of rows.
        JoinedSuffix = "\nLIMIT 9223372036854775807",
    };

    private static readonly Dialect DuckDb = new()
    {
        Drivers = ["duckdb"],
        Quotient = (dividend, divisor) => $"({dividend} // {divisor})",
    };

    private static readonly Dialect Sqlite = new()
    {
        Drivers = ["sqlite"],

        // A name in double quotes that matches no column would be taken for a text.
        Quote = name => Enclosed(name, '`', '`'),
        Text = column => $"CAST({column} AS TEXT)",

        // A text equals its cast only where all of it is a number.
        Number = (column, _) => $"CASE WHEN CAST({column} AS NUMERIC) = {column} THEN CAST({column} AS REAL) END",
        IsNotWhole = text => $"{text} GLOB '*[^0-9.]*' OR {text} GLOB '*.*[^0]*'",
        Concat = (first, second) => $"({first} || {second})",
        Substring = "SUBSTR",

        // An offset has the subquery stored and indexed. Else SQLite compares every pair of rows.
        JoinedSuffix = "\nLIMIT -1 OFFSET 0",
    };

    public static Dialect Of(SqlDialect dialect) =>
        dialect switch
        {
            SqlDialect.PostgreSql => PostgreSql,
            SqlDialect.ClickHouse => ClickHouse,
            SqlDialect.Spark or SqlDialect.Databricks => Spark,
            SqlDialect.Snowflake => Snowflake,
            SqlDialect.Trino => Trino,
            SqlDialect.SqlServer => SqlServer,
            SqlDialect.Oracle => Oracle,
            SqlDialect.MySql => MySql,
            SqlDialect.DuckDb => DuckDb,
            SqlDialect.Sqlite => Sqlite,
            _ => throw new ArgumentOutOfRangeException(nameof(dialect)),
        };

    /// <summary>
    /// The dialect behind an ODBC driver, told from the name of its file; null where it is not known.
    /// </summary>
    public static SqlDialect? OfDriver(string driver)
    {
        foreach (SqlDialect dialect in Enum.GetValues<SqlDialect>())
        {
            if (Of(dialect).Drivers.Any(word => driver.Contains(word, StringComparison.OrdinalIgnoreCase)))
                return dialect;
        }

        return null;
    }

    private static string WithDoubledBackslashes(string text) => text.Replace(@"\", @"\\", StringComparison.Ordinal);

    private static string BackslashedLiteral(string text) =>
        $"'{WithDoubledBackslashes(text).Replace("'", @"\'", StringComparison.Ordinal)}'";

    private static string FlooredQuotient(string dividend, string divisor) => $"FLOOR({dividend} / {divisor})";

    /// <summary>The session reads numbers with its own decimal mark, with which the text of 0.5 starts.</summary>
    private static string OracleNumber(string text) =>
        $"TO_NUMBER(REPLACE(TRIM({text}), '.', SUBSTR(TO_CHAR(0.5), 1, 1)) DEFAULT NULL ON CONVERSION ERROR)";
}
