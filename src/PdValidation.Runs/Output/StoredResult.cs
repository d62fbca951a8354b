using System.Security.Cryptography;
using PdValidation.Portfolios;
using PdValidation.Reports;
using PdValidation.Reports.Json;
using PdValidation.Reports.Overviews;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Output;

/// <summary>A JSON document that an earlier run wrote, with its record for the audit trail.</summary>
internal sealed record StoredResult(ResultDocument Document, InputRecord Record)
{
    public static StoredResult Read(string path, RunRequest request)
    {
        string name = path == "-" ? "standard input" : path;
        using var bytes = new MemoryStream();
        using (var source = path == "-" ? request.StandardInput() : Open(path))
        {
            bytes.Capacity = source.CanSeek ? (int)Math.Min(source.Length, Array.MaxLength) : 0;
            source.CopyTo(bytes);
        }

        var content = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        var document = ResultJson.Read(content, name);
        string hash = Convert.ToHexStringLower(SHA256.HashData(content.Span));
        return new(
            document,
            new(
                AuditTrail.Portable(name),
                hash,
                document.Results.Results.Count,
                0,
                new Dictionary<string, string>(),
                []
            )
            {
                Role = "previous",
            }
        );
    }

    /// <summary>
    /// One of a model's series of results. Null where the file is an overview, which may lie among them.
    /// </summary>
    public static StoredValidation? InSeries(string path)
    {
        ResultDocument With(IReadOnlySet<string> methods)
        {
            using var stream = Open(path);
            return PartialReader.With(methods, stream, path);
        }

        ResultDocument head;
        try
        {
            using var stream = Open(path);
            head = PartialReader.Head(stream, path);
        }
        catch (InvalidInputException refusal) when (refusal.Question.Code == ResultJson.NoResult)
        {
            return null;
        }

        string[] reports = [Path.ChangeExtension(path, "html"), Path.ChangeExtension(path, "docx")];
        string? report = reports.Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
        return new(path, head, With) { Report = report };
    }

    private static FileStream Open(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                Directory.Exists(path) ? $"{path} is a folder. Name the JSON file in it."
                    : File.Exists(path) ? $"{path} cannot be read. {failure.Message}"
                    : $"{path}: file not found. Check the name and the folder.",
                failure
            );
        }
    }
}
