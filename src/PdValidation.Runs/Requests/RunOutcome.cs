using PdValidation.Reports;
using PdValidation.Reports.Overviews;

namespace PdValidation.Runs.Requests;

/// <summary>What came of a run. The front end decides how to show it.</summary>
internal sealed record RunOutcome
{
    /// <summary>The results; null after a refusal, and for a command that has none.</summary>
    public ResultDocument? Document { get; init; }

    /// <summary>
    /// What a command on many models gives in place of a document. It may tell of models that failed.
    /// </summary>
    public Overview? Overview { get; init; }

    /// <summary>Why the run was refused; null where it was done.</summary>
    public Question? Refusal { get; init; }

    /// <summary>What the command gives as plain text, such as a query. A refused inspection has some too.</summary>
    public string Text { get; init; } = "";

    /// <summary>Writes the output whose path is <c>-</c>; null where there is none.</summary>
    public Action<Stream>? Piped { get; init; }

    /// <summary>The files that were written.</summary>
    public IReadOnlyList<string> Written { get; init; } = [];

    /// <summary>What to do with those files next.</summary>
    public string? Advice { get; init; }

    /// <summary>About the configuration and the notes. Those about the data are in the document.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why <c>--fail-on</c> is met, as a clause; null where it is not.</summary>
    public string? FailOnMet { get; init; }

    /// <summary>What an inspection saw of a file, even of one that it refused.</summary>
    public DataPreview? Preview { get; init; }
}
