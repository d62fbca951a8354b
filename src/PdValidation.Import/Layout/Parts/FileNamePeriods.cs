using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Parts;

/// <summary>Takes each file's period from its name where the user asks, and otherwise warns that they could.</summary>
internal sealed class FileNamePeriods(IReadOnlyList<string> paths, TableRequest request)
{
    private readonly Lazy<Dictionary<string, string?>> periods = new(() => PeriodsOf([.. paths.Distinct()]));

    public SourceTable Apply(SourceTable table, string path)
    {
        if (request.Options.PeriodFromName)
            return WithPeriod(table, path);

        bool isSettled = request.Options.Period is not null || table.Has(request, Role.Period);
        if (isSettled || paths.Count == 1 || path != paths[0])
            return table;
        string[] named = [.. periods.Value.Values.OfType<string>().Distinct()];
        if (named.Length < 2)
            return table;

        string text =
            $"The files have no column of periods and are pooled into one, "
            + $"though their names hold {LabelText.Listed(named)}. "
            + "Give --period-from-name to keep them apart, or --period none to pool them.";
        var pooled = new Caution(
            new Question(Codes.PooledRows, text).SettledBy("period-from-name", [null]).SettledBy("period", "none")
        );
        return table.Warned(pooled with { IsDoubt = true, MayExplainRefusal = true });
    }

    /// <summary>The names of the files are tried first, and then those of their folders.</summary>
    private static Dictionary<string, string?> PeriodsOf(string[] paths)
    {
        string?[] ofFiles = Telling(paths, stepsUp: 0);
        string?[] ofFolders = Telling(paths, stepsUp: 1);
        bool foldersTellMore =
            ofFolders.OfType<string>().Distinct().Count() > ofFiles.OfType<string>().Distinct().Count();
        return paths.Zip(foldersTellMore ? ofFolders : ofFiles).ToDictionary();
    }

    /// <summary>
    /// Of several dates in a name, those that all names share, such as the day of export, tell nothing.
    /// </summary>
    private static string?[] Telling(string[] paths, int stepsUp)
    {
        var names = paths.Select(path =>
            path.TrimEnd('/', '\\').Split('/', '\\').Reverse().ElementAtOrDefault(stepsUp) ?? ""
        );
        string[][] found = [.. names.Select(name => PeriodNames.All(name).Select(period => period.Label).ToArray())];
        var telling = found.Select(own =>
            own.Length == 1 ? own : [.. own.Where(label => !found.All(other => other.Contains(label)))]
        );
        return [.. telling.Select(labels => labels is [var only] ? only : null)];
    }

    private SourceTable WithPeriod(SourceTable table, string path)
    {
        if (periods.Value[path] is { } period)
            return table.WithRole(request, Role.Period, period, "the file's name");

        // A baseline is read with the flags of the main files, but need not be named like them.
        if (request.IsCompanion)
            return table;
        throw new InvalidInputException(
            $"{table.Name}: --period-from-name needs one year, quarter, month or date in the name of each file, "
                + "as in ratings_2023.csv. Rename the file."
        );
    }
}
