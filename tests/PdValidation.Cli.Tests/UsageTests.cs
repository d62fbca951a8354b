using PdValidation.Runs.Commands;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

public class UsageTests
{
    private static readonly string Example = Repository.PathOf("examples/sp-2003-2008.csv");

    [Theory]
    [InlineData("validat FILE", "Did you mean 'validate'?")]
    [InlineData("FILE", "pdval validate")]
    [InlineData("validate", "Name the file")]
    [InlineData("validate FILE --corelation 0.1", "Did you mean '--correlation'?")]
    [InlineData("validate FILE --alpha", "--alpha")]
    [InlineData("validate FILE --alpha 5", "--alpha must be a fraction")]
    [InlineData("validate FILE --alpha 0,05", "not '0,05'")]
    [InlineData("validate FILE --correlation 1", "--correlation must be a number from 0 to 0.99, or corporate")]
    [InlineData("validate FILE --correlation NaN", "--correlation")]
    [InlineData("validate FILE --counted jefreys", "Did you mean 'jeffreys'?")]
    [InlineData("validate FILE --threshold auc_amber", "NAME=NUMBER")]
    [InlineData("validate FILE --baseline-period 1999", "no period '1999'")]
    [InlineData("validate FILE --joint-grades BB,Z", "no grade 'Z'")]
    [InlineData("validate FILE --upper B=0.01", "must be above its PD")]
    [InlineData("validate FILE --fail-on green", "--fail-on must be amber or red")]
    [InlineData("compare FILE --model pd", "two models")]
    [InlineData("benchmark FILE --reference-rate 0.001", "go together")]
    [InlineData("benchmark FILE --levels 500:2%:1%", "--levels must be a trigger rate")]
    [InlineData(
        "power --pd 0.02,0.04 --rho-within 0.1 --rho-between 0.2",
        "--rho-between (0.2) cannot be above --rho-within (0.1)"
    )]
    [InlineData("power --pd 0.02,0.04 --upper 0.04,0.03", "--upper gives 0.03 for the PD 0.04")]
    [InlineData("power --pd 0.02,0.04 --upper 0.08", "--upper has 1 value, but --pd has 2")]
    [InlineData("power --pd 0.02,0.04 --obligors 1,2,3", "--obligors has 3 values")]
    [InlineData("power --pd 0.02", "--upper is needed")]
    [InlineData("power --pd 0.02,0.04 --years 0", "--years")]
    [InlineData("limits --pd 0.01", "--obligors")]
    [InlineData("limits --pd 0.01 --obligors 10.5", "--obligors must be a whole number")]
    [InlineData("simulate FILE --simulations 1e12", "--simulations must be a whole number from 100 to 100,000,000")]
    [InlineData("simulate FILE --simulations -5", "--simulations")]
    [InlineData("simulate FILE --factor 0", "--factor")]
    [InlineData("capital --pd 0.01 --lgd 45", "--lgd must be a fraction from 0 to 1")]
    [InlineData("capital --pd 0.01 --lgd 0.45 --lgd-volatility 1.5", "--lgd-volatility")]
    [InlineData("capital --pd 0.01", "--lgd is needed")]
    [InlineData("capital FILE", "--lgd")]
    [InlineData("capital --pd 0.01 --lgd 0,45", "decimal point")]
    [InlineData("capital --pd 0.01 --lgd 0.45 --sales 10", "only to the sme class")]
    [InlineData("validate FILE --html --quiet", "--html needs a value")]
    [InlineData("init --output - --alpha 7", "--alpha must be")]
    [InlineData("init --output - --threshold auc_ambr=0.8", "Did you mean 'auc_amber'?")]
    public void BadUsage_IsRefusedByName(string line, string words) =>
        Assert.Contains(words, Tool.Refusal(Words(line)));

    [Theory]
    [InlineData("postgresql://bob:hunter2@localhost/risk")]
    [InlineData("power --conection:postgresql://bob:hunter2@localhost/risk")]
    public void MistypedConnection_IsNotEchoed(string line) =>
        Assert.DoesNotContain("hunter2", Tool.Refusal(Words(line)));

    [Fact]
    public void Help_ListsEveryFlagAndExamples() => Assert.All(Verbs.All, verb =>
        {
            var help = Tool.Run(verb.Name, "--help");
            Assert.Equal(0, help.Status);
            Assert.All(verb.Settings.Select(s => "--" + s.Flag).Concat(verb.Examples), text =>
                Assert.Contains(text, help.Out)
            );
        });

    [Fact]
    public void HelpOfValidate_OpensWithADozenFlags_AndPutsTheRestUnderHeadings()
    {
        string[] blocks = Tool.Run("validate", "--help").Out.ReplaceLineEndings("\n").Split("\n\n");
        string[][] lists =
        [
            .. blocks.Where(b => b.Contains("\n  --", StringComparison.Ordinal)).Select(b => b.Split('\n')),
        ];
        Assert.Equal("Most runs need only these:", lists[0][0]);
        Assert.Equal(12, lists[0].Count(line => line.StartsWith("  --", StringComparison.Ordinal)));
        Assert.Contains(lists, list => list[0] == "Snapshots:");
    }

    [Fact]
    public void Percentages_AndNegativeNumbers_AreUnderstood()
    {
        // The Framework's Table 31 gives 7.385% at a PD of 1%.
        Assert.Equal(
            0.07385,
            Tool.Json("capital", "--pd", "1%", "--lgd", "45%").Find("capital").Value("basel")!.Value,
            0.000005
        );
        var sweep = Tool.Json("simulate", Example, "--shift", "-2,0", "--simulations", "200");
        Assert.Equal(-2, sweep.Find("simulation", other: "holm", model: "shift -2").Value("shift"));
    }

    [Fact]
    public void Limits_ForAListOfSizes_AsInOp65sTable3()
    {
        var document = Tool.Json("limits", "--obligors", "1000,5000", "--pd", "0.001");
        Assert.Equal(
            [3, 9],
            new[] { "1000", "5000" }.Select(size => document.Find("binomial", grade: size).Value("limit_95"))
        );
    }

    [Fact]
    public void Interrupted_SaysSoAndWritesNothing()
    {
        using var folder = new ScratchFolder();
        using var error = new StringWriter();
        int status = App.Run(
            ["validate", Example, "--json", folder.PathOf("out.json")],
            new(Stream.Null, TextWriter.Null, error),
            new(canceled: true)
        );
        Assert.Equal(130, status);
        Assert.Contains("interrupted", error.ToString());
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static string[] Words(string line) => [.. line.Split(' ').Select(word => word == "FILE" ? Example : word)];
}
