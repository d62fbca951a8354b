namespace PdValidation.Runs.Settings;

/// <summary>The codes of the run layer's refusals. docs/json.md lists them, and each keeps its meaning for good.</summary>
internal static class Codes
{
    public const string Usage = "usage";
    public const string UnknownSetting = "unknown-setting";
    public const string BadSetting = "bad-setting";
    public const string MissingSetting = "missing-setting";
    public const string BadToml = "bad-toml";
    public const string BadOutput = "bad-output";
    public const string FileError = "file-error";
    public const string NoConvergence = "no-convergence";
}
