using PdValidation.Assessment;
using PdValidation.Reports.Text;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Cli;

/// <summary>Shows what came of a run in the terminal, and gives the exit status.</summary>
internal sealed class OutcomeView(RunRequest request, Terminal terminal)
{
    private const string UsualConfiguration = "pdval.toml";

    public int Show(RunOutcome outcome)
    {
        terminal.Out.Write(outcome.Text);
        outcome.Piped?.Invoke(terminal.Data);
        if (outcome.Refusal is { } refusal)
            return Refuse(refusal);

        bool isQuiet = request.Has(Destinations.Quiet);
        bool showsSummary =
            (outcome.Document is not null || outcome.Overview is not null) && outcome.Piped is null && !isQuiet;
        if (showsSummary && outcome.Overview is { } overview)
            OverviewSummary.Write(overview, terminal.Out, terminal.Width, terminal.UsesColour);
        foreach (string warning in Summarise(outcome, showsSummary).Concat(outcome.Warnings))
            terminal.Say($"pdval: warning: {warning}");
        if (outcome.Document is not null && !request.Has(Setting.Config) && File.Exists(UsualConfiguration))
        {
            terminal.Say(
                $"pdval: {UsualConfiguration} lies in this folder but was not used. To use it, give --config "
                    + $"{UsualConfiguration}."
            );
        }

        if (outcome.Written.Count > 0 && !isQuiet)
        {
            string advice = outcome.Advice is null ? "" : $". {outcome.Advice}";
            terminal.Say($"{(showsSummary ? "\n" : "")}Wrote {Phrase.List(outcome.Written)}{advice}");
        }

        var failed = outcome.Overview?.Models.Where(model => model.Failure is not null).ToArray() ?? [];
        foreach (var model in failed)
            terminal.Say($"pdval: {model.Name} could not be validated: {model.Failure?.Text}");
        if (failed.Length > 0)
            return failed.Any(model => model.Failure?.Code == Codes.Defect) ? ExitStatus.Defect : ExitStatus.BadInput;
        if (outcome.FailOnMet is null)
            return ExitStatus.Done;
        terminal.Say($"pdval: exit status 1, because {outcome.FailOnMet}.");
        return ExitStatus.FailOnMet;
    }

    /// <summary>Gives the warnings about the data that no summary has told.</summary>
    private IEnumerable<string> Summarise(RunOutcome outcome, bool showsSummary) =>
        outcome.Document is not { } document ? []
        : showsSummary
            ? TerminalSummary.Write(
                document,
                terminal.Out,
                terminal.Width,
                terminal.UsesColour,
                request.Has(Destinations.Details)
            )
        : document.Results.Warnings;

    private int Refuse(Question refusal)
    {
        terminal.Say($"pdval: {refusal.Text}");
        if (
            refusal.Answers.Count > 0
            && CommandLine.Answering(refusal, request, Verbs.Named(request.Command)) is { } command
        )
        {
            terminal.Say($"The likeliest answer, to check and paste:\n  {command}");
        }
        return ExitStatus.BadInput;
    }
}
