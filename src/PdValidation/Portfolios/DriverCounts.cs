namespace PdValidation.Portfolios;

/// <summary>The whole book split by a risk driver or a sub-population, as counts by period, value and grade.</summary>
public sealed class DriverCounts
{
    /// <summary>The value of the obligors that have none.</summary>
    public const string Missing = "missing";

    /// <summary>Numbers are counted on a grid of at most so many bins.</summary>
    internal const int MostBins = 256;

    internal DriverCounts(string name, IReadOnlyList<string> values, IReadOnlyList<DriverPeriod> periods)
    {
        Name = name;
        Values = values;
        Periods = periods;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>
    /// Numbers in ascending order, in quantile groups if there are many; then labels; then <see cref="Missing"/>.
    /// </summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>The periods that have obligors, earliest first.</summary>
    public IReadOnlyList<DriverPeriod> Periods { get; }

    /// <summary>Where each quantile group but the first begins; null where numbers are values of their own.</summary>
    internal double[]? Edges { get; init; }

    /// <summary>How many of its first values are numbers or groups of them.</summary>
    internal int NumericValues { get; init; }

    /// <summary>Whether its values have an order of their own: all are numbers, or missing.</summary>
    internal bool IsNumeric => NumericValues > 0 && Values.Skip(NumericValues).All(value => value == Missing);

    /// <summary>Why the column can say nothing; null where it can.</summary>
    internal string? Unusable =>
        Values switch
        {
            [] or [Missing] => $"The column {Name} holds no value.",
            [var only] => $"The column {Name} holds the one value '{only}' throughout.",
            _ => null,
        };

    /// <summary>A value as results name it.</summary>
    internal string LabelOf(string value) => $"{Name}={value}";

    /// <summary>The same counts on a scale that has all their grades, and perhaps more.</summary>
    internal DriverCounts On(IReadOnlyList<string> grades)
    {
        GradeCount[] Rescaled(IReadOnlyList<GradeCount> counts, Period _)
        {
            var byGrade = counts.ToDictionary(count => count.Grade, StringComparer.OrdinalIgnoreCase);
            return [.. grades.Select(grade => byGrade.GetValueOrDefault(grade) ?? new(grade, 0, 0))];
        }

        return Recounted(Rescaled);
    }

    /// <summary>The same driver, with other grades for each value and period.</summary>
    internal DriverCounts Recounted(Func<IReadOnlyList<GradeCount>, Period, GradeCount[]> recount)
    {
        DriverPeriod[] periods =
        [
            .. Periods.Select(p => p with { ByValue = [.. p.ByValue.Select(counts => recount(counts, p.Period))] }),
        ];
        return new(Name, Values, periods) { Edges = Edges, NumericValues = NumericValues };
    }
}

/// <summary>One period of a driver.</summary>
/// <param name="Period">The period.</param>
/// <param name="ByValue">For each of the driver's values, every grade of the scale, safest first.</param>
public sealed record DriverPeriod(Period Period, IReadOnlyList<IReadOnlyList<GradeCount>> ByValue)
{
    /// <summary>Its numbers in ascending order, on a finer grid than the quantile groups.</summary>
    internal IReadOnlyList<NumberBin> Numbers { get; init; } = [];
}

/// <summary>The obligors whose number is at least the lower end and below the upper.</summary>
internal readonly record struct NumberBin(double Lower, double Upper, long Obligors, long Defaults);
