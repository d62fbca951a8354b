using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Columns;

// Finds by their values the flags of loans, and the counts of a table, where no name shows them.
internal sealed partial class ColumnFinder
{
    /// <summary>Counts that miss a forecast by more than this factor are counts of something else.</summary>
    private const double WidestMiss = 4;

    /// <summary>Right PDs have a dispersion of about 1, and wrong ones more. A rounded rate has nearly none.</summary>
    private const double MostDispersionOfARate = 0.02;
    private const int FewestTellingRows = 5;

    /// <summary>The value that means default, where the outcomes were found in words that are no known flags.</summary>
    public string? WordForDefault { get; private set; }

    private static bool IsNear(double defaults, double expected) =>
        defaults / expected is > 1 / WidestMiss and < WidestMiss;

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
        fitting = Preferring(fitting, column => column.Says(Term.Ahead));
        Offer(Role.Default, Preferring(fitting, IsAsRareAsForecast));
    }

    /// <summary>A warning sign such as arrears goes with the risk too, but is far commoner than default.</summary>
    private bool IsAsRareAsForecast(SourceColumn flags) =>
        found.TryGetValue(Role.Pd, out SourceColumn? pds)
        && Crossed([flags], pds, crossed => IsNear(crossed.FlaggedRows(), crossed.SumBeside(UnitOf(pds)))) is [_];

    /// <summary>A flag that nobody bears shows the status at the start, if one that looks ahead has defaults.</summary>
    private void GuessOutcomeBehindStatus()
    {
        if (!GoesByValues || named.Contains(Role.Default) || options.DefaultValue is not null || options.HasWindows)
            return;
        if (!found.TryGetValue(Role.Default, out SourceColumn? status) || status.Says(Term.Ahead))
            return;
        bool IsOutcome(SourceColumn column) =>
            Role.Default.Fit(names[column.Index]) <= Certainty.Worded
            && column.Says(Term.Ahead)
            && table.Guess(column, values => values.AreFlags());
        bool IsNeverSet(ColumnProfile values) => values.Texts.All(text => Words.Outcome(text) == false);
        if (FreeColumns().Where(IsOutcome).ToArray() is [_] only && table.Guess(status, IsNeverSet))
            Offer(Role.Default, only);
    }

    /// <summary>Of two words in any language, that for default is about as rare as the PDs say, and goes with them.</summary>
    private void GuessOutcomeInWords()
    {
        if (found.GetValueOrDefault(Role.Pd) is not { } pds)
            return;
        bool MarksDefaults(ColumnProfile crossed)
        {
            if (crossed.RarerWord() is not { } rare)
                return false;
            double expected = crossed.SumBeside(UnitOf(pds));
            return IsNear(rare.Rows, expected) && new RiskRanks(crossed).ZOf(word => word == rare.Text) > TellingZ;
        }

        const Term OfOtherLabels = Term.Start | Term.Segment | Term.Division | Term.Sample;
        SourceColumn[] twoWords = Unnamed(values => values.RarerWord() is not null, OfOtherLabels);
        Offer(Role.Default, Crossed(twoWords, pds, MarksDefaults));
        if (found.TryGetValue(Role.Default, out SourceColumn? outcome))
            WordForDefault = table.Guess(outcome, values => values.RarerWord()?.Text);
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
        pairs = Preferring(pairs, pair => counts.Any(survivors => AddUp(pair, survivors)));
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
        long[][] rows = CountsIn(pair.Defaults, pair.Obligors);
        bool areFew = 3 * rows.Sum(row => row[0]) < rows.Sum(row => row[1]);
        return areFew && rows.All(row => row[0] <= row[1]) && rows.Any(row => row[0] > 1);
    }

    private bool AddUp(CountPair pair, SourceColumn survivors) =>
        CountsIn(pair.Defaults, survivors, pair.Obligors).All(row => row[0] + row[1] == row[2]);

    private long[][] CountsIn(params SourceColumn[] columns) =>
        [.. table.Passes.TextsOf(columns)!.Select(row => Array.ConvertAll(row, ValueKinds.CountIn))];

    /// <summary>Whether some fractions, times the obligors, come to about as many as the defaults.</summary>
    private bool Forecasts(SourceColumn fractions, CountPair counts)
    {
        var rows = Expectations(fractions, counts);
        return IsNear(rows.Sum(row => row.Defaults), rows.Sum(row => row.Expected));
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

    /// <summary>Loans repeat their labels, and the rows of a table by grade do not.</summary>
    private bool HasRowForEachGroup(CountPair counts)
    {
        bool IsLabel(SourceColumn column) =>
            table.Guess(column, values => values.Values.Count <= ValueKinds.MostPeriods);
        var labels = table.Columns.Except([counts.Obligors, counts.Defaults]).Where(IsLabel);
        string[][] rows = table.Passes.TextsOf([.. labels])!;
        return rows.DistinctBy(row => string.Join('\n', row)).Count() == rows.Length;
    }

    private sealed record CountPair(SourceColumn Obligors, SourceColumn Defaults);
}
