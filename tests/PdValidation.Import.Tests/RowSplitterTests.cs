using System.Text;
using nietras.SeparatedValues;
using PdValidation.Import.Cells;
using PdValidation.Import.Formats.Text;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Readers;

namespace PdValidation.Import.Tests;

public class RowSplitterTests : ReadingTest
{
    // The oracle is Sep. Blocks of a few bytes put a block's end at every place in a row.
    [Fact]
    public void Split_EqualsSepOnRandomFiles()
    {
        var random = new Random(6);
        for (int file = 0; file < 400; file++)
        {
            char delimiter = ",;\t|"[file % 4];
            int columns = random.Next(2, file % 10 == 0 ? 150 : 7);
            string Field() =>
                random.Next(3) == 0
                    ? $"\"{random.GetString($"ab é\"\n\r{delimiter}", random.Next(12)).Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                    : random.GetString("ab1.é", random.Next(file % 7 == 0 ? 90 : 5));
            string Line() =>
                string.Join(delimiter, Enumerable.Range(0, columns).Select(_ => Field()))
                + random.GetItems(["\n", "\r\n", "\r"], 1)[0];
            string text = string.Concat(Enumerable.Range(0, random.Next(1, 25)).Select(_ => Line()));
            text = file % 3 == 0 ? text.TrimEnd('\r', '\n') : text;

            Assert.Equal(SplitBySep(text, delimiter), Split(text, delimiter, blockSize: random.Next(1, 200)));
        }
    }

    // Some rows are a cell wider or narrower, or end otherwise, so that the marks of a block add up by chance.
    [Fact]
    public void Split_EqualsSepOnNearlyEvenFiles()
    {
        var random = new Random(7);
        for (int file = 0; file < 400; file++)
        {
            int columns = random.Next(3, file % 10 == 0 ? 150 : 7);
            string usualEnd = file % 2 == 0 ? "\n" : "\r\n";
            bool IsOdd() => file % 3 > 0 && random.Next(5) == 0;
            string Line()
            {
                int width = columns + (IsOdd() ? random.Next(-1, 2) : 0);
                var cells = Enumerable.Range(0, width).Select(_ => random.GetString("ab1.é", random.Next(9)));
                return string.Join(',', cells) + (IsOdd() ? random.GetItems(["\n", "\r\n", "\r"], 1)[0] : usualEnd);
            }

            string text = string.Concat(Enumerable.Range(0, file % 50 == 1 ? 1500 : 25).Select(_ => Line()));
            Assert.Equal(SplitBySep(text, ','), Split(text, ',', file % 50 == 1 ? 1 << 18 : random.Next(1, 200)));
        }
    }

    [Theory]
    [InlineData("5\" disk,b\nc,7\" disk\n", "5\" disk¦b", "c¦7\" disk")]
    [InlineData("\"Best\" Ltd,b\nc, \"d,e\"\n", "Best Ltd¦b", "c¦d,e")]
    public void Split_QuotesOutsideTheStandard(string text, string first, string second)
    {
        for (int blockSize = 1; blockSize < 30; blockSize++)
            Assert.Equal([(1, first), (2, second)], Split(text, ',', blockSize));
    }

    [Theory]
    [InlineData(97, 5)]
    [InlineData(4096, 2)]
    public void Read_SameOnAnyNumberOfThreads(int blockSize, int workers)
    {
        string path = Example("loans-generated.csv");
        foreach (
            var options in new ImportOptions[]
            {
                new() { Score = "points" },
                new() { Bins = 7 },
            }
        )
        {
            Assert.Equal(
                Snapshot.Of(ReadPath(path, options)),
                Snapshot.Of(ReadInBlocks(path, options, blockSize, workers).Portfolio)
            );
        }
    }

    [Fact]
    public void Read_FirstBadRowIsNamedOnAnyNumberOfThreads()
    {
        string path = Write(
            "remark,grade,pd"
                + string.Concat(Enumerable.Range(0, 3000).Select(i => i < 1000 ? "\n\"a\r\nb\",A,0.1" : "\nc,A,bad"))
        );
        AssertRefused(() => ReadInBlocks(path, new(), 50, 6), "line 2002,");
        Assert.Contains(
            "line 2002,",
            Assert.Single(ReadInBlocks(path, new() { SkipBadRows = true }, 50, 6).Portfolio.Warnings)
        );
    }

    [Fact]
    public void Read_NothingIsAllocatedPerRow()
    {
        // A profile allocates for each value that it keeps, so both files have the same values.
        long Allocated(int rows)
        {
            string path = Write(
                "period,grade,pd,exposure,default"
                    + string.Concat(
                        Enumerable
                            .Range(0, rows)
                            .Select(i => Invariant($"\n{2020 + (i % 3)},R{i % 9},0.0{1 + (i % 9)},{i % 500}.5,{i % 2}"))
                    )
            );
            long before = GC.GetAllocatedBytesForCurrentThread();
            ReadInBlocks(path, new(), 65536, workers: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long few = Allocated(10_000);
        Assert.InRange(Allocated(90_000), 0, few + 80_000);
    }

    [Fact]
    public void Read_PipeIsReadTwiceForQuantiles()
    {
        using var packed = new MemoryStream();
        using (
            var writer = new System.IO.Compression.GZipStream(
                packed,
                System.IO.Compression.CompressionLevel.Fastest,
                leaveOpen: true
            )
        )
        {
            writer.Write("pd\n0.1\n0.3\n"u8);
        }

        packed.Position = 0;

        // A stream that cannot seek, as standard input cannot.
        using var file = SourceFile.Of("standard input", new WholeGzipStream(packed));
        var book = new CohortReader(new(), null, default)
            .Read(Passes.Over(TableLayouts.Read(file, new TableRequest(new())), default))
            .Portfolio;
        Assert.Equal("1 1/0@0.1, 2 1/0@0.3", Snapshot.Grades(book.Cohorts()[0]));

        packed.Position = 0;
        using var limited = new WholeGzipStream(packed, mostBytes: 5);
        Assert.Contains("limit", Assert.Throws<IOException>(() => limited.CopyTo(Stream.Null)).Message);
    }

    private static ImportedPortfolio ReadInBlocks(string path, ImportOptions options, int blockSize, int workers)
    {
        using var file = SourceFile.Open(path);
        var table = TableLayouts.Read(file, new TableRequest(options))[0];
        ((TextRows)table.Rows).Tuning = (blockSize, workers);
        return new CohortReader(options, null, default).Read(Passes.Over([table], default));
    }

    private static List<(long Line, string Fields)> SplitBySep(string text, char delimiter)
    {
        using var sep = Sep.New(delimiter)
            .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
            .FromText(text);
        List<(long, string)> rows = [];
        for (long line = 1; sep.MoveNext(); line = sep.Current.LineNumberToExcl)
            rows.Add((line, string.Join('¦', sep.Current[..].ToStrings().ToArray())));
        return rows;
    }

    private static List<(long Line, string Fields)> Split(string text, char delimiter, int blockSize)
    {
        using var file = SourceFile.Of("text", new MemoryStream(Encoding.UTF8.GetBytes(text)));
        var source = new TextRows(file, new(file, statedEncoding: null), delimiter, lastHeaderLine: 0, top: [])
        {
            Tuning = (blockSize, Workers: 1),
        };
        static string Cell(Row row, int i) =>
            Encoding.UTF8.GetString(row.Bytes[(row.Bounds[i] + 1)..row.Bounds[i + 1]]);
        static string Fields(Row row) => string.Join('¦', Enumerable.Range(0, row.Count).Select(i => Cell(row, i)));
        return [.. Passes.Load(source, _ => true, default).Select(row => (row.Line, Fields(row)))];
    }
}
