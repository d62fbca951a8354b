using System.Data;
using System.Data.Common;
using System.Data.Odbc;
using Npgsql;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Databases;

/// <summary>
/// An open connection that only reads. Every failure of the driver comes out as a message without secrets.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int MostRows = 5_000_000;

    private readonly ConnectionText connectionText;
    private readonly DbConnection connection;
    private readonly CancellationToken cancellation;
    private DbTransaction? transaction;

    private Database(ConnectionText connectionText, CancellationToken cancellation)
    {
        (this.connectionText, this.cancellation) = (connectionText, cancellation);
        connection = Guard("The connection string was refused", connectionText.NewConnection);
    }

    public SqlDialect Dialect { get; private set; }

    public static Database Open(string connectionString, SqlDialect? dialect, CancellationToken cancellation)
    {
        var database = new Database(new(connectionString), cancellation);
        try
        {
            database.Dialect = database.Guard("Cannot connect to the database", () => database.Connect(dialect));
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Runs a query to its end, so that a dropped connection is an error and never a shorter result.</summary>
    public (StoredColumn[] Columns, List<Row> Rows) Query(string sql) =>
        Guard("The database did not complete the query", () =>
        {
            using DbCommand command = NewCommand(sql);
            using var cancelling = cancellation.Register(command.Cancel);

            // As text, a NUMERIC of any length and a type of the user's own can be read.
            if (command is NpgsqlCommand postgres)
                postgres.AllResultTypesAreUnknown = true;

            using DbDataReader reader = command.ExecuteReader();
            StoredColumn ColumnAt(int i) =>
                new(reader.GetName(i), StoredColumn.StorageOf(reader.GetDataTypeName(i), reader.GetFieldType(i)));
            bool IsDecimal(int i) =>
                reader.GetDataTypeName(i).Split('(')[0] is "numeric" or "real" or "double precision";
            StoredColumn[] columns = [.. Enumerable.Range(0, reader.FieldCount).Select(ColumnAt)];
            bool[] numeric = [.. columns.Select((_, i) => command is NpgsqlCommand && IsDecimal(i))];
            var writer = new RowWriter(columns.Length);
            List<Row> rows = [];
            while (reader.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                if (rows.Count == MostRows)
                {
                    command.Cancel();
                    throw new InvalidInputException(
                        Invariant($"The counts come to more than the limit of {MostRows:N0} rows. ")
                            + "Round the PDs, as with --pd-digits 5."
                    );
                }

                writer.Start(rows.Count + 1);
                for (int i = 0; i < columns.Length; i++)
                {
                    if (numeric[i] && !reader.IsDBNull(i))
                        writer.AddText(reader.GetString(i), CellKind.Number);
                    else
                        writer.Add(reader.GetValue(i));
                }

                rows.Add(writer.Row.Copy());
            }

            return (columns, rows);
        });

    public void Dispose()
    {
        try
        {
            // Closing rolls the transaction back.
            connection.Dispose();
        }
        catch (DbException)
        {
            // A connection that has dropped has nothing to roll back, and its failure is already reported.
        }
    }

    private SqlDialect Connect(SqlDialect? stated)
    {
        connection.Open();

        // GetSchema would name the product, but fails under invariant globalization.
        string driver = connection is OdbcConnection odbc ? odbc.Driver : "postgres";
        SqlDialect? actual = Dialects.OfDriver(driver) ?? stated;
        if (actual is { } engine && Dialects.Of(engine).ReadOnly is { } readOnly)
        {
            // All the queries see the same rows.
            transaction = connection.BeginTransaction(IsolationLevel.RepeatableRead);
            using DbCommand command = NewCommand(readOnly);
            command.ExecuteNonQuery();
        }

        return stated
            ?? actual
            ?? throw new InvalidInputException(
                $"The SQL behind the ODBC driver {connectionText.Scrub(driver)} is not known. "
                    + "If the engine is one that --dialect lists, name it. Else export the rows to a file."
            );
    }

    private DbCommand NewCommand(string sql)
    {
        DbCommand command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout, command.Transaction) = (sql, 0, transaction);
        return command;
    }

    private T Guard<T>(string opening, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (exception is not (InvalidInputException or OutOfMemoryException))
        {
            cancellation.ThrowIfCancellationRequested();

            // The driver's exception is not passed on, as it may hold the connection string.
            string reason = exception switch
            {
                DllNotFoundException =>
                    "no ODBC driver manager is installed. Install unixODBC and the database's driver.",
                PostgresException postgres => postgres.MessageText,
                _ => exception.Message,
            };
            throw new InvalidInputException($"{opening}: {connectionText.Scrub(reason)}");
        }
    }
}
