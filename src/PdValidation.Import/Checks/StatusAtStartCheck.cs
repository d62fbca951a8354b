using PdValidation.Assessment;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Obligors that an unused flag shows in default at the start would count as new defaults.</summary>
internal sealed class StatusAtStartCheck : IDataCheck
{
    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        if (mapped[Role.Default] is not { } outcome || scan.Rules.Windows is not null || mapped.IsCounted)
            yield break;
        SourceColumn[] statuses =
        [
            .. mapped.UnusedColumns.Where(column => NamesStatus(column, outcome) && scan.Profile.Of(column).AreFlags()),
        ];
        long leftOut = scan.Logs.Sum(log => log.AlreadyInDefault.Obligors);
        long defaults = scan.Logs.Sum(log => log.Defaults);
        foreach (var (status, flags) in statuses.Zip(scan.Crossed(statuses)))
        {
            // Their grade may have shown them already, and a second copy of the outcome is no status.
            long counted = flags.FlaggedRows() - leftOut;
            if (counted <= 0 || (counted == defaults && !status.Says(Term.Start)))
                continue;
            string filter =
                $"{status.Name}!={string.Join(',', flags.Texts.Where(text => Words.Outcome(text) == true))}";
            string text =
                $"column '{status.Name}' seems to mark {Phrase.Count(counted, "obligor")} as in default at the start, "
                + $"and a PD is not about those. Leave them out with --where \"{filter}\". "
                + "To keep them, list all its values in --where.";
            yield return new(
                mapped.Table.Ask(Codes.UnusedColumn, text, status).SettledBy("where", filter),
                Doubts.Outcomes
            );
        }
    }

    /// <summary>Beside "default_12m", a bare "default_flag" is today's status.</summary>
    private static bool NamesStatus(SourceColumn column, SourceColumn outcome)
    {
        bool isBare = column.Wording.SaysOnly(Term.Default | Term.Flag | Term.Obligor | Term.Filler);
        bool isOfStart = column.Says(Term.Start) || (isBare && outcome.Says(Term.Ahead));
        return column.Says(Term.Default) && !column.Says(Term.Negation | Term.Ahead) && isOfStart;
    }
}
