using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Chapters;

/// <summary>What every report opens with. For a validation it is two pages that can stand alone.</summary>
internal static class CommitteePages
{
    /// <summary>More would not fit on the two pages, so the others are only named.</summary>
    private const int MostFindings = 4;

    public static Block[] Of(Outline outline, bool isAlone)
    {
        var notes = outline.Document.Notes;
        Block?[] blocks =
        [
            Facts.Of(
                Fact.Of("Scope", notes?.Scope),
                Fact.Of("Default definition", notes?.DefaultDefinition),
                Fact.Of("Date", notes?.Date)
            ),
            OwnWords.Of("The validator's opinion", notes?.Opinion),
            .. Conclusions(outline),
            .. outline.IsValidation ? Validation(outline, isAlone) : FindingsChapter.Short(outline),
        ];
        return [.. blocks.OfType<Block>()];
    }

    private static IEnumerable<Block?> Conclusions(Outline outline)
    {
        var conclusions = outline.Document.Results.Conclusions;
        foreach (var answer in conclusions.Where(c => c.Light is null))
            yield return new Paragraph(answer.Text) { Role = ParagraphRole.Answer };

        Verdict[] rows = [.. conclusions.Where(c => c.Light is not null).Select(c => Row(outline, c))];
        if (rows.Length == 0)
            yield break;
        yield return new Subheading("Conclusion") { IsMajor = true };
        yield return new Verdicts(rows);

        string key =
            outline.Document.Command == "compare"
                ? "Ranking is green where one model's lead is significant, and grey where the data cannot "
                    + "name a winner. Calibration has the light of the worst model."
                : "Green: nothing found. Amber: a warning. Red: a failure. Grey: the data cannot tell.";
        yield return new Paragraph(key) { Role = ParagraphRole.Note };

        string?[] assumed = [.. conclusions.Select(c => c.Assumptions), Dependence(outline), outline.ThresholdNotice()];
        if (assumed.Any(sentence => sentence is not null))
        {
            yield return new Paragraph($"What this rests on: {string.Join(' ', assumed.OfType<string>())}")
            {
                Role = ParagraphRole.Note,
            };
        }
    }

    private static string? Dependence(Outline outline) =>
        outline.IsValidation
        && outline.Book.Has(Method.LongRunLevel)
        && !outline.Book.Has(Method.MarketLevel)
        && !outline.Book.Has(Method.PointInTime)
            ? "The years to come may be worse than any in these data."
            : null;

    private static Verdict Row(Outline outline, Conclusion conclusion)
    {
        var own = outline.Document.Notes?.Overrulings.FirstOrDefault(o => o.Area == conclusion.Area);
        return new(conclusion.Area, outline.Question(conclusion.Area), conclusion.Light ?? Light.Grey, conclusion.Text)
        {
            Overruled = own?.Light,
            Reason = own?.Reason,
        };
    }

    private static IEnumerable<Block?> Validation(Outline outline, bool isAlone)
    {
        var document = outline.Document;
        Finding[] flagged = FindingsChapter.Flagged(document);
        yield return new Subheading("Findings") { IsMajor = true };
        yield return flagged.Length == 0
            ? new Paragraph(NothingFound(document.Results))
            : new FindingCards([
                .. flagged
                    .Take(MostFindings)
                    .Select(f => FindingsChapter.Card(document, Unrepeated(f, document.Results), isFull: false)),
            ]);
        if (flagged.Length > MostFindings)
        {
            var names = flagged
                .Skip(MostFindings)
                .Select(f => f.Id is null ? null : $"{f.Id} ({Phrase.Uncapitalised(f.Title ?? "")})")
                .OfType<string>();
            string more =
                $"The {(isAlone ? "full report" : "main part")} has {Phrase.Spelt(flagged.Length - MostFindings)} more";
            yield return new Paragraph(names.Any() ? $"{more}: {Phrase.List(names, 4)}." : $"{more}.");
        }

        yield return FindingsChapter.Closed(document);
        foreach (var chart in Charts(outline.Book, flagged).OfType<Chart>().DistinctBy(chart => chart.Title).Take(2))
            yield return chart;

        var notes = document.Notes;
        static string Line(string role, string? name) => string.IsNullOrWhiteSpace(name) ? role : $"{role}: {name}";
        yield return new SignOff([Line("Validated by", notes?.Author), Line("Reviewed by", notes?.Reviewer)]);
    }

    /// <summary>A finding whose figures a conclusion on the same page gives needs only its title.</summary>
    private static Finding Unrepeated(Finding finding, ResultSet set) =>
        finding.Id is not null && set.Conclusions.Any(c => c.Text.Contains(finding.Text, StringComparison.Ordinal))
            ? finding with
            {
                Text = "",
            }
            : finding;

    private static string NothingFound(ResultSet set)
    {
        string[] open =
        [
            .. set
                .Conclusions.Where(c => c.Light == Light.Grey)
                .Select(c => Vocabulary.Title(c.Area).ToLowerInvariant()),
        ];
        return open.Length == 0
            ? "No fault was found, and nothing needs to be done."
            : $"No fault was found. On {Phrase.List(open)} the data cannot tell, which is neither a pass nor a "
                + $"fault: more years, or other evidence, must settle it.";
    }

    /// <summary>Those that show the findings, in their order; then those that say most about any book.</summary>
    private static IEnumerable<Chart?> Charts(ResultView book, Finding[] flagged)
    {
        Chart? OverTheYears() =>
            (book.Has(Method.PointInTime) ? null : Yardsticks.BookAndMarket(book))
            ?? LevelAndShape.Shifts(book)
            ?? ForecastCharts.ByPeriod(book);
        Chart? ByGroup() => book.Has(Method.PeriodShift) ? LevelAndShape.Ratios(book) : ForecastCharts.ByGrade(book);
        foreach (var finding in flagged)
        {
            yield return finding.Area switch
            {
                Area.Calibration when Method.CalibrationShape.IsCalled(finding.Method) => LevelAndShape.Ratios(book),
                Area.Calibration when Method.RecentBreak.IsCalled(finding.Method) => BookParts.Breaks(book),
                Area.Calibration
                    when Method.CalibrationSlope.IsCalled(finding.Method)
                        || Method.RiskiestObligors.IsCalled(finding.Method) => BookParts.Curve(book)
                    ?? LevelAndShape.Ratios(book),
                Area.Calibration when finding.Method == Method.ExternalAgreement.Name => ExternalChapter.Distribution(
                    book,
                    finding.Id?.Split('-', 2)[^1]
                ),
                Area.Calibration when finding.Method == Method.Pockets.Name => DriverCharts.Pockets(book, finding),
                Area.Calibration when finding.Method == Method.LaterYears.Name => LifetimeCharts.Cumulative(book),
                Area.Calibration when finding.Method == Method.YoungVintage.Name => LifetimeCharts.Vintages(book),
                Area.Calibration => OverTheYears(),
                Area.Ranking when finding.Segment is null => RankingChapter.OverTime(book),
                Area.Stability when finding.Segment is null => StabilityChapter.Shares(book),
                _ => null,
            };
        }

        yield return LifetimeCharts.Cumulative(book);
        yield return OverTheYears();
        yield return ByGroup();
        yield return CalibrationCharts.ByGrade(book);
        yield return RankingChapter.OverTime(book);
        yield return StabilityChapter.Shares(book);
    }
}
