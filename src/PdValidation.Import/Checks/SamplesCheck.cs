using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A model fits the rows that it was built on, so pooled with them a failure out of time is hidden.</summary>
internal sealed class SamplesCheck : IDataCheck
{
    private const int MostSamples = 5;

    public string? SubjectIn(PortfolioScan scan) => scan.SawAllColumns ? "development and test samples added up" : null;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        if (OfFileNames(scan) is { } ofFiles)
            yield return ofFiles;

        MappedTable mapped = scan.Tables[0];
        SourceColumn[] suspects = [.. mapped.UnusedColumns.Where(c => NamesSamples(c, scan.Profile.Of(c)))];
        var filtered = suspects.Zip(scan.Crossed(suspects));
        foreach (var (column, values) in filtered.Where(pair => NamesSamples(pair.First, pair.Second)))
        {
            // The sample that the model was not built on comes first.
            string[] samples = [.. values.Texts.OrderBy(text => ColumnName.Of(text).Says(Term.Development))];
            string text =
                $"column '{column.Name}' names the samples {LabelText.Listed(samples)}, and their rows are added up. "
                + $"Test one, as with --where \"{column.Name}={samples[0]}\", or each with --segment. "
                + "To pool them, list them all in --where.";
            var filters = samples.Select(sample => $"{column.Name}={sample}");
            Question question = mapped.Table.Ask(Codes.PooledRows, text, column).SettledBy("where", filters);
            yield return new(question.SettledBy(Role.Segment.Name, column.Name), Doubts.Outcomes);
        }
    }

    private static bool NamesSamples(SourceColumn column, ColumnProfile values)
    {
        bool isCalled =
            column.Says(Term.Sample | Term.Development)
            && !column.Says(Term.Weight | Term.Date | Term.Period | Term.Unknown);
        return values.Values.Count is > 1 and <= MostSamples && (isCalled || AreSamples([.. values.Texts]));
    }

    /// <summary>"Training" and "Testing labs" among other industries are none. Beside OOT, any label is one.</summary>
    private static bool AreSamples(string[] labels)
    {
        ColumnName[] names = Array.ConvertAll(labels, ColumnName.Of);
        int samples = names.Count(name => name.IsOfSample);
        return (samples > 1 && samples >= names.Length - 1) || names.Any(name => name.IsOfHeldOutSample);
    }

    /// <summary>The user who declines the segments pools the files on purpose.</summary>
    private static Concern? OfFileNames(PortfolioScan scan)
    {
        string[] files = [.. scan.Tables.Select(mapped => mapped.Table.Name)];
        ColumnName[] names = [.. files.Select(file => ColumnName.Of(Path.GetFileNameWithoutExtension(file)))];
        int ofDevelopment = names.Count(name => name.Says(Term.Development));
        bool areSamples = names.All(name => name.IsOfSample) && ofDevelopment > 0 && ofDevelopment < names.Length;
        if (!areSamples || Role.Segment.StatedIn(scan.Options) is not null || scan.Shape.HasPeriods)
            return null;
        string text =
            $"The files {LabelText.Listed(files)} are named for samples, and their rows are added up. "
            + "Test one, and give the other as --baseline. To pool them, give --segment none.";
        return new(new Question(Codes.PooledRows, text).SettledBy(Role.Segment.Name, "none"), Doubts.Outcomes);
    }
}
