using PdValidation.Testing;

namespace PdValidation.Tests;

public class FloorTests
{
    // From the bottom up.
    private static readonly string[] Order =
    [
        ". Numerics Storage",
        "Portfolios",
        "Portfolios/Observations",
        "Portfolios/Labels",
        "Portfolios/Dates",
        "Counting/Sorting Counting/Joining",
        "Counting/Sums",
        "Counting/Plausibility",
        "Counting",
        "Calibration MultipleTesting Discrimination Stability Drivers Benchmarks Capital Planning",
        "Lifetime",
        "Assessment",
        "Assessment/Batteries",
        "Assessment/Conclusions",
        "Assessment/Wording",
        "Assessment/Runs",
    ];

    [Fact]
    public void Folders_UseNoFloorAbove() => Assert.Empty(Floors.Breaches("src/PdValidation", Order));
}
