using PdValidation.Runs.Input;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Input;

// The expected paths are those that sh gives, without Excel's lock file and the folders beside files.
public sealed class WildcardTests : IDisposable
{
    private const string Book = "grade,n\nA,1";

    private readonly ScratchFolder folder = new();

    public WildcardTests()
    {
        foreach (string name in new[] { "a.csv", "~$a.csv", "._a.csv", "2022/q1/b.csv", "2023/q1/b.csv", "2023/c.csv" })
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!);
            folder.Write(name, Book);
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("*.csv", "a.csv")]
    [InlineData("*", "a.csv")]
    [InlineData("202?", "2022 2023")]
    [InlineData("*/*.csv", "2023/c.csv")]
    [InlineData("*/q1/b.csv", "2022/q1/b.csv 2023/q1/b.csv")]
    [InlineData("*/*/*.csv", "2022/q1/b.csv 2023/q1/b.csv")]
    [InlineData("*/q2/*.csv", "*/q2/*.csv")]
    public void Expand(string pattern, string paths) =>
        Assert.Equal(
            paths.Split(' '),
            Wildcards.Expand(folder.PathOf(pattern)).Select(path => path[(folder.Root.Length + 1)..].Replace('\\', '/'))
        );

    [Fact]
    public void LockFileThatTheShellNamed_IsPassedOver()
    {
        var document = Tool.Json("validate", folder.PathOf("a.csv"), folder.PathOf("~$a.csv"));
        Assert.Equal(1, document.Find("summary", "all").Value("obligors"));
    }
}
