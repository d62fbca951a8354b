using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A value in a filter's list that no row has is likely misspelt.</summary>
internal sealed class FilterCheck : IDataCheck
{
    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        var filters = scan.Tables.SelectMany(mapped => mapped.Filters);
        foreach (var ofTables in filters.GroupBy(filter => filter.Filter.Place))
        {
            var unmet = ofTables
                .Select(filter => filter.UnmetItems)
                .Aggregate((some, others) => some.Intersect(others));
            string text = $"{ofTables.Key} lists {LabelText.Listed(unmet)}, which no row has. Check the spelling.";
            if (unmet.Any())
                yield return new Question(Codes.SpecialValue, text).SettledBy("where");
        }
    }
}
