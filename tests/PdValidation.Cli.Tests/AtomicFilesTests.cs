using PdValidation.Runs.Output;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

public sealed class AtomicFilesTests : IDisposable
{
    private const string Book = "grade,pd,obligors,defaults\nA,0.01,100,1\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("book.csv")]
    [InlineData("BOOK.CSV")]
    [InlineData("./base.csv")]
    [InlineData("bank.toml")]
    public void Output_NeverReplacesAnInput(string output)
    {
        string message = Tool.Refusal(
            "validate",
            folder.Write("book.csv", Book),
            "--baseline",
            folder.Write("base.csv", Book),
            "--config",
            folder.Write("bank.toml", ""),
            "--json",
            folder.PathOf(output)
        );
        Assert.Contains("never overwritten", message);
        Assert.Equal(
            [Book, Book],
            new[] { "book.csv", "base.csv" }.Select(name => File.ReadAllText(folder.PathOf(name)))
        );
    }

    [Fact]
    public void Output_NeverReplacesAnInputThatAWildcardMatches() =>
        Assert.Contains(
            "never overwritten",
            Tool.Refusal("validate", folder.PathOf("*.csv"), "--csv", folder.Write("book.csv", Book))
        );

    [Fact]
    public void Output_InAMissingFolder_IsRefusedBeforeTheDataAreRead() =>
        Assert.Contains(
            "folder does not exist",
            Tool.Refusal("validate", folder.PathOf("absent.csv"), "--json", folder.PathOf("no/such.json"))
        );

    [Fact]
    public void ReadOnlyFile_IsNotReplaced()
    {
        var signed = new FileInfo(folder.Write("signed.html", "old")) { IsReadOnly = true };
        string message = Tool.Refusal("validate", folder.Write("book.csv", Book), "--html", signed.FullName);
        signed.IsReadOnly = false;
        Assert.Contains("read-only", message);
        Assert.Equal("old", File.ReadAllText(signed.FullName));
    }

    [Fact]
    public void LastFileCannotBePutInPlace_TheOthersGoBack()
    {
        string replaced = folder.Write("replaced.txt", "old");
        string last = folder.PathOf("last.txt");
        (string, Action<Stream>)[] files =
        [
            (replaced, stream => stream.WriteByte(1)),
            (folder.PathOf("new.txt"), stream => stream.WriteByte(1)),
            (last, _ => Directory.CreateDirectory(last)),
        ];

        var failure = Assert.Throws<InvalidInputException>(() => AtomicFiles.Write(files, default));

        Assert.Contains("last.txt cannot be written", failure.Message);
        Assert.Equal([replaced], Directory.GetFiles(folder.Root));
        Assert.Equal("old", File.ReadAllText(replaced));
    }

    [Fact]
    public void SecondFileFails_FirstStaysAsItWas()
    {
        string first = folder.Write("first.txt", "old");
        var failure = Assert.Throws<InvalidInputException>(() =>
            AtomicFiles.Write(
                [
                    (first, stream => stream.WriteByte(1)),
                    (folder.PathOf("second.txt"), _ => throw new IOException("The disk is full.")),
                ],
                default
            )
        );
        Assert.Contains("second.txt cannot be written", failure.Message);
        Assert.Equal([first], Directory.GetFiles(folder.Root));
        Assert.Equal("old", File.ReadAllText(first));
    }
}
