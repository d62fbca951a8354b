using PdValidation.Import;
using PdValidation.Import.Layout;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Input;

/// <summary>Tells how data were understood, as plain text and as a preview.</summary>
internal static class Inspection
{
    /// <summary>The data are null where the outcome is a refusal.</summary>
    public static (RunOutcome Outcome, ImportedPortfolio? Data) Of(Invocation run)
    {
        var inputs = new InputView(run.Text);
        List<SourceTable> tables = [];
        ImportedPortfolio data;
        try
        {
            data = Source.Portfolio(run, tables.Add);
        }
        catch (InvalidInputException refusal) when (tables.Count > 0)
        {
            // A refusal is when the user most needs to see the columns.
            tables.ForEach(inputs.ShowUnread);
            var preview = Previews.OfRefused(tables[0], InputSettings.Read(run.Options));
            return (new() { Refusal = refusal.Question, Preview = preview }, null);
        }

        // A database and a scale have no table here.
        foreach (var (index, input) in data.Inputs.Index())
            inputs.Show(input, tables.ElementAtOrDefault(index));
        new PortfolioView(run.Text).Show(data.Portfolio);
        return (new() { Preview = tables.Count > 0 ? Previews.OfRead(tables[0], data) : null }, data);
    }
}
