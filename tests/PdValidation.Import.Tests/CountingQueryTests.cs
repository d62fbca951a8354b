using PdValidation.Import.Databases;

namespace PdValidation.Import.Tests;

/// <summary>What needs no server. The queries themselves run in PdValidation.Database.Tests.</summary>
public class CountingQueryTests : ReadingTest
{
    private const string Output = "period,grade,default_flag,end_grade,next_period,repeated_ids,obligors / ";

    // The expected quoting is that of each engine's reference on identifiers.
    [Theory]
    [InlineData(SqlDialect.PostgreSql, "\"a\"\"]`\\b\" AS r_grade", "FROM \"risk\".\"my.loans\"")]
    [InlineData(SqlDialect.Snowflake, "\"a\"\"]`\\b\" AS r_grade", "FROM \"RISK\".\"my.loans\"")]
    [InlineData(SqlDialect.ClickHouse, "\"a\"\"]`\\\\b\" AS r_grade", "FROM \"risk\".\"my.loans\"")]
    [InlineData(SqlDialect.Databricks, "`a\"]``\\b` AS r_grade", "FROM `risk`.`my.loans`")]
    [InlineData(SqlDialect.SqlServer, "[a\"]]`\\b] AS r_grade", "FROM [risk].[my.loans]")]
    public void CountingQuery_NamesAreQuoted(SqlDialect dialect, string column, string table)
    {
        string sql = PortfolioReader.CountingQuery(
            new() { Table = "risk.[my.loans]", Dialect = dialect },
            new() { Grade = "a\"]`\\b" }
        );
        Assert.Contains(column, sql);
        Assert.Contains(table, sql);
    }

    [Fact]
    public void CountingQuery_DigitsAreOfTheFraction()
    {
        string sql = PortfolioReader.CountingQuery(
            new() { Table = "t", PdDigits = 5 },
            new() { Pd = "p", PdUnit = PdUnit.Percent }
        );
        Assert.Matches("ROUND\\(.*\"p\".*, 3\\) AS r_pd", sql);
        Assert.Contains("AS \"pd_pct\"", sql);
    }

    [Fact]
    public void CountingQuery_UsersQueryIsKeptAsWritten() =>
        Assert.Contains(
            "(\nSELECT 'a\nb' AS g -- remark\n)",
            PortfolioReader.CountingQuery(new() { Query = "SELECT 'a\nb' AS g -- remark\n;" }, new() { Grade = "g" })
        );

    [Theory]
    [InlineData(null, null, "either --table or --query")]
    [InlineData("t", "SELECT 1", "either --table or --query")]
    [InlineData(null, "SELECT 1; SELECT 2", "one SELECT statement")]
    [InlineData("a..b", null, "cannot be empty")]
    public void CountingQuery_BadSource(string? table, string? query, string cause) =>
        AssertRefused(
            () => PortfolioReader.CountingQuery(new() { Table = table, Query = query }, new() { Grade = "g" }),
            cause
        );

    [Fact]
    public void CountingQuery_SnowflakeStoresPlainNamesInCapitals()
    {
        var source = new DatabaseSource { Table = "t", Dialect = SqlDialect.Snowflake };
        string sql = PortfolioReader.CountingQuery(
            source,
            new()
            {
                Grade = "rating",
                Segment = "\"kept\"",
                Period = "AsOf",
            }
        );
        Assert.All(["\"RATING\" AS r_grade", "\"kept\" AS r_segment", "\"AsOf\" AS r_period"], name =>
            Assert.Contains(name, sql)
        );
    }

    // T-SQL's reference allows WITH only at the start of a statement.
    [Fact]
    public void CountingQuery_SqlServerLiftsCommonTables()
    {
        const string Clause = "/* SELECT */ with a AS (SELECT ')' AS [select]), b AS (SELECT * FROM a) -- last";
        var source = new DatabaseSource { Query = Clause + "\nSELECT 1 AS g FROM b", Dialect = SqlDialect.SqlServer };
        string sql = PortfolioReader.CountingQuery(source, new() { Grade = "g" });
        Assert.StartsWith(Clause + "\n, source_rows AS (\nSELECT 1 AS g FROM b\n)\nSELECT", sql);
        Assert.Contains("FROM source_rows", sql);
    }

    // The expected escapes are those of each engine's reference on string literals.
    [Theory]
    [InlineData(SqlDialect.PostgreSql, @"E'A''\\'")]
    [InlineData(SqlDialect.SqlServer, @"N'A''\'")]
    [InlineData(SqlDialect.Oracle, @"'A''\'")]
    [InlineData(SqlDialect.MySql, "_utf8mb4 X'41275C'")]
    [InlineData(SqlDialect.Trino, @"'A''\'")]
    [InlineData(SqlDialect.Spark, @"'A\'\\'")]
    [InlineData(SqlDialect.Snowflake, @"'A\'\\'")]
    [InlineData(SqlDialect.ClickHouse, @"'A\'\\'")]
    public void CountingQuery_FilterValuesAreLiterals(SqlDialect dialect, string literal) =>
        Assert.Contains(
            $"IN ({literal})",
            PortfolioReader.CountingQuery(
                new() { Table = "t", Dialect = dialect },
                new() { Grade = "g", Where = [@"g=a'\"] }
            )
        );

    [Fact]
    public void CountingQuery_NoColumnsNamed() =>
        AssertRefused(() => PortfolioReader.CountingQuery(new() { Table = "t" }, new()), "Name each one");

    [Theory]
    [InlineData("MSODBCSQL18.DLL", SqlDialect.SqlServer)]
    [InlineData("libsparkodbc_sb64.so", SqlDialect.Spark)]
    [InlineData("SQORA32.DLL", SqlDialect.Oracle)]
    [InlineData("myodbc8w.dll", SqlDialect.MySql)]
    [InlineData("DB2CLIO.DLL", null)]
    public void OfDriver_FileName(string driver, SqlDialect? dialect) =>
        Assert.Equal(dialect, Dialects.OfDriver(driver));

    [Fact]
    public void Read_OutputOfTheQuery() =>
        Assert.Equal(
            ["7 1 0 2", null],
            Read(Output + "2022,A,0,A,2023,0,7 / 2022,A,0,\\N,2023,0,2 / 2022,A,1,,2023,0,1 / 2023,A,0,,,0,7")
                .Cohorts()
                .Select(Snapshot.Matrix)
        );

    [Fact]
    public void Read_OutputThatOnlyTheNextFlagSplits_IsNotTakenForPooled() =>
        Assert.DoesNotContain(
            Read(
                "next_flag,"
                    + Output
                    + "0,2022,A,0,A,2023,0,7 / 1,2022,A,0,A,2023,0,1 / ,2023,A,0,,,0,7 / ,2023,A,1,,,0,1"
            ).Warnings,
            warning => warning.Contains("earlier row", StringComparison.Ordinal)
        );

    [Fact]
    public void Read_OutputWithRepeatedIds() =>
        AssertRefused(
            () => Read(Output + "2022,A,0,A,2023,3,7 / 2023,A,0,,,0,7"),
            "3 ids are repeated or missing within period 2022"
        );

    [Fact]
    public void Read_OutputJoinedOutOfTimeOrder() =>
        AssertRefused(() => Read(Output + "Q1 2023,A,0,A,Q4 2022,0,7 / Q4 2022,A,0,,,0,7"), "time order");

    [Theory]
    [InlineData("Host=127.0.0.1;Password=hunter2")]
    [InlineData("postgresql://me:hunter2@127.0.0.1/risk?sslmode=verify-full")]
    [InlineData("Driver={None};PWD={hunter2}")]
    [InlineData("DSN=none;Auth_AccessToken=hunter2")]
    public void Scrub_Secrets(string connection) =>
        Assert.Equal("*** failed for ***", new ConnectionText(connection).Scrub($"{connection} failed for hunter2"));

    [Theory]
    [InlineData("hunter2")]
    [InlineData("Host=x;hunter2=1")]
    [InlineData("Host=x;Port=hunter2")]
    [InlineData("postgresql://me:hunter2@[")]
    public void ConnectionText_UnreadableIsNotQuoted(string connection) =>
        Assert.DoesNotContain(
            "hunter2",
            Assert.Throws<InvalidInputException>(() => new ConnectionText(connection)).ToString()
        );
}
