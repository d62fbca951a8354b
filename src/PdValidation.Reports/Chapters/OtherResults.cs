using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Chapters;

/// <summary>
/// Gives a plain table to each method that no chapter shows, so that a new method needs no code here.
/// </summary>
internal static class OtherResults
{
    private const int MostRows = 120;

    public static List<Chapter> AddedTo(List<Chapter> chapters, ResultView book, bool isValidation)
    {
        var shown = Block
            .Unfolded(chapters.SelectMany(c => c.Blocks))
            .OfType<Table>()
            .SelectMany(t => t.Cells)
            .Select(cell => cell.Source?.Method)
            .ToHashSet();

        // A report is passed around, so the obligors' ids are left to the workbook.
        shown.Add(Method.ExternalDifferences.Name);
        foreach (string method in book.Index.Methods.Where(m => !shown.Contains(m)))
        {
            var area = book.Index.Describe(method)?.Area;
            var chapter = chapters.Find(c => c.Area is not null && c.Area == area)
                ?? chapters.Find(c => c.Id == "other");
            if (chapter is null)
                chapters.Add(chapter = new("other", "Other results"));
            chapter.Blocks.Add(
                isValidation ? new Fold(book.Index.Title(method), [TableOf(book, method)]) : TableOf(book, method)
            );
        }

        return chapters;
    }

    private static Table TableOf(ResultView book, string method)
    {
        var all = book.Index.Of(method);
        Result[] latest = [.. all.Where(r => r.Segment is null && (r.Period is null || r.Period == book.Latest))];
        Result[] shown = [.. (all.Count > MostRows && latest.Length > 0 ? latest : all).Take(MostRows)];
        var raw = Listing.Raw(book.Index, shown, namesPeriod: book.Latest != Period.Only);
        return new Table(book.Index.Title(method), raw.Headings, [.. raw.Rows]).Omitting(
            shown.Length < all.Count
                ? $"These are {Phrase.Count(shown.Length)} of {Phrase.Count(all.Count)} results. All are "
                    + $"{ResultView.LeftToWorkbook}."
                : null
        );
    }
}
