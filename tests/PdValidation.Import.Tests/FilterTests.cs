namespace PdValidation.Import.Tests;

public class FilterTests : ReadingTest
{
    // Each row counts a power of two, so the sum tells which were kept.
    private const string Table = """
        date;grade;PD (%);obligors;region;limit
        31.12.2021;A;0,5;1;North;1.500,5
        30.06.2022;B;1;2;north ;20
        31.12.2022;C;2,5;4;South, West;
        31.12.2023;D;10;8;;-3
        """;

    [Theory]
    [InlineData("region=NORTH", 3)]
    [InlineData("region != North", 12)]
    [InlineData("region='South, West'", 4)]
    [InlineData("region=", 8)]
    [InlineData("grade=A,C", 5)]
    [InlineData("grade<>A,C", 10)]
    [InlineData("limit>20", 1)]
    [InlineData("limit<=20", 10)]
    [InlineData("limit!=20.0", 13)]
    [InlineData("pd>=2.5", 12)]
    [InlineData("pd<1%", 1)]
    [InlineData("date=2022", 6)]
    [InlineData("date<=2022", 7)]
    [InlineData("date>2022-06-30", 12)]
    [InlineData("date<2022-Q4", 3)]
    [InlineData("grade!=A|limit>0", 2)]
    public void Read_KeepsTheRowsThatPass(string filters, long obligors) =>
        Assert.Equal(obligors, Read(Table, new() { Where = filters.Split('|') }).Cohorts().Sum(c => c.Total.Obligors));

    [Fact]
    public void Where_YearListedSeveralTimes_CountsOnce()
    {
        var book = Read(
            "year,grade,n,d / 2019,A,9,1 / 2020,A,8,1 / 2021,A,7,1",
            new() { Where = ["year=2020,2020,2020,2021"] }
        );

        Assert.Equal(["2020", "2021"], book.Periods.Select(period => period.Label));
        Assert.Empty(book.Warnings);
    }

    [Fact]
    public void Read_SaysWhatEachFilterRemoved()
    {
        var notes = Import(Table, new() { Where = ["grade!=A", "limit>0"] }).Inputs[0].Notes;
        Assert.Contains("The filter grade!=A removed 1 row.", notes);
        Assert.Contains("The filter limit>0 removed 2 rows.", notes);
    }

    [Fact]
    public void Read_ListedValueThatNoRowHas_IsWarnedOf() =>
        Assert.Contains(
            "'Nrth', which no row has",
            Assert.Single(Read("grade,region / A,North / A,West", new() { Where = ["region=Nrth,West"] }).Warnings)
        );

    [Fact]
    public void Read_AmongMoreIdsThanAreRemembered()
    {
        string rows = string.Join('\n', Enumerable.Range(0, 100_100).Select(id => Invariant($"k{id},A")));
        Assert.Equal("A 100098/0", Grades("id,grade / " + rows, new() { Where = ["id!=K5,K100050"] }));
    }

    [Theory]
    [InlineData("region=East", "'region=East' leaves no row|'North'")]
    [InlineData("town=East", "no column 'town'|'region'")]
    [InlineData("region", "no condition")]
    [InlineData("grade<B", "needs a number|list them")]
    [InlineData("region>3", "line 2|'North' is not a number")]
    public void Read_BadFilter(string filter, string words) =>
        AssertRefused(() => Read(Table, new() { Where = [filter] }), words.Split('|'));

    [Fact]
    public void ReadCompanion_IsNotFilteredByPeriod()
    {
        var options = new ImportOptions { Where = ["year=2023", "grade!=B", "region=North"] };
        var main = Read("year,grade,region / 2023,A,North", options);
        var baseline = PortfolioReader.ReadCompanion(Write("year,grade / 2019,A / 2019,B", "old.csv"), options, main);
        Assert.Equal("A 1/0", Snapshot.Grades(baseline.Portfolio.Cohorts()[0]));
    }

    [Theory]
    [InlineData(">=90", "0 / 89 / 90 / 1.095", 2)]
    [InlineData(">90", "0 / 1-30 / >90 / current", 1)]
    [InlineData(">=90", "current / 61-89 / 90+ / 91-180", 2)]
    [InlineData("!=", "Y /  / x / NA", 2)]
    [InlineData("!=ok", "ok / OK / late / lost", 2)]
    public void Read_DefaultValueMayCompare(string value, string states, int defaults) =>
        Assert.Equal(
            Invariant($"A 4/{defaults}"),
            Grades(
                "state,grade / " + states.Replace(" / ", ",A / ", StringComparison.Ordinal) + ",A",
                new() { Default = "state", DefaultValue = value }
            )
        );
}
