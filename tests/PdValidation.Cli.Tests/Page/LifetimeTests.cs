using System.Diagnostics;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Page;

public class LifetimeTests
{
    [Fact]
    public async Task Quit_EndsTheProgram_AndRemovesTheUploads()
    {
        using var client = new PageClient();
        await client.Add();
        string folder = Assert.Single(client.Page.PrivateFolders);
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        if (!OperatingSystem.IsWindows())
            Assert.Equal(OwnerOnly, File.GetUnixFileMode(folder));

        (await client.Http.PostAsync("quit", null)).EnsureSuccessStatusCode();
        await Ended(client);
        Assert.Equal(0, client.Page.Process.ExitCode);
        Assert.Empty(client.Page.PrivateFolders);
    }

    [UnixTheory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task StopOrClosedWindow_RemovesTheUploads(string signal)
    {
        using var client = new PageClient(temporary: null, WithDefaultSignals);
        await client.Add();
        new ProcessStartInfo("sh", ["-c", Invariant($"kill -{signal} {client.Page.Process.Id}")]).Run();
        await Ended(client);
        Assert.Empty(client.Page.PrivateFolders);
    }

    [Fact]
    public async Task NextStart_HasAnotherKey_AndRemovesOnlyWhatAKilledProgramLeft()
    {
        using var temporary = new ScratchFolder();
        using var living = new PageClient(temporary);
        string kept = Assert.Single(living.Page.PrivateFolders);
        using (var killed = new PageClient(temporary))
            await killed.Add();
        string abandoned = Assert.Single(living.Page.PrivateFolders, folder => folder != kept);

        using var next = new PageClient(temporary);
        Assert.Contains(kept, next.Page.PrivateFolders);
        Assert.DoesNotContain(abandoned, next.Page.PrivateFolders);
        Assert.NotEqual(living.Page.Address.AbsolutePath, next.Page.Address.AbsolutePath);
    }

    /// <summary>Under nohup, a program that the tests start would inherit an ignored hang-up.</summary>
    private static ProcessStartInfo WithDefaultSignals(string[] arguments)
    {
        ProcessStartInfo start = ToolProcess.Of(arguments);
        if (!OperatingSystem.IsLinux())
            return start;
        start.ArgumentList.Insert(0, start.FileName);
        start.ArgumentList.Insert(0, "--default-signal=HUP");
        start.FileName = "env";
        return start;
    }

    private static Task Ended(PageClient client) =>
        client.Page.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no such signals." : null;
    }
}
