using System.Globalization;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Requests;

/// <summary>How far a run has come.</summary>
/// <param name="Stage">A word or two, such as "Reading".</param>
/// <param name="Share">Of that stage, from 0 to 1. Reports may come from several threads, and out of order.</param>
internal readonly record struct RunProgress(string Stage, double Share);

/// <summary>A request under way.</summary>
internal sealed record Invocation(
    RunRequest Request,
    Verb Verb,
    Options Options,
    IProgress<RunProgress>? Progress,
    CancellationToken Cancellation
)
{
    public IReadOnlyList<string> Files => Request.Files;

    /// <summary>Makes another run, for a command that consists of many.</summary>
    public required Func<RunRequest, IProgress<RunProgress>?, CancellationToken, RunOutcome> RunOther { get; init; }

    /// <summary>Gathers <see cref="RunOutcome.Text"/>, which outlives a refusal.</summary>
    public StringWriter Text { get; } = new(CultureInfo.InvariantCulture);

    /// <summary>Announces a stage, and gives the place to report its share to.</summary>
    public IProgress<double> Stage(string name)
    {
        var stage = new StageProgress(name, Progress);
        stage.Report(0);
        return stage;
    }

    private sealed class StageProgress(string name, IProgress<RunProgress>? progress) : IProgress<double>
    {
        public void Report(double value) => progress?.Report(new(name, value));
    }
}
