using PdValidation.Reports.Content;
using PdValidation.Reports.Sheets;
using static PdValidation.Reports.Tests.Documents;

namespace PdValidation.Reports.Tests;

public class CorporateReportTests
{
    /// <summary>The agency rates thirty obligors one notch lower, and the last one three.</summary>
    private static readonly ResultDocument Lenient = Validate(
        "id,grade,agency\n"
            + string.Concat(Enumerable.Range(0, 30).Select(i => $"K{i},BBB,Baa3\n"))
            + "Secret: 7,A,Baa2\n",
        new() { External = ["agency"] }
    );

    [Fact]
    public void Leniency_IsANumberedFinding_WithItsChart()
    {
        string words = Words(Lenient.Html());

        Assert.Contains("The grades are more lenient than agency", words, StringComparison.Ordinal);
        Assert.Contains("Notches by which the outside rating is the riskier", words, StringComparison.Ordinal);
    }

    [Fact]
    public void Ids_AreInTheWorkbook_AndNotOnThePage()
    {
        var row = Assert.Single(ReviewSheet.Of(new ResultIndex(Lenient.Results))!.Table.Rows);

        Assert.Equal(["Secret: 7", "all", "A", "A", "agency", "BBB", "3"], row.Cells.Select(cell => cell?.Text));
        Assert.DoesNotContain("Secret", Lenient.Html(), StringComparison.Ordinal);
    }

    [Fact]
    public void GapAndShiftedDriver_AreInTheMainPart()
    {
        var book = Validate(
            "period,sex,grade,pd,obligors,defaults\n2022,M,A,0.058,3000,210\n2022,F,B,0.084,1000,70\n"
                + "2023,M,A,0.058,1000,70\n2023,F,B,0.084,3000,210\n",
            new() { By = ["sex"] }
        );

        string words = Words(book.Html());

        Assert.Contains("For the same PD, sex=M defaults 1.", words, StringComparison.Ordinal);
        Assert.Contains("sex (PSI 1.10, red)", words, StringComparison.Ordinal);
    }
}
