using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Columns;

/// <summary>
/// Gives each role its column: the one the user named, else the one with the best-fitting name, else the one whose
/// values fit. Where two names fit alike, it asks.
/// </summary>
internal sealed partial class ColumnFinder(SourceTable table, ImportOptions options)
{
    private readonly ColumnName[] names = [.. table.Header.Names.Select(ColumnName.Of)];
    private readonly Dictionary<Role, SourceColumn> found = [];
    private readonly HashSet<Role> named = [];
    private readonly HashSet<Role> declined = [];
    private readonly List<SourceColumn> bounds = [];

    /// <summary>Whether the options were written for another file, so that a column they name may be absent.</summary>
    public bool IsLenient { get; init; }

    /// <summary>Roles that are not wanted, whether named or not.</summary>
    public IReadOnlyList<Role> Ignored { get; init; } = [];

    /// <summary>Columns that are spoken for.</summary>
    public IReadOnlyList<SourceColumn> Taken { get; init; } = [];

    public Dictionary<Role, SourceColumn> Find()
    {
        foreach (var role in Role.All.Except(Ignored))
            TakeNamed(role);

        // The order matters: "end_grade" is taken before the grade is looked for, and "pd_grade" before the PD.
        Role[] plain =
        [
            .. Role.Process,
            .. Role.Dates,
            Role.ExitDate,
            Role.Weight,
            Role.Segment,
            Role.Period,
            Role.EndGrade,
            Role.GradeBeforeOverride,
            Role.Exposure,
            Role.Lgd,
        ];
        foreach (var role in plain)
            Detect(role);
        if (options.HasWindows && Ignored.Contains(Role.Obligors))
            Detect(Role.Default);
        else if (options.History is null)
            DetectCounts();
        if (!IsCounted)
            Detect(Role.Id, options is { Snapshots: null, History: null } ? Certainty.Likely : Certainty.Worded);
        SetBoundsAside();
        GuessGradeDespiteNames();
        Detect(Role.Grade);
        if (!named.Contains(Role.Score) || Candidates(Role.Pd).Count == 1)
            Detect(Role.Pd);
        bool WantsScores() => !found.ContainsKey(Role.Grade) || Candidates(Role.Score, Certainty.Sure).Count == 1;
        if (!found.ContainsKey(Role.Pd) && WantsScores())
            Detect(Role.Score);

        GuessByValues();
        return found;
    }

    private void TakeNamed(Role role)
    {
        if (role.StatedIn(options) is not { } name)
            return;
        if (SourceColumn.Named(table, name) is { } column)
        {
            found[role] = column;
            named.Add(role);
        }
        else if (!ImportOptions.NamesColumn(name))
        {
            declined.Add(role);
        }
        else if (!IsLenient)
        {
            string flag = role == Role.Period && options.Loans is not null ? "--origination" : role.Flag;
            throw SourceColumn.Missing(table, name, flag);
        }
    }

    private void Detect(Role role, Certainty loosest = Certainty.LastResort, bool checkContent = true)
    {
        if (found.ContainsKey(role))
            return;
        List<SourceColumn> candidates = Candidates(role, loosest, checkContent);
        SourceColumn.RequireDistinctNames(table, candidates);
        // A book can be read without these roles, so names that only suggest them are no reason to refuse it.
        bool isOptional = role is Role.Exposure or Role.Segment or Role.Period;
        if (candidates.Count > 1 && !(isOptional && role.Fit(names[candidates[0].Index]) == Certainty.Worded))
        {
            // "default_12m" is proposed before "default", and "pd_mean" before "pd_low".
            var likeliestFirst = candidates
                .OrderByDescending(column => column.Says(Term.Ahead | Term.Mean))
                .ThenBy(column => role.Fit(names[column.Index]))
                .ThenBy(column => names[column.Index].Suggests(Term.Segment | Term.Division));
            throw table.WhichColumn(role, role.Name, [.. likeliestFirst.Select(column => column.Name)]);
        }

        if (candidates.Count == 1)
            found[role] = candidates[0];
    }

    /// <summary>The free columns whose names fit a role best.</summary>
    private List<SourceColumn> Candidates(Role role, Certainty loosest = Certainty.LastResort, bool checkContent = true)
    {
        for (
            Certainty fit = Certainty.Sure;
            fit <= loosest && !declined.Contains(role) && !Ignored.Contains(role);
            fit++
        )
        {
            // A worded name is no surer than one of last resort, so the two kinds compete.
            Certainty worst = fit == Certainty.Worded ? loosest : fit;
            bool Fits(SourceColumn column) =>
                role.Fit(names[column.Index]) is var own
                && own >= fit
                && own <= worst
                && (!checkContent || own == Certainty.Sure || Holds(column, role, own));
            List<SourceColumn> fitting = [.. FreeColumns().Where(Fits)];

            // "Class" and "pool" name many things, so they yield to any name with "grade" or "rating" in it.
            if (role == Role.Grade && fit >= Certainty.Worded && fitting.Any(IsCalledGrade))
                fitting.RemoveAll(column => !IsCalledGrade(column));
            if (fitting.Count > 0)
                return fitting;
        }

        return [];
    }

    private IEnumerable<SourceColumn> FreeColumns() => table.Columns.Except([.. found.Values, .. Taken, .. bounds]);

    private bool IsCalledGrade(SourceColumn column) => names[column.Index].Says(Term.Grade);

    /// <summary>Whether a column's values bear out its name. The less sure the name, the more they must show.</summary>
    private bool Holds(SourceColumn column, Role role, Certainty fit)
    {
        ColumnName name = names[column.Index];
        bool Values(Func<ColumnProfile, bool> rule) =>
            table.Guess(column, values => values.Entries.Count == 0 || rule(values));
        return role.Content switch
        {
            // "% of total" is a share, whatever else its name says.
            Content.Number when role == Role.Obligors && name.Unit is not null => false,
            Content.Number when role == Role.Exposure && fit == Certainty.Worded => Values(values =>
                !values.HasGaps && values.Texts.All(text => NumberText.WithEitherMark(text) >= 0)
            ),
            Content.Number when fit == Certainty.Likely => Values(values => values.Texts.Any(NumberText.IsNumber)),
            Content.Number => Values(values => values.Mostly(NumberText.IsNumber)),
            Content.Date => Values(values =>
                values.Texts.All(text => DateText.IsDate(text, options.DateOrder) || Words.IsNoDate(text))
            ),
            Content.Flag when role == Role.Default && name.Says(Term.Start) && !options.HasWindows => false,
            Content.Flag => options.DefaultValue is not null || Values(values => values.Mostly(Words.IsFlag)),
            _ when role == Role.Period && fit == Certainty.Worded => options.History is not null
                || Values(values =>
                    values.ArePeriods() && !values.HasGaps && (values.Values.Count > 2 || !IsCalledGrade(column))
                ),

            // Except in a history, the date of the last rating is not the period.
            _ when role == Role.Period => options.History is not null || !IsCalledGrade(column),
            _ when role == Role.Segment && fit == Certainty.Worded => Values(values =>
                values.Values.Count <= ValueKinds.MostSegments
            ),
            _ when fit == Certainty.LastResort && !IsCalledGrade(column) && name.Words.Length > 1 => false,
            _ when role == Role.Grade && fit >= Certainty.Worded => Values(values => !values.AreNoGrades(name.Unit)),
            _ => true,
        };
    }
}
