using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>The figures that a table gives for each grade and period.</summary>
internal static class Measures
{
    /// <summary>Whether a name is that of such a figure.</summary>
    public static bool Is(string name, TableRequest request) =>
        request.FirmHeadingOf(name)
            is Heading.Obligors
                or Heading.Defaults
                or Heading.Default
                or Heading.Survivors
                or Heading.DefaultRate
                or Heading.Pd
                or Heading.Exposure
                or Heading.Lgd;

    /// <summary>Whether a name is that of the count without which there is no table by grade.</summary>
    public static bool CountsObligors(string name, TableRequest request) =>
        request.FirmHeadingOf(name) is Heading.Obligors or Heading.Survivors;

    /// <summary>Whether the label of a block or of a group of columns says that it sums the others.</summary>
    public static bool IsTotalKey(string label) =>
        TotalsWords.MentionsTotal(label) || TotalsWords.IsTotal(label.Split(' ')[0]);
}
