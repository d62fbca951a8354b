using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Input;

/// <summary>What needs no server. None of these connection strings can open a socket.</summary>
public class DatabaseFlagTests
{
    [Fact]
    public void Sql_FromFlags()
    {
        var (status, output, _) = Tool.Run(
            "sql",
            "--table",
            "risk.loans",
            "--grade",
            "Rating",
            "--default",
            "bad",
            "--dialect",
            "sqlserver"
        );
        Assert.Equal(0, status);
        Assert.Equal(
            """
            SELECT
              r_grade AS [grade],
              r_default AS [default_flag],
              COUNT_BIG(*) AS [obligors]
            FROM (
              SELECT [Rating] AS r_grade,
                [bad] AS r_default
              FROM [risk].[loans]
            ) book
            GROUP BY r_grade, r_default

            """,
            output
        );
    }

    [Fact]
    public void Sql_QueryFlagOverridesTheConfiguredTable()
    {
        using var folder = new ScratchFolder();
        string config = folder.Write("pdval.toml", "database.table = \"loans\"\ncolumns.grade = \"g\"");
        Assert.Contains("FROM \"loans\"", Tool.Run("sql", "--config", config).Out);
        Assert.Contains(
            "(\nSELECT g FROM other\n)",
            Tool.Run("sql", "--config", config, "--query", "SELECT g FROM other").Out
        );
    }

    [Theory]
    [InlineData("sql --grade g", "--table or --query")]
    [InlineData("sql --table t", "Name each one")]
    [InlineData("sql --table t --grade g --dialect db2", "--dialect must be one of")]
    [InlineData("sql --table t --pd p --pd-digits 0", "--pd-digits")]
    [InlineData("validate --table t --connection-env PDVAL_TEST_UNSET", "PDVAL_TEST_UNSET holds no connection string")]
    public void Run_BadFlags(string command, string cause) => Assert.Contains(cause, Tool.Refusal(command.Split(' ')));

    [Theory]
    [InlineData("validate --table t --connection Password=hunter2")]
    [InlineData("validate --table t --connection Driver={Absent};PWD=hunter2")]
    [InlineData("validate --table t --connection Database=risk; Password=hunter2")]
    [InlineData("validate --table t --connection-env Password=hunter2")]
    [InlineData("validate --connection=Password=hunter2")]
    [InlineData("validate --conection=Password=hunter2")]
    [InlineData("validate Database=risk;Password=hunter2")]
    [InlineData("sql --table t --connection Database=risk; Password=hunter2")]
    [InlineData("init --output - --connection Password=hunter2")]
    [InlineData("init --output - --connection-env Password=hunter2")]
    public void Run_SecretInNoMessage(string command) =>
        Assert.DoesNotContain("hunter2", Tool.Refusal(command.Split(' ')));
}
