using PdValidation.Calibration;

namespace PdValidation.Runs.Settings;

/// <summary>The assumptions of the joint tests.</summary>
internal static class JointSettings
{
    public static Setting RhoWithin { get; } =
        new("joint", "rho-within", "NUMBER", "The joint tests' asset correlation within a grade.") { Default = "0.15" };

    public static Setting RhoBetween { get; } =
        new("joint", "rho-between", "NUMBER", "Their asset correlation between grades; at most that within.")
        {
            Default = "0.12",
        };

    public static Setting Level { get; } =
        new("joint", "joint-level", "LEVEL", "The joint tests' level: the most often that a wrong model is shown good.")
        {
            Key = "level",
            Default = "0.15",
        };

    public static Setting Upper { get; } =
        new(
            "joint",
            "upper",
            "next|midpoint|GRADE=PD",
            "The bound that each true PD is to be shown below: the next higher PD, halfway to it, or your own by grade."
        )
        {
            Kind = SettingKind.Map,
            Default = "next",
        };

    public static Setting Grades { get; } =
        new(
            "joint",
            "joint-grades",
            "GRADE,...",
            "The grades that the joint tests cover; two give the focal test of their order."
        )
        {
            Kind = SettingKind.List,
            Key = "grades",
        };

    public static Setting[] All { get; } = [RhoWithin, RhoBetween, Level, Upper, Grades];

    /// <summary>Whether the bounds are bare numbers, one for each grade in order.</summary>
    public static bool HasBoundList(Options options) =>
        options.List(Upper).Any(item => Options.ParseNumber(item) is not null);

    public static JointOptions Read(Options options, Setting level, bool allowBoundList = false)
    {
        double within = options.Number(RhoWithin, Allowed.OpenFraction);
        double between = options.Number(RhoBetween, Allowed.Fraction);
        if (between > within)
        {
            throw options.Refusal(
                RhoBetween,
                Invariant(
                    $"({between}) cannot be above {options.Place(RhoWithin)} ({within}). Lower the one or raise the other."
                )
            );
        }

        bool byRule = options.Text(Upper) is "next" or "midpoint" || (allowBoundList && HasBoundList(options));
        return new(within, between, options.Number(level, Allowed.Level))
        {
            MidpointBounds = options.Text(Upper) == "midpoint",
            UpperBounds = byRule ? [] : options.Map(Upper, Allowed.OpenFraction),
            Grades = options.List(Grades),
        };
    }
}
