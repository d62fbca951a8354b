using System.Globalization;

namespace PdValidation.Import.Tests.Sas;

/// <summary>
/// Files that SAS wrote, against the values that come with them. They are the test files of kshedden/datareader,
/// epam/parso and Roche/pyreadstat, and not part of this repository: PDVAL_TEST_SAS names their folder.
/// </summary>
public class SasSampleTests
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("PDVAL_TEST_SAS") ?? "";

    private static readonly string[] DateFormats = ["ddMMMyyyy", "ddMMMyyyy:HH:mm:ss", "yyyy-MM-ddTHH:mm:ss.ffffff"];

    public static TheoryData<string, string> Samples =>
        new()
        {
            { "test1", "test1.csv" },
            { "test2", "test1.csv" },
            { "test3", "test1.csv" },
            { "test9", "test1.csv" },
            { "test11", "test1.csv" },
            { "test13", "test1.csv" },
            { "test15", "test1.csv" },
            { "test17", "test2.csv" },
            { "comp_deleted", "comp_deleted.csv" },
            { "data_page_with_deleted", "data_page_with_deleted.csv" },
            { "mix_and_missing", "mix_and_missing.csv" },
            { "chinese_column_works", "chinese_column_works.csv" },
            { "date_leap_days", "date_leap_days.tsv" },
            { "dates", "dates.csv" },
            { "missing_test", "missing_unformatted.csv" },
        };

    [SampleTheory]
    [MemberData(nameof(Samples))]
    public void EveryCell_IsAsKnown(string name, string values)
    {
        string[][] cells = SasCells.Of(BytesOf(name));
        var lines = File.ReadLines(Path.Combine(Folder, values));
        string[][] known = [.. lines.Select(line => line.Split(',', '\t').Select(Plain).ToArray())];

        // The values of the first files are SAS's input, in which it gave two columns of day numbers a date format.
        if (name.StartsWith("test", StringComparison.Ordinal))
        {
            foreach (string[] row in known.Skip(1))
                (row[3], row[11]) = (DayOf(row[3]), DayOf(row[11]));
        }

        // This name is lost in the file of values. The data set holds B2 E2 CA D4, which Python decodes so from GBK.
        if (name == "chinese_column_works")
            known[0][0] = "测试";

        bool hasNames = values.EndsWith(".csv", StringComparison.Ordinal);
        Assert.Equal(known, hasNames ? cells : cells[1..]);
    }

    [SampleTheory]
    [MemberData(nameof(Samples))]
    public void Mutated_IsRefusedOrWhole(string name, string _) => SasFuzzTests.AssertRefusedOrWhole(BytesOf(name));

    private static byte[] BytesOf(string name) => File.ReadAllBytes(Path.Combine(Folder, name + ".sas7bdat"));

    private static string DayOf(string number) =>
        number == ""
            ? ""
            : Invariant(
                $"{new DateTime(1960, 1, 1).AddDays(int.Parse(number, CultureInfo.InvariantCulture)):yyyy-MM-dd}"
            );

    private static string Plain(string cell)
    {
        string text = cell.Trim();
        if (text is "." or "NaN")
            return "";
        if (DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, default, out var time))
            return Invariant($"{time:yyyy-MM-dd HH:mm:ss}").Replace(" 00:00:00", "", StringComparison.Ordinal);
        return double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? Invariant($"{number}") : text;
    }

    public sealed class SampleTheoryAttribute : TheoryAttribute
    {
        public SampleTheoryAttribute() => Skip = Folder == "" ? "Needs the folder that PDVAL_TEST_SAS names." : null;
    }
}
