using System.IO.Compression;
using ClosedXML.Excel;
using PdValidation.Reports.Sheets;
using static PdValidation.Reports.Tests.Documents;

namespace PdValidation.Reports.Tests;

/// <summary>Reads the workbook back with ClosedXML, which shares no code with its writer.</summary>
public class ResultWorkbookTests
{
    private const string Moves =
        "grade,end_grade,pd,obligors,defaults,exposure\nA,A,0.01,70,0,700\nA,B,0.01,28,0,280\nA,A,0.01,2,2,20\nB,A,0.1,10,0,50\nB,B,0.1,32,0,160\nB,B,0.1,8,8,40\n";

    [Fact]
    public void Sheets_SummaryThenEcbThenEveryMethod()
    {
        using var book = Open(Complete);
        string[] names = [.. book.Worksheets.Select(sheet => sheet.Name)];
        Assert.Equal(
            [
                "Summary",
                "ECB rating process",
                "ECB Jeffreys",
                "ECB AUC",
                "ECB bandwidths",
                "ECB migration matrix",
                "ECB migration z",
                "ECB migration p",
                "ECB concentration",
            ],
            names[..9]
        );
        Assert.All(Complete.Results.Results.CountBy(r => r.Method), method =>
            Assert.Equal(
                method.Value + 1,
                book.Worksheet(method.Key == "summary" ? "counts" : method.Key).LastRowUsed()!.RowNumber()
            )
        );
        Assert.All(book.Worksheets, sheet => Assert.Equal(1, sheet.SheetView.SplitRow));
        Assert.Contains(book.Worksheet("Summary").CellsUsed(), cell =>
            cell.GetString().Contains("not its official template", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Figures_AreNumbersAtFullPrecision()
    {
        using var book = Open(Sp);
        var row = Row(book.Worksheet("ECB Jeffreys"), "Whole book", "2008", "A-");
        Assert.Equal(
            (500, 3, 0.006),
            (row["Obligors (N)"].GetDouble(), row["Defaults (D)"].GetDouble(), row["Default rate"].GetDouble())
        );
        Assert.Equal(XLDataType.Number, row["p"].DataType);
        Assert.Equal(
            Sp.Results.Results.Single(r => r is { Method: "jeffreys", Period: "2008", Grade: "A-" })["p"],
            row["p"].GetDouble()
        );
        Assert.Equal("0.000%", row["PD"].Style.NumberFormat.Format);
    }

    [Fact]
    public void Migration_AsAMatrix()
    {
        using var book = Open(Validate(Moves));
        var row = Row(book.Worksheet("ECB migration matrix"), "Whole book", "all", "B");
        Assert.Equal(
            [50, 0.2, 0.64, 0.16, 0, 0],
            new[] { "Obligors", "A", "B", "default", "other model", "exit" }.Select(header => row[header].GetDouble())
        );
    }

    /// <summary>
    /// Of 10 defaulters 8 are in B, and of 140 survivors 42. DeLong's placements differ by one half between the grades,
    /// so the variance is (0.8 × 0.2 / 9 + 0.3 × 0.7 / 139) / 4, and the AUC is (1 + 0.8 − 0.3) / 2.
    /// </summary>
    [Fact]
    public void Auc_WithItsVariance()
    {
        using var book = Open(Validate(Moves));
        var row = Row(book.Worksheet("ECB AUC"), "Whole book", "all");
        Assert.Equal(0.75, row["AUC"].GetDouble(), 14);
        Assert.Equal(((0.16 / 9) + (0.21 / 139)) / 4, row["Variance"].GetDouble(), 14);
    }

    /// <summary>The first period is the baseline, with the counts of <see cref="Auc_WithItsVariance"/>.</summary>
    [Fact]
    public void InitialSample_WithItsDatesAndSize()
    {
        using var book = Open(
            Validate("period,grade,obligors,defaults\n2020,A,100,2\n2020,B,50,8\n2021,A,90,3\n2021,B,70,9\n")
        );
        var auc = Row(book.Worksheet("ECB AUC"), "Whole book", "2021");
        var shares = Row(book.Worksheet("ECB concentration"), "Whole book", "2021");

        Assert.Equal(
            ("2020-01-01", "2020-12-31"),
            (auc["Initial sample: Start"].GetFormattedString(), auc["Initial sample: End"].GetFormattedString())
        );
        Assert.Equal(((0.16 / 9) + (0.21 / 139)) / 4, auc["Initial sample: Variance"].GetDouble(), 14);
        Assert.Equal(
            (150, 2),
            (shares["Initial sample: Obligors"].GetDouble(), shares["Initial sample: Grades"].GetDouble())
        );
    }

    [Fact]
    public void Statements_HoldTheIndicatorsAndTheExposureUsed()
    {
        using var book = Open(Validate(Moves) with { Settings = [new("allows-overrides", "Yes", IsDefault: false)] });

        Assert.Equal(
            ["", "", "yes", "", "exposure"],
            book.Worksheet("ECB statements").Column(2).Cells(2, 6).Select(cell => cell.GetString())
        );
    }

    [Fact]
    public void Cr9_HasEveryRowOfTheTemplate()
    {
        using var book = Open(Validate(Moves));

        Assert.Equal(18, book.Worksheet("CR9").LastRowUsed()!.RowNumber());
        Assert.Equal(
            0.16,
            Row(book.Worksheet("CR9"), "Whole book", "all", "of which 10.00 to <20.00")["Default rate"].GetDouble()
        );
    }

    [Fact]
    public void Capital_AlsoAsRiskWeightedAssets()
    {
        using var book = Open(Validate(Moves));
        var row = Row(book.Worksheet("capital"), "all", "All grades");

        Assert.Equal(row["Capital"].GetDouble() / 0.08, row["Risk-weighted assets"].GetDouble(), 9);
    }

    [Fact]
    public void UndefinedValue_BlankWithItsReason()
    {
        using var book = Open(Sample("no PDs"));
        var row = Row(book.Worksheet("ECB Jeffreys"), "Whole book", "all", "A");
        Assert.True(row["p"].IsEmpty());
        Assert.Contains("No column was taken for the PDs.", row["Reason for a gap"].GetString());
    }

    [Fact]
    public void HostileLabels_StayText()
    {
        using var book = Open(Sample("hostile") with { Title = "=1+1" });
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal("=1+1", book.Worksheet("Summary").Cell("A1").GetText());
        Assert.Equal(
            SampleBooks.HostileLabels,
            book.Worksheet("ECB Jeffreys").Column(3).Cells(2, 8).Select(cell => cell.GetText())
        );
    }

    [Theory]
    [InlineData("History", "History (2)")]
    [InlineData("'a/b:[c]*?", "_a_b__c___")]
    [InlineData("a-method-with-a-name-longer-than-excel-allows", "a-method-with-a-name-longer-tha")]
    public void UnknownMethod_GetsALegalSheet(string method, string sheet)
    {
        using var book = Open(Sample("one grade").With(new(method, new Dictionary<string, double?> { ["size"] = 4 })));
        Assert.Equal(4, book.Worksheet(sheet).Cell("A2").GetDouble());
    }

    /// <summary>
    /// Six periods of 17 grades and a total make 108 rows, and each sheet spends one row on its header.
    /// </summary>
    [Fact]
    public void RowLimit_ContinuesOnAFurtherSheet()
    {
        using var book = new XLWorkbook(
            new MemoryStream(Sp.Bytes((document, stream) => ResultWorkbook.Write(document, stream, mostRows: 50)))
        );
        Assert.Equal(
            [50, 50, 11],
            new[] { "jeffreys", "jeffreys (2)", "jeffreys (3)" }.Select(name =>
                book.Worksheet(name).LastRowUsed()!.RowNumber()
            )
        );
        Assert.Equal("Period", book.Worksheet("jeffreys (3)").Cell("A1").GetText());
    }

    [Fact]
    public void Package_HoldsNoDate()
    {
        using var zip = new ZipArchive(new MemoryStream(Sample("one grade").Bytes(ResultWorkbook.Write)));
        Assert.All(zip.Entries, entry => Assert.Equal(new DateTime(1980, 1, 1), entry.LastWriteTime.DateTime));
        Assert.DoesNotContain(zip.Entries, entry => entry.FullName.StartsWith("docProps", StringComparison.Ordinal));
    }

    private static XLWorkbook Open(ResultDocument document) =>
        new(new MemoryStream(document.Bytes(ResultWorkbook.Write)));

    private static Dictionary<string, IXLCell> Row(IXLWorksheet sheet, params string[] labels)
    {
        var row = Assert.Single(sheet.RowsUsed(), r =>
            labels.Select((label, i) => r.Cell(i + 1).GetString() == label).All(same => same)
        );
        return sheet
            .Row(1)
            .CellsUsed()
            .ToDictionary(header => header.GetText(), header => row.Cell(header.Address.ColumnNumber));
    }
}
