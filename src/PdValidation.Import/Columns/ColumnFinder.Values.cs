using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Columns;

// Gives a role that no name showed to the one column whose values fit it. Among several, a part of a name may decide.
internal sealed partial class ColumnFinder
{
    /// <summary>Beyond this Wilcoxon's z, a flag goes with the risk.</summary>
    private const double TellingZ = 3;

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
        GuessOutcomeBehindStatus();
        bool givesOutcomes = HasOutcome || found.ContainsKey(Role.EndGrade) || options.HasWindows;
        if (IsOpen(Role.Default) && IsOpen(Role.Defaults) && !givesOutcomes && !IsCounted)
        {
            GuessFlags(risk ?? found.GetValueOrDefault(Role.Grade));
            if (!FittingValues.ContainsKey(Role.Default) && options.DefaultValue is null)
                GuessOutcomeInWords();
        }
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

    /// <summary>Two columns named for the PD are the bounds of a scale if one grade ends where the next begins.</summary>
    private void SetBoundsAside()
    {
        if (!IsOpen(Role.Pd) || !IsCounted || Candidates(Role.Pd) is not [var lower, var upper])
            return;
        bool Adjoin(BookProfile book)
        {
            string[] InOrder(SourceColumn column) => [.. book.Of(column).Texts.OrderBy(NumberText.WithEitherMark)];
            return InOrder(lower) is [_, _, _, ..] starts
                && InOrder(upper) is [.. var ends, _]
                && starts.Skip(1).SequenceEqual(ends);
        }

        if (table.Passes.Guess(Adjoin))
            bounds.AddRange(lower, upper);
    }

    private void GuessGrades(SourceColumn? risk)
    {
        bool isCounted = IsCounted;
        SourceColumn[] grades = risk is null
            ? Unnamed(values => values.AreAgencyGrades(), Term.End)
            : Crossed(Unnamed(values => values.MayBeGrades(), Term.End), risk, crossed => crossed.AreGrades(isCounted));

        // A name may seem to be that of the end grade, but only the grade at the start fixes the PD exactly.
        if (grades.Length == 0 && risk is not null && !isCounted)
        {
            var ofTheEnd = FreeColumns().Where(column => column.Says(Term.End));
            grades = Crossed([.. ofTheEnd], risk, crossed => crossed.AreGrades(isCounted) && crossed.FixExactly());
        }

        grades = Preferring(grades, column => HintsAt(column, Role.Grade));
        Offer(Role.Grade, WithoutDescriptions(risk is null ? grades : NearestTo(risk, grades)));
    }

    /// <summary>Where names tie or only suggest the grade, it is the column that the PDs of loans follow.</summary>
    private void GuessGradeDespiteNames()
    {
        SourceColumn[] called = IsOpen(Role.Grade) && !IsCounted ? [.. Candidates(Role.Grade)] : [];
        if (called is [] || (called is [var lone] && Role.Grade.Fit(names[lone.Index]) < Certainty.Worded))
            return;
        List<SourceColumn> pds = found.TryGetValue(Role.Pd, out var stated) ? [stated] : Candidates(Role.Pd);
        if (pds is not [var risk] || called.Contains(risk))
            return;
        SourceColumn.RequireDistinctNames(table, [.. called]);
        SourceColumn[] rivals = called is [var weak] ? RivalsOf(weak, risk) : called;
        static bool AreFollowed(ColumnProfile labels) =>
            labels.AreGrades(isCounted: false) && labels.FixWhatIsBeside(isCounted: false);
        if (NearestTo(risk, Crossed(rivals, risk, AreFollowed)) is [_] only)
            Offer(Role.Grade, only);
    }

    /// <summary>None unless a column that is named like the grade has little to do with the PDs.</summary>
    private SourceColumn[] RivalsOf(SourceColumn called, SourceColumn pds)
    {
        bool isUnrelated = Crossed([called], pds, grades => grades.HardlyExplainWhatIsBeside()) is [_];
        return isUnrelated ? [.. Unnamed(values => values.MayBeGrades(), Term.End).Except([pds])] : [];
    }

    /// <summary>A grade before overrides comes near to fixing the PD, but only the final one does.</summary>
    private SourceColumn[] NearestTo(SourceColumn risk, SourceColumn[] grades) =>
        Preferring(grades, grade => Crossed([grade], risk, crossed => crossed.FixExactly()) is [_]);

    /// <summary>Of a grade's code and the descriptions that follow from it, the code serves.</summary>
    private SourceColumn[] WithoutDescriptions(SourceColumn[] labels)
    {
        if (labels.Length < 2)
            return labels;
        (int, int) FinestThenShortest(SourceColumn column) =>
            table.Guess(column, values => (-values.Values.Count, values.Texts.Sum(text => text.Length)));
        SourceColumn code = labels.MinBy(FinestThenShortest)!;
        bool Follows(SourceColumn other) => Crossed([code], other, crossed => crossed.FixExactly()) is [_];
        return labels.Except([code]).All(Follows) ? [code] : labels;
    }

    private PdUnit? UnitOf(SourceColumn column) => options.PdUnit ?? table.Header.UnitOf(column.Index);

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
}
