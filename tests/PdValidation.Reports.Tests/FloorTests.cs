using PdValidation.Testing;

namespace PdValidation.Reports.Tests;

public class FloorTests
{
    // From the bottom up: the document model, the chapters, the writers.
    private static readonly string[] Order =
    [
        "Content",
        "Charts",
        ". Drawing Monitoring",
        "Overviews",
        "Chapters",
        "Html Json Sheets Text Word",
    ];

    [Fact]
    public void Folders_UseNoFloorAbove() => Assert.Empty(Floors.Breaches("src/PdValidation.Reports", Order));
}
