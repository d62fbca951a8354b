using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using PdValidation.Cli.Tests.Page;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

/// <summary>
/// Runs the Windows build that PDVAL_TEST_WINDOWS names, under Wine where this is not Windows. Each command goes
/// through cmd, whose redirections hold a file open as another program would. The oracle is this system's own build.
/// </summary>
public sealed class WindowsTests : IDisposable
{
    private static readonly string Program = Environment.GetEnvironmentVariable("PDVAL_TEST_WINDOWS") ?? "";
    private static readonly string Example = Repository.PathOf("examples/sp-2003-2008.csv");

    private readonly ScratchFolder folder = new();

    public WindowsTests() => folder.Write("book.csv", "grade,pd,obligors,defaults\nMäßig,0.01,100,1\nB,0.1,50,6\n");

    public void Dispose() => folder.Dispose();

    [WindowsTheory]
    [InlineData("examples/sp-2003-2008.csv")]
    [InlineData("tests/Cases/layouts/sheet-per-year.xlsx")]
    [InlineData("tests/PdValidation.Import.Tests/Fixtures/sp-2003-2008.xls")]
    [InlineData("tests/Cases/parquet/partitioned")]
    public void Format_GivesTheSameCounts(string path) => AssertSameCounts(Repository.PathOf(path));

    [WindowsFact]
    public void SasAndGzip_GiveTheSameCounts()
    {
        var writer = new SasWriter(new("grade", 20, "$"), new("pd"), new("obligors"), new("defaults"))
        {
            Compression = "SASYZCRL",
            Text = (60, CodePagesEncodingProvider.Instance.GetEncoding(1250)!),
        };
        File.WriteAllBytes(
            folder.PathOf("book.sas7bdat"),
            writer.Bytes([
                ["Łódź", 0.02, 70.0, 2.0],
            ])
        );
        using (var packed = new GZipStream(File.Create(folder.PathOf("book.csv.gz")), CompressionLevel.Fastest))
            packed.Write(File.ReadAllBytes(folder.PathOf("book.csv")));

        AssertSameCounts(folder.PathOf("book.sas7bdat"), folder.PathOf("book.csv.gz"));
    }

    [WindowsFact]
    public void EveryOutput_ReplacesItsFile()
    {
        string[] kinds = ["html", "docx", "committee", "xlsx", "csv", "json"];
        string[] old = [.. kinds.Select(kind => folder.Write($"out.{kind}", "old"))];

        Succeed($"validate \"{OnWindows(Example)}\" {string.Join(' ', kinds.Select(kind => $"--{kind} out.{kind}"))}");

        Assert.Equal(["<!", "PK", "<!", "PK"], old[..4].Select(path => File.ReadAllText(path)[..2]));
        Assert.Contains("jeffreys", File.ReadAllText(old[4]));
        Assert.Equal(Counts(Tool.Json("validate", Example)), Counts(JsonElement.Parse(File.ReadAllText(old[5]))));
        Assert.Empty(Directory.GetFiles(folder.Root, "*.tmp"));
    }

    [WindowsFact]
    public void OutputThatIsOpen_LeavesAllAsTheyWere()
    {
        string[] old = [folder.Write("out.html", "old"), folder.Write("out.json", "old")];

        var (status, _, error) = Run("validate book.csv --html out.html --csv out.csv --json out.json < out.json");

        Assert.Equal(2, status);
        Assert.Contains("out.json cannot be written", error);
        Assert.Equal(["old", "old"], old.Select(File.ReadAllText));
        Assert.Equal(
            ["book.csv", "out.html", "out.json", "run.cmd"],
            Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order()
        );
    }

    // Midnight in Berlin is still the day before in UTC: by one hour in winter, and by two in summer.
    [WindowsFact]
    public void TimeZone_ByName()
    {
        folder.Write("times.csv", "date,grade\n2022-12-31T23:00:00Z,A\n2023-06-30T22:00:00Z,A\n");
        var document = Json("validate times.csv --time-zone Europe/Berlin --period-unit month");
        Assert.Equal(["2023-01", "2023-07"], document.GetProperty("periods").Deserialize<string[]>()!);
    }

    [WindowsFact]
    public void TimeZone_OfAParquetColumn()
    {
        Input.TrimmedPathTests.WriteNewYearInBerlin(folder.PathOf("times.parquet"));
        Assert.StartsWith("2024", Json("validate times.parquet").GetProperty("periods")[0].GetString());
    }

    [WindowsFact]
    public void Wildcard_PassesOverExcelsLockFile()
    {
        File.Copy(Repository.PathOf("tests/Cases/layouts/sheet-per-year.xlsx"), folder.PathOf("book.xlsx"));
        folder.Write("~$book.xlsx", "\u0005Maria");
        Assert.Equal(Counts(Tool.Json("validate", folder.PathOf("book.xlsx"))), Counts(Json("validate *.xlsx")));
    }

    [WindowsTheory]
    [InlineData(@"\*\*.parquet", "*.parquet")]
    [InlineData(@"\\", "partitioned/")]
    public void FullPathOfAFolder_IsNotRecorded(string ending, string recorded)
    {
        string book = Repository.PathOf("tests/Cases/parquet/partitioned");

        var document = Json($"validate \"{OnWindows(book)}{ending}\"");

        Assert.Equal(Counts(Tool.Json("validate", book)), Counts(document));
        Assert.Contains(recorded, document.Text("command_line"));
        Assert.DoesNotContain("Cases", document.GetRawText());
    }

    [WindowsFact]
    public void FolderWithAFinalBackslash_GivesACommandThatRuns()
    {
        Directory.CreateDirectory(folder.PathOf("my book"));
        File.Copy(folder.PathOf("book.csv"), folder.PathOf("my book/part-0.csv"));

        var first = Json(@"validate ""my book\\"" --seed 7");
        var again = Json(first.Text("command_line")!["pdval ".Length..]);

        Assert.Equal(first.GetRawText(), again.GetRawText());
    }

    [WindowsFact]
    public void Nul_TakesOutputs()
    {
        Succeed("validate book.csv --html NUL --xlsx nul");
        Assert.Equal(["book.csv", "run.cmd"], Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order());
    }

    [WindowsFact]
    public void ConfigurationThatIsOpenForWriting_IsRead()
    {
        folder.Write("bank.toml", "[columns]\npd = \"none\"\n");
        var (status, output, _) = Run("validate book.csv --config bank.toml --json - 2>> bank.toml");
        Assert.Equal(0, status);
        Assert.Null(JsonElement.Parse(output).Find("summary", "all").Value("pd"));
    }

    [WindowsFact]
    public async Task LocalPage_ReadsAnUploadAndQuits()
    {
        using var client = new PageClient(temporary: null, arguments => Start(Program, arguments));
        Assert.Contains("<html", await client.Http.GetStringAsync(""));

        var reply = await client.Run("inspect", PageClient.Choices([await client.Add()], []));
        Assert.Equal("obligors", reply.GetProperty("preview").GetProperty("roles").Text("obligors"));

        (await client.Http.PostAsync("quit", null)).EnsureSuccessStatusCode();
        await client.Page.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(0, client.Page.Process.ExitCode);
    }

    private static ProcessStartInfo Start(string program, string[] arguments) =>
        OperatingSystem.IsWindows() ? new(program, arguments) : new("wine", [program, .. arguments]);

    /// <summary>Wine shows the root of the file system as drive Z.</summary>
    private static string OnWindows(string path) => (OperatingSystem.IsWindows() ? "" : "Z:") + path.Replace('/', '\\');

    /// <summary>The last digits of a test may differ with the system's mathematical library.</summary>
    private static string[] Counts(JsonElement document) =>
        [
            .. document
                .GetProperty("results")
                .EnumerateArray()
                .Where(result => result.Text("method") == "summary")
                .Select(result =>
                    Invariant(
                        $"{result.Text("period")} {result.Text("grade")} {result.Value("obligors")} {result.Value("defaults")} {result.Value("pd")}"
                    )
                ),
        ];

    private void AssertSameCounts(params string[] paths)
    {
        string[] expected = Counts(Tool.Json(["validate", .. paths]));
        Assert.NotEmpty(expected);
        Assert.Equal(
            expected,
            Counts(Json($"validate {string.Join(' ', paths.Select(path => $"\"{OnWindows(path)}\""))}"))
        );
    }

    private JsonElement Json(string arguments) => JsonElement.Parse(Succeed($"{arguments} --json -"));

    private string Succeed(string arguments)
    {
        var (status, output, error) = Run(arguments);
        Assert.True(status == 0, $"Exit status {status}: {error}");
        return output;
    }

    private (int Status, string Out, string Error) Run(string arguments)
    {
        folder.Write("run.cmd", $"@\"{OnWindows(Program)}\" {arguments}\r\n@exit /b %errorlevel%\r\n");
        ProcessStartInfo start = Start("cmd", ["/c", "run.cmd"]);
        start.WorkingDirectory = folder.Root;
        return start.Run();
    }

    private static string? WhySkipped => Program == "" ? "Needs the build that .ci/windows makes." : null;

    public sealed class WindowsFactAttribute : FactAttribute
    {
        public WindowsFactAttribute() => Skip = WhySkipped;
    }

    public sealed class WindowsTheoryAttribute : TheoryAttribute
    {
        public WindowsTheoryAttribute() => Skip = WhySkipped;
    }
}
