using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Planning;
using PdValidation.Portfolios;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class PowerCommand
{
    private static readonly Setting Years = new(null, "years", "N", "The years of data.") { Default = "5" };
    private static readonly Setting Target = new(null, "power", "NUMBER", "The power aimed at.") { Default = "0.8" };
    private static readonly Setting Level = JointSettings.Level with { Flag = "alpha" };

    private static readonly Setting Upper = JointSettings.Upper with
    {
        Hint = "next|midpoint|PD,...",
        Description =
            "The bound that each true PD is to be shown below: the next higher PD, halfway to it, or one for "
            + "each grade.",
    };

    public static Verb Verb { get; } =
        new(
            "power",
            "Says how likely the joint tests are to show a correct scale good, and how many years they need.",
            "Optionally, data whose latest period gives the scale.",
            [
                "pdval power --pd 0.02,0.04,0.08,0.16 --years 5",
                "pdval power --pd 0.03 --upper 0.08 --obligors 100",
                "pdval power portfolio.csv --years 10",
            ],
            [
                PoolSettings.Pd,
                Upper,
                PoolSettings.Obligors,
                Years,
                Target,
                Level,
                .. JointSettings.All.Except([JointSettings.Level]),
                TestSettings.Simulations,
                TestSettings.Seed,
                .. OutputSettings.OfCalculator,
                .. InputSettings.All,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var options = run.Options;
        var joint = JointSettings.Read(options, Level, allowBoundList: true);
        int years = (int)options.Number(Years, Allowed.Whole(1, 1000));
        double target = options.Number(Target, new(p => p is >= 0.5 and < 1, "a fraction from 0.5 to below 1"));
        var simulation = TestSettings.ReadSimulation(options);

        var book = Source.IsGiven(run) ? LatestGrades.Read(run) : null;
        var scale = Bounded(book is null ? Typed(options) : FromBook(book.Grades), options, joint);
        run.Stage("Calculating");
        var results = PowerCalculator.Run(scale, years, target, joint, simulation);
        return publisher.Publish(book?.Described(results) ?? results, book?.Data.Inputs ?? []);
    }

    private static PlannedScale Typed(Options options)
    {
        double[] pds = PoolSettings.Pds(options, Allowed.OpenFraction, Verb.Examples[0]);
        long[]? sizes = PoolSettings.Sizes(options) is { } typed
            ? PoolSettings.Matched(options, PoolSettings.Obligors, typed, pds.Length, "--pd")
            : null;
        return new([.. pds.Select((_, i) => Phrase.Count(i + 1))], pds, null, sizes);
    }

    private static PlannedScale FromBook(GradeCount[] grades)
    {
        if (grades.FirstOrDefault(g => g.Pd is 0 or 1) is { } certain)
        {
            throw new InvalidInputException(
                Invariant(
                    $"Grade '{certain.Grade}' has a PD of {certain.Pd}, which the joint tests cannot use. Leave it out of the file, or give it a floor."
                )
            );
        }

        return new(
            [.. grades.Select(g => g.Grade)],
            [.. grades.Select(g => g.RequiredPd)],
            null,
            [.. grades.Select(g => g.Obligors)]
        );
    }

    /// <summary>Settles each grade's bound on the whole scale, then keeps the grades that were chosen.</summary>
    private static PlannedScale Bounded(PlannedScale scale, Options options, JointOptions joint)
    {
        if (joint.Grades.Concat(joint.UpperBounds.Keys).FirstOrDefault(g => !scale.Grades.Contains(g)) is { } unknown)
        {
            throw new InvalidInputException(
                $"The scale has no grade '{unknown}'. Its grades are {Phrase.List(scale.Grades, 40)}."
            );
        }

        double[]? listed = JointSettings.HasBoundList(options) ? options.Numbers(Upper, Allowed.OpenFraction) : null;
        if (listed is not null && listed.Length != scale.Pds.Count)
        {
            throw options.Refusal(
                Upper,
                $"has {Phrase.Count(listed.Length, "value")}, but --pd has {Phrase.Count(scale.Pds.Count)}. "
                    + $"Give lists of equal length."
            );
        }

        var byRule =
            scale.Pds.Max() > scale.Pds.Min() * (1 + 1e-6) ? new JointPower(scale.Pds, null, joint).UpperBounds : null;
        double Bound(int i)
        {
            double bound = listed?[i]
                ?? (joint.UpperBounds.TryGetValue(scale.Grades[i], out double own) ? own : byRule?[i])
                ?? throw options.Refusal(
                    Upper,
                    "is needed, since a scale with one PD has no next one. Give a bound for each PD."
                );
            return bound > scale.Pds[i] && bound < 1
                ? bound
                : throw options.Refusal(
                    Upper,
                    Invariant($"gives {bound} for the PD {scale.Pds[i]}. A bound must be above its PD and below 1.")
                );
        }

        int[] kept =
        [
            .. Enumerable
                .Range(0, scale.Grades.Count)
                .Where(i => joint.Grades.Count == 0 || joint.Grades.Contains(scale.Grades[i])),
        ];
        return new(
            [.. kept.Select(i => scale.Grades[i])],
            [.. kept.Select(i => scale.Pds[i])],
            [.. kept.Select(Bound)],
            scale.Obligors is { } sizes ? [.. kept.Select(i => sizes[i])] : null
        );
    }
}
