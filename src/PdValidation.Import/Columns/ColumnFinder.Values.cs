using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Columns;

// Gives a role that no name showed to the one column whose values fit it.
internal sealed partial class ColumnFinder
{
    /// <summary>Beyond this Wilcoxon's z, a flag goes with the risk.</summary>
    private const double TellingZ = 3;

    /// <summary>A word for any of these shows that a column is something else, whatever its values.</summary>
    private const Term OfNoRole =
        Term.Rate
        | Term.Exposure
        | Term.Amount
        | Term.Weight
        | Term.Past
        | Term.Other
        | Term.Lower
        | Term.Upper
        | Term.Years
        | Term.Negation
        | Term.Survivor
        | Term.Source
        | Term.Sample;

    /// <summary>Whether a role that no name fits is looked for by the values.</summary>
    public bool GoesByValues { get; init; }

    /// <summary>For each role that no name fitted, the columns whose values do. A lone one was taken.</summary>
    public Dictionary<Role, SourceColumn[]> FittingValues { get; } = [];

    private bool IsCounted => found.ContainsKey(Role.Obligors) || found.ContainsKey(Role.Survivors);

    private void GuessRatings()
    {
        if (IsOpen(Role.Pd) && options.Scale is null && !found.ContainsKey(Role.Score))
            GuessPds();
        SourceColumn? risk = found.GetValueOrDefault(Role.Pd) ?? found.GetValueOrDefault(Role.Score);
        if (IsOpen(Role.Grade) && options.Scale is null)
            GuessGrades(risk);
        bool givesOutcomes = HasOutcome || found.ContainsKey(Role.EndGrade) || options.Snapshots is not null;
        if (IsOpen(Role.Default) && IsOpen(Role.Defaults) && !givesOutcomes && !IsCounted)
            GuessFlags(risk ?? found.GetValueOrDefault(Role.Grade));
    }

    /// <summary>Without outcomes a PD would only order the grades, which is not worth a guess.</summary>
    private void GuessPds()
    {
        SourceColumn[] fractions = Unnamed(values => values.AreFractions(), Term.Observed | Term.Score);
        SourceColumn? grade = found.GetValueOrDefault(Role.Grade);
        bool isCounted = IsCounted;
 bool FollowGrades(SourceColumn pds) =>
            table.Passes.Guess(book => book.Crossed([grade!], [pds])[0].FixWhatIsBeside(isCounted));
        if (grade is null)
            Offer(Role.Pd, fractions);
        else if (HasOutcome || Unnamed(values => values.AreFlags()).Length > 0)
            Offer(Role.Pd, Array.FindAll(fractions, FollowGrades));
    }

    private void GuessGrades(SourceColumn? risk)
    {
        bool isCounted = IsCounted;
        SourceColumn[] labels = Unnamed(values => values.MayBeGrades(), Term.End);
        Offer(
            Role.Grade,
            risk is null
                ? Unnamed(values => values.AreAgencyGrades(), Term.End)
                : Crossed(labels, risk, crossed => crossed.AreGrades(isCounted))
        );
    }

    /// <summary>A flag of default is named for it, or marks a minority that is riskier than the rest.</summary>
    private void GuessFlags(SourceColumn? risk)
    {
        SourceColumn[] flags = Unnamed(values =>
            values.AreFlags() && !values.Mostly(text => Words.Outcome(text) == true)
        );
        SourceColumn[] called = Array.FindAll(flags, column => names[column.Index].Says(Term.Default | Term.Distress));
        bool risesWithRisk = risk == found.GetValueOrDefault(Role.Pd);
        bool GoesWithRisk(ColumnProfile crossed) =>
            new RiskRanks(crossed).ZOfFlagged is var z && (risesWithRisk ? z : Math.Abs(z)) > TellingZ;
        Offer(Role.Default, called.Length > 0 || risk is null ? called : Crossed(flags, risk, GoesWithRisk));
    }

    /// <summary>In a small table without flags, the obligors and their defaults are two counts, one within the other.</summary>
    private void GuessCounts()
    {
        bool isSmall = GoesByValues && table.Passes.Guess(book => book.Rows is > 2 and <= MostRowsOfAPlainTable);
        if (!isSmall || options.DefaultValue is not null || found.ContainsKey(Role.Survivors))
            return;
        SourceColumn[] counts = Unnamed(values => values.AreCounts(), Term.Forecast | Term.Score | Term.Id);
        SourceColumn? outcome = found.GetValueOrDefault(Role.Defaults) ?? found.GetValueOrDefault(Role.Default);
        SourceColumn[] Choices(Role role, SourceColumn? known) =>
            known is not null ? [known]
            : IsOpen(role) ? counts
            : [];
        bool hasFlags = !IsCounted && table.Columns.Any(column => table.Guess(column, values => values.AreFlags()));
        if (hasFlags || (IsCounted && outcome is not null))
            return;

        var pairs = Choices(Role.Obligors, found.GetValueOrDefault(Role.Obligors))
            .SelectMany(all => Choices(Role.Defaults, outcome).Except([all]).Select(some => (All: all, Some: some)));
        if (pairs.Where(pair => AreAmong(pair.Some, pair.All)).ToArray() is not [var only] || !HasRowForEachGroup(only))
            return;
        if (!IsCounted)
            Offer(Role.Obligors, [only.All]);
        if (outcome is null)
            Offer(Role.Defaults, [only.Some]);
    }

    private bool AreAmong(SourceColumn defaults, SourceColumn obligors)
    {
        (long Some, long All)[] rows =
        [
            .. table
                .Passes.TextsOf([defaults, obligors])!
                .Select(row => (ValueKinds.CountIn(row[0]), ValueKinds.CountIn(row[1]))),
        ];
        bool areNoFlags = rows.Any(row => row.Some > 1);
        return areNoFlags
            && rows.All(row => row.Some <= row.All)
            && 3 * rows.Sum(row => row.Some) < rows.Sum(row => row.All);
    }

    /// <summary>Loans repeat their labels, and the rows of a table by grade do not.</summary>
    private bool HasRowForEachGroup((SourceColumn All, SourceColumn Some) counts)
    {
        bool IsLabel(SourceColumn column) =>
            table.Guess(column, values => values.Values.Count <= ValueKinds.MostPeriods);
        string[][] rows = table.Passes.TextsOf([.. table.Columns.Except([counts.All, counts.Some]).Where(IsLabel)])!;
        return rows.DistinctBy(row => string.Join('\n', row)).Count() == rows.Length;
    }

    private bool IsOpen(Role role) =>
        GoesByValues && !found.ContainsKey(role) && !declined.Contains(role) && !Ignored.Contains(role);

    /// <summary>The free columns whose values are of a kind, and whose names do not say that they are something else.</summary>
    private SourceColumn[] Unnamed(Func<ColumnProfile, bool> areOfKind, Term orOfThese = Term.None)
    {
        bool IsUnnamed(SourceColumn column) =>
            column.Name.Length > 0 && !names[column.Index].Says(OfNoRole | orOfThese);
        return [.. FreeColumns().Where(column => IsUnnamed(column) && table.Guess(column, areOfKind))];
    }

    private SourceColumn[] Crossed(SourceColumn[] columns, SourceColumn beside, Func<ColumnProfile, bool> fits) =>
        table.Passes.Guess(book =>
            columns
                .Zip(book.Crossed(columns, [beside]))
                .Where(pair => fits(pair.Second))
                .Select(pair => pair.First)
                .ToArray()
        );

    private void Offer(Role role, SourceColumn[] columns)
    {
        if (columns.Length > 0)
            FittingValues[role] = columns;
        if (columns is [var only])
            found[role] = only;
    }
}
