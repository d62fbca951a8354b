using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Requests;

/// <summary>A command as text that can be pasted into a shell. It holds no secret.</summary>
internal static class CommandLine
{
    private const string Hidden = "***";

    public static string Of(IEnumerable<string> arguments) =>
        string.Join(' ', arguments.Select(Quoted).Prepend("pdval"));

    /// <summary>The user's own command with the likeliest answer that it can take; null where there is none.</summary>
    public static string? Answering(Question question, RunRequest request, Verb verb)
    {
        var answer = question.Answers.FirstOrDefault(a =>
            a.Settings.All(s => verb.Find(s.Name) is { IsSecret: false })
        );
        if (answer is null)
            return null;

        // A refused command may hold a connection string where none belongs.
        string[] misplaced =
        [
            .. request
                .Files.Concat(request.Settings.Select(s => s.Value ?? ""))
                .Where(DatabaseSettings.LooksLikeConnection),
        ];
        string[] secrets = [.. Secrets(request, verb), .. misplaced];
        return Of(request.Answered(answer, verb).Arguments.Select(argument => Without(secrets, argument)));
    }

    public static string[] Secrets(RunRequest request, Verb verb) =>
        [
            .. request
                .Settings.Where(s => verb.Find(s.Name)?.IsSecret == true)
                .Select(s => s.Value ?? "")
                .Where(v => v.Length > 0),
        ];

    public static string Without(string[] secrets, string text) =>
        secrets.Aggregate(text, (rest, secret) => rest.Replace(secret, Hidden, StringComparison.Ordinal));

    /// <summary>
    /// Double quotes serve cmd, PowerShell and sh alike, unless the text holds what they would expand.
    /// </summary>
    private static string Quoted(string argument)
    {
        static bool IsPlain(char c) => char.IsLetterOrDigit(c) || "-_./:=+,".Contains(c, StringComparison.Ordinal);
        if (argument.Length > 0 && argument.All(IsPlain))
            return argument;
        if (argument.AsSpan().ContainsAny("\"$`"))
            return $"'{argument.Replace("'", "'\\''", StringComparison.Ordinal)}'";

        // A final backslash would escape the closing quote, unless it is doubled.
        string finalBackslashes = argument[argument.TrimEnd('\\').Length..];
        return $"\"{argument}{finalBackslashes}\"";
    }
}
