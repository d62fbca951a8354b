using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// Passes on what the format and the layout found doubtful, unless it concerns only an unused column.
/// </summary>
internal sealed class CautionsCheck : IDataCheck
{
    public IEnumerable<Concern> OfTable(ScanLog log)
    {
        SourceTable table = log.Mapped.Table;
        var used = log.Mapped.ColumnsByRole();
        foreach (var caution in table.Cautions.Where(c => c.Column is null || used.ContainsValue(c.Column)))
        {
            Question question = caution.Question with { File = caution.Question.File ?? table.Name };
            yield return new(question, caution.IsDoubt ? Doubts.All : Doubts.None);
        }
    }
}
