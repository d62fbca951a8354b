using System.Text;
using Apache.Arrow;
using Apache.Arrow.Types;
using ParquetSharp.Arrow;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Input;

/// <summary>
/// Paths through packages that the native compiler might trim too far, and that no reference case takes. They are here
/// because these tests also run on the native program.
/// </summary>
public sealed class TrimmedPathTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void OldWorkbook_GivesTheResultsOfItsCsv()
    {
        static string Results(string path) =>
            Tool.Json("benchmark", Repository.PathOf(path)).GetProperty("results").GetRawText();

        Assert.Equal(
            Results("examples/sp-2003-2008.csv"),
            Results("tests/PdValidation.Import.Tests/Fixtures/sp-2003-2008.xls")
        );
    }

    [Fact]
    public void WindowsCodePage_KeepsItsLetters()
    {
        byte[] euro = [0x80];
        string path = folder.PathOf("book.csv");
        File.WriteAllBytes(path, [.. Encoding.Latin1.GetBytes("obligors,grade\n5,Mäßig "), .. euro]);
        Assert.Equal("Mäßig €", Tool.Json("validate", path).GetProperty("grades")[0].GetString());
    }

    /// <summary>Midnight in Berlin is still in the year before by UTC.</summary>
    [Fact]
    public void ParquetWithAZoneInArrowsSchema_KeepsItsYear()
    {
        string path = folder.PathOf("book.parquet");
        WriteNewYearInBerlin(path);
        Assert.StartsWith("2024", Tool.Json("validate", path).GetProperty("periods")[0].GetString());
    }

    internal static void WriteNewYearInBerlin(string path)
    {
        var type = new TimestampType(TimeUnit.Microsecond, "Europe/Berlin");
        var schema = new Schema([new("date", type, true), new("grade", StringType.Default, true)], null);
        var newYear = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.FromHours(1));
        using var dates = new TimestampArray.Builder(type).Append(newYear).Build();
        using var grades = new StringArray.Builder().Append("A").Build();
        using var batch = new RecordBatch(schema, [dates, grades], 1);
        using var builder = new ArrowWriterPropertiesBuilder();
        using var properties = builder.StoreSchema().Build();
        using var writer = new FileWriter(path, schema, arrowProperties: properties);
        writer.WriteRecordBatch(batch);
        writer.Close();
    }
}
