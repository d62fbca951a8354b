using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class LimitsCommand
{
    public static Verb Verb { get; } =
        new(
            "limits",
            "Gives the number of defaults at which a pool fails, under each rule.",
            "Optionally, data whose latest period gives the pools, one for each grade.",
            [
                "pdval limits --obligors 10000 --pd 0.1%",
                "pdval limits --obligors 500,1000,5000 --pd 0.0004 --reference-obligors 792",
                "pdval limits portfolio.csv",
            ],
            [
                PoolSettings.Obligors,
                PoolSettings.Pd,
                TestSettings.Alpha,
                TestSettings.Correlation,
                TestSettings.Sales,
                BenchmarkCommand.ReferenceObligors,
                PolicySettings.Thresholds,
                .. OutputSettings.OfCalculator,
                .. InputSettings.All,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var settings = TestSettings.Read(run.Options);
        double? reference = BenchmarkCommand.ReadReferenceObligors(run.Options);
        var book = Source.IsGiven(run) ? LatestGrades.Read(run) : null;
        var pools = book?.Grades.Populated() ?? Typed(run.Options);
        var results = LimitsCalculator.Run(pools, labelled: book is not null || pools.Length > 1, reference, settings);
        return publisher.Publish(book?.Described(results) ?? results, book?.Data.Inputs ?? []);
    }

    /// <summary>Pools are named by their size where that tells them apart, and else by their number.</summary>
    private static GradeCount[] Typed(Options options)
    {
        double[] pds = PoolSettings.Pds(options, Allowed.Fraction, Verb.Examples[0]);
        long[] sizes = PoolSettings.Sizes(options)
            ?? throw PoolSettings.Obligors.Refusal($"Give --obligors, as in: {Verb.Examples[0]}", Codes.MissingSetting);
        sizes =
            pds.Length == 1 ? sizes : PoolSettings.Matched(options, PoolSettings.Obligors, sizes, pds.Length, "--pd");
        bool bySize = sizes.Distinct().Count() == sizes.Length;
        return
        [
            .. sizes.Select(
                (size, i) =>
                    new GradeCount(
                        bySize ? Invariant($"{size}") : Phrase.Count(i + 1),
                        size,
                        0,
                        pds[pds.Length == 1 ? 0 : i]
                    )
            ),
        ];
    }
}
