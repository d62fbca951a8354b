using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Chapters;

/// <summary>
/// Finds the validator's words that have nothing left to stand beside or cannot be used, so that none is lost unseen.
/// </summary>
internal static class StrayNotes
{
    public static IEnumerable<string> Of(Outline outline)
    {
        var document = outline.Document;
        var register = Register.Of(document);
        var open = register.Where(entry => entry.IsOpen).Select(entry => (entry.Id, entry));
        if (RegisterTables.Unjudged(open, ReportDates.Of(document)) is { } unjudged)
            yield return unjudged;
        if (document.Notes is not { } notes)
            yield break;

        var set = document.Results;
        foreach (var response in notes.Responses.Where(response => register.All(entry => entry.Id != response.Id)))
            yield return $"The notes answer finding {response.Id}, which no longer exists.";
        foreach (
            var own in notes.Overrulings.Where(own =>
                !set.Conclusions.Any(c => c.Area == own.Area && c.Light is not null)
            )
        )
        {
            yield return $"The notes overrule the light of {Vocabulary.Key(own.Area)}, which this report does "
                + $"not have.";
        }

        string[] chapters =
        [
            .. outline.Chapters.Select(c => c.Id),
            .. outline.IsValidation ? [FindingsChapter.Id] : (string[])[],
            .. document.Changes is null ? [] : (string[])[ChangesChapter.Id],
        ];
        foreach (string chapter in notes.Comments.Keys.Except(chapters))
            yield return $"The notes comment on the chapter '{chapter}', which this report does not have.";
    }
}
