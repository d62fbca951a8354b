namespace PdValidation.Import.Tests;

/// <summary>Bands of scores, in a scale or as the labels of grades.</summary>
public class BandTests : ReadingTest
{
    private const string Scores = "score,default / 800,1 / 950,0 / 999,0 / 1000,0 / 1100,0 / 1250,0";

    [Theory]
    [InlineData("1,000-1,299", "900-999", DecimalMark.Point)]
    [InlineData("1.000 - 1.299", "900 - 999", DecimalMark.Comma)]
    [InlineData(">=1 000", "900-999", null)]
    [InlineData("[1,000, 1,300)", "[900,1000)", DecimalMark.Point)]
    public void Scale_GradesByTheWholeBound(string top, string middle, DecimalMark? mark)
    {
        string scale = Write($"grade;score / A;{top} / B;{middle} / C;<900", "scale.csv");

        var grades = Read(Scores, new() { Scale = scale, DecimalMark = mark }).Cohorts()[0].Grades;

        Assert.Equal([("A", 3L), ("B", 2L), ("C", 1L)], grades.Select(grade => (grade.Grade, grade.Obligors)));
    }

    [Fact]
    public void Scale_BoundThatReadsTwoWays_Asks()
    {
        string scale = Write("grade;score / A;1.000-1.299 / B;900-999 / C;<900", "scale.csv");

        AssertRefused(() => Read(Scores, new() { Scale = scale }), "line 2", "'1.000-1.299'", "--decimal");
    }

    [Fact]
    public void Labels_InAHistory_AreOrderedAsInATable()
    {
        const string Actions = "id,date,rating / a,2019-05-05,500-599 / b,2019-05-05,600-699 / a,2020-12-31,D";

        Assert.Equal("600-699 1/0, 500-599 1/1", Grades(Actions, new() { History = new() }));
    }

    [Theory]
    [InlineData("1,000-1,299|900-999|700-899")]
    [InlineData("1.000+|900 - 999|700 - 899")]
    [InlineData("[500,900)|[200,500)|[1,200)")]
    public void Labels_AreOrderedByTheWholeBound(string safestFirst)
    {
        string[] labels = safestFirst.Split('|');
        string rows = string.Join(" / ", labels.Order(StringComparer.Ordinal).Select(label => $"{label};90;1"));

        Assert.Equal(labels, Read("grade;obligors;defaults / " + rows).Grades);
    }
}
