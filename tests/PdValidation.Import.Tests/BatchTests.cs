using System.Globalization;
using ParquetSharp;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Tests;

/// <summary>The oracle is the same rows read one at a time, which a weight of 1 brings about.</summary>
public class BatchTests : ReadingTest
{
    private const int Rows = 3000;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Text_WithOddCellsAnywhere_ReadsAsRowByRow(int seed)
    {
        var random = new Random(seed);
        string Pick(string usual, params string[] odd) => random.Next(20) == 0 ? odd[random.Next(odd.Length)] : usual;
        string Line(int row) =>
            string.Join(
                ',',
                Pick(Invariant($"{2020 + (row % 3)}"), " 2021", "\"2022\""),
                Pick("AB"[row % 2].ToString(), "NR", "", "a ", "C", "Total"),
                Pick(Invariant($"0.0{random.Next(999)}"), "1", "", "2%", "1e-3", "0.012345678901234567", "-0.1", "7"),
                Pick(Invariant($"{random.Next(900)}"), "-5", "", "x", "-0"),
                Pick(Invariant($"{random.Next(9999)}.5"), "", "-3", "\"1,250.5\""),
                Pick("0.45", "", "1", "3"),
                Pick("0", "1", "1", "Y", "2"),
                Pick("1", "1,", "1,9")
            );

        string text =
            "year,grade,pd,score,ead,lgd,default,one / " + string.Join('\n', Enumerable.Range(0, Rows).Select(Line));
        var options = new ImportOptions
        {
            Score = "score",
            SkipBadRows = true,
            Where = seed == 3 ? ["score!=7,8"] : [],
        };
        var (inBatches, singly) = (Import(text, options), Import(text, options with { Weight = "one" }));
        Assert.Equal(Snapshot.Of(singly.Portfolio), Snapshot.Of(inBatches.Portfolio));
        Assert.Equal(
            (singly.Inputs[0].Rows, singly.Inputs[0].SkippedRows),
            (inBatches.Inputs[0].Rows, inBatches.Inputs[0].SkippedRows)
        );
    }

    // Bands give these loans their grades, and in the first case their PDs.
    [Theory]
    [InlineData("other")]
    [InlineData("pd")]
    public void Text_GradedByScoreBands_ReadsAsRowByRow(string fractions)
    {
        var random = new Random(4);
        string Line(int row) =>
            Invariant($"\nL{row},{random.Next(400, 800)},0.0{random.Next(1, 99)},{random.Next(900)},{row % 9 / 8},1");
        string text = $"id,score,{fractions},ead,default,one" + string.Concat(Enumerable.Range(0, Rows).Select(Line));
        var options = new ImportOptions
        {
            Score = "score",
            Pd = fractions == "pd" ? "pd" : "none",
            Scale = Write("grade,min_score,pd / A,700,0.01 / B,550,0.05 / C,400,0.2", "scale.csv"),
        };

        Assert.Equal(Snapshot.Of(Read(text, options with { Weight = "one" })), Snapshot.Of(Read(text, options)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(PdUnit.Percent)]
    public void Parquet_OfEveryType_ReadsAsRowByRow(PdUnit? unit)
    {
        var random = new Random(5);
        string path = PathOf("book.parquet");
        Column[] columns =
        [
            new Column<DateOnly>("date"),
            new Column<string>("segment"),
            new Column<int?>("grade"),
            new Column<float?>("pd"),
            new Column<long>("score"),
            new Column<decimal?>("ead", LogicalType.Decimal(precision: 12, scale: 2)),
            new Column<double?>("lgd"),
            new Column<bool?>("default"),
            new Column<int>("one"),
        ];

        // Small pages end within batches.
        using (var properties = new WriterPropertiesBuilder().DataPagesize(300).WriteBatchSize(70).Build())
        using (var file = new ParquetFileWriter(path, columns, properties))
        {
            using var group = file.AppendRowGroup();
            void Add<T>(Func<T> usual, bool hasNulls = true)
            {
                using var writer = group.NextColumn().LogicalWriter<T>();
                writer.WriteBatch([
                    .. Enumerable.Range(0, Rows).Select(_ => hasNulls && random.Next(50) == 0 ? default! : usual()),
                ]);
            }

            Add(() => new DateOnly(2020 + random.Next(3), 12, 31), hasNulls: false);
            Add(() => random.Next(2) == 0 ? "Größe" : " Retail, with a long name");
            Add<int?>(() => random.Next(1, 9));
            Add<float?>(() => random.Next(2) == 0 ? random.NextSingle() : random.Next(1000) / 1000f);
            Add(() => random.NextInt64(-50, 900), hasNulls: false);
            Add<decimal?>(() => random.Next(1_000_000) / 100m);
            Add<double?>(() => random.NextDouble());
            Add<bool?>(() => random.Next(4) == 0);
            Add(() => 1, hasNulls: false);
            file.Close();
        }

        var options = new ImportOptions
        {
            Score = "score",
            PdUnit = unit,
            SkipBadRows = true,
        };
        Assert.Equal(
            Snapshot.Of(ReadPath(path, options with { Weight = "one" })),
            Snapshot.Of(ReadPath(path, options))
        );
    }

    // The oracle is .NET's shortest text of each number, read back.
    [Fact]
    public void StoredNumbers_AreThoseOfTheirTexts()
    {
        var random = new Random(7);
        static double Read(IFormattable number, int places) =>
            Vocabulary.NumberText.Parse(number.ToString(null, CultureInfo.InvariantCulture), '.', places)!.Value.Value;

        for (int trial = 0; trial < 20_000; trial++)
        {
            double number = Math.Round(random.NextDouble(), random.Next(1, 12)) * Math.Pow(10, random.Next(-4, 6));
            int places = 2 * random.Next(3);
            Assert.Equal(Read((float)number, places), StoredNumbers.OfSingle((float)number, places));
            if (StoredNumbers.OfDouble(number, places) is var read && !double.IsNaN(read))
                Assert.Equal(Read(number, places), read);
        }
    }
}
