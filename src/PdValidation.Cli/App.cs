using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using PdValidation.Runs;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Cli;

/// <summary>Arguments in, exit status out.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            var root = new RootCommand(
                "Validates the probabilities of default (PDs) of a credit rating system. Start with 'pdval ui' "
                    + "for a page in your browser, or with: pdval validate portfolio.csv"
            );
            root.Directives.Clear();
            root.Add(UiCommand.Build(terminal, cancellation));
            foreach (var verb in Verbs.All)
                root.Add(Build(verb, request => Run(request with { Arguments = args }, terminal, cancellation)));

            var help = root.Options.OfType<HelpOption>().Single();
            help.Action = new Help((HelpAction)help.Action!);

            // With response files on, a label that begins with @ would be read as a file name.
            var parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
            );
            if (parsed.Action is ParseErrorAction)
                throw UsageError(parsed);
            int status = parsed.Invoke(
                new()
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
            return args.Length == 0 ? ExitStatus.BadInput : status;
        }
        catch (OperationCanceledException)
        {
            terminal.Say(Interrupt.Message);
            return ExitStatus.Interrupted;
        }
        catch (Exception failure) when (Codes.QuestionOf(failure) is { } question)
        {
            var request = new RunRequest(
                args.FirstOrDefault(Verbs.All.Select(v => v.Name).Contains) ?? "",
                [],
                PipedJson(args)
            );
            return new OutcomeView(request, terminal).Show(Runner.Refused(request, question));
        }
        catch (Exception defect)
        {
            terminal.SayDefect(defect);
            return ExitStatus.Defect;
        }
    }

    private static int Run(RunRequest request, Terminal terminal, CancellationToken cancellation)
    {
        RunOutcome outcome;
        using (var progress = new ProgressLine(terminal))
        {
            outcome = Runner.Run(
                request with
                {
                    WantsPage = true,
                    StandardInput = terminal.Input,
                },
                progress,
                cancellation
            );
        }
        return new OutcomeView(request, terminal).Show(outcome);
    }

    /// <summary>Even arguments that cannot be parsed may have asked for JSON on standard output.</summary>
    private static SettingChoice[] PipedJson(string[] args) =>
        args.Contains("--json=-") || args.Zip(args.Skip(1)).Contains(("--json", "-")) ? [new("json", "-")] : [];

    private static Command Build(Verb verb, Func<RunRequest, int> run)
    {
        var files = new Argument<string[]>("file") { Description = verb.Files, Arity = ArgumentArity.ZeroOrMore };
        var command = new Command(verb.Name, verb.Description) { files };
        var flags = verb.Settings.ToDictionary(s => s, Flag);
        foreach (var flag in flags.Values)
            command.Add(flag);
        command.SetAction(parsed =>
        {
            string[] names = parsed.GetValue(files) ?? [];
            if (names.FirstOrDefault(n => n.Length > 1 && n[0] == '-') is { } unknown)
                throw verb.Unknown(Setting.WithoutValue(unknown));

            var choices = flags.SelectMany(flag => Choices(flag.Key, parsed.GetResult(flag.Value)));
            return run(new(verb.Name, names, [.. choices]));
        });
        return command;
    }

    private static IEnumerable<SettingChoice> Choices(Setting setting, OptionResult? given) =>
        given is not { Implicit: false } ? []
        : setting.Kind == SettingKind.Switch ? [new(setting.Flag, null)]
        : given.Tokens.Select(token => new SettingChoice(setting.Flag, token.Value));

    private static Option Flag(Setting setting)
    {
        string name = "--" + setting.Flag;

        // Values stay text here, so that a flag and its key in the configuration are parsed by the same code.
        Option flag = setting.Kind switch
        {
            SettingKind.Switch => new Option<bool>(name) { Arity = ArgumentArity.Zero },
            SettingKind.Value => new Option<string>(name),
            _ => new Option<string[]>(name),
        };
        (flag.Description, flag.HelpName) = (Help.Describe(setting), setting.Hint);
        return flag;
    }

    private static InvalidInputException UsageError(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is not RootCommand and var command)
            return new(new Question(Codes.Usage, $"{parsed.Errors[0].Message} See 'pdval {command.Name} --help'."));
        string typed = parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : "";
        return Verbs.Unknown(File.Exists(typed) ? typed : Setting.WithoutValue(typed));
    }
}
