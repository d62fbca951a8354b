using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Columns;

// Gives a role that no name showed to the one column whose values fit it. Among several, a part of a name may decide.
internal sealed partial class ColumnFinder
{
    /// <summary>Beyond this Wilcoxon's z, a flag goes with the risk.</summary>
    private const double TellingZ = 3;

    /// <summary>Counts that miss a forecast by more than this factor are counts of something else.</summary>
    private const double WidestMiss = 4;

    /// <summary>Right PDs have a dispersion of about 1, and wrong ones more. A rounded rate has nearly none.</summary>
    private const double MostDispersionOfARate = 0.02;
    private const int FewestTellingRows = 5;

    /// <summary>A word for any of these shows that a column is something else, whatever its values.</summary>
    private const Term OfNoRole =
        OfAmounts | OfOtherTimes | Term.Other | Term.Lower | Term.Upper | Term.Negation | Term.Source;
    private const Term OfAmounts = Term.Rate | Term.Exposure | Term.Amount | Term.Weight;
    private const Term OfOtherTimes = Term.Past | Term.Years | Term.Occasion;

    /// <summary>Whether a role that no name fits is looked for by the values.</summary>
    public bool GoesByValues { get; init; }

    /// <summary>For each role that no name fitted, the columns whose values do. A lone one was taken.</summary>
    public Dictionary<Role, SourceColumn[]> FittingValues { get; } = [];

    private bool IsCounted => found.ContainsKey(Role.Obligors) || found.ContainsKey(Role.Survivors);

    private SourceColumn? Outcome => found.GetValueOrDefault(Role.Defaults) ?? found.GetValueOrDefault(Role.Default);

    /// <summary>Those that pass a test; all where none does.</summary>
    private static T[] Preferring<T>(T[] choices, Func<T, bool> test) =>
        choices.Length > 1 && choices.Where(test).ToArray() is [_, ..] preferred ? preferred : choices;

    private void GuessByValues()
    {
        if (IsOpen(Role.Period))
            GuessPeriods();
        if (IsOpen(Role.Pd) && options.Scale is null && options.Score is null)
            GuessPds();
        SourceColumn? risk = found.GetValueOrDefault(Role.Pd) ?? found.GetValueOrDefault(Role.Score);
        if (IsOpen(Role.Grade) && options.Scale is null)
            GuessGrades(risk);
        bool givesOutcomes = HasOutcome || found.ContainsKey(Role.EndGrade) || options.HasWindows;
        if (IsOpen(Role.Default) && IsOpen(Role.Defaults) && !givesOutcomes && !IsCounted)
            GuessFlags(risk ?? found.GetValueOrDefault(Role.Grade));
    }

    /// <summary>Several columns of periods are left to the check for them, which turns the lights grey.</summary>
    private void GuessPeriods()
    {
        bool isCounted = IsCounted;
        bool AreCohorts(ColumnProfile values) => values.AreCohorts(isCounted) && (isCounted || !values.HasGaps);
        if (Unnamed(AreCohorts, Term.Default | Term.End) is [_] only)
            Offer(Role.Period, only);
    }

    private void GuessPds()
    {
        bool IsCalledPd(SourceColumn column) => HintsAt(column, Role.Pd);
        bool HoldsFractions(SourceColumn column) => table.Guess(column, values => values.AreFractions(UnitOf(column)));
        SourceColumn[] fractions = [.. Unnamed(_ => true, Term.Observed | Term.Score).Where(HoldsFractions)];
        CountPair? counts =
            found.GetValueOrDefault(Role.Obligors) is { } all && Outcome is { } some ? new(all, some) : null;
        if (counts is not null)
            fractions = Array.FindAll(fractions, column => !IsRateOf(counts, column));
        fractions = Preferring(fractions, IsCalledPd);
        SourceColumn[] flags = Outcome is { } outcome ? [outcome] : Unnamed(values => values.AreFlags());
        SourceColumn? grade = found.GetValueOrDefault(Role.Grade);
        bool isCounted = IsCounted;
        bool FollowsGrades(SourceColumn pds) =>
            Crossed([grade!], pds, grades => grades.FixWhatIsBeside(isCounted)) is [_];
        bool FitsOutcomes(SourceColumn pds) =>
            isCounted
                ? counts is not null && Forecasts(pds, counts)
                : Crossed(flags, pds, crossed => new RiskRanks(crossed).ZOfFlagged > TellingZ).Length > 0;

        // Where something else ranks the obligors, and without outcomes, a PD is not worth a wrong guess.
        bool isNeeded = grade is null && !found.ContainsKey(Role.Score);
        if (!isNeeded && flags.Length == 0)
            return;
        if (!isNeeded)
            fractions = Array.FindAll(fractions, pds => grade is null ? IsCalledPd(pds) : FollowsGrades(pds));
        Offer(Role.Pd, Preferring(fractions, FitsOutcomes));
    }

    private void GuessGrades(SourceColumn? risk)
    {
        bool isCounted = IsCounted;
        SourceColumn[] grades = risk is null
            ? Unnamed(values => values.AreAgencyGrades(), Term.End)
            : Crossed(Unnamed(values => values.MayBeGrades(), Term.End), risk, crossed => crossed.AreGrades(isCounted));
        Offer(Role.Grade, Preferring(grades, column => HintsAt(column, Role.Grade)));
    }

    /// <summary>A flag of default is named for it, or marks a minority that is riskier than the rest.</summary>
    private void GuessFlags(SourceColumn? risk)
    {
        static bool MarkAMinority(ColumnProfile values) =>
            values.AreFlags() && !values.Mostly(text => Words.Outcome(text) == true);
        bool risesWithRisk = risk == found.GetValueOrDefault(Role.Pd);
        bool GoesWithRisk(ColumnProfile crossed) =>
            new RiskRanks(crossed).ZOfFlagged is var z && (risesWithRisk ? z : Math.Abs(z)) > TellingZ;
        // "Ever in default in the next year" looks ahead, whatever its first word.
        var ahead = FreeColumns()
            .Where(column =>
                column.Says(Term.Ahead) && !column.Says(Term.Past | Term.Negation | Term.Survivor | Term.Other)
            );

        // A 1 under "good" marks a survivor, but "bad" under "good or bad" speaks for itself.
        static bool AreWorded(ColumnProfile values) => MarkAMinority(values) && values.Holds(Words.NamesOutcome);
        SourceColumn[] flags =
        [
            .. Unnamed(MarkAMinority, Term.Survivor | Term.Start)
                .Union(Unnamed(AreWorded, Term.Start))
                .Union(ahead.Where(column => table.Guess(column, MarkAMinority))),
        ];
        SourceColumn[] called = Array.FindAll(flags, column => HintsAt(column, Role.Default));
        SourceColumn[] fitting = called.Length > 0 || risk is null ? called : Crossed(flags, risk, GoesWithRisk);
        Offer(Role.Default, Preferring(fitting, column => column.Says(Term.Ahead)));
    }

    /// <summary>In a small table without flags, obligors and defaults are two counts, one within the other.</summary>
    private void GuessCounts()
    {
        bool isSmall = GoesByValues && table.Passes.Guess(book => book.Rows is > 2 and <= MostRowsOfAPlainTable);
        if (!isSmall || options.DefaultValue is not null || found.ContainsKey(Role.Survivors))
            return;
        bool hasFlags = !IsCounted && table.Columns.Any(column => table.Guess(column, values => values.AreFlags()));
        if (hasFlags || (IsCounted && HasOutcome))
            return;

        SourceColumn[] counts = Unnamed(values => values.AreCounts(), Term.Forecast | Term.Score | Term.Id);
        SourceColumn[] totals =
            found.TryGetValue(Role.Obligors, out var known) ? [known]
            : IsOpen(Role.Obligors) ? counts
            : [];
        SourceColumn[] parts =
            Outcome is { } outcome ? [outcome]
            : IsOpen(Role.Defaults) ? counts
            : [];
        SourceColumn[] fractions =
        [
            .. table.Columns.Where(column => table.Guess(column, values => values.AreFractions(UnitOf(column)))),
        ];
        CountPair[] pairs =
        [
            .. totals.SelectMany(all => parts.Select(some => new CountPair(all, some))).Where(IsWithin),
        ];
        pairs = Preferring(pairs, pair => HintsAt(pair.Defaults, Role.Defaults));
        pairs = Preferring(pairs, pair => HintsAt(pair.Obligors, Role.Obligors));
        pairs = Preferring(pairs, pair => fractions.Any(rates => IsRateOf(pair, rates)));
        pairs = Preferring(pairs, pair => fractions.Any(pds => Forecasts(pds, pair)));
        if (pairs is not [var only] || !HasRowForEachGroup(only))
            return;
        if (!IsCounted)
            Offer(Role.Obligors, [only.Obligors]);
        if (!HasOutcome)
            Offer(Role.Defaults, [only.Defaults]);
    }

    private bool IsWithin(CountPair pair)
    {
        long[][] rows =
        [
            .. table
                .Passes.TextsOf([pair.Defaults, pair.Obligors])!
                .Select(row => Array.ConvertAll(row, ValueKinds.CountIn)),
        ];
        bool areFew = 3 * rows.Sum(row => row[0]) < rows.Sum(row => row[1]);
        return areFew && rows.All(row => row[0] <= row[1]) && rows.Any(row => row[0] > 1);
    }

    /// <summary>Whether some fractions, times the obligors, come to about as many as the defaults.</summary>
    private bool Forecasts(SourceColumn fractions, CountPair counts)
    {
        var rows = Expectations(fractions, counts);
        return rows.Sum(row => row.Defaults) / rows.Sum(row => row.Expected) is > 1 / WidestMiss and < WidestMiss;
    }

    /// <summary>Whether some fractions are the observed rate: no forecast comes so near to the defaults.</summary>
    private bool IsRateOf(CountPair counts, SourceColumn fractions)
    {
        var rows = Expectations(fractions, counts);
        double dispersion = rows.Sum(row => Math.Pow(row.Defaults - row.Expected, 2)) / rows.Sum(row => row.Expected);
        return dispersion < MostDispersionOfARate && rows.Count(row => row.Defaults > 0) >= FewestTellingRows;
    }

    private (double Expected, long Defaults)[] Expectations(SourceColumn fractions, CountPair counts)
    {
        string[][] rows = table.Passes.TextsOf([fractions, counts.Obligors, counts.Defaults]) ?? [];
        return
        [
            .. from row in rows
            let fraction = NumberText.InUnit(row[0], UnitOf(fractions))
            where fraction is not null
            select (fraction.Value * ValueKinds.CountIn(row[1]), ValueKinds.CountIn(row[2])),
        ];
    }

    private PdUnit? UnitOf(SourceColumn column) => options.PdUnit ?? table.Header.UnitOf(column.Index);

    /// <summary>Loans repeat their labels, and the rows of a table by grade do not.</summary>
    private bool HasRowForEachGroup(CountPair counts)
    {
        bool IsLabel(SourceColumn column) =>
            table.Guess(column, values => values.Values.Count <= ValueKinds.MostPeriods);
        var labels = table.Columns.Except([counts.Obligors, counts.Defaults]).Where(IsLabel);
        string[][] rows = table.Passes.TextsOf([.. labels])!;
        return rows.DistinctBy(row => string.Join('\n', row)).Count() == rows.Length;
    }

    private bool IsOpen(Role role) =>
        GoesByValues && !found.ContainsKey(role) && !declined.Contains(role) && !Ignored.Contains(role);

    private bool HintsAt(SourceColumn column, Role role) => names[column.Index].HintsAt(role);

    /// <summary>
    /// The free columns whose values are of a kind, unless their names say that they are something else.
    /// </summary>
    private SourceColumn[] Unnamed(Func<ColumnProfile, bool> areOfKind, Term alsoRuledOut = Term.None)
    {
        // "To" is a bound in the header of a scale, and elsewhere only joins words.
        bool RulesOut(Term term) => !term.HasFlag(Term.Filler) && (term & (OfNoRole | alsoRuledOut)) != Term.None;
        var open = FreeColumns().Where(column => column.Name.Length > 0 && !names[column.Index].Terms.Any(RulesOut));
        return [.. open.Where(column => table.Guess(column, areOfKind))];
    }

    /// <summary>Those of some columns whose profiles fit, once crossed with another.</summary>
    private SourceColumn[] Crossed(SourceColumn[] columns, SourceColumn beside, Func<ColumnProfile, bool> fits) =>
        table.Passes.Guess(book =>
        {
            ColumnProfile[] crossed = book.Crossed(columns, [beside]);
            return columns.Where((_, index) => fits(crossed[index])).ToArray();
        });

    private void Offer(Role role, SourceColumn[] columns)
    {
        if (columns.Length > 0)
            FittingValues[role] = columns;
        if (columns is [var only])
            found[role] = only;
    }

    private sealed record CountPair(SourceColumn Obligors, SourceColumn Defaults);
}
