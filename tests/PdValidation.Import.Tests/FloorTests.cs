using System.Text.RegularExpressions;
using PdValidation.Testing;

namespace PdValidation.Import.Tests;

public class FloorTests
{
    private const string Project = "src/PdValidation.Import";

    // From the bottom up, as docs/import-pipeline.md describes them.
    private static readonly string[] BelowCounting =
    [
        "Options",
        "Cells",
        "Formats",
        "Vocabulary",
        "Layout",
        "Columns",
        "Values",
        "Rows",
    ];
    private static readonly string[] Order =
    [
        .. BelowCounting,
        "Cohorts",
        "Checks",
        "Readers",
        "Databases Models Markets",
        ".",
    ];

    [Fact]
    public void Folders_UseNoFloorAbove() => Assert.Empty(Floors.Breaches(Project, Order));

    [Fact]
    public void Counting_IsEnteredByItsDoorAlone() => Assert.Empty(FilesMatching(".", @"\bCounting\.[A-Z]"));

    [Fact]
    public void Counting_IsUnknownToTheLowerFloors() =>
        Assert.Empty(BelowCounting.SelectMany(folder => FilesMatching(folder, @"\bCounting[.;]")));

    [Fact]
    public void FirstRows_AreUnknownAboveTheLayout()
    {
        var above = Order.SkipWhile(folder => folder != "Columns").SkipLast(1).SelectMany(floor => floor.Split(' '));
        Assert.Empty(above.SelectMany(folder => FilesMatching(folder, @"([Tt]able|Rows)\.(Sample|Scan)\b")));
    }

    [Fact]
    public void Words_AreListedInTheVocabularyAlone()
    {
        const string ListOrLookUp =
            """Words\.Set\(|"\.Split\(' '\)|\.Words\.\w+\((\[?"|\w+ => \w+ is ")|\.(Key|Whole) is "\w""";
        Assert.Equal(FilesMatching("Vocabulary", ListOrLookUp).Order(), FilesMatching(".", ListOrLookUp).Order());
    }

    private static IEnumerable<string> FilesMatching(string folder, string pattern)
    {
        string[] files = Directory.GetFiles(
            Repository.PathOf($"{Project}/{folder}"),
            "*.cs",
            SearchOption.AllDirectories
        );
        return files.Where(file => Regex.IsMatch(File.ReadAllText(file), pattern));
    }
}
