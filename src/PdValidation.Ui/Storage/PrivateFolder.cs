namespace PdValidation.Ui.Storage;

/// <summary>A temporary folder that only this user can open, and that is removed at the end.</summary>
internal sealed class PrivateFolder : IDisposable
{
    private const string Prefix = "pdval-ui-";
    private const string LockName = "in-use";

    private readonly DirectoryInfo root;
    private readonly FileStream held;
    private int places;

    public PrivateFolder()
    {
        RemoveAbandoned();

        // On Unix this has mode 700. On Windows the temporary folder is the user's own.
        root = Directory.CreateTempSubdirectory(Prefix);
        held = Lock(root, FileMode.CreateNew);
    }

    public string FullName => root.FullName;

    /// <summary>A path for a new file, in a folder of its own so that it can have any name.</summary>
    public string PlaceFor(string name)
    {
        ObjectDisposedException.ThrowIf(!held.CanRead, this);
        string number = Invariant($"{Interlocked.Increment(ref places)}");
        return Path.Combine(root.CreateSubdirectory(number).FullName, name);
    }

    public void Dispose()
    {
        held.Dispose();
        TryTo(() => root.Delete(recursive: true));
    }

    /// <summary>A process that was killed could not remove its folder, but no longer holds its lock.</summary>
    private static void RemoveAbandoned() =>
        TryTo(() =>
        {
            var folders = new DirectoryInfo(Path.GetTempPath()).GetDirectories(Prefix + "*");
            foreach (var folder in folders.Where(folder => folder.LinkTarget is null))
            {
                TryTo(() =>
                {
                    Lock(folder, FileMode.Open).Dispose();
                    folder.Delete(recursive: true);
                });
            }
        });

    private static FileStream Lock(DirectoryInfo folder, FileMode mode) =>
        new(Path.Combine(folder.FullName, LockName), mode, FileAccess.ReadWrite, FileShare.None);

    private static void TryTo(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It is in use, another user's, or gone already.
        }
    }
}
