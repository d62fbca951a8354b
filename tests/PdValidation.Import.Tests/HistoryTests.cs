using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

public class HistoryTests : ReadingTest
{
    private const string Header = "id,date,rating";

    private static readonly string[] Actions =
    [
        "steady,2019-06-30,A",
        "falls,2019-12-31,A",
        "falls,2020-03-01,B",
        "falls,2021-12-31,D",
        "cured,2019-05-05,B",
        "cured,2020-02-02,D",
        "cured,2020-11-11,B",
        "leaves,2019-01-01,A",
        "leaves,2020-07-07,NR",
        "vanishes,2019-01-01,B",
        "vanishes,2020-01-05,NR",
        "vanishes,2020-09-09,D",
        "late,2020-01-01,A",
        "late,2022-03-03,D",
    ];

    [Fact]
    public void Read_YearlyPools()
    {
        var (book, inputs) = Import(Text(Actions), new() { History = new() });
        Assert.Equal(["2020", "2021"], book.Periods.Select(p => p.Label));
        Assert.Equal(["A 3/0, B 2/2", "A 2/0, B 2/1"], book.Cohorts().Select(Snapshot.Grades));
        Assert.Equal(["1 1 0 0 1 | 0 0 2 0 0", "2 0 0 0 0 | 0 1 1 0 0"], book.Cohorts().Select(Snapshot.Matrix));
        Assert.Contains(inputs[0].Notes, note =>
            note.StartsWith("Left out the pool of 2022", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(30, 2)]
    [InlineData(31, 3)]
    public void Read_LastYearOnlyIfCoveredToItsLastDay(int day, int pools) =>
        Assert.Equal(pools, Read(Text(Actions), new() { History = new() { End = new(2022, 12, day) } }).Periods.Count);

    [Fact]
    public void Read_WithdrawnExcluded() =>
        Assert.Equal(
            "A 2/0, B 2/2",
            Snapshot.Grades(Read(Text(Actions), new() { History = new() { ExcludeWithdrawn = true } }).Cohorts()[0])
        );

    [Fact]
    public void Read_YearsFromJuly()
    {
        Portfolio book = Read(Text(Actions), new() { History = new() { StartMonth = 7 } });
        Assert.Equal(
            [("2019-07", "A 2/0, B 2/1"), ("2020-07", "A 3/0, B 1/0")],
            book.Cohorts().Select(cohort => (cohort.Period.Label, Snapshot.Grades(cohort)))
        );
    }

    [Fact]
    public void Read_SameDateWhateverTheRowOrder()
    {
        string[] actions =
        [
            "a,2019-05-05,B",
            "a,2019-05-05,AA",
            "a,2019-05-05,NR",
            "b,2019-05-05,AA",
            "b,2020-12-31,D",
            "b,2020-12-31,AA",
        ];
        foreach (string[] order in new[] { actions, [.. Enumerable.Reverse(actions)] })
        {
            Portfolio book = Read(Text(order), new() { History = new() });
            Assert.Equal("AA 1/1, B 1/0", Snapshot.Grades(Assert.Single(book.Cohorts())));
            Assert.Contains("In 2 cases", Assert.Single(book.Warnings));
        }
    }

    [Fact]
    public void Read_OwnLabelsWithPdsAndSegments()
    {
        const string Text =
            "id,date,rating,pd,segment / a,2019-05-05,1,0.01,x / a,2020-12-31,8,,x / b,2019-05-05,2,0.05,y / b,2020-05-05,0,,y";
        Portfolio book = Read(
            Text,
            new()
            {
                History = new(),
                DefaultLabels = "8",
                WithdrawnLabels = "0",
            }
        );
        Assert.Equal("1 1/1@0.01, 2 0/0", Snapshot.Grades(book.Cohorts("x")[0]));
        Assert.Equal("1 0/0, 2 1/0@0.05", Snapshot.Grades(book.Cohorts("y")[0]));
    }

    [Theory]
    [InlineData(Header + " / a,2019-05-05,1 / a,2021-05-05,8", "--default-label")]
    [InlineData(Header + " / a,2019-05-05,E / a,2021-05-05,D", "both D and E")]
    [InlineData(Header + " / a,2019-05-05,C / a,2020-05-05,D / a,2021-05-05,Default", "both D and Default")]
    [InlineData(Header + " / a,2019-05-05,SC / a,2020-05-05,SD / a,2021-05-05,Default", "both SD and SC")]
    [InlineData(Header + " / a,2019-05-05,A / a,2020-05-05,D", "--history-end")]
    [InlineData(Header + " / a,2019-05-05,A / a,soon,D", "line 3, column 'date': 'soon'")]
    [InlineData("date,rating / 2019-05-05,A", "--id")]
    public void Read_BadHistory(string text, string cause) =>
        AssertRefused(() => Read(text, new() { History = new() }), cause);

    [Fact]
    public void Read_TwoLabelsOfDefaultOnAnAgencyScale_BothCount()
    {
        string history = Text(["a,2019-05-05,BB", "b,2019-05-05,BB", "a,2020-05-05,D", "b,2020-12-31,Default"]);
        Assert.Equal("BB 2/2", Grades(history, new() { History = new() }));
    }

    private static string Text(string[] actions) => string.Join('\n', actions.Prepend(Header));
}
