using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>Where in a database the data are, and how to reach it.</summary>
internal static class DatabaseSettings
{
    private const string UsualVariable = "PDVAL_CONNECTION";

    private static readonly Setting Table = new(
        "database",
        "table",
        "NAME",
        "A table or view to read in place of a file. The database does the counting."
    );
    private static readonly Setting Query = new(
        "database",
        "query",
        "SQL",
        "A SELECT statement to read in place of a table."
    );

    private static readonly Setting Connection = new(
        "database",
        "connection",
        "TEXT",
        "A PostgreSQL or ODBC connection string. An environment variable keeps it out of the shell's history."
    )
    {
        IsSecret = true,
    };

    private static readonly Setting Variable = new(
        "database",
        "connection-env",
        "NAME",
        $"The environment variable that holds the connection string; {UsualVariable} unless set."
    )
    {
        IsRecorded = false,
    };

    private static readonly Setting Dialect = new(
        "database",
        "dialect",
        "postgresql|sqlserver|oracle|mysql|sqlite|duckdb|clickhouse|spark|databricks|snowflake|trino",
        "The engine's SQL, where a connection does not tell."
    );
    private static readonly Setting PdDigits = new(
        "database",
        "pd-digits",
        "N",
        "Has the database round PDs to this many decimal places, so that fewer rows come back."
    );

    public static Setting[] All { get; } = [Table, Query, Connection, Variable, Dialect, PdDigits];

    public static bool IsGiven(Options options) => options.Has(Table) || options.Has(Query);

    /// <summary>A flag that makes sense only for a database.</summary>
    public static Setting? FirstTyped(Options options) => Array.Find(All, options.IsTyped);

    public static bool NamesConnection(Options options) => options.Has(Connection) || options.Has(Variable);

    public static DatabaseSource Read(Options options)
    {
        // A flag for one overrides the configuration's key for the other.
        bool typed = options.IsTyped(Table) || options.IsTyped(Query);
        string? Text(Setting setting) => !typed || options.IsTyped(setting) ? options.Text(setting) : null;
        return new()
        {
            Table = Text(Table),
            Query = Text(Query),
            Dialect = options.Choice<SqlDialect>(Dialect),
            PdDigits = (int?)options.OptionalNumber(PdDigits, Allowed.Whole(1, 15)),
        };
    }

    public static string ConnectionString(Options options)
    {
        if (options.Has(Connection) && (options.IsTyped(Connection) || !options.IsTyped(Variable)))
            return options.Text(Connection) ?? "";
        string name = VariableName(options);
        return Environment.GetEnvironmentVariable(name) is { Length: > 0 } value
            ? value
            : throw Connection.Refusal(
                $"The environment variable {name} holds no connection string. "
                    + "Set it, name another with --connection-env, or give --connection.",
                Codes.MissingSetting
            );
    }

    /// <summary>
    /// Refuses, without quoting it, anything but a plain name: a slip of the shell puts the connection string itself
    /// here.
    /// </summary>
    public static string VariableName(Options options)
    {
        string name = options.Text(Variable) ?? UsualVariable;
        if (name.Length == 0 || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
            throw options.Refusal(Variable, "must be the name of an environment variable, not its value.");
        return name;
    }

    public static bool LooksLikeConnection(string argument)
    {
        if (File.Exists(argument))
            return false;
        return argument.Contains("://", StringComparison.Ordinal) || argument.Split(';').Any(IsConnectionPair);
    }

    private static bool IsConnectionPair(string pair) =>
        pair.Split('=') is [var key, _, ..]
        && key.Trim().ToUpperInvariant() is "HOST" or "SERVER" or "DSN" or "DRIVER" or "PASSWORD" or "PWD";
}
