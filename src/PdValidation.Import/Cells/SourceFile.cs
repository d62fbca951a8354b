using System.Security.Cryptography;
using PdValidation.Portfolios;

namespace PdValidation.Import.Cells;

/// <summary>An open file, or standard input, that can be read from its start any number of times.</summary>
internal sealed class SourceFile : IDisposable
{
    public const string StandardInput = "-";

    private const int MostBytesInMemory = 32 << 20;

    private readonly Stream stream;
    private readonly List<IDisposable> readers = [];

    private SourceFile(string name, Stream stream) => (Name, this.stream) = (name, stream);

    public string Name { get; }

    public long Length => stream.Length;

    public static SourceFile Open(string path)
    {
        string name = NameOf(path);
        try
        {
            return Of(name, path == StandardInput ? Console.OpenStandardInput() : OpenShared(path));
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            string problem = exception switch
            {
                _ when Directory.Exists(path) => "this is a folder. Name the files in it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    "file not found. Check the name and the folder.",
                _ => $"the file cannot be read. {LabelText.Clean(exception.Message)}",
            };
            throw new InvalidInputException($"{name}: {problem}", exception);
        }
    }

    public static SourceFile Of(string name, Stream stream) => new(name, stream.CanSeek ? stream : Spool(stream));

    /// <summary>The stream at its start. It stays this object's to close.</summary>
    public Stream Rewind()
    {
        stream.Position = 0;
        return stream;
    }

    public byte[] Head(int bytes)
    {
        byte[] head = new byte[bytes];
        return head[..Rewind().ReadAtLeast(head, bytes, throwOnEndOfStream: false)];
    }

    public string ComputeSha256() => Convert.ToHexStringLower(SHA256.HashData(Rewind()));

    /// <summary>Hashes on another thread, without moving the stream. Null where that cannot be done.</summary>
    public Task<string>? StartSha256()
    {
        if (stream is not FileStream { SafeFileHandle: var handle })
            return null;
        return Task.Run(() =>
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            byte[] buffer = new byte[1 << 18];
            for (long offset = 0; RandomAccess.Read(handle, buffer, offset) is > 0 and int read; offset += read)
                hash.AppendData(buffer, 0, read);
            return Convert.ToHexStringLower(hash.GetHashAndReset());
        });
    }

    /// <summary>Keeps a reader of the file open until the file is closed.</summary>
    public T Keep<T>(T reader)
        where T : IDisposable
    {
        readers.Add(reader);
        return reader;
    }

    public void Dispose()
    {
        readers.ForEach(reader => reader.Dispose());
        stream.Dispose();
    }

    private static string NameOf(string path)
    {
        if (path == StandardInput)
            return "standard input";
        return path.Any(char.IsControl) ? LabelText.Clean(path) : path;
    }

    /// <summary>Excel and some editors keep a file open for writing for as long as they show it.</summary>
    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>
    /// Keeps what a pipe delivers: in memory, or beyond that in a private file that vanishes when closed.
    /// </summary>
    private static Stream Spool(Stream pipe)
    {
        using (pipe)
        {
            var memory = new MemoryStream();
            byte[] buffer = new byte[65536];
            for (int read = 1; memory.Length < MostBytesInMemory; memory.Write(buffer, 0, read))
            {
                if ((read = pipe.Read(buffer)) == 0)
                    return memory;
            }

            var file = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
            if (!OperatingSystem.IsWindows())
                File.Delete(file.Name);
            memory.WriteTo(file);
            pipe.CopyTo(file);
            return file;
        }
    }
}
