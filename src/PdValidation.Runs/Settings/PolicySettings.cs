using PdValidation.Assessment;

namespace PdValidation.Runs.Settings;

/// <summary>The bank's own rules for the lights.</summary>
internal static class PolicySettings
{
    public static Setting Counted { get; } =
        new("policy", "counted", "TEST,...", "The tests whose lights enter the conclusions.")
        {
            Kind = SettingKind.List,
            Default = string.Join(',', Policy.Default.Counted),
        };

    public static Setting Thresholds { get; } =
        new(
            "thresholds",
            "threshold",
            "NAME=VALUE",
            "Sets the threshold of a light, such as auc_amber=0.75. 'pdval init' lists them all."
        )
        {
            Kind = SettingKind.Map,
            Key = "",
            Names = [.. Policy.Default.Thresholds.Select(t => t.Name)],
        };

    public static Policy Read(Options options)
    {
        var thresholds = options.Map(Thresholds, Allowed.NotNegative);
        var policy = Placed(options, Thresholds, () => Policy.Default.With(thresholds));
        return options.Has(Counted) ? Placed(options, Counted, () => policy.Counting(options.List(Counted))) : policy;
    }

    private static Policy Placed(Options options, Setting setting, Func<Policy> make)
    {
        try
        {
            return make();
        }
        catch (InvalidInputException refusal)
        {
            throw setting.Refusal($"{options.Place(setting)}: {refusal.Message}");
        }
    }
}
