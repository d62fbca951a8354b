using System.Text.RegularExpressions;
using PdValidation.Reports.Overviews;

namespace PdValidation.Runs.Commands.Models;

/// <summary>Tells which stored results are of one model.</summary>
internal static partial class ModelNames
{
    public static bool IsNamed(StoredValidation result) => !string.IsNullOrWhiteSpace(result.Head.ModelName);

    /// <summary>
    /// By the model's name. Results without one belong together where their paths differ only in dates. That errs on
    /// the safe side: a model in two rows is seen, but one that passes for the history of another is not.
    /// </summary>
    public static IEnumerable<IGrouping<string, StoredValidation>> Group(IReadOnlyList<StoredValidation> results)
    {
        string[][] paths = [.. results.Where(result => !IsNamed(result)).Select(PartsOf)];
        int shared =
            paths.Length == 0
                ? 0
                : Enumerable
                    .Range(0, paths.Min(p => p.Length))
                    .TakeWhile(i => paths.All(p => p[i] == paths[0][i]))
                    .Count();
        string Unnamed(StoredValidation result)
        {
            string[] parts = PartsOf(result);
            return parts.Length == 0 ? "unnamed" : string.Join('/', parts.Skip(Math.Min(shared, parts.Length - 1)));
        }

        return results.GroupBy(
            result => IsNamed(result) ? result.Head.ModelName?.Trim() ?? "" : Unnamed(result),
            StringComparer.OrdinalIgnoreCase
        );
    }

    private static string[] PartsOf(StoredValidation result) =>
        [
            .. Path.ChangeExtension(Path.GetFullPath(result.File), null)
                .Split(Path.DirectorySeparatorChar)
                .Select(part => Dates().Replace(part, "").Trim('-', '_', '.', ' '))
                .Where(part => part.Length > 0),
        ];

    /// <summary>A year with the quarter, month or day that follows it, or a quarter alone.</summary>
    [GeneratedRegex(
        @"(?<!\d)(19|20)\d\d([-_. ]?([QH][1-4]|[01]\d([-_.]?[0-3]\d)?))?(?!\d)|(?<![A-Z])Q[1-4](?!\d)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Dates();
}
