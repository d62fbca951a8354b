using System.Text;
using PdValidation.Counting;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Portfolios;

/// <summary>Makes a <see cref="Portfolio"/> from rows of counts or of loans, given in any order.</summary>
/// <remarks>
/// What one row states (a grade, a PD, a period and so on) every row must state, though an empty grade may go without a
/// PD. Labels that differ only in case or spacing are one label. Periods that read as years, quarters, months or dates
/// are ordered in time. A PD of 1 marks obligors who are in default already: they are left out.
/// </remarks>
public sealed class PortfolioBuilder
{
    private readonly PortfolioLabels labels = new();
    private readonly List<(Observation Observation, byte[] Id)> rows = [];
    private readonly Dictionary<(int Row, int Source), int> outsideNotches = [];
    private readonly List<DefaultedAtStart> inDefault = [];
    private PortfolioShape? shape;
    private bool hasGradesBeforeOverride;

    /// <summary>
    /// Orders the grades, supplies missing PDs, and grades the rows that have a PD alone. Without it, grades are
    /// ordered by mean PD.
    /// </summary>
    public RatingScale? Scale { get; init; }

    /// <summary>The number of quantile groups, from 2 to 500, for rows that have neither a grade nor a scale.</summary>
    public int Bins
    {
        get;
        init =>
            field = (int)
                Require.That(value is >= 2 and <= PortfolioLabels.MostGrades, value, "from 2 to 500", nameof(Bins));
    } = RiskBands.DefaultBins;

    private LooseDrivers Drivers => field ??= new(labels.Drivers);

    private int LastRow => rows.Count > 0 ? rows.Count - 1 : throw new InvalidOperationException("Add a row first.");

    /// <summary>The months, from 1 to 600, in which a default counts; 12 unless set.</summary>
    public int? HorizonMonths
    {
        get;
        init
        {
            bool isAllowed = value is null or (>= 1 and <= Portfolio.LongestHorizon);
            Require.That(isAllowed, value ?? 0, "from 1 to 600", nameof(HorizonMonths));
            field = value;
        }
    }

    /// <summary>Adds the obligors of a grade.</summary>
    /// <param name="grade">The grade's label.</param>
    /// <param name="obligors">Zero or more.</param>
    /// <param name="defaults">From zero to <paramref name="obligors"/>; null where outcomes are unknown.</param>
    /// <param name="pd">Their forecast, from 0 to 1.</param>
    /// <param name="period">The period's label.</param>
    /// <param name="segment">The segment's label.</param>
    /// <param name="exposure">Their summed exposure, from 0 to 1e18.</param>
    /// <param name="lgd">Their loss given default, from 0 to 1.</param>
    public PortfolioBuilder AddCounts(
        string grade,
        long obligors,
        long? defaults,
        double? pd = null,
        string? period = null,
        string? segment = null,
        double? exposure = null,
        double? lgd = null
    )
    {
        ArgumentNullException.ThrowIfNull(grade);
        return Add(new(grade, obligors, defaults, pd, period, segment, exposure, lgd));
    }

    /// <summary>Adds one obligor in one period. It needs a grade, a PD or a score.</summary>
    /// <param name="defaulted">Whether it defaulted in the period; null where outcomes are unknown.</param>
    /// <param name="grade">Its grade at the start of the period.</param>
    /// <param name="pd">Its forecast, from 0 to 1.</param>
    /// <param name="score">Its scorecard points, higher being safer.</param>
    /// <param name="id">Follows it into the next period, for the migration matrix. Unique within a period.</param>
    /// <param name="period">The period's label.</param>
    /// <param name="segment">The segment's label.</param>
    /// <param name="exposure">From 0 to 1e18.</param>
    /// <param name="lgd">Its loss given default, from 0 to 1.</param>
    public PortfolioBuilder AddLoan(
        bool? defaulted,
        string? grade = null,
        double? pd = null,
        double? score = null,
        string? id = null,
        string? period = null,
        string? segment = null,
        double? exposure = null,
        double? lgd = null
    )
    {
        if (grade is null && pd is null && score is null)
            throw new ArgumentException("A loan needs a grade, a PD or a score.", nameof(grade));
        long? defaults = defaulted switch
        {
            null => null,
            true => 1,
            false => 0,
        };
        return Add(new(grade, 1, defaults, pd, period, segment, exposure, lgd, score, id));
    }

    /// <summary>
    /// Gives the row added last a label of a risk driver or sub-population. Other rows count as missing.
    /// </summary>
    /// <param name="driver">The driver's name.</param>
    /// <param name="label">One of at most 200; null where it is missing.</param>
    /// <exception cref="InvalidInputException">The driver has too many labels.</exception>
    public PortfolioBuilder By(string driver, string? label)
    {
        Drivers.Set(LastRow, driver, label);
        return this;
    }

    /// <summary>Gives it a driver's number. More than 20 different numbers are cut into quantile groups.</summary>
    /// <param name="driver">The driver's name.</param>
    /// <param name="number">A finite number.</param>
    public PortfolioBuilder By(string driver, double number)
    {
        Drivers.Set(LastRow, driver, Require.That(double.IsFinite(number), number, "a finite number"));
        return this;
    }

    /// <summary>Gives the row added last, which needs a grade, its grade before override.</summary>
    /// <param name="grade">The model's grade, on the same scale.</param>
    public PortfolioBuilder OverriddenFrom(string grade)
    {
        ArgumentNullException.ThrowIfNull(grade);
        int last = LastRow;
        if (shape is { HasGrades: false })
            throw new InvalidOperationException("Only a row with a grade can have been overridden.");
        if (Scale?.PositionOf(grade) < 0)
            throw new ArgumentException($"The grade '{grade}' is not on the scale.");
        rows[last] = (rows[last].Observation with { Before = labels.Grades.CodeOf(grade) }, rows[last].Id);
        hasGradesBeforeOverride = true;
        return this;
    }

    /// <summary>Gives the row added last the rating of an outside source.</summary>
    /// <param name="source">The source's name.</param>
    /// <param name="rating">On the long-term scale of S&amp;P, Fitch, Moody's or DBRS.</param>
    public PortfolioBuilder RatedBy(string source, string rating)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(source);
        int notch = Notches.Of(rating) ?? throw new ArgumentException($"'{rating}' is not on {Notches.Scales}.");
        int last = LastRow;
        List<string> sources = labels.Outside.Names;
        if (!sources.Contains(source))
            sources.Add(source);
        outsideNotches[(last, sources.IndexOf(source))] = notch;
        return this;
    }

    /// <summary>Makes the portfolio from the rows added so far.</summary>
    /// <exception cref="InvalidInputException">
    /// There are no obligors, an id is repeated within a period, or the periods cannot be ordered.
    /// </exception>
    public Portfolio Build()
    {
        if (shape is null)
            throw new InvalidInputException("There are no data: add at least one obligor whose PD is below 1.");

        RiskBands? bands = shape.HasGrades ? null : BandsFor(shape);
        BandGrader? grader = bands is null ? null : new(bands, labels.Grades);
        var ledger = new Ledger();

        foreach (var (i, (row, id)) in rows.Index().Where(row => row.Item.Observation.Pd != 1))
        {
            Observation graded = row;
            grader?.Grade(ref graded);
            ledger.Add(graded, id, Drivers.Of(i));
            for (int source = 0; source < labels.Outside.Names.Count; source++)
            {
                if (outsideNotches.TryGetValue((i, source), out int notch))
                    ledger.AddOutsideRating(graded, id, source, notch);
            }
        }

        try
        {
            long alreadyInDefault = inDefault.Sum(count => count.Obligors);
            string leftOut = Invariant($"{alreadyInDefault:N0} obligors already in default");
            var stated = shape with
            {
                HorizonMonths = HorizonMonths,
                HasGradesBeforeOverride = hasGradesBeforeOverride,
            };
            var assembler = new PortfolioAssembler(stated, labels)
            {
                Scale = Scale?.Performing(),
                Bands = bands,
                Review = new() { PassedOver = alreadyInDefault > 0 ? [leftOut] : [], InDefault = [.. inDefault] },
            };
            return assembler.Assemble([ledger]);
        }
        catch (RepeatedIdException repeated)
        {
            throw new InvalidInputException(repeated.Message, repeated);
        }
    }

    private RiskBands BandsFor(PortfolioShape shape)
    {
        if (shape.HasPds && Scale?.Performing().Bands is { } ofScale)
            return ofScale;

        var sample = new QuantileSample(ofScores: !shape.HasPds);
        foreach (var (row, _) in rows.Where(row => row.Observation.Pd != 1))
            sample.Add(row);
        return QuantileSample.Bands([sample], Bins, ofScores: !shape.HasPds);
    }

    private PortfolioBuilder Add(Row row)
    {
        Require.Counts(row.Obligors, row.Defaults ?? 0);
        int position = row.Grade is null || Scale is null ? -1 : Scale.PositionOf(row.Grade);
        if (row.Grade is not null && Scale is not null && position < 0)
            throw new ArgumentException($"The grade '{row.Grade}' is not on the scale.");

        double? pd = row.Pd ?? (position >= 0 ? Scale!.Pds?[position] : null);
        var observation = new Observation
        {
            Obligors = row.Obligors,
            Defaults = row.Defaults ?? 0,
            Pd = pd is { } p ? Require.Probability(p, "pd") : double.NaN,
            Score = row.Score is { } s ? -Require.That(double.IsFinite(s), s, "a finite number", "score") : double.NaN,
            Exposure = row.Exposure is { } e
                ? Require.That(e is >= 0 and <= Observation.LargestAmount, e, "from 0 to 1e18", "exposure")
                : 0,
            Lgd = row.Lgd is { } l ? Require.Probability(l, "lgd") : double.NaN,
        };

        if (observation.Pd == 1)
        {
            // It stays in the list, so that what is said of the last row is said of it.
            rows.Add((observation, []));
            inDefault.Add(new(row.Segment, row.Period ?? Period.Only, row.Obligors));
            return this;
        }

        if (row.Obligors > 0)
            RequireSameShape(row, hasPd: pd is not null);
        observation.Grade = row.Grade is null ? 0 : labels.Grades.CodeOf(row.Grade);
        observation.Period = labels.Periods.CodeOf(row.Period ?? PortfolioLabels.OnlyPeriod);
        observation.Segment = labels.Segments.CodeOf(row.Segment ?? "");
        rows.Add((observation, Encoding.UTF8.GetBytes(row.Id ?? "")));
        return this;
    }

    private void RequireSameShape(Row row, bool hasPd)
    {
        var stated = new PortfolioShape
        {
            HasGrades = row.Grade is not null,
            HasPds = hasPd,
            HasScores = row.Score is not null,
            HasOutcomes = row.Defaults is not null,
            HasPeriods = row.Period is not null,
            HasSegments = row.Segment is not null,
            HasIds = !string.IsNullOrEmpty(row.Id),
            HasExposure = row.Exposure is not null,
        };
        if ((shape ??= stated) != stated)
        {
            throw new ArgumentException(
                "Every row must state the same things as the first: grade, PD, score, outcome, id, period, "
                    + "segment and exposure."
            );
        }
    }

    private sealed record Row(
        string? Grade,
        long Obligors,
        long? Defaults,
        double? Pd,
        string? Period,
        string? Segment,
        double? Exposure,
        double? Lgd,
        double? Score = null,
        string? Id = null
    );
}
