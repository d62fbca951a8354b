namespace PdValidation.Portfolios;

/// <summary>The conclusions that another reading of the data could reverse.</summary>
[Flags]
internal enum Doubts
{
    None = 0,
    Calibration = 1,
    Ranking = 2,
    Stability = 4,
    Outcomes = Calibration | Ranking,
    All = Outcomes | Stability,
}

/// <summary>A warning about the data. The conclusions that it puts in doubt are grey.</summary>
/// <param name="Question">Names the doubt and the flag that settles it.</param>
/// <param name="Doubts">None where it could reverse no conclusion.</param>
internal sealed record Concern(Question Question, Doubts Doubts = Doubts.None)
{
    /// <summary>A warning that asks nothing.</summary>
    public Concern(string text, Doubts doubts = Doubts.None)
        : this(new Question(Question.Notice, text), doubts) { }

    public string Text => Question.Text;

    public static implicit operator Concern(Question question) => new(question);

    public static implicit operator Concern(string text) => new(text);
}
