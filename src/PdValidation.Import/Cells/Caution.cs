namespace PdValidation.Import.Cells;

/// <summary>A warning that arises from how a file is stored or laid out, before its rows are judged.</summary>
/// <param name="Question">The place, the doubt and the remedy.</param>
internal sealed record Caution(Question Question)
{
    /// <summary>A caution that only a change to the file can settle.</summary>
    public Caution(string text)
        : this(new Question(Question.Notice, text)) { }

    public string Text => Question.Text;

    /// <summary>Whether the other reading could reverse a conclusion.</summary>
    public bool IsDoubt { get; init; }

    /// <summary>The name of the column that must be in use for it to matter; null where it always does.</summary>
    public string? Column { get; init; }

    /// <summary>Whether it may be the true cause of a refusal, and so is added to the message of one.</summary>
    public bool MayExplainRefusal { get; init; }
}
