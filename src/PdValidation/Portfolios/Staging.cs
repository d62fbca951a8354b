namespace PdValidation.Portfolios;

/// <summary>How the IFRS 9 stages of a book of snapshots foretold its defaults.</summary>
/// <param name="Outcomes">For stages 1 and 2 of each cohort, earliest first.</param>
/// <param name="Leads">Where the defaulters stood beforehand: at the snapshot before, and 3, 6 and 12 months
/// before.</param>
public sealed record Staging(IReadOnlyList<StageOutcome> Outcomes, IReadOnlyList<StageLead> Leads);

/// <summary>What became of those in one stage on a cohort's date, within its window.</summary>
/// <param name="Period">The cohort's date, as written.</param>
/// <param name="Stage">1 or 2.</param>
/// <param name="Obligors">Those in the stage who were not in default.</param>
/// <param name="Defaults">Those who defaulted.</param>
/// <param name="InStageOne">Those who had no default and were in stage 1 at the window's last snapshot.</param>
public sealed record StageOutcome(string Period, int Stage, long Obligors, long Defaults, long InStageOne);

/// <summary>The stage of the defaulters some time before their default.</summary>
/// <param name="Months">How long before at the least; 0 for the snapshot before.</param>
/// <param name="Defaults">The defaults of those who were then in stage 1 or 2.</param>
/// <param name="InStageOne">Those of them that were in stage 1.</param>
public sealed record StageLead(int Months, long Defaults, long InStageOne);
