using System.Globalization;
using System.Text;
using PdValidation.Import.Formats.Sas;
using PdValidation.Testing;

namespace PdValidation.Import.Tests.Sas;

// The oracle is the values that were written. SasSampleTests reads files that SAS wrote.
public class SasTests : ReadingTest
{
    internal static readonly SasWriter Loans = new(
        new("id"),
        new("date", 4, "DATE"),
        new("grade", 30, "$"),
        new("pd"),
        new("default", 3)
    );

    public static TheoryData<int, bool, string> Kinds
    {
        get
        {
            TheoryData<int, bool, string> kinds = [];
            foreach (string compression in new[] { "", "SASYZCRL", "SASYZCR2" })
            {
                foreach (var (word, isBigEndian) in new[] { (4, false), (4, true), (8, false), (8, true) })
                    kinds.Add(word, isBigEndian, compression);
            }

            return kinds;
        }
    }

    /// <summary>Day 23010 is 31 December 2022: 63 years of 365 days, and 16 leap days, less one.</summary>
    internal static IEnumerable<object[]> LoanRows(int count) =>
        Enumerable
            .Range(0, count)
            .Select(row =>
                new object[]
                {
                    1e15 + (row / 2),
                    23010.0 + (365 * (row % 2)),
                    row % 3 == 0 ? "Größe" : "A",
                    0.01 * (1 + (row % 3)),
                    row % 17 == 0 ? 1.0 : 0.0,
                }
            );

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Read_EveryKind_EqualsItsText(int word, bool isBigEndian, string compression)
    {
        var writer = Loans with
        {
            Word = word,
            IsBigEndian = isBigEndian,
            Compression = compression,
            IsDeleted = row => row % 11 == 3,
            IsRenamed = word == 4,
        };
        string[] lines = [.. LinesOf(LoanRows(1500).Where((_, row) => row % 11 != 3))];
        byte[] file = writer.Bytes(LoanRows(1500));

        Assert.Equal(lines, SasCells.Of(file).Select(cells => string.Join(',', cells)));
        ImportedPortfolio read = PortfolioReader.ReadFiles([Write(file, "loans.sas7bdat")]);
        Assert.Equal(Snapshot.Of(Read(string.Join('\n', lines))), Snapshot.Of(read.Portfolio));
        Assert.Contains(read.Inputs[0].Notes, note =>
            note.Contains("Rows deleted in SAS: 137", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Read_OnSeveralThreads_NamesTheFirstBadRow()
    {
        var rows = LoanRows(120_000)
            .Select((cells, row) => row is 50_000 or 110_000 ? [.. cells[..3], -1.0, 0.0] : cells);
        string path = Write(Loans.Bytes(rows), "loans.sas7bdat");

        AssertRefused(() => ReadPath(path), "50001", "'pd'");
        Assert.Equal(
            119_998,
            ReadPath(path, new() { SkipBadRows = true }).Cohorts().Sum(cohort => cohort.Total.Obligors)
        );
    }

    [Theory]
    [InlineData("DATE", 0, "1960-01-01")]
    [InlineData("YYMMDDN", -1, "1959-12-31")]
    [InlineData("ddmmyyp10.", 23010.75, "2022-12-31")]
    [InlineData("EURDFDD", 23010, "2022-12-31")]
    [InlineData("E8601DA", 2_936_547, "9999-12-31")]
    [InlineData("DATE", 1e300, "(date out of range)")]
    [InlineData("DATETIME", 86_399.9, "1960-01-01 23:59:59")]
    [InlineData("E8601DN", 86_400, "1960-01-02")]
    [InlineData("DTDATE", 86_400, "1960-01-02")]
    [InlineData("TIME", 90_061, "25:01:01")]
    [InlineData("YEARGROUP", 2022, "2022")]
    [InlineData("PERCENT", 0.25, "0.25")]
    public void Number_ByItsFormat(string format, double stored, string text) =>
        Assert.Equal(
            text,
            SasCells.Of(
                new SasWriter(new SasField("x", 8, format)).Bytes([
                    [stored],
                ])
            )[1][0]
        );

    // The missing values ., ._, .A and .Z differ in their third byte.
    [Theory]
    [InlineData(8)]
    [InlineData(3)]
    public void MissingValues_AreEmpty(int width)
    {
        long[] marks = [0xFE, 0xFF, 0xFD, 0xE4];
        var rows = marks.Select(mark => new object[] { BitConverter.Int64BitsToDouble((-1L << 48) | (mark << 40)) });
        string[][] cells = SasCells.Of(new SasWriter(new SasField("x", width, "DATE")).Bytes(rows));
        Assert.Equal(["x", "", "", "", ""], cells.Select(row => row[0]));
    }

    [Theory]
    [InlineData(4, 0.01)]
    [InlineData(4, -0.0725)]
    [InlineData(3, 8191)]
    [InlineData(6, 1234567.89)]
    public void ShortNumber_IsTheDecimalThatWasCut(int width, double number) =>
        Assert.Equal(
            Invariant($"{number}"),
            SasCells.Of(
                new SasWriter(new SasField("x", width)).Bytes([
                    [number],
                ])
            )[1][0]
        );

    [Theory]
    [InlineData(62, 1252, null, "Größe³", "Größe³")]
    [InlineData(60, 1250, null, "Łódź", "Łódź")]
    [InlineData(61, 1251, null, "Рейтинг", "Рейтинг")]
    [InlineData(138, 932, null, "格付", "格付")]
    [InlineData(29, 65001, null, "Größe", "Größe")]
    [InlineData(62, 1251, "windows-1251", "Рейтинг", "Рейтинг")]
    [InlineData(20, 65001, null, "aäöüäö", "aäöüä")]
    public void Text_InItsEncoding(byte code, int page, string? stated, string written, string read)
    {
        Encoding actual = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        var writer = new SasWriter(new SasField(written, 10, "$")) { Text = (code, actual) };
        Assert.Equal(
            [
                [written],
                [read],
            ],
            SasCells.Of(
                writer.Bytes([
                    [written],
                ]),
                stated
            )
        );
    }

    // Its first four bytes are those that open a subheader of names, and compression cannot shorten it.
    [Fact]
    public void PlainRowAmongCompressedOnes_IsNoSubheader()
    {
        var writer = new SasWriter(new SasField("x")) { Word = 4, Compression = "SASYZCR2" };
        double number = BitConverter.Int64BitsToDouble(0x3FD1_2345_FFFF_FFFF);
        Assert.Equal(
            Invariant($"{number}"),
            SasCells.Of(
                writer.Bytes([
                    [number],
                ])
            )[1][0]
        );
    }

    // The expected bytes follow by hand from the tables of commands.
    [Theory]
    [InlineData(true, "81 41 42 C0 43 D0 E0 F0", "ABCCC@@  \0\0", 1)]
    [InlineData(true, "41 01 41", "A", 275)]
    [InlineData(true, "50 00", "@", 17)]
    [InlineData(true, "61 00", " ", 273)]
    [InlineData(true, "70 02", "\0", 19)]
    [InlineData(false, "10 00 41 42 43 60 00", "ABC", 3)]
    [InlineData(false, "10 00 41 42 43 20 00 02", "ABC", 7)]
    [InlineData(false, "C0 00 01 41 12 01 41", "A", 41)]
    public void Decompression_OfEachCommand(bool isRunLength, string packed, string text, int times)
    {
        byte[] row = new byte[text.Length * times];
        byte[] bytes = Convert.FromHexString(packed.Replace(" ", "", StringComparison.Ordinal));
        new SasDecompression(bytes, row).Run(isRunLength ? SasCompression.RunLength : SasCompression.Ross);
        Assert.Equal(string.Concat(Enumerable.Repeat(text, times)), Encoding.ASCII.GetString(row));
    }

    [Theory]
    [InlineData("0102", 322)]
    [InlineData("1001", 4161)]
    [InlineData("23", 99)]
    [InlineData("B1", 50)]
    public void Decompression_OfLongCopies(string command, int length)
    {
        byte[] plain = new byte[length];
        byte[] row = new byte[length];
        new Random(1).NextBytes(plain);
        new SasDecompression([.. Convert.FromHexString(command), .. plain], row).Run(SasCompression.RunLength);
        Assert.Equal(plain, row);
    }

    [Fact]
    public void Read_NoRows_IsRefused() =>
        AssertRefused(() => ReadPath(Write(Loans.Bytes([]), "none.sas7bdat")), "none.sas7bdat");

    private static IEnumerable<string> LinesOf(IEnumerable<object[]> rows)
    {
        static string Date(object day) => (double)day == 23010 ? "2022-12-31" : "2023-12-31";
        return rows.Select(row =>
                string.Create(CultureInfo.InvariantCulture, $"{row[0]:F0},{Date(row[1])},{row[2]},{row[3]},{row[4]}")
            )
            .Prepend("id,date,grade,pd,default");
    }
}
