namespace PdValidation.Runs.Settings;

/// <summary>
/// The codes of the run layer's refusals. docs/json.md lists them, and each keeps its meaning for good.
/// </summary>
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
    public const string Defect = "defect";

    /// <summary>The refusal that a failure amounts to; null for a defect or a cancellation.</summary>
    public static Question? QuestionOf(Exception failure) =>
        failure switch
        {
            InvalidInputException refusal => refusal.Question,
            NoConvergenceException => new(NoConvergence, failure.Message),
            IOException or UnauthorizedAccessException => new(FileError, failure.Message),
            _ => null,
        };
}
