using PdValidation.Assessment;
using PdValidation.Benchmarks;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class BenchmarkCommand
{
    private static readonly Setting Grades = new(
        "benchmark",
        "grades",
        "GRADE,...",
        "The grades that form the pool; all unless set."
    )
    {
        Kind = SettingKind.List,
    };
    private static readonly Setting Limit = new(
        "benchmark",
        "limit",
        "PD",
        "The fixed benchmark; the pool's own PD unless set."
    );
    private static readonly Setting Reference = new(
        "benchmark",
        "reference",
        "FILE",
        "Another rating source, for the stochastic benchmark."
    )
    {
        IsPath = true,
    };
    private static readonly Setting ReferenceRate = new(
        "benchmark",
        "reference-rate",
        "RATE",
        "In place of a file, that source's mean default rate."
    );

    private static readonly Setting Levels = new(
        "benchmark",
        "levels",
        "SIZE:MONITORING:TRIGGER",
        "Your own default rates by largest pool size, such as 500:0.2%:1%,5000:0.18%:0.34%."
    )
    {
        Kind = SettingKind.List,
    };

    public static Setting ReferenceObligors { get; } =
        new(
            "benchmark",
            "reference-obligors",
            "N",
            "The mean pool size of the source behind the stochastic benchmark."
        );

    public static Verb Verb { get; } =
        new(
            "benchmark",
            "Backtests a pool against a fixed limit or another rating source.",
            Source.Files,
            [
                "pdval benchmark ratings.csv --grades A+,A,A- --limit 0.1%",
                "pdval benchmark ours.csv --reference agency.csv",
            ],
            [
                Grades,
                Limit,
                Reference,
                ReferenceRate,
                ReferenceObligors,
                Levels,
                .. OutputSettings.OfReport,
                PolicySettings.Thresholds,
                .. InputSettings.All,
                SnapshotSettings.CohortsPath,
            ],
            Run
        );

    public static double? ReadReferenceObligors(Options options) =>
        options.OptionalNumber(ReferenceObligors, new(n => n >= 1, "a number of obligors, at least 1"));

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var options = run.Options;
        var settings = new BenchmarkSettings
        {
            Grades = options.List(Grades),
            Limit = options.OptionalNumber(Limit, Allowed.OpenFraction),
            ReferenceFigures = (
                options.OptionalNumber(ReferenceRate, Allowed.Fraction),
                ReadReferenceObligors(options)
            ) switch
            {
                (null, null) => null,
                _ when options.Has(Reference) => throw options.Refusal(
                    Reference,
                    "cannot be given together with --reference-rate or --reference-obligors. Choose the file "
                        + "or the figures."
                ),
                ({ } rate, { } size) => (rate, size),
                _ => throw (options.Has(ReferenceRate) ? ReferenceObligors : ReferenceRate).Refusal(
                    "--reference-rate and --reference-obligors go together. Give both.",
                    Codes.MissingSetting
                ),
            },
            Levels = [.. options.List(Levels).Select(row => Band(options, row))],
            Policy = PolicySettings.Read(options),
        };
        var data = Source.Portfolio(run);
        publisher.Members = data.Members;
        var reference = Source.Companion(run, Reference, data);
        return publisher.Publish(
            Benchmarking.Run(data.Portfolio, settings with { Reference = reference?.Portfolio }),
            [.. data.Inputs, .. reference?.Inputs ?? []]
        );
    }

    private static LevelBand Band(Options options, string row)
    {
        if (row.Split(':') is not [var size, var monitoring, var trigger])
        {
            throw options.Refusal(
                Levels,
                $"takes rows of the form SIZE:MONITORING:TRIGGER, such as 500:0.2%:1%, not '{row}'."
            );
        }

        double amber = options.Number(Levels, monitoring, Allowed.OpenFraction);
        return new(
            (long)options.Number(Levels, size, Allowed.Whole(1, PoolSettings.MostObligors)),
            amber,
            options.Number(
                Levels,
                trigger,
                new(red => red >= amber && red <= 1, "a trigger rate from the monitoring rate to 1")
            )
        );
    }
}
