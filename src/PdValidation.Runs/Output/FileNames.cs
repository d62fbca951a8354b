using System.Text.RegularExpressions;

namespace PdValidation.Runs.Output;

/// <summary>Makes users' text into names of files and folders that every system accepts.</summary>
internal static partial class FileNames
{
    /// <summary>It never leads to another folder, and is no device of Windows.</summary>
    public static string Legal(string text)
    {
        string name = Forbidden().Replace(text, "_").TrimEnd('.', ' ');
        return name.Length == 0 || WindowsDevice().IsMatch(name) ? "_" + name : name;
    }

    [GeneratedRegex("""[\p{Cc}\\/:*?"<>|]""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}
