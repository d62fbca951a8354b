using Npgsql;
using PdValidation.Import.Tests;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

/// <summary>The throw-away servers that .ci/databases starts and names in the environment.</summary>
internal static class Servers
{
    public static string Postgres => Named("POSTGRES");

    public static string Odbc => Named("ODBC");

    public static string? WhySkipped => Postgres.Length > 0 ? null : "Needs the servers that .ci/databases starts.";

    public static string Loans => Repository.PathOf("examples/loans-generated.csv");

    public static string Named(string name) => Environment.GetEnvironmentVariable($"PDVAL_TEST_{name}") ?? "";

    public static string ConnectionFor(string route) => route == "odbc" ? Odbc : Postgres;

    public static object? Execute(string sql)
    {
        using var connection = new NpgsqlConnection(Postgres);
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Loads a CSV file into a PostgreSQL table with a name of its own, and returns that name.</summary>
    public static string Load(string path, string columns)
    {
        string table = Engines.Engine.NewName();
        Execute($"CREATE TABLE {table} ({columns})");
        using var connection = new NpgsqlConnection(Postgres);
        connection.Open();
        using TextWriter copy = connection.BeginTextImport($"COPY {table} FROM STDIN (FORMAT csv, HEADER)");
        copy.Write(File.ReadAllText(path));
        return table;
    }

    public static string ExportCsv(string query)
    {
        using var connection = new NpgsqlConnection(Postgres);
        connection.Open();
        using TextReader copy = connection.BeginTextExport($"COPY ({query}) TO STDOUT (FORMAT csv, HEADER)");
        return copy.ReadToEnd();
    }

    /// <summary>
    /// Counts, PDs and migrations must be equal to the last bit. Exposures and LGDs are summed group by group, so they
    /// agree to a few roundings.
    /// </summary>
    public static void AssertEqual(Portfolio ofFile, Portfolio ofDatabase, bool withWarnings = true)
    {
        int first = withWarnings ? 0 : 1;
        Assert.Equal(
            Snapshot.Of(ofFile, withAmounts: false)[first..],
            Snapshot.Of(ofDatabase, withAmounts: false)[first..]
        );
        Assert.Equal(ofFile.Reconciliations, ofDatabase.Reconciliations);
        Assert.Equal(ofFile.HorizonMonths, ofDatabase.HorizonMonths);
        AssertEqualDrivers(ofFile, ofDatabase);
        Assert.Equal(OutsideRatings(ofFile), OutsideRatings(ofDatabase));
        foreach (var (expected, actual) in Counts(ofFile).Zip(Counts(ofDatabase)))
        {
            Assert.Equal(expected.Exposure ?? -1, actual.Exposure ?? -1, 1e-13 * (expected.Exposure ?? 0));
            Assert.Equal(expected.Lgd ?? -1, actual.Lgd ?? -1, 1e-13);
        }

        static IEnumerable<(string, int?, int, long)> OutsideRatings(Portfolio book) =>
            book.Cohorts().SelectMany(c => c.OutsideRatings).Select(o => (o.Grade, o.Own, o.Outside, o.Obligors));

        static IEnumerable<GradeCount> Counts(Portfolio book) =>
            book.Segments.Prepend(null).SelectMany(book.Cohorts).SelectMany(cohort => cohort.Grades);
    }

    private static void AssertEqualDrivers(Portfolio ofFile, Portfolio ofDatabase)
    {
        Assert.Equal(ofFile.Drivers.Select(driver => driver.Name), ofDatabase.Drivers.Select(driver => driver.Name));
        Assert.Equal(
            ofFile.Cohorts().Select(cohort => cohort.Overrides),
            ofDatabase.Cohorts().Select(cohort => cohort.Overrides)
        );
        foreach (var (expected, actual) in ofFile.Drivers.Zip(ofDatabase.Drivers))
        {
            Assert.Equal(expected.Values, actual.Values);
            Assert.Equal(
                expected.Periods.SelectMany(period => period.Numbers),
                actual.Periods.SelectMany(period => period.Numbers)
            );
            Assert.Equal(
                Counts(expected).Select(count => (count.Grade, count.Obligors, count.Defaults)),
                Counts(actual).Select(count => (count.Grade, count.Obligors, count.Defaults))
            );

            // Means of means agree to a few roundings.
            foreach (var (first, second) in Counts(expected).Zip(Counts(actual)))
                Assert.Equal(first.Pd ?? -1, second.Pd ?? -1, 1e-14);
        }

        static IEnumerable<GradeCount> Counts(DriverCounts driver) =>
            driver.Periods.SelectMany(period => period.ByValue).SelectMany(grades => grades);
    }
}

public sealed class ServerFactAttribute : FactAttribute
{
    public ServerFactAttribute() => Skip = Servers.WhySkipped;
}

public sealed class ServerTheoryAttribute : TheoryAttribute
{
    public ServerTheoryAttribute() => Skip = Servers.WhySkipped;
}
