using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows.Merging;

/// <summary>Makes the rules by which a table's rows are merged, for one thread.</summary>
internal sealed class MergeRules(MappedTable mapped, RowRules rules)
{
    private const double Blank = double.MinValue;

    public static readonly Role[] OfFlags = [Role.Default, Role.TechnicalDefault];
    public static readonly Role[] OfLoans = [Role.Period, Role.DefaultDate, Role.ExitDate];

    /// <summary>A role that is not among these goes with the rating.</summary>
    private static readonly Role[] Apart =
    [
        Role.Id,
        Role.Exposure,
        Role.Lgd,
        Role.Segment,
        Role.EndGrade,
        Role.Stage,
        .. OfFlags,
        .. OfLoans,
        .. Role.Dates,
    ];

    private readonly LabelColumn? flags = rules.ReaderOf(mapped, Role.Default);

    /// <summary>The standings of a loan. An obligor takes the last of these that any of its loans has.</summary>
    public static Standing[] LoanStandings { get; } =
    [Standing.InDefaultAtStart, Standing.Immature, Standing.Gone, Standing.Stayed, Standing.Defaulted];

    /// <summary>The grade itself can be the status of snapshots.</summary>
    private bool GradeIsStatus => flags is not null && flags.Column == mapped[Role.Grade];

    /// <summary>The first picks the row that stands for the obligor.</summary>
    public MergeRule[] All()
    {
        MergeRule rating = Rating();
        MergeRule?[] others = [Outcome(), Window(), Stage(), End(rating), Largest()];
        return [rating, .. others.OfType<MergeRule>(), .. mapped.OutsideRatings.Select(Outside)];
    }

    /// <summary>A row in default is the riskiest, and one without a rating gives way to any that has one.</summary>
    /// <param name="columns">The cells, with any grade first.</param>
    /// <param name="grades">Reads the grade.</param>
    /// <param name="pds">Reads the PD, which ranks the rows.</param>
    /// <param name="scores">Ranks them where there is no PD, with the sign that makes higher riskier.</param>
    public static MergeRule OfRating(
        SourceColumn[] columns,
        LabelColumn? grades,
        NumberColumn? pds,
        (NumberColumn? Column, double Sign) scores
    )
    {
        NumberColumn? numbers = pds ?? scores.Column;

        double Rank(Row row)
        {
            double number = double.NaN;
            bool isBad = numbers?.Read(row, out number) is not null;
            double pd = pds is null ? double.NaN : number;
            Label? grade = grades?.Read(row);
            if (pd == 1)
                return double.PositiveInfinity;
            if (grade?.NoGrade is { } meaning && meaning.HoldsAt(pd))
                return meaning.IsDefault ? double.PositiveInfinity : double.NegativeInfinity;
            if (isBad || grade is { Problem: not null, IsMissing: false })
                return double.NaN;
            if (grade?.IsMissing == true)
                return Blank;
            if (numbers is null)
                return 0;
            return double.MaxNumber(pds is null ? scores.Sign * number : number, Blank);
        }

        return new(columns, Rank) { StartsWithGrade = grades is not null, Subject = Disagreement.Rating };
    }

    private SourceColumn[] Of(params IEnumerable<Role> roles) =>
        [.. roles.Select(role => mapped[role]).OfType<SourceColumn>()];

    /// <summary>The PD or score is the rank itself, so it need not be kept among the cells.</summary>
    private MergeRule Rating()
    {
        Role ranking = mapped.Has(Role.Pd) || mapped.Has(Role.Grade) ? Role.Pd : Role.Score;

        var laterPds = mapped.Curve?.Later.Select(year => year.Column) ?? [];
        var rule = OfRating(
            [.. Of(Role.All.Prepend(Role.Grade).Except([.. Apart, ranking])), .. laterPds],
            rules.ReaderOf(mapped, Role.Grade),
            mapped.Numbers(Role.Pd),
            (ranking == Role.Score ? mapped.Numbers(Role.Score) : null, mapped.Options.ScoreSign)
        );
        double OrInDefault(Row row) => flags!.Read(row).Code == 1 ? double.PositiveInfinity : rule.Rank(row);
        return GradeIsStatus ? rule with { Rank = OrInDefault } : rule;
    }

    /// <summary>
    /// A default comes first, then a technical one. An unknown outcome may hide a default, so it is next.
    /// </summary>
    private MergeRule? Outcome()
    {
        if (flags is null || GradeIsStatus)
            return null;
        LabelColumn? technical = rules.ReaderOf(mapped, Role.TechnicalDefault);
        double Rank(Row row) =>
            (flags.Read(row), technical?.Read(row)) switch
            {
                ({ Problem: not null } flag, _) => flag.IsMissing ? 1 : double.NaN,
                (_, { Problem: not null }) => double.NaN,
                ({ Code: 0 }, _) => 0,
                (_, { Code: > 0 }) => 2,
                _ => 3,
            };
        return new(Of(OfFlags), Rank) { Subject = Disagreement.Outcome };
    }

    /// <summary>Of loans that fare alike within their windows, one that defaults later comes first.</summary>
    private MergeRule? Window()
    {
        if (rules.Windows is not { AreOfLoans: true } windows)
            return null;
        IWindowReader reader = windows.ReaderOf(mapped, rules);
        LabelColumn starts = rules.ReaderOf(mapped, Role.Period)!;
        double Rank(Row row)
        {
            WindowOutcome loan = reader.Read(row, starts.Read(row), id: []);
            double ofLaterDefault = loan.Time?.EndsInDefault == true ? 0.5 : 0;
            return loan.Fault is null ? Array.IndexOf(LoanStandings, loan.Standing) + ofLaterDefault : double.NaN;
        }

        return new(Of(OfLoans), Rank) { Subject = Disagreement.Outcome };
    }

    private MergeRule? Stage() =>
        rules.ReaderOf(mapped, Role.Stage) is { } stages ? new(Of(Role.Stage), row => ByCode(stages.Read(row))) : null;

    /// <summary>A default comes first, then the end of the riskiest row that is still there.</summary>
    private MergeRule? End(MergeRule rating)
    {
        if (rules.ReaderOf(mapped, Role.EndGrade) is not { } ends)
            return null;
        double Rank(Row row) =>
            ends.Read(row) switch
            {
                { Problem: not null } => double.NaN,
                { Code: Destination.Default } => double.PositiveInfinity,
                { IsExit: true } => double.NegativeInfinity,
                _ => Math.Clamp(rating.Rank(row), Blank, double.MaxValue),
            };
        return new(Of(Role.EndGrade), Rank) { StartsWithGrade = true };
    }

    /// <summary>A driver that has a role, as the exposure may, is merged by that.</summary>
    private MergeRule? Largest()
    {
        var drivers = mapped.Drivers.Select(driver => driver.Column).Except(Of(mapped.Roles));
        SourceColumn[] cells = [.. Of(Role.Segment), .. drivers];
        return cells.Length == 0 ? null : new(cells, row => double.MaxNumber(0, mapped.NumberIn(row, Role.Exposure)));
    }

    private MergeRule Outside(OutsideColumn source)
    {
        LabelColumn ratings = source.NewReader(rules.OutsideMap);
        return new([source.Column], row => ByCode(ratings.Read(row)));
    }

    /// <summary>A missing label has no code, which ranks below all.</summary>
    private static double ByCode(Label label) => label.Problem is null ? label.Code : double.NaN;
}
