using PdValidation.Reports.Json;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs;

/// <summary>
/// The way into the run layer. Runs share no state, so a process may make many, also at the same time.
/// </summary>
internal static class Runner
{
    /// <summary>
    /// Bad data, settings and files give an outcome with a refusal. Only a defect or a cancellation throws.
    /// </summary>
    public static RunOutcome Run(
        RunRequest request,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Invocation? run = null;
        RunOutcome outcome;
        try
        {
            var verb = Verbs.Named(request.Command);
            run = new(
                request,
                verb,
                Options.Of(verb.Settings, Typed(request, verb), Verbs.AllSettings),
                progress,
                cancellation
            )
            {
                RunOther = Run,
            };
            outcome = verb.Run(run);
        }
        catch (Exception failure) when (Codes.QuestionOf(failure) is { } question)
        {
            outcome = Refused(request, question);
        }

        return outcome with
        {
            Text = run?.Text.ToString() ?? "",
        };
    }

    /// <summary>A program that asked for JSON on its standard output gets the question there.</summary>
    public static RunOutcome Refused(RunRequest request, Question question) =>
        new()
        {
            Refusal = question,
            Piped = request.Settings.Contains(new("json", "-"))
                ? stream => QuestionJson.WriteRefusal(request.Command, question, stream)
                : null,
        };

    private static Dictionary<Setting, string[]> Typed(RunRequest request, Verb verb) =>
        request
            .Settings.GroupBy(choice => verb.Find(choice.Name) ?? throw verb.Unknown("--" + choice.Name))
            .ToDictionary(flag => flag.Key, flag => flag.Select(choice => choice.Value ?? "").ToArray());
}
