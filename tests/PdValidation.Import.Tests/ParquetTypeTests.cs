using Apache.Arrow;
using Apache.Arrow.Types;
using ParquetSharp;
using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>Types and encodings that Spark, DuckDB and pandas write. Arrow's own writer makes the files.</summary>
public class ParquetTypeTests : ReadingTest
{
    private const int Loans = 5000;

    private static readonly DateTimeOffset NewYearInFrankfurt = new(2023, 1, 1, 0, 0, 0, TimeSpan.FromHours(1));

    [Fact]
    public void Read_PackedEncodingsOverManyPages()
    {
        var loans = Enumerable.Range(0, Loans);
        var wide = new Decimal128Array.Builder(new(38, 30));
        wide.AppendRange(loans.Select(loan => loan % 2 == 0 ? 0.01m : 0.2m));
        string path = Save(
            properties =>
                properties
                    .DisableDictionary()
                    .DataPagesize(256)
                    .WriteBatchSize(50)
                    .Encoding("default", Encoding.Rle)
                    .Encoding("date", Encoding.DeltaBinaryPacked)
                    .Encoding("grade", Encoding.DeltaBinaryPacked)
                    .Encoding("id", Encoding.DeltaByteArray),
            ("id", new StringArray.Builder().AppendRange(loans.Select(loan => Invariant($"loan {loan}"))).Build()),
            ("date", new Date32Array.Builder().AppendRange(loans.Select(_ => new DateTime(2023, 2, 1))).Build()),
            ("grade", new Int8Array.Builder().AppendRange(loans.Select(loan => (sbyte)(1 + (loan % 2)))).Build()),
            ("pd", wide.Build()),
            ("default", new BooleanArray.Builder().AppendRange(loans.Select(loan => loan % 10 == 1)).Build())
        );
        Cohort cohort = Assert.Single(ReadPath(path).Cohorts());
        Assert.Equal(("2023-02-01", "1 2500/0@0.01, 2 2500/500@0.2"), (cohort.Period.Label, Snapshot.Grades(cohort)));
    }

    [Theory]
    [InlineData("+01:00", null, "2023", false)]
    [InlineData("Europe/Berlin", null, "2023", false)]
    [InlineData("UTC", "europe/berlin", "2023", false)]
    [InlineData("UTC", "W. Europe Standard Time", "2023", false)]
    [InlineData("UTC", null, "2022", true)]
    [InlineData("UTC", "+01:00", "2023", false)]
    public void Read_TimestampWithAZone(string stored, string? stated, string year, bool warns)
    {
        var times = new TimestampArray.Builder(new TimestampType(Apache.Arrow.Types.TimeUnit.Microsecond, stored));
        string path = Save(
            properties => properties,
            ("date", times.Append(NewYearInFrankfurt).Build()),
            ("grade", new StringArray.Builder().Append("A").Build())
        );
        Portfolio book = ReadPath(path, new() { TimeZone = stated, PeriodUnit = PeriodUnit.Year });
        Assert.Equal(year, book.Cohorts()[0].Period.Label);
        Assert.Equal(warns, book.Warnings.Any(warning => warning.Contains("--time-zone", StringComparison.Ordinal)));
    }

    // In the footer, 4C 1C 00 00 says that the logical type is the first of the format's list. The ninth is unassigned.
    [Theory]
    [InlineData("shape", false)]
    [InlineData("segment", true)]
    public void Read_UnknownLogicalType(string name, bool isUsed)
    {
        IArrowArray Text(string text) => new StringArray.Builder().Append(text).Build();
        var times = new TimestampArray.Builder(new TimestampType(Apache.Arrow.Types.TimeUnit.Microsecond, "+01:00"));
        string path = Save(
            properties => properties,
            (name, Text("x")),
            ("grade", Text("A")),
            ("date", times.Append(NewYearInFrankfurt).Build())
        );
        byte[] bytes = File.ReadAllBytes(path);
        bytes[bytes.AsSpan().IndexOf<byte>([0x4C, 0x1C, 0, 0]) + 1] = 0x9C;

        Portfolio book = ReadPath(Write(bytes, "later.parquet"));

        Assert.Equal(["A"], book.Grades);
        Assert.Equal(isUsed, book.Warnings.Any(warning => warning.Contains("type that", StringComparison.Ordinal)));
    }

    private string Save(
        Func<WriterPropertiesBuilder, WriterPropertiesBuilder> configure,
        params (string Name, IArrowArray Values)[] columns
    )
    {
        var schema = new Schema(
            columns.Select(column => new Field(column.Name, column.Values.Data.DataType, nullable: true)),
            null
        );
        using var builder = new WriterPropertiesBuilder();
        using var properties = configure(builder).Build();
        using var arrowBuilder = new ParquetSharp.Arrow.ArrowWriterPropertiesBuilder();
        using var arrow = arrowBuilder.StoreSchema().Build();
        using var writer = new ParquetSharp.Arrow.FileWriter(PathOf("data.parquet"), schema, properties, arrow);
        using var batch = new RecordBatch(schema, columns.Select(column => column.Values), columns[0].Values.Length);
        writer.WriteRecordBatch(batch);
        writer.Close();
        return PathOf("data.parquet");
    }
}
