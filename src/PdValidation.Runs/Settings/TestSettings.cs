using PdValidation.Assessment;
using PdValidation.Calibration;

namespace PdValidation.Runs.Settings;

/// <summary>The assumptions that the statistical tests share.</summary>
internal static class TestSettings
{
    private const string Classes = "corporate, financial, sme, mortgage, revolving or retail";

    public static Setting Alpha { get; } =
        new(
            "tests",
            "alpha",
            "LEVEL",
            "The level of the tests: the most often that the verdict is red for correct PDs."
        )
        {
            Default = "0.05",
        };

    public static Setting Correlation { get; } =
        new(
            "tests",
            "correlation",
            "CLASS|NUMBER",
            $"The asset correlation: a number, or the Basel function for {Classes}."
        )
        {
            Default = "corporate",
        };

    public static Setting Sales { get; } =
        new(
            "tests",
            "sales",
            "EUR_MILLION",
            "Annual sales, for the sme class; 5 unless set, which gives the lowest correlation."
        );

    public static Setting Persistence { get; } =
        new("tests", "persistence", "NUMBER", "The correlation of one year's economy with the next, from 0 to 0.95.")
        {
            Default = "0.5",
        };

    public static Setting Aim { get; } =
        new(
            "tests",
            "aim",
            "prudent|unbiased",
            "What the PDs are meant to be: high enough, or right, as for IFRS 9 and pricing. Unbiased PDs "
                + "must not be too high either."
        )
        {
            Default = "prudent",
        };

    public static Allowed Persistences { get; } =
        new(value => value is >= 0 and <= LongRunLevel.MostPersistence, "a number from 0 to 0.95");

    public static Setting Simulations { get; } =
        new(
            "tests",
            "simulations",
            "N",
            "The draws of each simulation. Unless it is set, a validation stops sooner where a p-value is settled."
        )
        {
            Default = "100000",
        };

    public static Setting Seed { get; } = new("tests", "seed", "N", "The seed of the simulations.") { Default = "1" };

    public static Setting[] All { get; } = [Alpha, Correlation, Sales, Persistence, Aim, Simulations, Seed];

    public static ValidationSettings Read(Options options) =>
        new()
        {
            Alpha = options.Number(Alpha, Allowed.Level),
            Correlation = ReadCorrelation(options, Correlation),
            Persistence = options.Number(Persistence, Persistences),
            Aim = options.Choice<Aim>(Aim) ?? default,
            Simulation = ReadSimulation(options),
            Policy = PolicySettings.Read(options),
        };

    public static SimulationOptions ReadSimulation(Options options)
    {
        var simulation = new SimulationOptions
        {
            Seed = (long)options.Number(Seed, Allowed.Whole(0, 999_999_999_999_999)),
        };
        var draws = Allowed.Whole(SimulationOptions.MinDraws, SimulationOptions.MaxDraws);
        return options.Has(Simulations)
            ? simulation with
            {
                Draws = (int)options.Number(Simulations, draws),
            }
            : simulation;
    }

    public static AssetCorrelation ReadCorrelation(Options options, Setting setting)
    {
        if (
            options.IsTyped(Sales)
            && !new[] { Correlation, CapitalSettings.AssetClass }.Any(s =>
                "sme".Equals(options.Text(s), StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            throw options.Refusal(
                Sales,
                "applies only to the sme class. Give --correlation sme, or leave it out.",
                new SettingChoice(Correlation.Flag, "sme")
            );
        }

        double sales = options.OptionalNumber(Sales, Allowed.NotNegative) ?? 5;
        AssetCorrelation[] classes =
        [
            AssetCorrelation.Corporate,
            AssetCorrelation.Financial,
            AssetCorrelation.Sme(sales),
            AssetCorrelation.Mortgage,
            AssetCorrelation.Revolving,
            AssetCorrelation.Retail,
        ];
        return classes.FirstOrDefault(c =>
            c.ToString().Equals(options.Text(setting), StringComparison.OrdinalIgnoreCase)
        )
            ?? AssetCorrelation.Fixed(
                options.Number(setting, new(rho => rho is >= 0 and <= 0.99, $"a number from 0 to 0.99, or {Classes}"))
            );
    }
}
