using PdValidation.Assessment;

namespace PdValidation.Reports.Content;

/// <summary>The results of the whole book or of one segment, and the tables that are commonly made of them.</summary>
internal sealed class ResultView
{
    /// <summary>The period of data that have none.</summary>
    public const string NoPeriod = Portfolios.Period.Only;

    public const string PeriodHeading = "Period";

    public const string Whole = "Whole book";

    public const string LeftToWorkbook = "in the workbook (--xlsx), the CSV and the JSON";

    private const int MostPeriodRows = 40;

    public ResultView(ResultIndex index, string? segment = null)
    {
        Index = index;
        Segment = segment;
        Periods = [.. index.Set.Periods.Where(HasObligors)];
        Now = new(segment, Periods.Count > 0 ? Periods[^1] : null);

        bool HasObligors(string period) => index.Find(Method.Summary, new(segment, period))?[Measure.Obligors] > 0;
    }

    public ResultIndex Index { get; }

    public string? Segment { get; }

    /// <summary>The periods that have obligors, earliest first.</summary>
    public IReadOnlyList<string> Periods { get; }

    /// <summary>The total of the latest period.</summary>
    public Place Now { get; }

    /// <summary>The total across periods.</summary>
    public Place Across => new(Segment);

    public string? Latest => Now.Period;

    public IReadOnlyList<string> Grades => Index.Set.Grades;

    public string TotalLabel => Segment is null ? Whole : "Whole segment";

    public bool Has(Method method) => Index.Of(method).Count > 0;

    /// <summary>A method's second run, where the PDs were changed; else the method.</summary>
    public Method InForce(Method method) =>
        method.InForce is { } again && Index.Of(again, Segment, null).Count + Index.Of(again, Segment, Latest).Count > 0
            ? again
            : method;

    /// <summary>A title for a method's results across periods, which says so where they are at today's PDs.</summary>
    public string TitledFor(string title, Method method) =>
        Titled(method.IsInForce ? title + ", at today's PDs" : title);

    public Result? Find(Method method, string? period, string? grade = null) =>
        Index.Find(method, new(Segment, period, grade));

    /// <summary>A title, with the segment and the period where there are any.</summary>
    public string Titled(string title, string? period = null) =>
        title + (Segment is null ? "" : $", segment {Segment}") + (period is null or NoPeriod ? "" : $", {period}");

    public Table? ByGrade(
        string title,
        string? period,
        IEnumerable<Column> columns,
        string? caption = null,
        Func<string, bool>? shows = null
    )
    {
        bool IsEmpty(string grade) => Find(Method.Summary, period, grade)?[Measure.Obligors] == 0;
        string[] empty = [.. Grades.Where(IsEmpty)];
        var stubs = Grades
            .Where(g => !IsEmpty(g) && shows?.Invoke(g) != false)
            .Select(g => new Stub(g, new(Segment, period, g)))
            .Append(new(TotalLabel, new(Segment, period), IsTotal: true));
        return Table
            .Of(Index, Titled(title, period), "Grade", stubs, columns, caption)
            ?.Omitting(empty.Length == 0 ? null : $"No obligors in {Phrase.Grades(empty)}.");
    }

    public Table? ByPeriod(string title, IEnumerable<Column> columns, string? caption = null)
    {
        var stubs = Periods
            .TakeLast(MostPeriodRows)
            .Select(p => new Stub(p == NoPeriod ? "All data" : p, new(Segment, p)));
        return Table
            .Of(Index, Titled(Periods.Count > 1 ? title + " by period" : title), PeriodHeading, stubs, columns, caption)
            ?.Omitting(Earlier(MostPeriodRows));
    }

    /// <summary>Says where the periods before the latest few are; null where there are none.</summary>
    public string? Earlier(int shown) =>
        Periods.Count > shown
            ? $"The latest {Phrase.Count(shown)} of {Phrase.Count(Periods.Count)} periods are shown. All are "
                + $"{LeftToWorkbook}."
            : null;

    /// <summary>A row for each segment, in its own latest period.</summary>
    public IEnumerable<Stub> Segments() =>
        Index
            .Set.Segments.Select(segment => new Stub(segment, new ResultView(Index, segment).Now))
            .Where(stub => stub.Place.Period is not null);

    /// <summary>The period of a row, in a table whose rows do not all have the latest.</summary>
    public Column OtherPeriod() => Column.Label("Latest period", place => place.Period == Latest ? null : place.Period);
}
