using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>How the latest period of one run differs from that of an earlier run.</summary>
/// <param name="PeriodBefore">The earlier run's latest period.</param>
/// <param name="PeriodNow">This run's latest period.</param>
public sealed record Changes(string? PeriodBefore, string? PeriodNow)
{
    /// <summary>Every conclusion, then the grades and segments whose light changed.</summary>
    public IReadOnlyList<LightChange> Lights { get; init; } = [];

    /// <summary>Each finding of this run, then those that only the earlier one has.</summary>
    public IReadOnlyList<FindingChange> Findings { get; init; } = [];

    /// <summary>The key figures of the whole book.</summary>
    public IReadOnlyList<FigureChange> Figures { get; init; } = [];

    /// <summary>The settings that differ, and the version of pdval if it does.</summary>
    public IReadOnlyList<SettingChange> Settings { get; init; } = [];

    /// <summary>The thresholds that differ.</summary>
    public IReadOnlyList<SettingChange> Thresholds { get; init; } = [];

    /// <summary>
    /// The findings in full, as they follow from the earlier run. A stored result has them in its document.
    /// </summary>
    internal IReadOnlyList<RegisterEntry>? Register { get; init; }

    /// <summary>Sets two runs side by side.</summary>
    /// <param name="before">The earlier run.</param>
    /// <param name="now">This run.</param>
    /// <exception cref="InvalidInputException">They come from different commands.</exception>
    public static Changes Between(ResultDocument before, ResultDocument now) =>
        before.Command == now.Command
            ? new ChangeFinder(before, now).Find()
            : throw new InvalidInputException(
                $"The previous result comes from '{before.Command}', so it cannot be compared with one of "
                    + $"'{now.Command}'. Give a result of the same command."
            );
}

/// <summary>How a finding stands against an earlier run.</summary>
public enum FindingStatus
{
    /// <summary>The earlier run did not have it.</summary>
    New,

    /// <summary>Both have it.</summary>
    Continuing,

    /// <summary>Its test ran again, could have seen it, and did not; or the validator has closed it.</summary>
    Closed,

    /// <summary>Only the earlier run has it, but this one has not shown it to be gone. It is still open.</summary>
    NotRetested,
}

/// <summary>A finding in two runs.</summary>
/// <param name="Id">Its number; null for one of a result that had no numbers.</param>
/// <param name="Title">The problem in a few words.</param>
/// <param name="Status">How it stands.</param>
public sealed record FindingChange(string? Id, string Title, FindingStatus Status);

/// <summary>A light in two runs. It is null in a run that did not give it.</summary>
/// <param name="Subject">What was judged, in words.</param>
/// <param name="Before">In the earlier run.</param>
/// <param name="Now">In this run.</param>
public sealed record LightChange(string Subject, Light? Before, Light? Now);

/// <summary>A figure in two runs. It is null in a run that did not give it.</summary>
/// <param name="Subject">The figure in words.</param>
/// <param name="Method">Its <see cref="Result.Method"/>.</param>
/// <param name="Value">Its name among that method's values.</param>
/// <param name="Before">In the earlier run.</param>
/// <param name="Now">In this run.</param>
public sealed record FigureChange(string Subject, string Method, string Value, double? Before, double? Now)
{
    internal Format Format => Format.Of(Assessment.Method.MeasureOf(Method, Value));
}

/// <summary>A setting or threshold in two runs. It is null in a run that did not have it.</summary>
/// <param name="Name">Its flag or key.</param>
/// <param name="Before">In the earlier run.</param>
/// <param name="Now">In this run.</param>
public sealed record SettingChange(string Name, string? Before, string? Now);
