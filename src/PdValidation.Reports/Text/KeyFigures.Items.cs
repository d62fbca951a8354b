using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Text;

// The ways to pick a figure from a method's results. Each marks the method as shown, and keeps why a value is missing.
internal sealed partial class KeyFigures
{
    /// <summary>The grade table shows these, or they are detail.</summary>
    private readonly HashSet<string> used =
    [
        Method.Summary.Name,
        Method.CalibrationVerdict.Name,
        Method.ObservedExpected.Name,
        Method.BaselineCounts.Name,
    ];

    private readonly List<string> reasons = [];

    private static Fact? Family(string name, params string?[] items) =>
        items.OfType<string>().ToArray() is { Length: > 0 } present
            ? new(name, Cell.Prose(string.Join(", ", present.Select(Screen.Glued))))
            : null;

    private string? Item(Result? result, Measure value, string label, bool lit)
    {
        if (Cell.Of(result, value) is not { } cell)
            return null;
        if (cell.Footnote is { } reason)
            reasons.AddRange(reason.Split(". ").Select(sentence => sentence.TrimEnd('.') + "."));
        return $"{label} "
            + $"{(cell.IsUndefined ? "undefined" : cell.Text)}{(lit && result?.Light is { } light and >= Light.Amber ? $" ({Phrase.Name(light)})" : "")}";
    }

    private IReadOnlyList<Result> Results(Method method, string? period)
    {
        used.Add(method.Name);
        return book.Index.Of(method, null, period);
    }

    private string? Value(
        Method method,
        string? period,
        Measure value,
        string label,
        string? grade = null,
        bool lit = false
    ) => Item(Results(method, period).FirstOrDefault(r => r.Grade == grade), value, label, lit);

    private string? P(Method method, string? period, string label, Measure? value = null) =>
        Value(method, period, value ?? Measure.P, label + " p", lit: true);

    private string? Word(Method method, string label) =>
        Cell.LightOf(Results(method, null).FirstOrDefault(r => r.Grade is null), false) is { } cell
            ? $"{label} {cell.Text}"
            : null;

    private string? Flagged(Method method, string? period, string label, string noun) =>
        Results(method, period) is { Count: > 0 } results
            ? $"{label} {Phrase.Count(results.Count(r => r.Light >= Light.Amber), noun)}"
            : null;

    private string? FullestRange(string? period) =>
        Results(Method.PdRanges, period).MaxBy(r => r[Measure.Obligors]) is { } fullest
            ? Item(fullest, Measure.DefaultRate, $"default rate at PDs of {fullest.Other}%", lit: false)
            : null;

    private string? Largest(Method method, string? period, Measure value, string label) =>
        Results(method, period).MaxBy(r => r[value]) is { } largest
            ? Item(largest, value, $"largest {label} ({largest.Other})", lit: true)
            : null;

    private string? LargestShare(string? period)
    {
        Result? largest = null;
        foreach (var result in Results(Method.GradeShares, period))
            largest = result[Measure.Share] <= largest?[Measure.Share] ? largest : result;
        return largest is null
            ? null
            : $"{Item(largest, Measure.Share, $"share of {largest.Grade}", false)} "
                + $"({Item(largest, Measure.ShareBaseline, "baseline", false)})";
    }

    /// <summary>The first value of a method that no family shows.</summary>
    private string Unknown(string method)
    {
        var index = book.Index;
        var total = index.Find(method, book.Now) ?? index.Find(method, book.Across);
        if (total?.Values.Keys.FirstOrDefault() is { } name)
        {
            var first = Method.MeasureOf(method, name);
            if (Item(total, first, $"{index.Title(method)}: {first.Label}", lit: true) is { } item)
                return item;
        }

        return $"{index.Title(method)}: {Phrase.Count(index.Of(method).Count, "result")}";
    }
}
