namespace PdValidation;

/// <summary>
/// A doubt about the input, or the cause of a refusal, as data. A program can show it, or answer it and run again.
/// </summary>
/// <param name="Code">The kind of question, such as <c>which-column</c>. A code keeps its meaning for good.</param>
/// <param name="Text">The whole message, as a user reads it. Its wording may change.</param>
public sealed record Question(string Code, string Text)
{
    /// <summary>The code of a refusal that no setting answers: the input itself must be mended.</summary>
    internal const string BadInput = "bad-input";

    /// <summary>The code of a warning that asks nothing.</summary>
    internal const string Notice = "notice";

    /// <summary>The code of a doubt about which end of a scale or a score is the safe one.</summary>
    internal const string Direction = "direction";

    /// <summary>The file, sheet or table that it is about; null where it is about the whole book.</summary>
    public string? File { get; init; }

    /// <summary>The line in that file, from 1.</summary>
    public long? Line { get; init; }

    /// <summary>The column's name, as the file has it.</summary>
    public string? Column { get; init; }

    /// <summary>The setting that settles it, as its flag without the dashes; null where none does.</summary>
    public string? Setting { get; init; }

    /// <summary>What the user may well answer, the likeliest first. Others are possible.</summary>
    public IReadOnlyList<LikelyAnswer> Answers { get; init; } = [];

    /// <summary>
    /// The same question, with a setting that settles it and its likely values. Give the likeliest first.
    /// </summary>
    internal Question SettledBy(string setting, params IEnumerable<string?> values) =>
        this with
        {
            Setting = Answers.Count > 0 ? Setting : setting,
            Answers = [.. Answers, .. values.Select(value => new LikelyAnswer([new(setting, value)]))],
        };
}

/// <summary>One way to answer a <see cref="Question"/>.</summary>
/// <param name="Settings">What to set, all together, before running again.</param>
public sealed record LikelyAnswer(IReadOnlyList<SettingChoice> Settings);

/// <summary>A value for a setting.</summary>
/// <param name="Name">Its flag, without the dashes.</param>
/// <param name="Value">As it would be typed; null for a flag that takes no value.</param>
public sealed record SettingChoice(string Name, string? Value);
