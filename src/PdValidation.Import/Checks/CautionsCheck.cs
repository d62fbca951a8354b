using PdValidation.Import.Cells;
using PdValidation.Import.Rows;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// Passes on what the format and the layout found doubtful, unless it concerns only an unused column.
/// </summary>
internal sealed class CautionsCheck : IDataCheck
{
    public IEnumerable<Concern> OfTable(ScanLog log) =>
        Relevant(log)
            .Select(caution => new Concern(
                caution.Question with
                {
                    File = caution.Question.File ?? log.Mapped.Table.Name,
                },
                caution.IsDoubt ? Doubts.All : Doubts.None
            ));

    private static IEnumerable<Caution> Relevant(ScanLog log)
    {
        var used = log.Mapped.ColumnsByRole();
        return log.Mapped.Table.Cautions.Where(caution => caution.Column is null || used.ContainsValue(caution.Column));
    }
}
