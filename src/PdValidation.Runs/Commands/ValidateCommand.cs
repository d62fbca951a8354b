using PdValidation.Assessment;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class ValidateCommand
{
    private static readonly Setting BaselineFile = new(
        "baseline",
        "baseline",
        "FILE",
        "The data of the initial validation. With no baseline at all, --previous serves, or else the first period."
    )
    {
        Key = "file",
        IsPath = true,
    };

    private static readonly Setting BaselinePeriod = new(
        "baseline",
        "baseline-period",
        "PERIOD",
        "The period that serves as the baseline."
    )
    {
        Key = "period",
    };

    private static readonly Setting BaselineAuc = new(
        "baseline",
        "baseline-auc",
        "NUMBER",
        "The AUC at the initial validation."
    )
    {
        Key = "auc",
    };

    private static readonly Setting BaselineShares = new(
        "baseline",
        "baseline-shares",
        "GRADE=SHARE",
        "The grades' shares or counts at the initial validation."
    )
    {
        Key = "shares",
        Kind = SettingKind.Map,
    };

    public static Verb Verb { get; } =
        new(
            "validate",
            "Tests calibration, ranking and stability, and writes the report.",
            Source.Files,
            [
                "pdval validate portfolio.csv",
                "pdval validate loans.xlsx --grade rating --default status --default-value bad --xlsx results.xlsx",
                "pdval validate 2025.csv --config pdval.toml --previous 2024.json --json 2025.json --html "
                    + "2025.html --fail-on red",
            ],
            [
                .. OutputSettings.OfReport,
                .. TestSettings.All,
                .. CycleSettings.All,
                BaselineFile,
                BaselinePeriod,
                BaselineAuc,
                BaselineShares,
                PolicySettings.Counted,
                PolicySettings.Thresholds,
                .. InputSettings.All,
                .. DriverSettings.All,
                SnapshotSettings.CohortsPath,
                .. JointSettings.All,
                .. CapitalSettings.All,
                .. EcbSettings.All,
            ],
            Run
        );

    /// <summary>All but the baseline file, which is read beside the data.</summary>
    public static ValidationSettings ReadSettings(Options options) =>
        TestSettings.Read(options) with
        {
            Joint = JointSettings.Read(options, JointSettings.Level),
            Capital = CapitalSettings.Read(options),
            Baseline = new()
            {
                Period = options.Text(BaselinePeriod),
                Auc = options.OptionalNumber(BaselineAuc, Allowed.Fraction),
                Shares = options.Has(BaselineShares) ? options.Map(BaselineShares, Allowed.NotNegative) : null,
            },
        };

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var settings = ReadSettings(run.Options);
        EcbSettings.RequireAnswers(run.Options);
        var data = Source.Portfolio(run);
        publisher.Members = data.Members;
        var initial = Source.Companion(run, BaselineFile, data);
        (settings, var ofMarket) = CycleSettings.Apply(run.Options, settings, data.Portfolio);
        var map = data.Inputs.FirstOrDefault(input => input.Role == ObligorSettings.GradeMap.Flag);
        var baseline = settings.Baseline with
        {
            Portfolio = initial?.Portfolio,
            Previous = publisher.PreviousResults,
            GradeMap = publisher.PreviousRead(map) ? null : data.GradeMap,
        };
        var results = Validator.Validate(
            data.Portfolio,
            settings with
            {
                Baseline = baseline,
            },
            run.Stage("Testing"),
            run.Cancellation
        );
        return publisher.Publish(results, [.. data.Inputs, .. initial?.Inputs ?? [], .. ofMarket]);
    }
}
