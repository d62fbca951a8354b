using PdValidation.Import;
using PdValidation.Testing;

namespace PdValidation.Database.Tests.Engines;

/// <summary>A database that the tests fill and query.</summary>
internal abstract class Engine(SqlDialect dialect)
{
    public SqlDialect Dialect => dialect;

    /// <summary>A name that no other table has.</summary>
    public static string NewName() => $"t{Guid.NewGuid():N}";

    /// <summary>Stores the rows in a new table, and returns its name.</summary>
    public abstract string Load(Table table);

    /// <summary>The result of a query as a user would save it: delimited text with a header.</summary>
    public abstract string Export(string query);

    /// <summary>Runs a client to its end, and returns what it printed.</summary>
    public static string Run(string program, string[] arguments, string input)
    {
        var (status, output, error) = new System.Diagnostics.ProcessStartInfo(program, arguments).Run(input);
        Assert.True(status == 0, error);
        return output;
    }
}
