using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Numerics;
using PdValidation.Planning;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>
/// Simulates how often the conclusions of a validation are red, amber, grey or green on a given book.
/// </summary>
public static class ConclusionRates
{
    /// <summary>Enough for a counted test that is itself simulated to tell 1% from 5%.</summary>
    private const int DrawsWithinABook = 500;

    /// <summary>
    /// Draws histories of the book, and draws each one's conclusions as <see cref="Validator"/> does.
    /// </summary>
    /// <param name="truth">The true grades, safest first, each with a PD.</param>
    /// <param name="error">What is wrong with the ratings, in every year.</param>
    /// <param name="plan">How many histories, and how they are drawn.</param>
    /// <param name="settings">
    /// Those of the validation. The first year of each history is its baseline, and a recalibration names a year by its
    /// number, from 1. Point-in-time PDs are drawn to follow the economy. A market lends its length and its swing.
    /// </param>
    /// <param name="cancellation">Stops the run.</param>
    /// <returns>The shares for calibration, ranking and stability.</returns>
    /// <exception cref="InvalidInputException">The dispersion rounds every obligor away, or the recalibration is in no year.</exception>
    public static IReadOnlyList<LightShares> Simulate(
        IReadOnlyList<GradeCount> truth,
        Misrating error,
        HistoryPlan plan,
        ValidationSettings? settings = null,
        CancellationToken cancellation = default
    )
    {
        settings ??= new();
        settings = settings with
        {
            Baseline = new(),
            WantsOnlyLights = true,
            Simulation = settings.Simulation with { Draws = DrawsWithinABook },
        };
        var history = new SimulatedHistory(
            truth,
            error,
            plan.Correlation ?? settings.Correlation,
            plan.Persistence ?? settings.Persistence
        )
        {
            ErrorYears = plan.ErrorYears,
            Unforeseen = settings.IsPointInTime ? settings.Policy.ValueOf(Limit.UnforeseenVariance) : null,
            IsAYearLate = plan.IsAYearLate,
        };
        if (
            settings.Recalibrated is { } first
            && !Enumerable.Range(1, plan.Years).Any(year => Invariant($"{year}") == first)
        )
        {
            throw new InvalidInputException(
                Invariant($"The simulated years are numbered from 1 to {plan.Years}. Give --recalibrated one of those.")
            );
        }

        Statement[] DrawAndDecide(RandomStream random)
        {
            if (plan.LinkUnder(settings) is not { } link)
                return Decide(history.Draw(plan.Years, random), settings);
            var (book, market) = history.Draw(plan.Years, link, settings.Market, random);
            return Decide(book, settings with { Market = market });
        }

        // The streams from 0 up belong to the simulations within a validation.
        var decisions = new Statement[plan.Books][];
        RandomStream Stream(int book) => new(settings.Simulation.Seed, -1 - book);
        Workers.Each(plan.Books, book => decisions[book] = DrawAndDecide(Stream(book)), cancellation);

        LightShares Shares(Statement first, int area)
        {
            SimulatedProbability Of(Light light) =>
                SimulatedProbability.Share(decisions.Count(d => d[area].Light == light), plan.Books);
            return new(first.Area, Of(Light.Red), Of(Light.Amber), Of(Light.Grey), Of(Light.Green));
        }

        return [.. decisions[0].Select(Shares)];
    }

    private static Statement[] Decide(Portfolio portfolio, ValidationSettings settings)
    {
        var book = new SubPortfolio(portfolio, null, settings);
        var (entries, skipped) = Battery.Allowed(
            Battery.Only([.. ValidationRules.CountedByOwnLight(settings.Policy)]),
            book
        );
        var set = new ResultSet { Results = BatteryRun.RunCurrent(book, entries), Skipped = skipped };
        return new ValidationRules(set, [book]).Decide();
    }
}
