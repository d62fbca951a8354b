using PdValidation.Import.Columns;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// A --default-value that no row has is likely misspelt, and one that a survivor's status holds is incomplete.
/// </summary>
internal sealed class DefaultValueCheck : IDataCheck
{
    /// <summary>Of the defaults. Fewer rows than this change no conclusion.</summary>
    private const double MaterialShare = 0.02;

    /// <summary>
    /// The statuses that sound like default or, failing any in a column of outcomes, the rarer of two.
    /// </summary>
    public static string[] LikelyDefaults(ColumnProfile statuses, bool isOutcome)
    {
        if (statuses.Values.Count is < 2 or > ValueKinds.MostSegments)
            return [];
        string[] called = [.. statuses.Texts.Where(SoundsLikeDefault)];
        bool isOneOfTwo = called.Length == 0 && isOutcome && statuses.Values.Count == 2;
        return isOneOfTwo ? [statuses.Values.MinBy(status => status.Rows)!.Text] : called;
    }

    public static bool SoundsLikeDefault(string status) =>
        ColumnName.Of(status) is var words && words.Says(Term.Default | Term.Distress) && !IsDenied(words);

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        if (scan.Options.DefaultValue is not { } listed || mapped[Role.Default] is not { } column)
            yield break;
        Question Ask(string text, params string[] values) =>
            new Question(Codes.DefaultValue, text) { File = mapped.Table.Name, Column = column.Name }.SettledBy(
                "default-value",
                values
            );
        string[] met = scan.OutcomesMet(defaulted: true);
        string[] others = scan.OutcomesMet(defaulted: false);
        if (met.Length == 0)
        {
            string text =
                $"No row has the --default-value '{LabelText.Shown(listed)}', so nobody defaulted. The values are {LabelText.Listed(others)}.";
            yield return new(Ask(text, [.. others.Where(SoundsLikeDefault)]), Doubts.Outcomes);
            yield break;
        }

        // The user who lists the survivors has judged each of them.
        if (new DefaultValues(listed).Comparison is not null)
            yield break;
        string[] ominous =
        [
            .. others.Where(status => SoundsLikeDefault(status) || met.Any(value => Holds(status, value))),
        ];
        if (ominous.Length > 0)
        {
            long rows = scan
                .Profile.Of(column)
                .Values.Where(value => ominous.Contains(value.Text))
                .Sum(value => value.Rows);
            string text =
                $"The status {LabelText.Listed(ominous)} counts as survival. If it means default, add it to --default-value, "
                + "with a comma between. If not, list the survivors there instead, after !=.";
            bool isMaterial = mapped.IsCounted || rows >= MaterialShare * scan.Logs.Sum(log => log.Defaults);
            Question question = Ask(text, string.Join(',', [listed, .. ominous]), "!=" + string.Join(',', others));
            yield return new(question, isMaterial ? Doubts.Outcomes : Doubts.None);
        }

        string[] unmet = Unmet(listed, met);
        string survivors = $"These values count as survival: {LabelText.Listed(others)}.";
        if (unmet.Length > 0)
            yield return Ask($"No row has the --default-value {LabelText.Listed(unmet)}. {survivors}");
    }

    /// <summary>
    /// A denial stands before the default, or ends the status as a bare no. What else follows, as in "Default - cured",
    /// only says more about it. "No default" has a word that elsewhere stands for "number".
    /// </summary>
    private static bool IsDenied(ColumnName status)
    {
        var opening = status.Terms.TakeWhile(term => (term & (Term.Default | Term.Distress)) == Term.None);
        return opening.Any(term => (term & (Term.Negation | Term.Number | Term.Other)) != Term.None)
            || (status.Words is [_, .., var last] && Words.IsDenial(last));
    }

    /// <summary>Whether the words of a value of default stand within a longer status, perhaps with a number, as in DEF90.</summary>
    private static bool Holds(string status, string value)
    {
        var (whole, part) = (ColumnName.Of(status), ColumnName.Of(value));
        bool isWithin =
            whole.Words.AsSpan().IndexOf(part.Words) >= 0 || whole.Unnumbered.AsSpan().IndexOf(part.Words) >= 0;
        return part.Key.Count(char.IsLetter) > 1 && isWithin && !IsDenied(whole);
    }

    /// <summary>The items of a list that match nothing. A value may itself hold a comma.</summary>
    private static string[] Unmet(string listed, string[] met)
    {
        HashSet<string> keys = [.. met.Select(LabelText.Key)];
        if (keys.Contains(LabelText.Key(listed)))
            return [];
        return [.. listed.Split(',').Where(item => !keys.Contains(LabelText.Key(item)))];
    }
}
