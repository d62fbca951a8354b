using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Columns;

// Tells loans from a table of counts, which decides what the columns of obligors and defaults mean.
internal sealed partial class ColumnFinder
{
    private const int MostRowsOfAPlainTable = 500;

    private bool HasOutcome => found.ContainsKey(Role.Default) || found.ContainsKey(Role.Defaults);

    /// <summary>
    /// Settles whether a row is one obligor or a count of them, and whether its outcome is a flag or a count.
    /// </summary>
    private void DetectCounts()
    {
        if (named.Contains(Role.Default) && named.Contains(Role.Defaults))
        {
            throw new InvalidInputException(
                "Give either --default, for a column of flags, or --defaults, for a column of counts."
            );
        }

        // Beside an id, "accounts" or "n" is more likely a fact about the obligor than a count of obligors.
        bool countsDefaults = named.Contains(Role.Defaults) || Candidates(Role.Defaults).Count > 0;
        bool looksLikeLoans =
            named.Contains(Role.Id) || (Candidates(Role.Id, Certainty.Likely).Count > 0 && !countsDefaults);
        Detect(Role.Obligors, looksLikeLoans ? Certainty.Sure : Certainty.Likely);
        bool HoldsFlags(SourceColumn column) => table.Guess(column, values => values.Texts.All(Words.IsFlag));
        if (!IsCounted && !looksLikeLoans && Candidates(Role.Survivors) is [var survivors] && !MostlyFlags(survivors))
            Detect(Role.Survivors);

        // Among loans, "n_contracts" is a fact about the obligor too.
        bool HasCountOfDefaults() =>
            Candidates(Role.Defaults, Certainty.Likely).Count > 0 || !OutcomeCandidates().All(HoldsFlags);
        if (!IsCounted && !looksLikeLoans && HasCountOfDefaults())
            Detect(Role.Obligors, Certainty.Worded);
        if (!HasOutcome && !declined.Contains(Role.Default) && !declined.Contains(Role.Defaults))
            DetectOutcome();
        if (!looksLikeLoans)
            GuessCounts();
        if (IsCounted && found.TryGetValue(Role.Default, out var outcome) && !IsFlagOfGroups(outcome))
            Recast(Role.Default, Role.Defaults);
        else if (!IsCounted && found.ContainsKey(Role.Defaults))
            TakeDefaultsAsFlags(looksLikeLoans);
        if (!IsCounted && !looksLikeLoans)
            RequireNoUnusedCounts();
        RequireClearWeights();
    }

    private bool MostlyFlags(SourceColumn column) => table.Guess(column, values => values.Mostly(Words.IsFlag));

    /// <summary>
    /// The numeric columns that are named for defaults, unless a flag among them shows the rows to be loans.
    /// </summary>
    private List<SourceColumn> OutcomeCandidates()
    {
        var stated = found.Where(pair => pair.Key == Role.Defaults).Select(pair => pair.Value);
        List<SourceColumn> called =
        [
            .. stated,
            .. Candidates(Role.Defaults),
            .. Candidates(Role.Default, Certainty.Worded, checkContent: false),
        ];
        bool areLoans =
            named.Contains(Role.Default)
            || options.DefaultValue is not null
            || Candidates(Role.Default).Any(column => table.Guess(column, values => values.AreFlags()));
        return areLoans
            ? []
            : called.FindAll(column => table.Guess(column, values => values.Mostly(NumberText.IsNumber)));
    }

    /// <summary>
    /// With no count of obligors, "defaults" are flags, unless they have a dash for none as counts do.
    /// </summary>
    private void TakeDefaultsAsFlags(bool looksLikeLoans)
    {
        SourceColumn defaults = found[Role.Defaults];
        bool isOpen = !looksLikeLoans && options.DefaultValue is null && !declined.Contains(Role.Obligors);
        bool HasDashes(BookProfile book) => book.Of(defaults).Entries.Any(value => Words.IsDash(value.Text));
        if (isOpen && table.Passes.Guess(book => book.Rows <= MostRowsOfAPlainTable && HasDashes(book)))
        {
            string text =
                $"column '{defaults.Name}' seems to count defaults. Name the count of obligors with --obligors. ";
            var counts = Unnamed(values => values.AreCounts()).Select(column => column.Name);
            throw new InvalidInputException(
                table
                    .Ask(Codes.MissingColumn, text + SourceColumn.AllOf(table), defaults)
                    .SettledBy(Role.Obligors.Name, counts)
            );
        }

        Recast(Role.Defaults, Role.Default);
    }

    /// <summary>Beside counts, a count of defaults is looked for first; among loans, a flag.</summary>
    private void DetectOutcome()
    {
        (Role Role, Certainty Loosest)[] tries = IsCounted
            ?
            [
                (Role.Defaults, Certainty.Likely),
                (Role.Default, Certainty.Likely),
                (Role.Defaults, Certainty.Worded),
                (Role.Default, Certainty.Worded),
            ]
            : [(Role.Default, Certainty.LastResort), (Role.Defaults, Certainty.Sure)];
        foreach (var (role, loosest) in tries.TakeWhile(_ => !HasOutcome))
            Detect(role, loosest, checkContent: loosest == Certainty.LastResort);
    }

    /// <summary>
    /// A table with "Obligors 2023" and "Obligors 2024" would pass for a loan file with one obligor in each grade.
    /// </summary>
    private void RequireNoUnusedCounts()
    {
        var calledObligors = FreeColumns().Where(column => names[column.Index].IsOfObligors);
        var unused = calledObligors.FirstOrDefault(column =>
            table.Guess(column, values => values.Mostly(NumberText.IsNumber))
        );
        if (unused is not null && !declined.Contains(Role.Obligors) && !Ignored.Contains(Role.Obligors))
        {
            throw AskOfCounts(
                unused,
                $"column '{unused.Name}' seems to count obligors. "
                    + "Name the counts with --obligors and --defaults; for several periods, give each its own rows. "
                    + "If each row is one obligor, give --obligors none."
            );
        }
    }

    /// <summary>
    /// In a loan file, a column with a loose name such as "number" or "total" would pass for a count of obligors, and
    /// weigh every row.
    /// </summary>
    private void RequireClearWeights()
    {
        bool isFoundByName = !named.Contains(Role.Obligors) && !FittingValues.ContainsKey(Role.Obligors);
        if (!isFoundByName || found.GetValueOrDefault(Role.Obligors) is not { } counts)
            return;
        if (Role.Obligors.Fit(names[counts.Index]) == Certainty.Sure)
            return;
        bool NumbersRows(BookProfile book) =>
            book.Of(counts).Values is { Count: > 3 } values
            && values.All(value => value.Rows == 1 && ValueKinds.CountIn(value.Text) <= book.Rows);
        bool hasDefaults = found.ContainsKey(Role.Defaults);
        bool MayBeLoans(BookProfile book) => book.Rows is 0 or > MostRowsOfAPlainTable && !hasDefaults;
        if (table.Passes.Guess(book => NumbersRows(book) || MayBeLoans(book)))
        {
            throw AskOfCounts(
                counts,
                $"column '{counts.Name}' may count the obligors of each row. "
                    + "If so, name it with --obligors; if each row is one obligor, give --obligors none."
            );
        }
    }

    private InvalidInputException AskOfCounts(SourceColumn counts, string text) =>
        new(table.Ask(Codes.KindOfRows, text, counts).SettledBy(Role.Obligors.Name, counts.Name, "none"));

    /// <summary>
    /// Beside a count of obligors, "default" may count their defaults, or say that all of them defaulted or none did.
    /// </summary>
    private bool IsFlagOfGroups(SourceColumn outcome)
    {
        if (found.ContainsKey(Role.Survivors))
            return false;
        if (names[outcome.Index].IsOfFlag || options.DefaultValue is not null)
            return true;
        if (table.Guess(outcome, values => values.Texts.Any(text => NumberText.IsNumber(text) && !Words.IsFlag(text))))
            return false;
        if (named.Contains(Role.Default) || table.Guess(outcome, values => !values.Texts.All(NumberText.IsNumber)))
            return true;

        // Only 0 and 1: they are flags if some group has a row for each.
        var summed = found.Where(pair => pair.Key.Content == Content.Number && pair.Key != Role.Pd);
        SourceColumn[] others = [.. table.Columns.Except([outcome, .. summed.Select(pair => pair.Value)])];
        SourceColumn[] keys = others.All(IsMeasure) ? others : [.. others.Where(column => !IsMeasure(column))];

        // A database gives no rows to tell by, and a very long table too many.
        if (table.Passes.TextsOf([outcome, .. keys]) is not [_, ..] rows)
        {
            string text =
                $"column '{outcome.Name}' may flag a default or count defaults. Name it with --default or with --defaults.";
            var question = table.Ask(Codes.KindOfRows, text, outcome);
            throw new InvalidInputException(
                question.SettledBy(Role.Defaults.Name, outcome.Name).SettledBy(Role.Default.Name, outcome.Name)
            );
        }

        return rows.GroupBy(row => string.Join('\n', row[1..])).Any(same => same.DistinctBy(row => row[0]).Count() > 1);
    }

    /// <summary>Whether a column is a share or the like, which differs from row to row and so names no group.</summary>
    private bool IsMeasure(SourceColumn column)
    {
        static bool HaveFractions(ColumnProfile values) =>
            values.Texts.All(NumberText.IsNumber) && values.Texts.Any(text => LabelText.WholeNumber(text) is null);
        return !Role.Pd.Fits(names[column.Index])
            && !Role.Grade.Fits(names[column.Index])
            && table.Guess(column, HaveFractions);
    }

    private void Recast(Role from, Role to)
    {
        found[to] = found[from];
        found.Remove(from);
    }
}
