namespace PdValidation.Import.Tests;

public class RefusalTests : ReadingTest
{
    private const string Table = "grade,pd,obligors,defaults / A,0.01,100,2 / ";

    [Theory]
    [InlineData("", "no data")]
    [InlineData("grade,pd,obligors,defaults", "no data")]
    [InlineData("grade,obligors / A,0", "no data")]
    [InlineData(Table + "B,0.05,abc,3", "line 3, column 'obligors': 'abc' is not a number")]
    [InlineData(Table + "B,0.05,20,31", "line 3, column 'defaults': '31' is more defaults")]
    [InlineData(Table + "B,0.05,20.5,3", "'20.5' is not a count")]
    [InlineData(Table + "B,0.05,-20,0", "'-20' is not a count")]
    [InlineData(Table + "B,0.05,1e30,0", "too large")]
    [InlineData(Table + "B,0.05,20,", "column 'defaults': the empty cell")]
    [InlineData(Table + "B,2.5,20,3", "--pd-unit")]
    [InlineData("grade,pd / B,120%", "above 100%")]
    [InlineData(Table + "B,-0.1,20,3", "between 0 and 1")]
    [InlineData(Table + "B,inf,20,3", "'inf' is not a number")]
    [InlineData(Table + "B,#N/A,20,3", "'#N/A' gives no PD")]
    [InlineData(Table + "B,.,20,3", "'.' gives no PD")]
    [InlineData(Table + "B,NULL,20,3", "'NULL' gives no PD")]
    [InlineData(Table + "B,5%,20,3", "line 2, column 'pd': '0.01' has no unit")]
    [InlineData(Table + "NA,0.05,20,3", "gives no grade")]
    [InlineData(Table + ",,99,2", "write Total")]
    [InlineData(Table + "B,0.05,2", "line 3: there are 3 fields, but the header has 4")]
    [InlineData(Table + "B,0,05,20,3", "line 3: there are 5 fields")]
    [InlineData(Table + "\"B,0.05,20,3 / C,0.1,5,0", "line 3: a quote opens here")]
    [InlineData(Table + "\"B,0.05,20,3 / \"C\",0.1,5,0", "line 3: a quote opens here")]
    [InlineData("grade;obligors / A;1.000 / B;2.000", "--decimal")]
    [InlineData("grade;pd / A;0,01 / B;0,02 / C;0.03", "line 4, column 'pd': '0.03' does not fit the decimal comma")]
    [InlineData(
        "grade,default / A,0 / B,pending",
        "'pending' is not a default flag such as 1 or 0. Name the value that means default with --default-value"
    )]
    [InlineData("grade,volume,defaults / A,90,0 / B,50,7", "--obligors")]
    [InlineData("number,grade,default / 1,A,0 / 2,A,1 / 3,B,0 / 4,B,0", "--obligors none")]
    [InlineData("grade,lgd / A,45", "--lgd none")]
    [InlineData("id,grade / K1,A / ,B", "gives no id")]
    [InlineData("year,grade / 2023,A / ,B", "gives no period")]
    [InlineData(
        "id,period,grade,default / K7,2023,A,0 / K8,2023,B,1 / K7,2023,B,0",
        "line 4, column 'id': the id 'K7' is repeated within period 2023; it is also on line 2"
    )]
    [InlineData("id,date,rating / 1,2023-01-31,A / 1,2023-01-31,B", "--history")]
    [InlineData(
        "period,grade / 01/02/2023,A / 01/03/2023,A",
        "line 2, column 'period': '01/02/2023' could have the day or the month first"
    )]
    [InlineData("a,b / 1,2", "--grade, --pd or --score. The columns are 'a', 'b'")]
    [InlineData("grade,rating / A,B", "'grade', 'rating'. Name one with --grade")]
    [InlineData("model1_pd,model2_pd / 0.1,0.2", "Name one with --pd")]
    [InlineData("<html><table>", "not a table")]
    public void Read_BadData(string text, string cause) => AssertRefused(() => Read(text), "data.csv", cause);

    [Fact]
    public void Read_MissingFile() => AssertRefused(() => ReadPath(PathOf("absent.csv")), "absent.csv", "not found");

    [Fact]
    public void Read_Folder() => AssertRefused(() => ReadPath(PathOf("")), "folder");

    [Fact]
    public void Read_NamedColumnAbsent() =>
        AssertRefused(() => Read(Table, new() { Exposure = "ead" }), "no column 'ead' for --exposure", "'obligors'");

    [Fact]
    public void Read_Binary() =>
        AssertRefused(() => ReadPath(Write([.. Enumerable.Range(0, 999).Select(i => (byte)(i % 29))])), "not a text");

    [Fact]
    public void Read_SameFileTwice() =>
        AssertRefused(() => PortfolioReader.ReadFiles([Write(Table, "a.csv"), Write(Table, "b.csv")]), "count twice");

    [Fact]
    public void Read_FilesWithDifferentColumns() =>
        AssertRefused(
            () => PortfolioReader.ReadFiles([Write(Table, "a.csv"), Write("grade,n / A,3", "b.csv")]),
            "same columns"
        );

    [Fact]
    public void Read_IdRepeatedAcrossFiles() =>
        AssertRefused(
            () =>
                PortfolioReader.ReadFiles([
                    Write("id,grade / K1,A", "a.csv"),
                    Write("id,grade / K2,A / K1,B", "b.csv"),
                ]),
            "b.csv, line 3",
            "a.csv on line 2"
        );

    [Theory]
    [InlineData("grade", "500 different grades")]
    [InlineData("segment", "500 different segments")]
    [InlineData("period", "the limit is 2,000")]
    public void Read_IdsGivenAsLabels(string role, string cause) =>
        AssertRefused(
            () => Read($"pd,{role}" + string.Concat(Enumerable.Range(0, 3000).Select(i => Invariant($"\n0.1,K{i}")))),
            cause,
            "--" + role
        );

    [Fact]
    public void Read_LoansWithAColumnThatPassesForACount()
    {
        string text =
            "grade,total,default"
            + string.Concat(Enumerable.Range(0, 600).Select(i => Invariant($"\nA,{1000 + i},{i % 2}")));
        AssertRefused(() => Read(text), "column 'total'", "--obligors none");
        Assert.Equal("A 600/300", Grades(text, new() { Obligors = "none" }));
    }

    [Fact]
    public void Read_OverlongRow() =>
        AssertRefused(() => Read($"{Table}B,0.05,20,\"{new string('x', 3 << 20)}\""), "line 3", "1 MB");

    [Fact]
    public void Read_TooManyFields() => AssertRefused(() => Read(Table + new string(',', 20_000)), "line 3", "16,384");

    [Fact]
    public void Read_ControlCharactersStayOutOfMessages() =>
        AssertRefused(() => Read(Table + "B,\e[31mred\a,20,3"), "'red' is not a number");

    [Fact]
    public void Read_Cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            PortfolioReader.ReadFiles([Write(Table)], cancellation: new(canceled: true))
        );

    [Fact]
    public void Read_SkippedRowsAreCountedAndLeaveNoLabel()
    {
        var (book, inputs) = Import(
            "period,grade,default / 2022,A,0 / 2023,B,NA / 2022,C,? / 2022,A,1",
            new() { SkipBadRows = true }
        );
        Assert.Equal("A 2/1", Snapshot.Grades(Assert.Single(book.Cohorts())));
        Assert.Equal((2, 2, 2), (book.SkippedRows, inputs[0].SkippedRows, inputs[0].Rows));
        Assert.Contains("line 3, column 'default'", Assert.Single(book.Warnings));
    }

    [Fact]
    public void Read_SkippingDoesNotHideAnUnclosedQuote() =>
        AssertRefused(() => Read(Table + "\"B,0.05,20,3 / C,0.1,5,0", new() { SkipBadRows = true }), "quote");

    [Fact]
    public void Read_DamagedFilesGiveAPortfolioOrAMessage()
    {
        byte[] whole =
            "title\nid,period,segment,grade,PD (%),exposure,default,end_grade\n1,2022,a,A,0.5,\"1,200.5\",0,B\n2,2022,b,B,2,7,Y,D\n1,2023,a,B,1e0,,0,\nTotal,,,,,,1,\n"u8.ToArray();
        var random = new Random(5);
        int read = 0,
            refused = 0;
        for (int i = 0; i < 1500; i++)
        {
            byte[] damaged = whole[..(i % 5 == 0 ? random.Next(whole.Length) : whole.Length)];
            for (int changes = random.Next(1, 4); changes > 0 && damaged.Length > 0; changes--)
            {
                damaged[random.Next(damaged.Length)] =
                    random.Next(2) == 0 ? (byte)random.Next(256) : "\",;\n\r .-%0"u8[random.Next(10)];
            }

            try
            {
                Assert.InRange(
                    ReadPath(Write(damaged), new() { SkipBadRows = i % 2 == 0 })
                        .Cohorts()
                        .Sum(cohort => cohort.Total.Obligors),
                    1,
                    5
                );
                read++;
            }
            catch (InvalidInputException)
            {
                refused++;
            }
        }

        Assert.True(read > 100 && refused > 100, Invariant($"{read} read, {refused} refused"));
    }
}
