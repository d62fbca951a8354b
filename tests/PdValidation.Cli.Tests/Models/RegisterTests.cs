using System.Text.Json;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Models;

/// <summary>
/// A finding from one year to the next. In a bad book, the West has three times the defaults of its PDs.
/// </summary>
public sealed class RegisterTests : IDisposable
{
    private const string Pocket = "C5-region";
    private const string Answer =
        "[findings.C5-region]\nresponse = 'Will be added.'\nowner = 'Risk'\ndue = 2024-12-31\n";

    private static readonly string[] By = ["--by", "region"];

    private readonly ScratchFolder folder = new();
    private int runs;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void WithoutItsTest_StaysOpenYearAfterYear_UntilTheTestShowsItGone()
    {
        string first = Store(Bad(2023), [.. By, "--date", "2024-03-31", .. Notes(Answer)]);
        string second = Store(Bad(2024), "--previous", first, "--date", "2024-12-31");
        string third = Store(Bad(2025), "--previous", second, "--date", "2025-01-01");
        string fourth = Store(Mended(2026), [.. By, "--previous", third, "--date", "2026-03-31"]);

        Assert.Equal(
            ["new", "not-retested", "not-retested", "closed"],
            new[] { first, second, third, fourth }.Select(r => Entry(r).Text("status"))
        );
        Assert.Equal(
            [false, false, true, false],
            new[] { first, second, third, fourth }.Select(r => Entry(r).GetProperty("overdue").GetBoolean())
        );
        string[] kept = ["first_date", "response", "owner", "due"];
        Assert.Equal(
            ["2024-03-31", "Will be added.", "Risk", "2024-12-31"],
            kept.Select(name => Entry(third).Text(name))
        );
        Assert.Contains("--by", Entry(third).Text("reason"));

        string page = Tool.Run("report", third, "--html", "-").Out;
        Assert.Contains("Not retested, overdue", page);
        Assert.DoesNotContain("Closed since", page);
    }

    [Theory]
    [InlineData(2024, 1, "", null)]
    [InlineData(2024, 1, "--where region!=West", "did not run for region=West")]
    [InlineData(2024, 3, "", "had only 4,002 obligors")]
    [InlineData(2022, 1, "", "These data end in 2022")]
    [InlineData(2024, 1, "--alpha 0.001", "--alpha was 0.05, and is now 0.001")]
    [InlineData(2024, 1, "--threshold shape_tolerance=4", "shape_tolerance was 1.25, and is now 4")]
    [InlineData(2024, 1, "--threshold psi_red=0.3", null)]
    [InlineData(2024, 10, "", "another book")]
    public void IsClosed_OnlyWhereItsTestCouldHaveSeenIt(int year, int smaller, string flags, string? reason)
    {
        string first = Store(Bad(2023), By);
        var entry = Entry(
            Store(
                Mended(year, smaller),
                [.. By, "--previous", first, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
            )
        );
        Assert.Equal(reason is null ? "closed" : "not-retested", entry.Text("status"));
        Assert.Contains(reason ?? "ran again", entry.Text("reason"));
    }

    [Fact]
    public void TestThatNoLongerCounts_ClosesNothing()
    {
        static string Blunt(int year) => Invariant($"{year},North,A,0.01,5000,190\n{year},North,B,0.1,5000,210\n");
        var entry = Entry(Store(Blunt(2024), "--previous", Store(Blunt(2023)), "--counted", "psi"), "R1");
        Assert.Equal("not-retested", entry.Text("status"));
        Assert.Contains("no longer counts", entry.Text("reason"));
    }

    [Fact]
    public void RangesOfANumber_AreRetestedThoughTheyAreCutAnew()
    {
        static string Book(int year, int from, int excess) =>
            string.Concat(
                Enumerable
                    .Range(0, 100)
                    .Select(i =>
                        Invariant(
                            $"{year},{from + i},{(i % 2 == 0 ? "A" : "B")},0.05,400,{(i < 20 ? 15 + excess : 15)}\n"
                        )
                    )
            );
        string first = Store(Book(2023, 18, 30), By);
        Assert.Equal("closed", Entry(Store(Book(2024, 21, 0), [.. By, "--previous", first])).Text("status"));
    }

    [Fact]
    public void OwnFinding_IsCarriedUntilTheValidatorClosesIt()
    {
        string first = Store(Mended(2023), Notes("[findings.V1]\ntitle = 'No <b>manual</b>'\nlight = 'red'\n"));
        string second = Store(Mended(2024), "--previous", first);
        string third = Store(Mended(2025), ["--previous", second, .. Notes("[findings.V1]\nclosed = 'Written.'\n")]);

        Assert.Equal(("continuing", "red"), (Entry(second, "V1").Text("status"), Entry(second, "V1").Text("light")));
        Assert.Contains("No &lt;b&gt;manual", Tool.Run("report", second, "--committee", "-").Out);
        Assert.Contains("[findings.\"V1\"]", Tool.Run("notes", second, "--output", "-").Out);
        var closed = Tool.Run("report", third, "--html", "-");
        Assert.Contains("By the validator: Written.", closed.Out);
        Assert.DoesNotContain("no longer exists", closed.Error);

        string reused = Store(Mended(2026), ["--previous", third, .. Notes("[findings.V1]\ntitle = 'No log'\n")]);
        Assert.Equal(("new", "2026"), (Entry(reused, "V1").Text("status"), Entry(reused, "V1").Text("first_period")));
    }

    [Fact]
    public void OldNotes_DoNotCloseAFindingThatIsRaisedAgain()
    {
        string[] closing = Notes("[findings.C5-region]\nclosed = 'Accepted for 2023.'\n");
        string first = Store(Bad(2023), [.. By, .. closing]);
        string second = Store(Bad(2024), [.. By, .. closing, "--previous", first]);
        string third = Store(Bad(2025), [.. By, .. closing, "--previous", second]);

        Assert.Equal(
            ["closed", "continuing", "continuing"],
            new[] { first, second, third }.Select(r => Entry(r).Text("status"))
        );
        Assert.Equal("2023", Entry(third).Text("first_period"));
    }

    [Theory]
    [InlineData("date = 2025-06-30", "Q1 2025", "the due date is not")]
    [InlineData("date = 2025-06-30", "03/04/2025", "the due date is not")]
    [InlineData("", "2025-03-04", "the report has no date")]
    public void DueDateThatCannotBeJudged_IsSaidSo(string date, string due, string words)
    {
        string result = Store(Mended(2023), Notes($"{date}\n[findings.V1]\ndue = '{due}'\n"));
        Assert.Contains($"whether V1 is overdue, since {words}", Tool.Run("report", result, "--json", "-").Error);
    }

    [Theory]
    [InlineData("[findings.C1]\ntitle = 'Mine'", "numbers like C1 are pdval's")]
    [InlineData("[findings.C1]\nclosed = true", "never closed without one")]
    [InlineData("[findings.V1]\nlight = 'green'", "must be amber or red")]
    public void BadFinding_IsRefused(string notes, string words) =>
        Assert.Contains(words, Tool.Refusal(["validate", "unread.csv", .. Notes(notes), "--json", "-"]));

    [Fact]
    public void ResultAndNotesOfRelease11_AreFollowedUp()
    {
        string[] flags = ["--previous", Released.PathOf("1.1-firms-2023.json"), "--date", "2025-03-31"];
        string result = Store(Bad(2024), flags);
        Assert.Equal(("not-retested", "2024-03-31"), (Entry(result).Text("status"), Entry(result).Text("first_date")));
        Assert.Equal("Model Development", Entry(result, "DOC1").Text("owner"));

        var again = Tool.Run(
            "report",
            Released.PathOf("1.1-firms-2023.json"),
            "--notes",
            Released.PathOf("1.1-notes.toml"),
            "--html",
            "-"
        );
        Assert.Contains("The manual will be completed.", again.Out);
        Assert.DoesNotContain("no longer exists", again.Out + again.Error);
    }

    [Theory]
    [InlineData("", "closed")]
    [InlineData("none", "not-retested")]
    public void FindingsOfRelease10_AreFollowedUpByArea(string pd, string status)
    {
        string[] flags = ["--previous", Released.PathOf("1.0-cards.json"), "--pd", pd.Length > 0 ? pd : "pd"];
        string result = Store("2023,North,A,0.03,5000,120\n2023,North,B,0.3,3000,800\n", flags);
        Assert.Equal(status, Entry(result, "calibration").Text("status"));
    }

    private static string Bad(int year) => Book(year, west: 3, smaller: 1);

    private static string Mended(int year, int smaller = 1) => Book(year, west: 1, smaller);

    private static string Book(int year, int west, int smaller) =>
        string.Concat(
            from region in new[]
            {
                (Name: "North", Factor: 1),
                (Name: "South", Factor: 1),
                (Name: "West", Factor: west),
            }
            from grade in new[] { (Name: "A", Pd: 0.01, Defaults: 12), (Name: "B", Pd: 0.1, Defaults: 120) }
            select Invariant(
                $"{year},{region.Name},{grade.Name},{grade.Pd},{2000 / (double)smaller:F0},{region.Factor * grade.Defaults / smaller}\n"
            )
        );

    private static JsonElement Entry(string result, string id = Pocket) =>
        JsonElement
            .Parse(File.ReadAllText(result))
            .GetProperty("register")
            .EnumerateArray()
            .Single(e => e.Text("id") == id);

    private string[] Notes(string text) => ["--notes", folder.Write(Invariant($"{runs++}.toml"), text)];

    private string Store(string rows, params string[] flags)
    {
        string data = folder.Write("book.csv", "period,region,grade,pd,obligors,defaults\n" + rows);
        var result = Tool.Json(["validate", data, "--simulations", "200", .. flags]);
        return folder.Write(Invariant($"{runs++}.json"), result.GetRawText());
    }
}
