using PdValidation.Reports.Sheets;

namespace PdValidation.Runs.Settings;

/// <summary>The ECB's yes-or-no indicators. The workbook reads them from the audit trail.</summary>
internal static class EcbSettings
{
    private enum Answer
    {
        Yes,
        No,
    }

    public static Setting[] All { get; } =
    [
        .. EcbStatements.Indicators.Select(indicator => new Setting(
            "ecb",
            indicator.Setting,
            "yes|no",
            $"For the workbook's ECB sheets: {indicator.Question}"
        )),
    ];

    public static void RequireAnswers(Options options)
    {
        foreach (var setting in All)
            options.Choice<Answer>(setting);
    }
}
