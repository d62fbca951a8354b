using System.Globalization;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>
/// The examples, saved again as people and programs save them, must give the very portfolio that the clean files give.
/// </summary>
public class SavedFormsTests : ReadingTest
{
    private const string Loans = "loans-generated.csv";

    private static readonly NumberFormatInfo German = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };
    private static readonly NumberFormatInfo French = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = "\u00A0",
    };

    private static readonly Dictionary<string, Func<string[][], byte[]>> Forms = new()
    {
        ["semicolons"] = rows => Text(rows, ";"),
        ["tabs"] = rows => Text(rows, "\t"),
        ["pipes"] = rows => Text(rows, " | "),
        ["sep line"] = rows => [.. "sep=~\r\n"u8, .. Text(rows, "~")],
        ["CR LF"] = rows => Text(rows, end: "\r\n"),
        ["CR"] = rows => Text(rows, end: "\r"),
        ["no last line end"] = rows => Text(rows)[..^1],
        ["UTF-8 mark"] = rows => [0xEF, 0xBB, 0xBF, .. Text(rows)],
        ["UTF-16"] = rows =>
            [0xFF, 0xFE, .. Encoding.Convert(Encoding.UTF8, Encoding.Unicode, Text(rows, "\t", "\r\n"))],
        ["UTF-16 big-endian, unmarked"] = rows =>
            Encoding.Convert(Encoding.UTF8, Encoding.BigEndianUnicode, Text(rows)),
        ["Windows-1252"] = rows => Encoding.Convert(Encoding.UTF8, Encoding.Latin1, Text(Amounts(rows, French), ";")),
        ["all quoted"] = rows => Text([.. rows.Select(row => row.Select(cell => $"\"{cell}\"").ToArray())]),
        ["quoted line breaks"] = rows =>
            Text([.. rows.Select((row, i) => row.Prepend(i == 0 ? "remark" : "\"a,\"\"b\"\"\nc\"").ToArray())]),
        ["decimal commas, thousands points"] = rows =>
            Text(Change(Amounts(rows, German), "pd", pd => pd.Replace('.', ',')), ";"),
        ["thousands commas"] = rows =>
            Text([
                .. Amounts(rows, NumberFormatInfo.InvariantInfo)
                    .Select(row => row.Select(cell => cell.Contains(',') ? $"\"{cell}\"" : cell).ToArray()),
            ]),
        ["percent signs"] = rows => Text(Change(rows, "pd", pd => Times(pd, 100) + " %")),
        ["percent header"] = rows => Text(Change(rows, "pd", pd => Times(pd, 100), "PD in %")),
        ["basis points"] = rows => Text(Change(rows, "pd", pd => Times(pd, 10_000), "PD [bps]")),
        ["row of units"] = rows =>
            Text([
                rows[0],
                [.. rows[0].Select(name => name == "pd" ? "%" : "")],
                .. Change(rows, "pd", pd => Times(pd, 100))[1..],
            ]),
        ["exponents"] = rows =>
            Text(
                Change(rows, "pd", pd =>
                    double.Parse(pd, CultureInfo.InvariantCulture).ToString("E16", CultureInfo.InvariantCulture)
                )
            ),
        ["whole numbers with a point"] = rows =>
            Text([
                .. rows.Select(row => row.Select(cell => cell.All(char.IsAsciiDigit) ? cell + ".0" : cell).ToArray()),
            ]),
        ["titles"] = rows =>
            Text([
                ["PD backtest"],
                ["Period", "2024"],
                ["Portfolio:", "all"],
                [],
                .. rows,
            ]),
        ["blank rows"] = rows => Text([.. rows[..3], [], ["  "], [.. rows[0].Select(_ => "")], .. rows[3..], [], []]),
        ["totals and a footnote"] = rows =>
            Text([.. rows, [.. rows[0].Select((_, i) => i == 0 ? "Total" : "")], ["Source: the bank"]]),
        ["header repeated"] = rows => Text([.. rows[..50], rows[0], .. rows[50..]]),
        ["case and spaces"] = rows =>
            Text([
                .. rows.Select(
                    (row, i) =>
                        row.Select(
                                (cell, j) =>
                                    i == 0 ? $" {cell.ToUpperInvariant()} "
                                    : i == 1 && j > 0 ? cell.ToLowerInvariant()
                                    : $" {cell}\u00A0"
                            )
                            .ToArray()
                ),
            ]),
        ["empty last column"] = rows => Text([.. rows.Select(row => row.Append("").ToArray())]),
        ["columns and rows reversed"] = rows =>
            Text([.. rows[..1].Concat(Enumerable.Reverse(rows[1..])).Select(row => Enumerable.Reverse(row).ToArray())]),
        ["Y and N"] = rows => Text(Change(rows, "default", flag => flag == "1" ? "Y" : "n")),
        ["true and false"] = rows => Text(Change(rows, "default", flag => flag == "1" ? "TRUE" : "False")),
        ["gzip"] = rows => Gzip(Text(rows)),
        ["gzip in two members"] = rows => [.. Gzip(Text(rows[..9])), .. Gzip(Text(rows[9..]))],
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Read_SavedAgain(string form)
    {
        foreach (string example in new[] { "sp-2003-2008.csv", Loans })
        {
            Assert.Equal(
                Snapshot.Of(ReadPath(Example(example))),
                Snapshot.Of(ReadPath(Write(Forms[form](CellsOf(example)))))
            );
        }
    }

    [Theory]
    [InlineData("ddMMMyyyy")]
    [InlineData("dd/MM/yyyy")]
    [InlineData("MM/dd/yy")]
    [InlineData("yyyy-MM-dd HH:mm:ss")]
    [InlineData("'Q4' yyyy")]
    [InlineData("yyyyMM")]
    [InlineData("serial")]
    public void Read_PeriodsAsDates(string format)
    {
        string Spell(string year) =>
            new DateTime(int.Parse(year, CultureInfo.InvariantCulture), 12, 31) is var date && format == "serial"
                ? date.ToOADate().ToString(CultureInfo.InvariantCulture)
                : date.ToString(format, CultureInfo.InvariantCulture);
        Portfolio book = ReadPath(Write(Text(Change(CellsOf(Loans), "period", Spell))));
        Assert.Equal(
            Snapshot.Of(ReadPath(Example(Loans)), withPeriodLabels: false),
            Snapshot.Of(book, withPeriodLabels: false)
        );
        Assert.Equal([2021, 2022, 2023, 2024], book.Periods.Select(p => p.Start!.Value.Year));
    }

    [Fact]
    public void Read_SeveralFilesOfDifferentForms()
    {
        string[][] rows = CellsOf(Loans);
        var read = PortfolioReader.ReadFiles([
            Write(Forms["gzip"](rows[..2500]), "a.gz"),
            Write(Forms["decimal commas, thousands points"]([rows[0], .. rows[2500..]]), "b.csv"),
        ]);
        Assert.Equal(Snapshot.Of(ReadPath(Example(Loans))), Snapshot.Of(read.Portfolio));
        Assert.Equal([2499, 3501], read.Inputs.Select(input => input.Rows));
    }

    [Theory]
    [InlineData("UTF-16")]
    [InlineData("gzip")]
    [InlineData("CR")]
    public void Read_HashIsOfTheFileAsStored(string form)
    {
        byte[] bytes = Forms[form](CellsOf(Loans));
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(bytes)),
            PortfolioReader.ReadFiles([Write(bytes)], new() { Bins = 5 }).Inputs[0].Sha256
        );
    }

    [Fact]
    public void Read_GzipCutAnywhere()
    {
        byte[] packed = Gzip(Text(CellsOf("sp-2003-2008.csv")));
        for (int length = 2; length < packed.Length; length += length < packed.Length - 20 ? 13 : 1)
            AssertRefused(() => ReadPath(Write(packed[..length])), "cut short");
    }

    [Theory]
    [InlineData(932, "基準年度,デフォルト有無,取引先番号", true)]
    [InlineData(936, "年度,信用等级,期初客户数,贷款余额（万元）", true)]
    [InlineData(1251, "Номер договора,Отчетная дата,Вероятность дефолта", true)]
    [InlineData(1250, "Niewykonanie zobowiązania,Wartość", true)]
    [InlineData(1252, "Date d’arrêté,Écart¹,Größe (m³),Nº,Dueño,Opération créée", true)]
    [InlineData(1252, "Fälligkeit,Höhe,Prüfung,Länder,Bonität,Zinssätze,Währung,Gebühr", true)]
    [InlineData(949, "기준년도,신용등급,고객번호,부도여부", false)]
    [InlineData(950, "年度,信用等級,期初客戶數,違約機率", false)]
    [InlineData(1251, "ДАТА,КЛИЕНТ,ДЕФОЛТ,СТАВКА", false)]
    [InlineData(1253, "Ημερομηνία αναφοράς,Πιθανότητα αθέτησης", false)]
    [InlineData(1255, "תאריך דיווח,הסתברות לכשל,מספר לקוח", false)]
    public void Read_TheFirstLineShowsTheCodePage_OrLeavesItOpen(int page, string names, bool isRecognised)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
        string empty = new(',', names.Split(',').Length);
        string path = Write(encoding.GetBytes($"grade,obligors,{names}\nA,5{empty}\n"));

        string expected = isRecognised ? encoding.WebName : "windows-1252";
        Assert.Contains(
            expected,
            PortfolioReader.ReadFiles([path]).Inputs[0].Notes[0],
            StringComparison.OrdinalIgnoreCase
        );
    }

    [Fact]
    public void Read_StatedCodePage()
    {
        string path = Write(
            CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("grade,obligors\nХороший,5\n")
        );
        AssertRefused(() => ReadPath(path), "line 2", "--encoding");
        Assert.Equal(["Хороший"], ReadPath(path, new() { Encoding = "cp1251" }).Grades);
        AssertRefused(() => ReadPath(path, new() { Encoding = "utf-8" }), "not valid UTF-8");
        AssertRefused(() => ReadPath(path, new() { Encoding = "klingon" }), "--encoding 'klingon'");
    }

    [Fact]
    public void Read_WesternLabelsNeedNoFlag() =>
        Assert.Equal(
            ["Größe", "Très bon"],
            ReadPath(Write(Encoding.Latin1.GetBytes("grade;n\nTrès bon;5\nGröße;1\n"))).Grades
        );

    [Fact]
    public void Read_WhileAnotherProgramHoldsTheFile()
    {
        using var excel = new FileStream(Write("grade,n / A,5"), FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Equal(5, ReadPath(excel.Name).Cohorts()[0].Total.Obligors);
    }

    private static byte[] Text(string[][] rows, string delimiter = ",", string end = "\n") =>
        Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(delimiter, row) + end)));

    private static string[][] Change(
        string[][] rows,
        string column,
        Func<string, string> change,
        string? newName = null
    ) =>
        [
            .. rows.Select(
                (row, i) =>
                    row.Select(
                            (cell, j) =>
                                rows[0][j] != column ? cell
                                : i == 0 ? newName ?? cell
                                : change(cell)
                        )
                        .ToArray()
            ),
        ];

    private static string[][] Amounts(string[][] rows, NumberFormatInfo format) =>
        Change(Change(rows, "exposure", e => Number(e).ToString("N2", format)), "obligors", n =>
            Number(n).ToString("N0", format)
        );

    private static string Times(string number, int factor) =>
        (Number(number) * factor).ToString(CultureInfo.InvariantCulture);

    private static decimal Number(string text) => decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
