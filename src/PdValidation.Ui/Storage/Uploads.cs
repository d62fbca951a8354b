using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using PdValidation.Runs.Output;

namespace PdValidation.Ui.Storage;

/// <summary>A file that the page has sent.</summary>
/// <param name="Id">All that a later request can know it by.</param>
/// <param name="Name">Without any folder.</param>
/// <param name="Bytes">Its size.</param>
internal sealed record Upload(string Id, string Name, long Bytes);

/// <summary>The files that the page has sent. They are the only ones that its runs can read.</summary>
internal sealed partial class Uploads(PrivateFolder folder)
{
    public const int MostGigabytes = 8;
    public const long MostBytes = (long)MostGigabytes << 30;

    private const int LongestName = 80;

    private readonly ConcurrentDictionary<string, (string Path, long Bytes)> files = [];
    private long bytesHeld;

    /// <summary>Streams a file to the private folder. One that does not arrive whole is not kept.</summary>
    public async Task<Upload> Add(string name, long bytes, Stream content, CancellationToken cancellation)
    {
        if (bytes > MostBytes)
            throw TooLarge();
        string path = folder.PlaceFor(SafeName(name));
        try
        {
            if (Interlocked.Add(ref bytesHeld, bytes) > MostBytes)
                throw TooLarge();
            await using var file = File.Create(path, bufferSize: 1 << 20);
            await content.CopyToAsync(file, cancellation);
        }
        catch
        {
            Delete(path, bytes);
            throw;
        }

        string id = RandomNumberGenerator.GetHexString(16, lowercase: true);
        files[id] = (path, bytes);
        return new(id, Path.GetFileName(path), bytes);
    }

    public void Remove(string id)
    {
        if (files.TryRemove(id, out var file))
            Delete(file.Path, file.Bytes);
    }

    public string PathOf(string? id) =>
        id is not null && files.TryGetValue(id, out var file)
            ? file.Path
            : throw new BadRequestException("pdval reads only the files that you add to the page. Add this one again.");

    /// <summary>A run names its files by their paths, and the user knows them by their names.</summary>
    public string WithoutFolders(string text) =>
        Regex.Replace(text, Regex.Escape(folder.FullName) + @"[\\/]\d+[\\/]", "");

    /// <summary>
    /// The name stays where it can, since it may give the period and it stands in the report. It never leads to
    /// another folder, and is valid on Windows.
    /// </summary>
    private static string SafeName(string name)
    {
        string last = name[(name.LastIndexOfAny(['/', '\\']) + 1)..];
        return FileNames.Legal(Invisible().Replace(last[^Math.Min(last.Length, LongestName)..], "_"));
    }

    private static BadRequestException TooLarge() =>
        new(
            Invariant($"The page takes {MostGigabytes} GB of files in all. Remove some, or run 'pdval validate'."),
            status: 413
        );

    [GeneratedRegex(@"\p{C}")]
    private static partial Regex Invisible();

    private void Delete(string path, long bytes)
    {
        Interlocked.Add(ref bytesHeld, -bytes);
        File.Delete(path);
    }
}
