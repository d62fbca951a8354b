using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Vocabulary;

/// <summary>The ratings that are no grades: default, withdrawal, and a move to another model.</summary>
/// <param name="options">Any labels that the user listed. They always hold, and replace the customary ones.</param>
internal sealed class EndLabels(ImportOptions options)
{
    private readonly HashSet<string>? statedDefault = options.DefaultLabels is { } labels ? Words.Listed(labels) : null;
    private readonly HashSet<string>? statedExit = options.WithdrawnLabels is { } labels ? Words.Listed(labels) : null;

    /// <summary>The keys of the labels that a scale lists for default.</summary>
    public IReadOnlySet<string>? DefaultGrades { get; init; }

    /// <summary>Whether a label is known to be a grade, as D is on a scale from A to G. It outranks custom.</summary>
    public Func<string, bool> IsGrade { get; init; } = _ => false;

    /// <summary>One of <see cref="Destination"/>; null for a grade.</summary>
    public int? DestinationOf(string text)
    {
        int? customary = Words.DestinationOf(text);
        bool isReplaced =
            (customary, statedDefault, statedExit)
            is
                (Destination.Default, not null, _)
                or
                (Destination.Exit, _, not null);
        return Stated(text) ?? (isReplaced || IsGrade(text) ? null : customary);
    }

    /// <summary>The meaning that a flag or the scale gives a label.</summary>
    public int? Stated(string text)
    {
        string key = LabelText.Key(text);
        if (statedDefault?.Contains(key) == true || DefaultGrades?.Contains(key) == true)
            return Destination.Default;
        return statedExit?.Contains(key) == true ? Destination.Exit : null;
    }
}
