namespace PdValidation.Import;

/// <summary>The SQL that an engine speaks.</summary>
public enum SqlDialect
{
    /// <summary>PostgreSQL.</summary>
    PostgreSql,

    /// <summary>ClickHouse.</summary>
    ClickHouse,

    /// <summary>Spark SQL.</summary>
    Spark,

    /// <summary>Databricks.</summary>
    Databricks,

    /// <summary>Snowflake.</summary>
    Snowflake,

    /// <summary>Trino.</summary>
    Trino,

    /// <summary>Microsoft SQL Server.</summary>
    SqlServer,

    /// <summary>Oracle Database, from version 19.</summary>
    Oracle,

    /// <summary>MySQL, from version 8.0.17, and MariaDB, from 10.5.</summary>
    MySql,

    /// <summary>DuckDB.</summary>
    DuckDb,

    /// <summary>SQLite, from version 3.35.</summary>
    Sqlite,
}
