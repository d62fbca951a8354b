using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>
/// Writes files under temporary names and renames them once all are whole, so that a failure or Ctrl-C leaves every
/// file as it was.
/// </summary>
internal static class AtomicFiles
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Unfinished = [];
    private static bool abandoned;

    /// <summary>Whether this process has put any output in place.</summary>
    public static bool HasPublished { get; private set; }

    /// <summary>
    /// Refuses, before any work is done, an output that could not be written or would replace an input.
    /// </summary>
    public static void Check(IReadOnlyList<string> outputs, IEnumerable<string> inputs)
    {
        List<string> taken = [.. inputs.Where(path => path is not ("-" or "")).Select(Identity)];
        int inputCount = taken.Count;
        foreach (string path in outputs)
        {
            if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
                throw Refusal(path, $"'{path}' is not a file name. Give each output the name of a file.");
            if (IsDevice(Path.GetFullPath(path)))
                continue;
            if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            {
                throw Refusal(
                    path,
                    $"{path} cannot be written, because its folder does not exist. Create the folder, or "
                        + $"choose another."
                );
            }

            // Windows and macOS do not tell names apart by case, so neither does this.
            int clash = taken.FindIndex(other => other.Equals(Identity(path), StringComparison.OrdinalIgnoreCase));
            if (clash >= 0)
            {
                throw Refusal(
                    path,
                    $"{path} is "
                        + $"{(clash < inputCount ? "an input of this run, and is never overwritten" : "named for two outputs")}. "
                        + $"Choose another name."
                );
            }

            taken.Add(Identity(path));
        }
    }

    public static void Write(IReadOnlyList<(string Path, Action<Stream> Write)> files, CancellationToken cancellation)
    {
        string[] targets = [.. files.Select(f => Identity(f.Path))];
        string[] drafts = [.. targets.Select(TemporaryBeside)];
        string current = "";
        try
        {
            for (int i = 0; i < files.Count; i++)
            {
                current = files[i].Path;
                if (IsDevice(targets[i]))
                {
                    drafts[i] = "";
                    using var device = new FileStream(current, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                    files[i].Write(device);
                    continue;
                }

                // A rename would replace even a file that is read-only.
                if (new FileInfo(targets[i]) is { Exists: true, IsReadOnly: true })
                    throw new IOException("It is read-only.");
                using var stream = Begin(drafts[i]);
                files[i].Write(stream);
            }

            lock (Gate)
            {
                cancellation.ThrowIfCancellationRequested();
                using var replacements = new Replacements();
                for (int i = 0; i < files.Count; i++)
                {
                    current = files[i].Path;
                    if (drafts[i].Length > 0)
                        replacements.Replace(targets[i], drafts[i], TemporaryBeside(targets[i]));
                }

                replacements.Keep();
                HasPublished = true;
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Refusal(
                current,
                $"{current} cannot be written. Close it if it is open, or choose another place. ({failure.Message})",
                failure
            );
        }
        finally
        {
            lock (Gate)
                Array.ForEach(drafts, Discard);
        }
    }

    /// <summary>Removes the drafts before the process is ended; false where the outputs are already in place.</summary>
    public static bool Abandon()
    {
        lock (Gate)
        {
            abandoned = true;
            Array.ForEach([.. Unfinished], Discard);
            return !HasPublished;
        }
    }

    public static InvalidInputException Refusal(string path, string message, Exception? cause = null) =>
        new(new Question(Codes.BadOutput, message) { File = path }, cause);

    private static string TemporaryBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target) ?? "", $".pdval-{Path.GetRandomFileName()}.tmp");

    private static FileStream Begin(string draft)
    {
        lock (Gate)
        {
            if (abandoned)
                throw new OperationCanceledException();
            var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
            Unfinished.Add(draft);
            return stream;
        }
    }

    private static void Discard(string draft)
    {
        if (Unfinished.Remove(draft))
            File.Delete(draft);
    }

    /// <summary>Renaming over /dev/null or NUL would replace the device, or fail.</summary>
    private static bool IsDevice(string path) =>
        path.StartsWith(@"\\.\", StringComparison.Ordinal)
        || path.StartsWith("/proc/", StringComparison.Ordinal)
        || (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );

    /// <summary>The full path with every link followed.</summary>
    private static string Identity(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder || IsDevice(full))
            return full;
        var file = new FileInfo(Path.Combine(Identity(folder), Path.GetFileName(full)));
        return file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? Identity(target.FullName)
            : file.FullName;
    }
}
