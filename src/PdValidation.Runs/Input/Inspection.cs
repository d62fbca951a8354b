using PdValidation.Import;
using PdValidation.Import.Layout;

namespace PdValidation.Runs.Input;

/// <summary>Writes how data were understood, as plain text.</summary>
internal sealed class Inspection(TextWriter output)
{
    /// <param name="read">Reads the data, and tells of each table as it is opened.</param>
    public ImportedPortfolio Inspect(Func<Action<SourceTable>, ImportedPortfolio> read)
    {
        var inputs = new InputView(output);
        List<SourceTable> tables = [];
        ImportedPortfolio data;
        try
        {
            data = read(tables.Add);
        }
        catch (InvalidInputException)
        {
            // A refusal is when the user most needs to see the columns.
            tables.ForEach(inputs.ShowUnread);
            throw;
        }

        // A database and a scale have no table here.
        foreach (var (index, input) in data.Inputs.Index())
            inputs.Show(input, tables.ElementAtOrDefault(index));
        new PortfolioView(output).Show(data.Portfolio);
        return data;
    }
}
