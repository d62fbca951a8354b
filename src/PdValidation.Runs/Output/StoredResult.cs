using System.Security.Cryptography;
using PdValidation.Portfolios;
using PdValidation.Reports;
using PdValidation.Reports.Json;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Output;

/// <summary>A JSON document that an earlier run wrote, with its record for the audit trail.</summary>
internal sealed record StoredResult(ResultDocument Document, InputRecord Record)
{
    public static StoredResult Read(string path, RunRequest request)
    {
        string name = path == "-" ? "standard input" : path;
        using var bytes = new MemoryStream();
        try
        {
            using var source =
                path == "-"
                    ? request.StandardInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            bytes.Capacity = source.CanSeek ? (int)Math.Min(source.Length, Array.MaxLength) : 0;
            source.CopyTo(bytes);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                Directory.Exists(path) ? $"{name} is a folder. Name the JSON file in it."
                    : File.Exists(path) || path == "-" ? $"{name} cannot be read. {failure.Message}"
                    : $"{name}: file not found. Check the name and the folder.",
                failure
            );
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
}
