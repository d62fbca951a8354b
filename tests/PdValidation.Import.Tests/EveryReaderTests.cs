namespace PdValidation.Import.Tests;

/// <summary>A check that the report claims is made, whatever the kind of rows and of ratings.</summary>
public class EveryReaderTests : ReadingTest
{
    [Fact]
    public void History_CodeAmongTheGrades_IsDoubted()
    {
        string history = History(id => id % 10 == 0 ? 99 : 1 + (id % 4), defaults: id => id % 8 == 3);

        Assert.Contains(Read(history, new() { History = new() }).Questions, asked =>
            asked.Setting == "withdrawn-label"
        );
        Assert.Empty(Read(history, new() { History = new(), WithdrawnLabels = "99" }).Warnings);
    }

    [Fact]
    public void History_DefaultsInTheFirstGradeAlone_DoubtTheDirection()
    {
        string history = History(id => 1 + (id % 4), defaults: id => id % 8 == 0);

        Assert.Equal(Question.Direction, Assert.Single(Read(history, new() { History = new() }).Questions).Code);
    }

    [Fact]
    public void Comparison_OutcomeTakenByItsValues_IsCalledAGuess()
    {
        var rows = Enumerable
            .Range(0, 100)
            .Select(row => Invariant($"0.0{1 + (row % 9)},0.0{1 + (row % 7)},{row / 90}"));

        var read = PortfolioReader.ReadModels(
            [Write("pd_a,pd_b,AUSF_KZ / " + string.Join(" / ", rows))],
            ["pd_a", "pd_b"]
        );

        Question guess = Assert.Single(read.Questions);
        Assert.Equal(("guessed-column", "AUSF_KZ"), (guess.Code, guess.Column));
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(3, "gp_ref")]
    public void Facilities_RatedByScoresAlone_AreDoubted(int rowsOfAnObligor, string? doubted)
    {
        var rows = Enumerable
            .Range(0, 200)
            .Select(id => Invariant($"K{id},{500 + id},{600 + (id * 7 % 200)},{(id < 20 ? 1 : 0)}"))
            .SelectMany(row => Enumerable.Repeat(row, rowsOfAnObligor));
        string path = Write("gp_ref,score,new_score,default / " + string.Join(" / ", rows));

        Assert.Equal(doubted, ReadPath(path).Questions.SingleOrDefault()?.Column);
        Assert.Equal(
            doubted,
            PortfolioReader.ReadModels([path], ["score", "new_score"]).Questions.SingleOrDefault()?.Column
        );
    }

    /// <summary>400 obligors who are rated in 2019, some of whom default at the end of 2020.</summary>
    private static string History(Func<int, int> gradeOf, Func<int, bool> defaults)
    {
        var ids = Enumerable.Range(0, 400);
        var rated = ids.Select(id => Invariant($"{id},2019-06-30,{gradeOf(id)}"));
        var defaulted = ids.Where(defaults).Select(id => Invariant($"{id},2020-12-31,D"));
        return "id,date,rating / " + string.Join(" / ", rated.Concat(defaulted));
    }
}
