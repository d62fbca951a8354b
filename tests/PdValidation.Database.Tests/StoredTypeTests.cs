using Npgsql;
using PdValidation.Import;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// The oracle is the same rows read from a file, unless a test counts them by hand.
public sealed class StoredTypeTests : IDisposable
{
    private static readonly ImportOptions Named = new()
    {
        Id = "id",
        Period = "period",
        Grade = "grade",
        Pd = "pd",
        Exposure = "exposure",
        Default = "flag",
    };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ServerTheory]
    [InlineData("double precision", "NaN")]
    [InlineData("numeric", "NaN")]
    [InlineData("real", "1234567")]
    [InlineData("money", "1234.56")]
    [InlineData("text", " 1234.5")]
    [InlineData("text", "NA")]
    public void Exposures_OfAnyType(string type, string value) =>
        AssertEveryRoute(
            $"1,2022,A,0.5,{value},0\n2,2022,A,0.5,100,1\n",
            $"id int, period int, grade text, pd real, exposure {type}, flag int",
            Named
        );

    [ServerFact]
    public void ClosingSnapshotAndDefaultedRows_AreAsInAFile() =>
        AssertEveryRoute(
            "1,2022,A,0.25,1,0\n2,2022,B,0.5,1,0\n3,2022,B,1,1,1\n1,2023,B,0.5,1,\n2,2023,B,1,1,\n",
            "id int, period int, grade text, pd real, exposure int, flag int",
            Named
        );

    [ServerFact]
    public void Weights_AreAsInAFile() =>
        AssertEveryRoute(
            "10,2022,A,0.25,2,0\n10,2022,A,0.25,3,0\n2.5,2022,B,0.5,1,0\n2.5,2022,B,0.5,1,0\n1,2022,B,0.5,1,1\n",
            "id numeric, period int, grade text, pd real, exposure int, flag int",
            Named with
            {
                Id = "none",
                Weight = "id",
            }
        );

    [ServerFact]
    public void Filters_AreCountedOrRefused()
    {
        // By hand: of 1 to 10, four are below 5, and then one is 7.
        var source = new DatabaseSource { Query = "SELECT 'A' AS grade, n AS k FROM generate_series(1, 10) AS n" };
        ImportedPortfolio Read(params string[] filters) =>
            PortfolioReader.ReadDatabase(Servers.Postgres, source, new() { Where = filters });

        var notes = Read("k>=5", "k!=7").Inputs[0].Notes;
        Assert.Contains("The filter k>=5 removed 4 rows.", notes);
        Assert.Contains("The filter k!=7 removed 1 row.", notes);
        Assert.Contains(
            "'k=70' leaves no row",
            Assert.Throws<InvalidInputException>(() => Read("k>1", "k=70")).Message
        );
        Assert.Contains("no column 'j'", Assert.Throws<InvalidInputException>(() => Read("j=1")).Message);
    }

    [ServerFact]
    public void Exposure_ThatIsNoNumber_IsRefused()
    {
        var source = new DatabaseSource { Query = "SELECT 'A' AS grade, CAST('1.234,5' AS TEXT) AS exposure" };
        var refusal = Assert.Throws<InvalidInputException>(() =>
            PortfolioReader.ReadDatabase(Servers.Postgres, source)
        );
        Assert.Contains("cannot read as numbers", refusal.Message);
    }

    [ServerFact]
    public void RoundedPds_OfAReal_KeepTheirDigits()
    {
        var source = new DatabaseSource { Query = "SELECT CAST(0.01234567 AS REAL) AS pd", PdDigits = 8 };
        Assert.Equal(
            0.01234567,
            PortfolioReader.ReadDatabase(Servers.Postgres, source).Portfolio.Cohorts()[0].Total.Pd
        );
    }

    [ServerFact]
    public void Address_WithTheParametersOfLibpq()
    {
        var pairs = new NpgsqlConnectionStringBuilder(Servers.Postgres);
        string address = FormattableString.Invariant(
            $"postgresql://{pairs.Host}:{pairs.Port}/?dbname=postgres&user={pairs.Username}&password={pairs.Password}"
        );
        var read = PortfolioReader.ReadDatabase(
            address + "&connect_timeout=5&sslmode=disable&sslrootcert=root.crt&application_name=check",
            new() { Query = "SELECT current_setting('application_name') AS grade" }
        );
        Assert.Equal(["check"], read.Portfolio.Grades);
    }

    private void AssertEveryRoute(string rows, string columns, ImportOptions options)
    {
        string path = folder.Write("data.csv", "id,period,grade,pd,exposure,flag\n" + rows);
        var source = new DatabaseSource { Table = Servers.Load(path, columns) };
        string counts = folder.Write("counts.csv", Servers.ExportCsv(PortfolioReader.CountingQuery(source, options)));

        // Only a file warns of a missing exposure.
        Portfolio ofFile = PortfolioReader.ReadFiles([path], options).Portfolio;
        Servers.AssertEqual(
            ofFile,
            PortfolioReader.ReadDatabase(Servers.Postgres, source, options).Portfolio,
            withWarnings: false
        );
        Servers.AssertEqual(
            ofFile,
            PortfolioReader.ReadDatabase(Servers.Odbc, source, options).Portfolio,
            withWarnings: false
        );
        Servers.AssertEqual(ofFile, PortfolioReader.ReadFiles([counts]).Portfolio, withWarnings: false);
    }
}
