using System.Text.RegularExpressions;
using PdValidation.Assessment;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Files of different models that are read as one book hide each other's errors.</summary>
/// <remarks>
/// One book may be split over files in any way, also by grade or by PD. No such split may raise this doubt.
/// </remarks>
internal sealed partial class SeveralModelsCheck : IDataCheck
{
    public const string Remedy =
        "If the files are of different models, validate each on its own, as 'pdval validate-all' does.";

    /// <summary>Fewer grades make no scale.</summary>
    private const int FewestGrades = 3;

    /// <summary>Rounding keeps two fixed PDs of one grade within this ratio.</summary>
    private const double MostRounding = 1.1;

    /// <summary>The mean PDs of one grade's obligors in two files stay within this ratio.</summary>
    private const double MostMixing = 1.5;

    /// <summary>The mean of fewer PDs may lie anywhere in the grade.</summary>
    private const int FewestRowsForMean = 30;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        if (!Applies(scan))
            yield break;
        Part[] parts = [.. scan.Logs.Select(log => new Part(log.Mapped.Table, log.Grades ?? new(), scan))];
        if ((OtherScale(parts) ?? OtherPds(parts, scan)) is not var (table, sign))
            yield break;

        string text =
            $"{sign} Read as one book, one model's errors hide among the others. {Remedy} "
            + "To pool them, give --segment none, or name the column that tells them apart.";
        yield return new(table.Ask(Codes.PooledRows, text).SettledBy(Role.Segment.Name), Doubts.All);
    }

    /// <summary>The user who declines the segments pools the files on purpose.</summary>
    private static bool Applies(PortfolioScan scan) =>
        scan.Logs.All(log => log.Grades is not null)
        && scan.Options.History is null
        && (Role.Segment.StatedIn(scan.Options) is null || scan.Tables[0].Has(Role.Segment));

    private static (SourceTable Table, string Sign)? OtherScale(Part[] parts)
    {
        // Of a folder's thousands of files, a few stand for all.
        var graded = parts.Where(part => part.Labels.Length >= FewestGrades);
        Part[] kinds = [.. graded.DistinctBy(part => (string.Join(' ', part.Forms), part.Cohorts.Max()))];
        foreach (var (i, later) in kinds.Index())
        {
            if (kinds.Take(i).FirstOrDefault(earlier => AreOtherScales(earlier, later)) is { } other)
            {
                string theirs = $"those of {other.Table.Name} are {Phrase.List(other.Labels, 3)}";
                return (later.Table, $"its grades are {Phrase.List(later.Labels, 3)}, and {theirs}.");
            }
        }

        return null;
    }

    /// <summary>
    /// Labels of unlike form in one period. A1 to A5 and B1 to B5 may be parts of one scale, so the PDs must overlap,
    /// or where there are none, only one of the two may be numbered.
    /// </summary>
    private static bool AreOtherScales(Part a, Part b)
    {
        if (a.Forms.Overlaps(b.Forms) || Math.Min(a.Forms.Count, b.Forms.Count) > 1 || !a.Cohorts.Overlaps(b.Cohorts))
            return false;
        return a.Pds.Rows > 0 && b.Pds.Rows > 0 ? !IsCutByPd(a, b) : a.Forms.SetEquals([""]) != b.Forms.SetEquals([""]);
    }

    /// <summary>Each file is held against the first that has the same grade in the same segment and period.</summary>
    private static (SourceTable Table, string Sign)? OtherPds(Part[] parts, PortfolioScan scan)
    {
        Dictionary<GradePlace, Part> firsts = [];
        foreach (var part in parts)
        {
            var shared = part
                .Use.Spreads.Keys.Where(place => !firsts.TryAdd(place, part))
                .ToLookup(place => firsts[place]);
            foreach (var places in shared.Where(places => !IsCutByPd(places.Key, part)))
            {
                var other = places.Key;
                bool Differs(GradePlace place) => Differ(other.Use.Spreads[place], part.Use.Spreads[place]);
                GradePlace[] unlike = [.. places.Where(Differs)];
                int grades = unlike.DistinctBy(place => place.Grade).Count();
                if (2 * unlike.Length <= places.Count() || grades < FewestGrades)
                    continue;

                var shown = unlike.MaxBy(place => part.Use.Spreads[place].Mean);
                string grade = LabelText.Shown(scan.Rules.Labels.Grades.SpellingOf(shown.Grade));
                string PdIn(Part file) => Phrase.Percent(file.Use.Spreads[shown].Mean);
                string sign =
                    $"its grades have other PDs than those of {other.Table.Name} in the same period, "
                    + $"such as {PdIn(part)} against {PdIn(other)} in grade {grade}.";
                return (part.Table, sign);
            }
        }

        return null;
    }

    private static bool Differ(PdSpread a, PdSpread b)
    {
        double ratio = Math.Max(a.Mean / b.Mean, b.Mean / a.Mean);
        bool areFixed = a.Least == a.Most && b.Least == b.Most;
        return areFixed ? ratio > MostRounding : ratio > MostMixing && Math.Min(a.Rows, b.Rows) >= FewestRowsForMean;
    }

    private static bool IsCutByPd(Part a, Part b) => a.Pds.Most <= b.Pds.Least || b.Pds.Most <= a.Pds.Least;

    private static string FormOf(string label) =>
        Number().IsMatch(label) ? Number().Replace(label, "#").ToUpperInvariant() : "";

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    /// <summary>One file of the book.</summary>
    private sealed class Part
    {
        public Part(SourceTable table, GradeUse use, PortfolioScan scan)
        {
            (Table, Use, Pds) = (table, use, use.Whole);
            var codes = use.Spreads.Keys.Select(place => place.Grade).Distinct();
            var labels = codes.Select(code => LabelText.Shown(scan.Rules.Labels.Grades.SpellingOf(code)));
            Labels = [.. labels.Order(GradeOrder.Natural)];
            Forms = [.. Labels.Select(FormOf)];
            bool isSegmentStated = Role.Segment.StatedIn(scan.Options) is not null;
            Cohorts = [.. use.Spreads.Keys.Select(place => (place.Period, isSegmentStated ? place.Segment : 0))];
        }

        public SourceTable Table { get; }

        public GradeUse Use { get; }

        public PdSpread Pds { get; }

        public string[] Labels { get; }

        /// <summary>R# for R1 and R12, and the empty text for any label without a number.</summary>
        public HashSet<string> Forms { get; }

        /// <summary>A segment counts only where the user has named its column, and so set it apart.</summary>
        public HashSet<(int Period, int Segment)> Cohorts { get; }
    }
}
