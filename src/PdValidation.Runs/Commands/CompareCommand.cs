using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class CompareCommand
{
    private static readonly Setting Models = new(
        "compare",
        "model",
        "COLUMN",
        "A model's grades, PDs or scores; give two or more. NAME:grade, :pd, :score (higher is safer) or "
            + ":risk states the kind, and NAME+PD_COLUMN adds PDs."
    )
    {
        Kind = SettingKind.List,
        Key = "models",
    };

    public static Verb Verb { get; } =
        new(
            "compare",
            "Ranks two or more models on the same obligors, tests each pair, and judges the PDs of each.",
            Source.Files,
            [
                "pdval compare loans.csv --model pd --model challenger_pd",
                "pdval compare loans.csv --model grade+pd --model points:score --lgd 0.45",
            ],
            [
                Models,
                .. OutputSettings.OfCalculator,
                OutputSettings.Previous,
                TestSettings.Alpha,
                TestSettings.Persistence,
                TestSettings.Aim,
                PolicySettings.Thresholds,
                .. InputSettings.OfFiles,
                .. CapitalSettings.All,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var settings = TestSettings.Read(run.Options) with { Capital = CapitalSettings.Read(run.Options) };
        var data = Source.Models(run, run.Options.List(Models));

        // The rows as they were read are garbage now, and the comparison would else need as much memory again.
        GC.Collect();
        run.Stage("Comparing");
        int bins = InputSettings.Read(run.Options).Bins ?? RiskBands.DefaultBins;
        var results = ModelComparison.Compare(data.Samples, settings, bins, run.Cancellation);
        return publisher.Publish(results.Questioned(data.Questions), data.Inputs);
    }
}
