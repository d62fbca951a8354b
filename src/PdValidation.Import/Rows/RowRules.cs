using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>What the labels and flags of a book's rows mean. All tables and threads share it.</summary>
internal sealed record RowRules
{
    public const string NoSegment = "(none)";

    private readonly ImportOptions options;
    private readonly ScaleFile? scale;
    private readonly StartLabels starts;
    private readonly DefaultValues? defaultValues;

    /// <param name="options">The user's statements.</param>
    /// <param name="scale">Its grades are the only ones.</param>
    /// <param name="tables">Their rows show which labels are grades.</param>
    public RowRules(ImportOptions options, ScaleFile? scale = null, IReadOnlyList<MappedTable>? tables = null)
    {
        (this.options, this.scale) = (options, scale);
        var graded = (tables ?? []).Where(mapped => mapped.Has(Role.Grade));
        starts = new(
            options,
            scale,
            [.. graded.Select(mapped => new GradeColumn(mapped, mapped[Role.Grade]!, mapped.Numbers(Role.Pd)))]
        );
        defaultValues = options.DefaultValue is null ? null : new(options.DefaultValue);
    }

    public PortfolioLabels Labels { get; private init; } = new();

    /// <summary>
    /// Whether a grade that is not on the scale is accepted, as those of another rating source must be.
    /// </summary>
    public bool AllowsOtherGrades { get; init; }

    public EndLabels Ends => starts.Ends;

    /// <summary>Give the rows their outcomes, where they are snapshots.</summary>
    public OutcomeWindows? Windows { get; init; }

    /// <summary>Gives the rows other grades, where the user has a map.</summary>
    public Renaming? Renaming { get; init; }

    /// <summary>Makes obligors of the rows, where they are facilities.</summary>
    public Merging.RowMerge? Merge { get; init; }

    /// <summary>The agency rating that a grade or an outside rating stands for.</summary>
    public GradeMap? OutsideMap { get; init; }

    /// <summary>The periods whose rows may lack an outcome; null until a scan has shown which is the last.</summary>
    public IReadOnlySet<string>? OpenPeriods { get; init; }

    public string NoIdProblem =>
        options is { Snapshots: null, History: null, MergeBy: null }
            ? "gives no id. Fill it in, or give --id none to go without migrations."
            : "gives no id. Fill it in.";

    /// <summary>The same rules for another scan, with no labels yet.</summary>
    public RowRules Afresh() => this with { Labels = new() };

    public bool MayBeOpen(string period) => !options.HasWindows && OpenPeriods?.Contains(period) != false;

    /// <summary>Positive where the first grade is the riskier, by the scale or else by their labels.</summary>
    public int CompareGrades(string a, string b)
    {
        if (LabelText.Key(a) == LabelText.Key(b))
            return 0;
        if (scale?.Scale is { } stated && stated.PositionOf(a) != stated.PositionOf(b))
            return stated.PositionOf(a) - stated.PositionOf(b);
        string[] ordered = BandLabels.Order([a, b], areScores: false, options.ScoreDirection)?.Grades
            ?? GradeOrder.ByLabel([a, b]).Grades;
        return ordered[0] == a ? -1 : 1;
    }

    public LabelColumn? ReaderOf(MappedTable mapped, Role role) =>
        mapped[role] is { } column ? ReaderOf(mapped, role, column) : null;

    public LabelColumn ReaderOf(MappedTable mapped, Role role, SourceColumn column)
    {
        Func<string, Label> interpret = MeaningOf(role, mapped);
        Func<string, bool> isTotal = mapped.Totals.MarkerIn(column, holdsNames: role == Role.Segment);
        bool isLabel = role.Content == Content.Label;
        return new(column, text => isLabel && isTotal(text) ? Bad(text, TotalsWords.Problem) : interpret(text));
    }

    /// <summary>What a label in the grades of a later snapshot means as the end of a window.</summary>
    public Label ClosingGrade(string text)
    {
        if (Words.IsMissing(text))
            return new(text) { Code = Destination.Exit };
        return starts.IsGrade(text) ? OnScale(text) : new(text) { Code = starts.MeaningOf(text)!.Destination };
    }

    private static Label Bad(string text, string problem, Remedy? remedy = null) =>
        new(text)
        {
            Problem = problem,
            Remedy = remedy,
            IsMissing = Words.IsMissing(text),
        };

    private static Label Segment(string text) => new(Words.IsMissingName(text) ? NoSegment : text);

    private static Label ProcessFlag(string text, ProcessFlags flag) =>
        Words.IsTicked(text) is { } isSet
            ? new(text) { Code = isSet ? (int)flag : 0 }
            : Bad(text, "is not a flag. Write 1 or 0, Y or N, true or false.");

    private static Label Stage(string text) =>
        Words.Stage(text) is { } stage
            ? new(text) { Code = stage }
            : Bad(text, "is not a stage. Write 1, 2 or 3, or leave it empty.");

    public Label Date(string text)
    {
        string day = DateText.WithoutTime(text);
        if (Words.IsMissing(text) || Words.IsNoDate(day))
            return new(text) { IsMissing = true };
        return DateText.IsDate(day, options.DateOrder)
            ? new(day)
            : Bad(text, "is not a date. Write it as 2023-12-31, or leave it empty.");
    }

    private Func<string, Label> MeaningOf(Role role, MappedTable mapped) =>
        role switch
        {
            Role.Default => text => Outcome(text, mapped),
            Role.Stage => Stage,
            _ when role.Content == Content.Flag => text => ProcessFlag(text, role.ProcessFlag),
            _ when role.Content == Content.Date => Date,
            Role.EndGrade => EndGrade,
            Role.GradeBeforeOverride => GradeBeforeOverride,
            Role.Grade => options.History is null ? StartGrade : Action,
            Role.Period => Period,
            _ => Segment,
        };

    private Label Outcome(string text, MappedTable mapped)
    {
        bool isMissing = Words.IsMissing(text);
        bool? defaulted = defaultValues is null ? Words.Outcome(text) : defaultValues.Mean(text);
        bool isListed =
            defaultValues is not null
            && (defaultValues.Comparison is null ? defaulted == true : defaultValues.JudgesMissing);
        if (isMissing && !isListed)
        {
            return Bad(
                text,
                "gives no outcome. Fill it in; or leave out a period that has none yet with --where; or if only "
                    + "defaults are marked, give --default-value \"!=\". A column of dates is for --snapshots "
                    + "--default-date, or for --origination where a row is one loan."
            );
        }

        if (defaulted is { } known)
            return new(text) { Code = known ? 1 : 0 };
        if (defaultValues is null)
            return Bad(text, WhyNoFlag(text, mapped.IsCounted), new("default-value"));

        // Among bands of days past due, a word such as "current" is the lowest.
        return mapped.StatusIsNumber
            ? Bad(text, $"is no number to compare with --default-value '{options.DefaultValue}'. Correct it.")
            : new(text) { Code = 0 };
    }

    private static string WhyNoFlag(string text, bool counted)
    {
        const string NoFlag =
            "is not a default flag such as 1 or 0. Name the value that means default with --default-value";
        if (!NumberText.IsNumber(text) && DateText.IsDate(text))
        {
            return "is a date and no flag. Name its column with --default-date in place of --default, and where a "
                + "row is one loan, name its own date with --origination.";
        }

        if (!NumberText.IsNumber(text))
            return $"{NoFlag}.";
        return counted
            ? $"{NoFlag}, or a column that counts defaults with --defaults."
            : $"{NoFlag}, which may compare as \">=90\" does, or in a table of counts the column of obligors "
                + "with --obligors.";
    }

    private Label StartGrade(string text)
    {
        Label label = Grade(text);
        (label.NoGrade, label.IsGrade) = (starts.MeaningOf(text), starts.IsGrade(text));
        return label;
    }

    private Label Action(string text) =>
        Ends.DestinationOf(text) is { } destination ? new(text) { Code = destination } : Grade(text);

    private Label Grade(string text) =>
        Words.IsMissing(text)
            ? Bad(text, "gives no grade. Fill it in, or write Total there if the row holds totals.")
            : OnScale(text);

    private Label EndGrade(string text)
    {
        if (Ends.DestinationOf(text) is { } destination)
            return new(text) { Code = destination };
        return Words.IsMissing(text) ? new(text) { Code = Destination.Exit } : OnScale(text);
    }

    /// <summary>Where the model gave no grade, none was overridden.</summary>
    private Label GradeBeforeOverride(string text) =>
        Words.IsMissing(text) || !starts.IsGrade(text) ? new(text) { IsMissing = true } : OnScale(text);

    private Label OnScale(string text)
    {
        if (scale?.Scale.PositionOf(text) >= 0)
        {
            return new(text)
            {
                Pd = scale.Scale.PdOf(text) ?? double.NaN,
                Hazards = scale.Curves?.GetValueOrDefault(LabelText.Key(text)),
            };
        }
        if (scale is null || AllowsOtherGrades)
            return new(text);

        string grades = LabelText.Listed(scale.Scale.Grades, most: 30);
        return Bad(text, $"is not on the scale, which has {grades}. Add it to the --scale file.");
    }

    private Label Period(string text)
    {
        if (Words.IsMissing(text))
            return Bad(text, "gives no period. Fill it in on every row.");
        if (options.Loans is not null)
        {
            return Date(text) is { IsMissing: false } date
                ? date
                : Bad(text, "is no date on which a loan was granted. Correct it.");
        }
        bool needsDays = options.History is not null || options.PeriodUnit is not null;
        return new(needsDays ? DateText.WithoutTime(text) : text);
    }
}
