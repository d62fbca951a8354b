using Npgsql;
using PdValidation.Import;
using PdValidation.Import.Tests;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// The oracle is the same rows read from a file.
public sealed class PostgresTests : IDisposable
{
    private const string LoanColumns =
        "id text, period int, segment varchar(9), grade text, pd double precision, exposure numeric(14, 2), \"default\" boolean, challenger_pd numeric, points smallint";

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Routes => ["npgsql", "odbc"];

    public void Dispose() => folder.Dispose();

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_LoansWithMigrations(string route)
    {
        var source = new DatabaseSource { Table = "public." + Servers.Load(Servers.Loans, LoanColumns) };
        foreach (
            var options in new ImportOptions[]
            {
                new(),
                new() { Score = "points", Lgd = "challenger_pd" },
                new()
                {
                    Pd = "challenger_pd",
                    Bins = 6,
                    Id = "none",
                },
            }
        )
        {
            Servers.AssertEqual(
                PortfolioReader.ReadFiles([Servers.Loans], options).Portfolio,
                PortfolioReader.ReadDatabase(Servers.ConnectionFor(route), source, options).Portfolio
            );
        }
    }

    [ServerFact]
    public void ReadDatabase_ColumnsThatStayBehind_AreNotClaimedAsChecked()
    {
        IReadOnlyList<string> ChecksOf(string query) =>
            PortfolioReader.ReadDatabase(Servers.Postgres, new() { Query = query }).Portfolio.Review.ChecksMade;
        const string Loans = "SELECT 'A' AS grade, 0 AS defaulted";

        Assert.Contains("development and test samples added up", ChecksOf(Loans));
        Assert.DoesNotContain("development and test samples added up", ChecksOf(Loans + ", 'train' AS sample"));
    }

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_TableByGrade(string route) =>
        AssertSame(
            route,
            File.ReadAllText(Repository.PathOf("examples/sp-2003-2008.csv")),
            "period int, grade text, pd numeric, obligors bigint, defaults int",
            new()
        );

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_FlagOrCountBesideObligors_IsAsked(string route) =>
        Assert.Contains(
            "--default or with --defaults",
            Assert
                .Throws<InvalidInputException>(() =>
                    AssertSame(
                        route,
                        "grade,default,obligors\nA,0,90\nA,1,10",
                        "grade text, \"default\" int, obligors int",
                        new()
                    )
                )
                .Message
        );

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_OddNamesDatesAndFlags(string route) =>
        AssertSame(
            route,
            """"
            "Kunde ""x""; --",As of,Größe,PD (%),status,old,slip
            1,2021-12-31,Très bon,0.5,ok,0,f
            1,2022-12-31,O'Neil,2.5,bad,0,t
            2,2021-12-31,O'Neil,2.25,bad,0,f
            3,2021-12-31,Très bon,0.25,ok,1,f
            1,2024-12-31,O'Neil,2.5,ok,0,f
            """",
            "\"Kunde \"\"x\"\"; --\" bigint, \"As of\" date, \"Größe\" text, \"PD (%)\" real, status text, old int, slip boolean",
            new()
            {
                Id = "Kunde \"x\"; --",
                Period = "as of",
                Grade = "Größe",
                Default = "status",
                DefaultValue = "bad",
                Outdated = "old",
                TechnicalDefault = "slip",
            }
        );

    [ServerFact]
    public void CountingQuery_OutputIsAnInput()
    {
        string sql = PortfolioReader.CountingQuery(
            new() { Table = Servers.Load(Servers.Loans, LoanColumns) },
            new(),
            Servers.Postgres
        );
        Servers.AssertEqual(
            PortfolioReader.ReadFiles([Servers.Loans]).Portfolio,
            PortfolioReader.ReadFiles([folder.Write("counts.csv", Servers.ExportCsv(sql))]).Portfolio
        );
    }

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_RoundedPdsOfAQuery(string route)
    {
        // By hand: 1,000 PDs from 0.010001 to 0.011 round to 0.010 (499 of them) and 0.011.
        var source = new DatabaseSource
        {
            Query = "SELECT 'A' AS grade, 0.01 + n / 1e6 AS pd, 0 AS default_flag FROM generate_series(1, 1000) AS n;",
            PdDigits = 3,
        };
        var (book, inputs) = PortfolioReader.ReadDatabase(Servers.ConnectionFor(route), source);
        Assert.Equal([0.01, 0.011], book.Cohorts()[0].Pds!.SurvivorValues.Values);
        Assert.Equal([499, 501], book.Cohorts()[0].Pds!.SurvivorValues.Counts!);
        Assert.Equal(2, inputs[0].Rows);
    }

    [ServerTheory]
    [InlineData(
        "('K7', 2023, 'A'), ('K8', 2023, 'A'), ('K7', 2023, 'B')",
        "the id 'K7' is repeated within period 2023"
    )]
    [InlineData("('K7', 2023, 'A'), (NULL, 2023, 'A')", "an id is missing")]
    [InlineData("('K7', 2023, 'A'), ('K8', 2023, NULL)", "gives no grade")]
    [InlineData("('K7', 'Q4 2022', 'A'), ('K7', 'Q1 2023', 'A')", "time order")]
    public void ReadDatabase_BadRows(string rows, string cause)
    {
        var source = new DatabaseSource { Query = $"SELECT * FROM (VALUES {rows}) AS v (id, period, grade)" };
        foreach (string connection in new[] { Servers.Postgres, Servers.Odbc })
            Assert.Contains(cause, Refusal(connection, source));
    }

    [ServerFact]
    public void ReadDatabase_MissingCountIsNotPassedOver() =>
        Assert.Contains(
            "gives no count",
            Refusal(
                Servers.Postgres,
                new() { Query = "SELECT * FROM (VALUES ('A', 5, 1), ('A', 7, NULL)) AS v (grade, obligors, defaults)" }
            )
        );

    [ServerFact]
    public void CountingQuery_OutputShowsRepeatedIds()
    {
        var source = new DatabaseSource
        {
            Query = "SELECT * FROM (VALUES (1, 2022, 'A'), (1, 2023, 'A'), (1, 2023, 'B')) AS v (id, period, grade)",
        };
        string path = folder.Write(
            "counts.csv",
            Servers.ExportCsv(PortfolioReader.CountingQuery(source, new(), Servers.Postgres))
        );
        Assert.Contains(
            "within period 2023",
            Assert.Throws<InvalidInputException>(() => PortfolioReader.ReadFiles([path])).Message
        );
    }

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_CannotWrite(string route)
    {
        string sequence = $"s{Guid.NewGuid():N}";
        Servers.Execute($"CREATE SEQUENCE {sequence}");
        Assert.Contains(
            "read-only",
            Refusal(Servers.ConnectionFor(route), new() { Query = $"SELECT nextval('{sequence}') AS grade" })
        );
        Assert.Equal(false, Servers.Execute($"SELECT is_called FROM {sequence}"));
    }

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_ConnectionDrops(string route)
    {
        // The server ends this very session when it reaches the last row.
        const string Query =
            "SELECT CASE WHEN n < 5000 THEN 'A' ELSE pg_terminate_backend(pg_backend_pid())::text || pg_sleep(5)::text END AS grade FROM generate_series(1, 5000) AS n";
        Assert.Contains("did not complete", Refusal(Servers.ConnectionFor(route), new() { Query = Query }));
    }

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_Cancelled(string route)
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(500));
        var source = new DatabaseSource { Query = "SELECT pg_sleep(20)::text AS grade" };
        Assert.Throws<OperationCanceledException>(() =>
            PortfolioReader.ReadDatabase(Servers.ConnectionFor(route), source, cancellation: cancellation.Token)
        );
    }

    [ServerTheory]
    [MemberData(nameof(Routes))]
    public void ReadDatabase_WrongPasswordOrTable(string route)
    {
        string password = new NpgsqlConnectionStringBuilder(Servers.Postgres).Password!,
            connection = Servers.ConnectionFor(route);
        string refused = Refusal(
            connection.Replace(password, "wrong-secret", StringComparison.Ordinal),
            new() { Table = "t" }
        );
        Assert.Contains("password authentication failed", refused);
        Assert.DoesNotContain("wrong-secret", refused);
        Assert.Contains("\"Absent\" does not exist", Refusal(connection, new() { Table = "Absent" }));
    }

    [ServerFact]
    public void ReadDatabase_AddressAndStableHash()
    {
        var pairs = new NpgsqlConnectionStringBuilder(Servers.Postgres);
        string address = Invariant(
            $"postgresql://{pairs.Username}:{pairs.Password}@{pairs.Host}:{pairs.Port}/{pairs.Database}?sslmode=disable"
        );
        ImportedPortfolio Read(string rows) =>
            PortfolioReader.ReadDatabase(address, new() { Query = $"SELECT * FROM (VALUES {rows}) AS v (grade)" });

        Assert.Equal("A 2/0, B 1/0", Snapshot.Grades(Read("('A'), ('B'), ('A')").Portfolio.Cohorts()[0]));
        Assert.Equal(Read("('A'), ('B'), ('A')").Inputs[0].Sha256, Read("('B'), ('A'), ('A')").Inputs[0].Sha256);
        Assert.NotEqual(Read("('A'), ('B'), ('A')").Inputs[0].Sha256, Read("('A'), ('B'), ('B')").Inputs[0].Sha256);
    }

    private static string Refusal(string connection, DatabaseSource source) =>
        Assert.Throws<InvalidInputException>(() => PortfolioReader.ReadDatabase(connection, source)).ToString();

    private void AssertSame(string route, string csv, string columns, ImportOptions options)
    {
        string path = folder.Write("data.csv", csv);
        Portfolio ofDatabase = PortfolioReader
            .ReadDatabase(Servers.ConnectionFor(route), new() { Table = Servers.Load(path, columns) }, options)
            .Portfolio;
        Servers.AssertEqual(PortfolioReader.ReadFiles([path], options).Portfolio, ofDatabase);
    }
}
