using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>The figures that a table gives for each grade and period.</summary>
internal static class Measures
{
    /// <summary>Whether a name is that of such a figure.</summary>
    public static bool Is(string name, TableRequest request) =>
        request.FirmRoleOf(name)
            is Role.Obligors
                or Role.Defaults
                or Role.Default
                or Role.Survivors
                or Role.DefaultRate
                or Role.Pd
                or Role.Exposure
                or Role.Lgd;

    /// <summary>Whether a name is that of the count without which there is no table by grade.</summary>
    public static bool CountsObligors(string name, TableRequest request) =>
        request.FirmRoleOf(name) is Role.Obligors or Role.Survivors;
}
