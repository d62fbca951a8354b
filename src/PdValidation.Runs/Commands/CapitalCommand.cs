using PdValidation.Assessment;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class CapitalCommand
{
    public static Verb Verb { get; } =
        new(
            "capital",
            "Gives the Basel capital charge, and what a miscalibration is worth.",
            "Optionally, a book with PDs.",
            [
                "pdval capital --pd 0.01 --lgd 0.45",
                "pdval capital loans.csv --lgd 0.2 --asset-class mortgage --pd-floor 0.05%",
            ],
            [PoolSettings.Pd, .. CapitalSettings.All, .. OutputSettings.OfCalculator, .. InputSettings.All],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var capital = CapitalSettings.Read(
            run.Options,
            takesAnyCorrelation: run.Options.IsTyped(TestSettings.Correlation)
        );
        if (Source.IsGiven(run))
        {
            var data = Source.Portfolio(run);
            return publisher.Publish(
                CapitalCalculator.Run(data.Portfolio, new ValidationSettings { Capital = capital }, run.Cancellation),
                data.Inputs
            );
        }

        double[] pds = PoolSettings.Pds(run.Options, Allowed.Fraction, Verb.Examples[0]);
        double lgd = run.Options.OptionalNumber(CapitalSettings.Lgd, Allowed.Fraction)
            ?? throw run.Options.Refusal(CapitalSettings.Lgd, "is needed, as a fraction from 0 to 1 such as 0.45.");
        return publisher.Publish(CapitalCalculator.Run(pds, lgd, capital), []);
    }
}
