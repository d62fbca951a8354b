namespace PdValidation.Runs.Output;

/// <summary>Puts files in place, and puts the old ones back unless all are kept.</summary>
/// <remarks>On Windows only the attempt shows whether a file that another program has open can be replaced.</remarks>
internal sealed class Replacements : IDisposable
{
    private readonly List<(string Target, string? Backup)> made = [];
    private bool isKept;

    /// <param name="target">The file to make or replace.</param>
    /// <param name="draft">What takes its place.</param>
    /// <param name="backup">A free name beside it.</param>
    public void Replace(string target, string draft, string backup)
    {
        if (!File.Exists(target))
        {
            File.Move(draft, target);
            made.Add((target, null));
            return;
        }

        // A failure half-way can leave the old file under the name of the backup.
        made.Add((target, backup));
        File.Replace(draft, target, backup, ignoreMetadataErrors: true);
    }

    public void Keep() => isKept = true;

    public void Dispose()
    {
        foreach (var (target, backup) in made)
        {
            try
            {
                if (!isKept)
                    Undo(target, backup);
                if (backup is not null)
                    File.Delete(backup);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The backup stays, so nothing is lost, and the other files must still be seen to.
            }
        }
    }

    private static void Undo(string target, string? backup)
    {
        if (backup is null)
            File.Delete(target);
        else if (File.Exists(backup))
            File.Move(backup, target, overwrite: true);
    }
}
