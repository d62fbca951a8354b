using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

public class SeveralModelsTests : ReadingTest
{
    private const string Numbered = "1=0.001 2=0.004 3=0.02 4=0.1";

    [Theory]
    [InlineData("1=0.003 2=0.01 3=0.04 4=0.2", "20.0% against 10.0% in grade 4")]
    [InlineData("AA=0.001 A=0.003 BBB=0.01 BB=0.05", "its grades are A, AA, BB")]
    [InlineData("M1=0.002 M2=0.005 M3=0.03", "its grades are M1, M2 and M3")]
    public void FilesOfDifferentModels_AreDoubted_AndTheWarningNamesTheCommand(string other, string sign)
    {
        var book = Read(null, Table(Numbered), Table(other));
        var doubt = Assert.Single(book.Review.Concerns, concern =>
            concern.Text.Contains("validate-all", StringComparison.Ordinal)
        );
        Assert.Contains(sign, doubt.Text);
        Assert.Equal(Doubts.All, doubt.Doubts);
        Assert.DoesNotContain(
            "validate-all",
            string.Concat(Read(new() { Segment = "none" }, Table(Numbered), Table(other)).Warnings)
        );
    }

    [Theory]
    [InlineData(Numbered, "1=0.003 2=0.01 3=0.04 4=0.2", 2025)]
    [InlineData(Numbered, "AA=0.001 A=0.003 BBB=0.01 BB=0.05", 2025)]
    [InlineData("1=0.001 3=0.004 5=0.02", "2=0.002 4=0.01 6=0.05", 2024)]
    [InlineData("A1=0.001 A2=0.002 A3=0.003", "B1=0.01 B2=0.02 B3=0.03", 2024)]
    [InlineData("AAA=0.0005 A=0.002 B=0.1", "AA=0.001 BBB=0.005 BB=0.02", 2024)]
    public void OneBook_InOtherYearsOrSplitByGrade_IsLeftAlone(string first, string second, int year) =>
        Assert.DoesNotContain("validate-all", string.Concat(Read(null, Table(first), Table(second, year)).Warnings));

    [Fact]
    public void TablesOnOneMasterScale_HaveTheCommandInTheirWarning() =>
        Assert.Contains(
            "validate-all",
            Assert.Single(Read(null, Table(Numbered), Table(Numbered + " 5=0.2")).Warnings)
        );

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(1, true, false)]
    [InlineData(2, false, true)]
    public void LoansWithPdsOfTheirOwn_AreComparedByTheirMeans(double factor, bool isSortedByPd, bool isDoubted)
    {
        var random = new Random(1);
        var loans = Enumerable
            .Range(0, 2000)
            .Select(i => (Grade: 1 + (i % 4), Pd: 0.01 * (1 + (i % 4)) * Math.Pow(5, random.NextDouble())));
        var halves = (isSortedByPd ? loans.OrderBy(loan => loan.Pd) : loans).Chunk(1000).ToArray();
        string File(int half, double scale) =>
            "grade,pd,default / "
            + string.Join(
                " / ",
                halves[half]
                    .Select((loan, i) => Invariant($"{loan.Grade},{scale * loan.Pd:F5},{(i % 17 == 0 ? 1 : 0)}"))
            );
        Assert.Equal(
            isDoubted,
            Read(null, File(0, 1), File(1, factor))
                .Warnings.Any(w => w.Contains("validate-all", StringComparison.Ordinal))
        );
    }

    private static string Table(string grades, int year = 2024) =>
        "period,grade,pd,obligors,defaults / "
        + string.Join(
            " / ",
            grades.Split(' ').Select((grade, i) => Invariant($"{year},{grade.Replace('=', ',')},1000,{3 + (9 * i)}"))
        );

    private Portfolio Read(ImportOptions? options, string first, string second) =>
        PortfolioReader.ReadFiles([Write(first, "first.csv"), Write(second, "second.csv")], options).Portfolio;
}
