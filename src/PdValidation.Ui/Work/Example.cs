using PdValidation.Ui.Storage;

namespace PdValidation.Ui.Work;

/// <summary>A file of the folder examples, which the program carries, and the settings that suit it.</summary>
internal sealed record Example(string File, string Title, string Description, IReadOnlyList<SettingChoice> Settings)
{
    public static IReadOnlyList<Example> All { get; } =
    [
        new(
            "sp-2003-2008.csv",
            "A table by grade",
            "Standard & Poor's corporate ratings and defaults, 2003 to 2008.",
            [new("correlation", "corporate")]
        ),
        new(
            "loans-generated.csv",
            "Loans",
            "A generated book over four years, in three segments.",
            [new("correlation", "retail")]
        ),
        new(
            "snapshots-generated.csv",
            "Monthly snapshots",
            "Generated accounts with their days past due, from which pdval works out the defaults.",
            [new("snapshots", null), new("default", "dpd"), new("default-value", ">=90"), new("correlation", "retail")]
        ),
    ];

    public static Stream Open(string file) =>
        typeof(Example).Assembly.GetManifestResourceStream("examples/" + file)
        ?? throw new BadRequestException("There is no such example.", status: 404);
}
