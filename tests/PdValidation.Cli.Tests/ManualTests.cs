using System.Text.RegularExpressions;
using PdValidation.Assessment;
using PdValidation.Runs.Commands;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

/// <summary>Keeps the manual in step with the product. Its examples are run by .ci/docs.py.</summary>
public partial class ManualTests
{
    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
    ];

    [Theory]
    [InlineData("docs/methods/README.md")]
    [InlineData("docs/verification.md")]
    public void EveryMethod_IsNamed(string page)
    {
        var results = Validator.Validate(new Portfolios.PortfolioBuilder().AddCounts("A", 10, 1).Build());
        Assert.All(results.Methods.Select(m => m.Name).Concat(results.Skipped.Select(m => m.Name)), name =>
            Assert.Contains($"`{name}`", File.ReadAllText(Repository.PathOf(page)))
        );
    }

    [Fact]
    public void EveryMethodThatMayCount_IsListed() =>
        Assert.All(Method.All.Where(method => method.HasLight), method =>
            Assert.Contains($"`{method.Name}`", File.ReadAllText(Repository.PathOf("docs/configuration.md")))
        );

    [Fact]
    public void EveryFlag_IsNamed()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        Assert.All(Verbs.All.SelectMany(v => v.Settings), s =>
            Assert.True(Regex.IsMatch(manual, $"--{s.Flag}[^a-z-]"), s.Flag)
        );
    }

    [Fact]
    public void EveryThreshold_IsListedWithItsDefaults()
    {
        string[][] rows =
        [
            .. File.ReadLines(Repository.PathOf("docs/configuration.md"))
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
                .Where(cells => cells.Length > 4),
        ];
        var isPaired = Policy.Default.Thresholds.ToLookup(t => LightRule.All.Any(rule => rule.Has(t)));
        Assert.All(isPaired[false], t =>
            Assert.Equal(t.Value, Runs.Settings.Options.ParseNumber(rows.Single(r => r[1] == $"`{t.Name}`")[2]))
        );
        Assert.All(isPaired[true].Chunk(2), pair =>
            Assert.Equal(
                pair.Select(t => (double?)t.Value),
                rows.Single(r => r[1] == $"`{pair[1].Name[..^"_red".Length]}`" && r.Length == 6)[2..4]
                    .Select(Runs.Settings.Options.ParseNumber)
            )
        );
    }

    [Fact]
    public void EveryLink_LeadsSomewhere() =>
        Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                string target =
                    link.Groups[1].Length == 0
                        ? page
                        : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
                Assert.True(Path.Exists(target), link.Value);
                if (link.Groups[2].Success)
                {
                    Assert.Contains(
                        link.Groups[2].Value,
                        File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor)
                    );
                }
            }));

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(c => char.IsLetterOrDigit(c) || c == '-')
        );

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
