using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Layout.Reshaping.Matrices;

/// <summary>Tells a matrix's grades from default, exit and new business, and warns where that is a guess.</summary>
internal sealed class MatrixStates(Draft draft, MatrixColumns columns)
{
    private readonly EndLabels labels = new(draft.Request.Options);
    private readonly ImportOptions options = draft.Request.Options;
    private readonly string[] ends = draft.NamesOf(columns.Ends);

    private bool IsAgencyScale => columns.RowKeys.Contains("BBB");

    public bool IsGrade(string label) => !IsDefault(label) && !IsExit(label) && !Words.IsEntry(label);

    /// <summary>The label under which a column of end grades means the same.</summary>
    public string EndLabel(string name)
    {
        if (options.DefaultLabels is null && IsDefault(name))
            return "Default";
        return options.WithdrawnLabels is null && IsExit(name) ? "Withdrawn" : name;
    }

    /// <param name="unrated">The rows that start in no grade.</param>
    public void RequireDefaultColumn(IEnumerable<DraftRow> unrated)
    {
        if (ends.Any(IsDefault))
            return;
        if (unrated.FirstOrDefault(row => IsDefault(columns.StartOf(row))) is { } row)
        {
            const string Remedy = "Transpose it, so that the grades at the start run down the side.";
            throw draft.Refusal(row, columns.From, $"is a row of the matrix but not a column. {Remedy}");
        }

        const string Text =
            "the migration matrix has no column for default, so no obligor counts as defaulted. Name that column with --default-label.";
        draft.Doubt(draft.Table.Ask(Codes.RatingLabel, Text).SettledBy("default-label", ends[^1]));
    }

    /// <summary>A column that no row starts in may be default or exit under a word that is not known.</summary>
    public void WarnOfUnknownEnds(DraftRow[] rows)
    {
        int longestGrade = rows.Select(row => columns.StartOf(row).Length).Append(3).Max();
        var neverStarted = ends.Where(name => IsGrade(name) && !columns.RowKeys.Contains(LabelText.Key(name)));
        string[] unknown = [.. neverStarted.Where(name => name.Length > longestGrade)];
        if (unknown.Length == 0)
            return;
        string text =
            $"no row of the migration matrix starts in {LabelText.Listed(unknown)}, which was read as a grade. "
            + "If it means default or exit, give --default-label or --withdrawn-label.";
        Question question = draft.Table.Ask(Codes.RatingLabel, text);
        draft.Doubt(question.SettledBy("default-label", unknown).SettledBy("withdrawn-label", unknown));
    }

    /// <summary>A matrix that has its grades at the start across the top shows cures, and no defaults.</summary>
    public void WarnIfTransposed(List<DraftRow> body, CellNumbers numbers)
    {
        var isDefaulted = body.ToLookup(row => IsDefault(columns.StartOf(row)));
        int[] toDefault = [.. columns.Ends.Where(column => IsDefault(draft.Names[column]))];
        var rated = isDefaulted[false].Where(row => !TotalsWords.MentionsTotal(columns.StartOf(row)));
        double defaults = numbers.Sum(rated.SelectMany(row => row.At(toDefault)));
        double cures = numbers.Sum(isDefaulted[true].SelectMany(row => row.At(columns.Ends.Except(toDefault))));
        if (defaults > 0 || cures == 0)
            return;
        draft.Doubt(
            "obligors leave default in this migration matrix, but none enters it. If the grades "
                + "at the start run across the top, transpose it; if not, remove the row of default."
        );
    }

    /// <summary>On a scale from A to D, the D may be a grade and not default.</summary>
    public void WarnIfDefaultIsLeft(List<DraftRow> body, CellNumbers numbers)
    {
        bool isGuess = options.DefaultLabels is null && !IsAgencyScale && IsDefault("D");
        if (!isGuess || body.Find(row => IsD(columns.StartOf(row))) is not { } fromD)
            return;
        if (fromD.At(columns.Ends).Count(cell => numbers.Share(cell)?.Value > 0) <= 1)
            return;
        const string Text =
            "'D' was read as default, although obligors leave it. "
            + "Give --default-label D if that is right, or name the column that means default.";
        draft.Doubt(draft.Table.Ask(Codes.Layout, Text, fromD.Line).SettledBy("default-label", "D"));
    }

    private static bool IsD(string label) => LabelText.Key(label) == "D";

    private bool IsExit(string label) => (labels.Stated(label) ?? Words.DestinationOf(label)) == Destination.Exit;

    private bool IsCalledDefault(string label) =>
        Words.DestinationOf(label) == Destination.Default
        || draft.Request.FirmRoleOf(label) is Role.Default or Role.Defaults;

    private bool IsDefault(string label)
    {
        if (options.DefaultLabels is not null)
            return labels.Stated(label) == Destination.Default;
        if (!IsD(label) || !columns.RowKeys.Contains("D"))
            return IsCalledDefault(label);

        // On a scale from A to G, D is a grade: other grades follow it, or another column says default.
        string[] staying = [.. ends.Where(name => !IsExit(name))];
        if (!staying.Any(IsD))
            return IsAgencyScale;
        return IsD(staying[^1]) && !staying[..^1].Any(IsCalledDefault);
    }
}
