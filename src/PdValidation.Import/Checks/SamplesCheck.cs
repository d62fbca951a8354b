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
        static bool IsSample(string text) => ColumnName.Of(text).IsOfSample;
        bool isCalled =
            column.Says(Term.Sample | Term.Development)
            && !column.Says(Term.Weight | Term.Date | Term.Period | Term.Unknown);
        return values.Values.Count is > 1 and <= MostSamples && (isCalled || values.Texts.Count(IsSample) > 1);
    }
}
