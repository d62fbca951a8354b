using PdValidation.Import.Cells;
using PdValidation.Import.Layout;

namespace PdValidation.Import.Rows.Merging;

/// <summary>What the rows of an obligor can disagree on, as the reconciliation counts it.</summary>
[Flags]
internal enum Disagreement : byte
{
    None = 0,
    Rating = 1,
    Outcome = 2,
}

/// <summary>Says which of an obligor's rows gives it some of its cells. Each thread has its own.</summary>
/// <param name="Columns">The cells, which go together.</param>
/// <param name="Rank">The highest wins. NaN stands for a bad cell, whose row is left for the parser to refuse.</param>
internal sealed record MergeRule(SourceColumn[] Columns, Func<Row, double> Rank)
{
    /// <summary>Whether the first cell is a grade, of which the riskier wins between equal ranks.</summary>
    public bool StartsWithGrade { get; init; }

    public Disagreement Subject { get; init; }

    /// <summary>The whole part of an outcome's rank is the outcome. Its fraction only breaks ties.</summary>
    public bool Agree(double rank, double other) =>
        Subject == Disagreement.Outcome ? Math.Floor(rank) == Math.Floor(other) : rank == other;
}
