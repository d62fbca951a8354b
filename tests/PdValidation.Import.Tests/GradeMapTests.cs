using PdValidation.Assessment;

namespace PdValidation.Import.Tests;

public class GradeMapTests : ReadingTest
{
    private const string Header = "period,grade,pd,obligors,defaults / ";
    private const string Before = "2022,G1,0.01,400,4 / 2022,G2,0.02,400,8 / 2022,G3,0.04,400,16";
    private const string After =
        "2023,G1,0.01,400,4 / 2023,G2a,0.015,300,5 / 2023,G2b,0.035,100,3 / 2023,G3,0.04,400,16";

    private static readonly ValidationSettings Quick = new() { Simulation = new() { Draws = 200 } };

    [Fact]
    public void PartsOfASplitGrade_HaveTheirObligorsMeanPd()
    {
        var book = Read($"{Header}{Before} / {After}", Map("from,to / g2A,G2 / G2b,G2"));

        var merged = book.Cohorts()[1].Grades[1];
        Assert.Equal(("G2", 400, 8), (merged.Grade, merged.Obligors, merged.Defaults));
        Assert.Equal(0.02, merged.Pd ?? 0, 1e-15);
        Assert.Empty(book.Warnings);
    }

    [Fact]
    public void Until_EndsARow_AndAnEndGradeBelongsToTheNextPeriod()
    {
        var book = Read(
            "period,grade,end_grade,default / 2021-12-31,1,1,0 / 2022-12-31,1,1,0 / 2023-12-31,1,2,0",
            Map("from,to,until / 1,2,2022")
        );

        Assert.Equal(["2", "2", "1"], book.Cohorts().Select(cohort => cohort.Populated[0].Grade));
        Assert.Equal((1, 1), (book.Cohorts()[0].Migration?[1, 1], book.Cohorts()[1].Migration?[1, 0]));
    }

    [Fact]
    public void OldGrades_NeedNotBeOnTheScale()
    {
        var options = Map("from,to / Old,A") with { Scale = Write("grade,pd / A,0.01 / B,0.02", "scale.csv") };

        Assert.Equal(0.01, Read("grade,default / Old,0 / A,1", options).Cohorts()[0].Total.Pd);
    }

    [Theory]
    [InlineData("from,to / A,B / C,D / a,C", "line 4", "line 2")]
    [InlineData("from,to,until / A,B,2022 / A,C,2022-12-31", "line 3", "Keep one")]
    [InlineData("from,to / A,", "line 2", "Fill in")]
    [InlineData("x,y / A,B", "from and to", "--grade-map")]
    public void BadMap_IsRefusedByLine(string map, string place, string remedy) =>
        AssertRefused(() => Read(Header + Before, Map(map)), place, remedy);

    [Fact]
    public void WithoutAMap_TheChangeIsNamed_AndIsNoShift()
    {
        var set = Validator.Validate(Read($"{Header}{Before} / {After}"), Quick);

        Assert.Equal(Light.Grey, Stability(set));
        Assert.Contains(
            "grade G2 is gone, and grades G2a and G2b are new",
            Assert.Single(set.Questions, q => q.Code == "changed-scale").Text
        );
        Assert.DoesNotContain(set.Findings, finding => finding.Id is ['S', ..]);
    }

    [Fact]
    public void BookThatMovesAlongTheScale_HasStillShifted()
    {
        const string Moved = "2023,G2,0.02,400,8 / 2023,G3,0.04,400,16 / 2023,G4,0.08,400,32";

        Assert.Equal(Light.Red, Stability(Validator.Validate(Read($"{Header}{Before} / {Moved}"), Quick)));
    }

    [Fact]
    public void PreviousResult_IsRenamedToo()
    {
        var previous = Validator.Validate(Read(Header + After), Quick);
        var today = Import(Header + Before.Replace("2022", "2024"), Map("from,to,until / G2a,G2,2023 / G2b,G2,2023"));

        var set = Validator.Validate(
            today.Portfolio,
            Quick with
            {
                Baseline = new() { Previous = previous, GradeMap = today.GradeMap },
            }
        );

        Assert.Equal(0, set.Results.Single(r => r.Method == "psi")["psi"]);
    }

    [Fact]
    public void OutsideRatingOnNoKnownScale_IsRefused_UnlessAMapTranslatesIt()
    {
        const string Rows = "grade,bureau / 1,BBB / 2,3++ / 2,NR";
        var options = new ImportOptions { External = ["bureau"] };

        AssertRefused(() => Read(Rows, options), "line 3", "'3++'", "--external-map");
        var book = Read(Rows, options with { ExternalMap = Write("from,to / 1,A / 2,BBB / 3++,Baa3", "map.csv") });
        Assert.Equal([3, 1], book.Cohorts()[0].OutsideRatings.Select(count => count.Outside - count.Own));
    }

    private static Light? Stability(ResultSet set) => set.Conclusions.Single(c => c.Area == Area.Stability).Light;

    private ImportOptions Map(string text) => new() { GradeMap = Write(text, "map.csv") };
}
