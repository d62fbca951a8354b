using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;
using PdValidation.Testing;

namespace PdValidation.Import.Tests;

public class WorkbookTests : ReadingTest
{
    [Theory]
    [InlineData("sp-2003-2008.csv")]
    [InlineData("loans-generated.csv")]
    public void Read_ExampleSavedAsXlsx(string example)
    {
        string path = Save(book =>
        {
            book.AddWorksheet("Read me").Cell(1, 1).Value = "PD backtest";
            IXLWorksheet sheet = book.AddWorksheet("Data");
            sheet.Cell(1, 2).Value = "Backtest";
            foreach (var (row, cells) in CellsOf(example).Index())
            {
                foreach (var (column, cell) in cells.Index())
                {
                    sheet.Cell(row + 3, column + 2).Value = double.TryParse(
                        cell,
                        CultureInfo.InvariantCulture,
                        out double number
                    )
                        ? number
                        : cell;
                }
            }
        });
        Assert.Equal(Snapshot.Of(ReadPath(Example(example))), Snapshot.Of(ReadPath(path)));
    }

    // Written from the example by Python's xlwt.
    [Fact]
    public void Read_ExampleSavedAsXls() =>
        Assert.Equal(
            Snapshot.Of(ReadPath(Example("sp-2003-2008.csv"))),
            Snapshot.Of(ReadPath(Repository.PathOf("tests/PdValidation.Import.Tests/Fixtures/sp-2003-2008.xls")))
        );

    [Theory]
    [InlineData("0.00%", 0.0125)]
    [InlineData("0.00\"%\"", 1.25)]
    [InlineData("0.00_%", 1.25)]
    [InlineData("0.00\\%", 1.25)]
    [InlineData("0.000", 1.25)]
    public void Read_PercentHeaderAndCellFormat(string format, double stored)
    {
        string path = Save(book =>
            Fill(book, ["Grade", "PD (%)"], ["A", stored]).Cell(2, 2).Style.NumberFormat.Format = format
        );
        Assert.Equal(0.0125, ReadPath(path).Cohorts()[0].Total.Pd);
    }

    [Fact]
    public void Read_DatesFlagsMergedCellsAndNumbersAsText()
    {
        string path = Save(book =>
            Fill(
                    book,
                    ["Date", "Grade", "Exposure", "Default"],
                    [new DateTime(2023, 2, 1), 1, 1.125, true],
                    [Blank.Value, 1, "2,5", false]
                )
                .Range(2, 1, 3, 1)
                .Merge()
        );
        var cohort = Assert.Single(ReadPath(path).Cohorts());
        Assert.Equal(
            ("2023-02-01", "1 2/1", 3.625),
            (cohort.Period.Label, Snapshot.Grades(cohort), cohort.Total.Exposure)
        );
    }

    [Fact]
    public void Read_MergedCountInANamedColumn_IsNotCountedTwice()
    {
        string path = Save(book =>
            Fill(book, ["Grade", "Bestand", "Defaults"], ["A", 500, 1], ["B", Blank.Value, 2]).Range(2, 2, 3, 2).Merge()
        );
        AssertRefused(
            () => ReadPath(path, new() { Obligors = "Bestand" }),
            "row 3, column 'Bestand'",
            "gives no count"
        );
    }

    [Fact]
    public void Read_ErrorCell() =>
        AssertRefused(
            () => ReadPath(Save(book => Fill(book, ["Grade", "PD"], ["A", XLError.NoValueAvailable]))),
            "row 2, column 'PD'",
            "gives no PD"
        );

    [Fact]
    public void Read_SeveralSheetsOfData()
    {
        string path = Save(book =>
        {
            Fill(book, ["Grade", "N"], ["A", 1]).Name = "Retail";
            Fill(book, ["Grade", "N"], ["A", 2]).Name = "Corporate";
        });
        AssertRefused(() => ReadPath(path), "'Retail', 'Corporate'", "--sheet");
        AssertRefused(() => ReadPath(path, new() { Sheet = "SME" }), "no sheet 'SME'");
        Assert.Equal(2, ReadPath(path, new() { Sheet = "corporate" }).Cohorts()[0].Total.Obligors);
        Assert.Equal(1, ReadPath(path, new() { Sheet = "1" }).Cohorts()[0].Total.Obligors);
    }

    [Fact]
    public void Read_CutShort()
    {
        byte[] xlsx = File.ReadAllBytes(Save(book => Fill(book, ["Grade", "N"], ["A", 1])));
        byte[] xls = File.ReadAllBytes(Repository.PathOf("tests/PdValidation.Import.Tests/Fixtures/sp-2003-2008.xls"));
        foreach (byte[] whole in new[] { xlsx, xls })
        {
            for (int length = 100; length < whole.Length - 512; length += 512)
                AssertRefused(() => ReadPath(Write(whole[..length])), "cut short");
        }
    }

    [Theory]
    [InlineData(null, "A 1/0, B 2/0", "row 3 is hidden or filtered out, but counted")]
    [InlineData(HiddenRows.Read, "A 1/0, B 2/0", null)]
    [InlineData(HiddenRows.Skip, "A 1/0", "row 3 is hidden or filtered out, and left out")]
    public void Read_HiddenRow(HiddenRows? stated, string grades, string? warning)
    {
        string path = Save(book => Fill(book, ["Grade", "N"], ["A", 1], ["B", 2]).Row(3).Hide());
        var read = ReadPath(path, new() { HiddenRows = stated });
        Assert.Equal(grades, Snapshot.Grades(read.Cohorts()[0]));
        if (warning is null)
            Assert.Empty(read.Warnings);
        else
            Assert.Contains(warning, Assert.Single(read.Warnings));
    }

    [Fact]
    public void Read_FormulaWithoutAStoredValue()
    {
        string path = Save(book =>
            Fill(book, ["Grade", "N", "PD"], ["A", 1], ["B", 2, 0.1]).Cell("C2").FormulaA1 = "C3/2"
        );
        AssertRefused(() => ReadPath(path), "the formula in C2 has no stored value");
    }

    [Fact]
    public void Read_RowOfFormulasWithoutStoredValues()
    {
        string path = Save(book => Fill(book, ["Grade", "N"], ["A", 1], [], ["C", 2]).Range("A3:B3").FormulaA1 = "A2");
        Assert.Contains("2 formulas, from A3, have no stored value", Assert.Single(ReadPath(path).Warnings));
    }

    // Day 43,464 is 30 December 2018 from 1900, and 1,462 days later from 1904.
    [Theory]
    [InlineData("true", "2022-12-31")]
    [InlineData("1", "2022-12-31")]
    [InlineData("false", "2018-12-30")]
    public void Read_DateSystem(string isFrom1904, string date)
    {
        string path = Save(book =>
            Fill(book, ["Date", "Grade"], [43_464, "A"]).Cell("A2").Style.NumberFormat.Format = "yyyy-mm-dd"
        );
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            using Stream part = archive.GetEntry("xl/workbook.xml")!.Open();
            var xml = XElement.Load(part);
            xml.Element(xml.Name.Namespace + "workbookPr")!.SetAttributeValue("date1904", isFrom1904);
            part.SetLength(0);
            xml.Save(part);
        }

        Assert.Equal(date, ReadPath(path).Cohorts()[0].Period.Label);
    }

    [Fact]
    public void Read_BinaryWorkbook()
    {
        using (var archive = ZipFile.Open(PathOf("data.xlsb"), ZipArchiveMode.Create))
            archive.CreateEntry("xl/workbook.bin");
        AssertRefused(() => ReadPath(PathOf("data.xlsb")), "binary workbook (.xlsb)");
    }

    private static IXLWorksheet Fill(XLWorkbook book, params XLCellValue[][] rows)
    {
        IXLWorksheet sheet = book.AddWorksheet();
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
                sheet.Cell(row + 1, column + 1).Value = cell;
        }

        return sheet;
    }

    private string Save(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        book.SaveAs(PathOf("data.xlsx"));
        return PathOf("data.xlsx");
    }
}
