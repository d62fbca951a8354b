namespace PdValidation.Runs.Input;

/// <summary>Writes rows of plain text in columns.</summary>
internal static class AlignedColumns
{
    private const int MostLines = 60;

    /// <summary>
    /// Aligns text to the left and numbers to the right. Of a long list it shows the start and the last line.
    /// </summary>
    public static void Write(TextWriter output, string[] headings, IEnumerable<string[]> rows, int textColumns)
    {
        List<string[]> lines = [headings, .. rows];
        if (lines.Count > MostLines + 3)
            lines = [.. lines[..MostLines], [Invariant($"({lines.Count - MostLines - 1:N0} more)")], lines[^1]];

        int[] widths = [.. headings.Select((_, i) => lines.Max(line => line.ElementAtOrDefault(i)?.Length ?? 0))];
        output.WriteLine();
        foreach (string[] line in lines)
        {
            var cells = line.Select((cell, i) => i < textColumns ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]));
            output.WriteLine($"  {string.Join("  ", cells)}".TrimEnd());
        }
    }
}
