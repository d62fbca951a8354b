using PdValidation.Portfolios;

namespace PdValidation.Import;

public sealed partial record ImportOptions
{
    /// <summary>
    /// The value of the default flag that means default, or several with commas between, or a comparison such as
    /// <c>&gt;=90</c>. Any other value that is not missing means survival.
    /// </summary>
    public string? DefaultValue { get; init; }

    /// <summary>The path of a table that lists the grades in order, with their PDs or PD bounds if wanted.</summary>
    public string? Scale { get; init; }

    /// <summary>
    /// Groups PDs, or else scores, into this many quantile groups, from 2 to 500, in place of any grade column.
    /// </summary>
    public int? Bins { get; init; }

    /// <summary>The unit of the PDs. A cell's own <c>%</c> or <c>bps</c> comes first.</summary>
    public PdUnit? PdUnit { get; init; }

    /// <summary>What a higher score means; safer unless set.</summary>
    public ScoreDirection? ScoreDirection { get; init; }

    /// <summary>The decimal mark of numbers written as text.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order of day, month and year in dates written with numbers alone.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Groups the dates of the period column.</summary>
    public PeriodUnit? PeriodUnit { get; init; }

    /// <summary>The factor that makes a higher score riskier.</summary>
    internal double ScoreSign => ScoreDirection == Import.ScoreDirection.Riskier ? 1 : -1;
}
