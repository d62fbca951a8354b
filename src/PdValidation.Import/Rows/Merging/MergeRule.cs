using PdValidation.Import.Cells;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows.Merging;

/// <summary>What the rows of an obligor can disagree on, as the reconciliation counts it.</summary>
[Flags]
internal enum Disagreement : byte
{
    None = 0,
    Rating = 1,
    Outcome = 2,
}

/// <summary>Says which of an obligor's rows gives it some of its cells. Each thread has its own.</summary>
/// <param name="Columns">The cells, which go together.</param>
/// <param name="Rank">The highest wins. NaN stands for a bad cell, whose row is left for the parser to refuse.</param>
internal sealed record MergeRule(SourceColumn[] Columns, Func<Row, double> Rank)
{
    private const double Blank = double.MinValue;

    /// <summary>Whether the first cell is a grade, of which the riskier wins between equal ranks.</summary>
    public bool StartsWithGrade { get; init; }

    public Disagreement Subject { get; init; }

    /// <summary>The rules for a table. The first picks the row that stands for the obligor.</summary>
    public static IEnumerable<MergeRule> AllOf(MappedTable mapped, RowRules rules)
    {
        SourceColumn[] Of(params IEnumerable<Role> roles) =>
            [.. roles.Select(role => mapped[role]).OfType<SourceColumn>()];

        // Whatever has no rule of its own goes with the rating. The number that ranks it is in the rank already.
        Role ranking = mapped.Has(Role.Pd) || mapped.Has(Role.Grade) ? Role.Pd : Role.Score;
        Role[] ofOutcome = [Role.Default, Role.TechnicalDefault];
        Role[] apart = [Role.Id, Role.Period, Role.Exposure, Role.Lgd, Role.Segment, Role.EndGrade, ranking];
        double sign = mapped.Options.ScoreDirection == ScoreDirection.Riskier ? 1 : -1;
        var rating = OfRating(
            Of(Role.All.Prepend(Role.Grade).Except([.. apart, .. ofOutcome, .. Role.Dates])),
            rules.ReaderOf(mapped, Role.Grade),
            mapped.Numbers(Role.Pd),
            (ranking == Role.Score ? mapped.Numbers(Role.Score) : null, sign)
        );

        // The grade itself can be the status of snapshots.
        LabelColumn? flags = rules.ReaderOf(mapped, Role.Default);
        bool gradeIsStatus = flags is not null && flags.Column == mapped[Role.Grade];
        yield return gradeIsStatus
            ? rating with
            {
                Rank = row => flags!.Read(row).Code == 1 ? double.PositiveInfinity : rating.Rank(row),
            }
            : rating;
        if (flags is not null && !gradeIsStatus)
        {
            var technical = rules.ReaderOf(mapped, Role.TechnicalDefault);
            yield return new(Of(ofOutcome), row => OutcomeRank(flags.Read(row), technical?.Read(row)))
            {
                Subject = Disagreement.Outcome,
            };
        }

        if (rules.ReaderOf(mapped, Role.EndGrade) is { } ends)
        {
            yield return new(Of(Role.EndGrade), row => EndRank(ends.Read(row), rating.Rank(row)))
            {
                StartsWithGrade = true,
            };
        }

        SourceColumn[] ofLargest = [.. Of(Role.Segment), .. mapped.Drivers.Select(driver => driver.Column)];
        SourceColumn[] settled = [.. Of(mapped.Roles.Except([Role.Segment]))];
        if (ofLargest.Except(settled).ToArray() is { Length: > 0 } cells)
            yield return new(cells, row => double.MaxNumber(0, mapped.NumberIn(row, Role.Exposure)));

        foreach (var source in mapped.OutsideRatings)
        {
            var ratings = source.NewReader(rules.OutsideMap);
            yield return new([source.Column], row => NotchRank(ratings.Read(row)));
        }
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

    /// <summary>A default comes first, then a technical one. An unknown outcome may hide a default, so it is next.</summary>
    private static double OutcomeRank(Label flag, Label? technical) =>
        flag switch
        {
            { Problem: not null } => flag.IsMissing ? 1 : double.NaN,
            _ when technical?.Problem is not null => double.NaN,
            { Code: 0 } => 0,
            _ => technical?.Code > 0 ? 2 : 3,
        };

    /// <summary>A default comes first, then the end of the riskiest row that is still there.</summary>
    private static double EndRank(Label end, double ofRating) =>
        end switch
        {
            { Problem: not null } => double.NaN,
            { Code: Destination.Default } => double.PositiveInfinity,
            { IsExit: true } => double.NegativeInfinity,
            _ => Math.Clamp(ofRating, Blank, double.MaxValue),
        };

    private static double NotchRank(Label rating) =>
        rating switch
        {
            { Problem: not null } => double.NaN,
            { IsMissing: true } => Blank,
            _ => rating.Code,
        };
}
