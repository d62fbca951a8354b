using PdValidation.Assessment.Batteries;
using PdValidation.Lifetime;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Conclusions;

/// <summary>From some year ahead, the PD curve is wrong in a way that its first year is not.</summary>
/// <param name="Book">The whole book.</param>
/// <param name="Direction">How it is wrong.</param>
/// <param name="Light">That of the worst year.</param>
/// <param name="Years">From the first year that is flagged to the last.</param>
internal sealed record LaterYearsSignal(
    SubPortfolio Book,
    Direction Direction,
    Light? Light,
    IReadOnlyList<LaterYear> Years
) : CalibrationSignal(Book, Direction, Light);

/// <summary>How early the stages told of the defaults.</summary>
internal sealed record StagingRemark(Staging Staging) : Statement(Area.Ranking, null);
