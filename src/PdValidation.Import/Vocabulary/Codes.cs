namespace PdValidation.Import.Vocabulary;

/// <summary>The codes of the questions that reading asks. Programs rely on them, and docs/json.md lists them.</summary>
internal static class Codes
{
    public const string WhichColumn = "which-column";
    public const string NoSuchColumn = "no-such-column";
    public const string MissingColumn = "missing-column";
    public const string GuessedColumn = "guessed-column";
    public const string WrongColumn = "wrong-column";
    public const string UnusedColumn = "unused-column";
    public const string WhichSheet = "which-sheet";
    public const string Layout = "layout";
    public const string BadRow = "bad-row";
    public const string BadMap = "bad-map";
    public const string RepeatedId = "repeated-id";
    public const string RepeatedObligors = "repeated-obligors";
    public const string PooledRows = "pooled-rows";
    public const string Totals = "totals";
    public const string DefaultValue = "default-value";
    public const string PdUnit = "pd-unit";
    public const string RatingLabel = "rating-label";
    public const string Direction = Question.Direction;
    public const string TimeZone = "time-zone";
    public const string KindOfRows = "kind-of-rows";
    public const string ObservedUntil = "observed-until";
    public const string SpecialValue = "special-value";
}
