using PdValidation.Portfolios;

namespace PdValidation.Import.Vocabulary;

/// <summary>The words that mark a total, whatever their case and spacing.</summary>
internal static class TotalsWords
{
    /// <summary>What is wrong with such a word where a label belongs.</summary>
    public const string Problem = "marks a row of totals.";

    private static readonly HashSet<string> Known = Words.Set(
        "TOTAL TOTALS SUBTOTAL GRANDTOTAL SUM ALL OVERALL GESAMT INSGESAMT SUMME GESAMTERGEBNIS TOTALE TOTAAL "
            + "TOTAUX TOTALGÉNÉRAL ИТОГО 合计 合計"
    );

    private static readonly HashSet<string> Summaries = Words.Set(
        "SUMMARY OVERVIEW ÜBERSICHT ZUSAMMENFASSUNG SYNTHÈSE RESUMEN"
    );

    /// <summary>Whether a text is a word for a total, and nothing else.</summary>
    public static bool IsTotal(string text) => Known.Contains(LabelText.Key(text).Trim('(', ')', ':', '*'));

    /// <summary>Whether a text is such a word, or like "Total 2023", "Retail total" and "All grades".</summary>
    public static bool MentionsTotal(string text)
    {
        if (IsTotal(text) || LabelText.Key(text) is "ALLGRADES" or "ALLRATINGS" or "PORTFOLIO")
            return true;
        return text.Split(' ') is [var first, .., var last] && (Marks(first) || Marks(last));

        static bool Marks(string word) => IsTotal(word) && LabelText.Key(word) != "ALL";
    }

    /// <summary>Whether the label of a block or of a group of columns says that it sums the others.</summary>
    public static bool LabelsSum(string label) => MentionsTotal(label) || IsTotal(label.Split(' ')[0]);

    public static bool StartsWithTotal(string name) => name.StartsWith("total", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a sheet is named as one that sums up the others.</summary>
    public static bool NamesSummary(string sheet) => MentionsTotal(sheet) || Summaries.Contains(LabelText.Key(sheet));

    /// <summary>Whether a series of default rates is named as that of a whole market.</summary>
    public static bool NamesWholeMarket(string series) =>
        IsTotal(series) || ColumnName.Of(series).Words.Any(word => IsTotal(word) || word is "market" or "ensemble");
}
