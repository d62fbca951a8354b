using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Charts;

/// <summary>What a chart shows, before it is drawn.</summary>
internal abstract class Chart(string title, string? caption) : Block
{
    public string Title => title;

    /// <summary>How to read it.</summary>
    public string? Caption => caption;

    /// <summary>Whether two fit side by side.</summary>
    public bool IsHalf { get; init; }
}

/// <summary>Marks on two axes.</summary>
internal sealed class Plot(string title, string? caption, Axis x, Axis y, params IEnumerable<Series?> series)
    : Chart(title, caption)
{
    public Axis X => x;

    public Axis Y => y;

    public double Height { get; init; } = 250;

    /// <summary>From back to front.</summary>
    public IReadOnlyList<Series> Series { get; } = [.. series.OfType<Series>().Where(s => s.Points.Count > 0)];

    /// <summary>Null where there is nothing to draw but guides.</summary>
    public Plot? UnlessEmpty() => Series.Any(s => s.Mark != Mark.Guide) ? this : null;
}

/// <summary>A matrix of lights, or of shares from 0 to 1.</summary>
internal sealed class Grid(string title, string? caption, Axis columns, Axis rows, IReadOnlyList<GridCell> cells)
    : Chart(title, caption)
{
    public Axis Columns => columns;

    public Axis Rows => rows;

    public IReadOnlyList<GridCell> Cells => cells;

    /// <summary>The columns from this one on stand apart, as totals or exits do.</summary>
    public int ColumnsApart { get; init; } = int.MaxValue;

    public int RowsApart { get; init; } = int.MaxValue;
}

internal sealed record GridCell(int Row, int Column, Light? Light, double? Share = null)
{
    public bool IsOutlined { get; init; }
}

/// <summary>Shares from 0 to 1 with long names, as bars from left to right.</summary>
internal sealed class BarList(string title, string? caption, IReadOnlyList<Bar> bars, double? guide)
    : Chart(title, caption)
{
    public IReadOnlyList<Bar> Bars => bars;

    public double? Guide => guide;
}

internal sealed record Bar(string Label, double Share, bool IsLeading);

internal sealed record Axis(string Title)
{
    /// <summary>The names of positions 0, 1, …; null for an axis of numbers.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Whether its labels are periods, of which some can be left out.</summary>
    public bool IsTime { get; init; }

    public bool IsLog { get; init; }

    public bool IsPercent { get; init; }

    public bool IsWhole { get; init; }

    public bool StartsAtZero { get; init; }

    /// <summary>A value that cannot be exceeded.</summary>
    public double Most { get; init; } = double.MaxValue;

    public static Axis OfGrades(IReadOnlyList<string> grades) =>
        new("Grade, from safest to riskiest") { Labels = grades };

    public static Axis OfPeriods(IReadOnlyList<string> periods) =>
        new("") { Labels = [.. periods.Select(p => p == ResultView.NoPeriod ? "All data" : p)], IsTime = true };

    public static Axis OfShares(string title) =>
        new(title)
        {
            IsPercent = true,
            StartsAtZero = true,
            Most = 1,
        };
}

internal enum Mark
{
    Line,

    /// <summary>Points joined by a line, with their intervals if they have any.</summary>
    Track,

    /// <summary>Points, with their intervals if they have any.</summary>
    Dots,

    /// <summary>A short level stroke.</summary>
    Dash,

    Bar,

    WideRange,

    NarrowRange,

    /// <summary>A faint line to compare with. With one point it is level, and is named where it stands.</summary>
    Guide,
}

/// <summary>Marks of one kind.</summary>
/// <param name="Name">For the legend; empty for marks that need no entry there.</param>
/// <param name="Mark">Their form.</param>
/// <param name="Pen">The colour, and with it the dashes and the symbol; from 0 to one below <see cref="Pens"/>.</param>
/// <param name="Points">From left to right.</param>
internal sealed record Series(string Name, Mark Mark, int Pen, IReadOnlyList<Point> Points)
{
    public const int Pens = 6;

    /// <summary>Moves the points aside by this part of a position, so that intervals do not hide each other.</summary>
    public double Offset { get; init; }

    public static Series Of(string name, int pen, Curve curve)
    {
        var points = new Point[curve.X.Count];
        for (int i = 0; i < points.Length; i++)
            points[i] = new(curve.X[i], curve.Y[i]);
        return new(name, Mark.Line, pen, points);
    }

    /// <summary>A point for each position whose result has the value.</summary>
    public static Series Of(
        string name,
        Mark mark,
        int pen,
        IEnumerable<Result?> results,
        Measure value,
        Measure? lower = null,
        Measure? upper = null
    ) =>
        new(
            name,
            mark,
            pen,
            [
                .. results
                    .Select(
                        (r, i) =>
                            r?[value] is { } y
                                ? new Point(i, y)
                                {
                                    Lower = lower is null ? null : r[lower],
                                    Upper = upper is null ? null : r[upper],
                                }
                                : null
                    )
                    .OfType<Point>(),
            ]
        );

    public static Series? Level(string name, double? y) =>
        y is { } level ? new(name, Mark.Guide, 0, [new(0, level)]) : null;

    /// <summary>Gives each point the light of the result at its position.</summary>
    public Series Lit(IReadOnlyList<Result?> results) =>
        this with
        {
            Points = [.. Points.Select(p => p with { Light = results[(int)p.X]?.Light })],
        };
}

internal sealed record Point(double X, double Y)
{
    public double? Lower { get; init; }

    public double? Upper { get; init; }

    /// <summary>An amber or red point takes the light's shape and colour.</summary>
    public Light? Light { get; init; }
}
