using PdValidation.Reports;
using PdValidation.Runs;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

public class FloorTests
{
    private static readonly string[] Order = ["Settings", "Requests", "Input", "Output", "Commands", "."];

    [Fact]
    public void FoldersOfTheRunLayer_UseNoFloorAbove() => Assert.Empty(Floors.Breaches("src/PdValidation.Runs", Order));

    [Fact]
    public void RunLayer_KnowsNoTerminal() =>
        Assert.DoesNotContain(typeof(Runner).Assembly.GetReferencedAssemblies(), used =>
            used.Name is "System.Console" or "System.CommandLine"
        );

    /// <summary>A program that imports both namespaces could not name either type.</summary>
    [Fact]
    public void PublicTypes_ShareNoSimpleName_ButOneThatIsReleased()
    {
        Type[] ofEachLibrary = [typeof(Question), typeof(Import.PortfolioReader), typeof(ResultDocument)];
        var shared = ofEachLibrary
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Where(type => !type.IsNested)
            .GroupBy(type => type.Name)
            .Where(name => name.Count() > 1)
            .SelectMany(name => name.Select(type => type.FullName));
        Assert.Equal(
            ["PdValidation.Calibration.GradePairResult", "PdValidation.Discrimination.GradePairResult"],
            shared.Order()
        );
    }
}
