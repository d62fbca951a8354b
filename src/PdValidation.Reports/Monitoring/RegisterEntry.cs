using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>A finding as it is followed from one validation to the next.</summary>
/// <param name="Id">Its number. The findings of a result without numbers go by the name of their area.</param>
/// <param name="Title">The problem in a few words.</param>
/// <param name="Light">When it was last raised.</param>
internal sealed record RegisterEntry(string Id, string Title, Light Light)
{
    public FindingStatus Status { get; init; }

    /// <summary>Null for a finding of the validator's own.</summary>
    public Area? Area { get; init; }

    /// <summary>What was found when it was last raised.</summary>
    public string Text { get; init; } = "";

    /// <summary>The date of the report that first raised it, where that had one.</summary>
    public string? FirstDate { get; init; }

    /// <summary>The latest period of that report's data.</summary>
    public string? FirstPeriod { get; init; }

    public string? Response { get; init; }

    public string? Owner { get; init; }

    public string? Due { get; init; }

    /// <summary>Why it was not retested, or why it is closed.</summary>
    public string? Reason { get; init; }

    /// <summary>
    /// The validator's last reason for closing it. It stays when the finding opens again, so that old notes cannot
    /// close it a second time.
    /// </summary>
    public string? Closure { get; init; }

    /// <summary>Whether an earlier result closed it. It is then kept, and not shown.</summary>
    public bool IsPast { get; init; }

    /// <summary>
    /// What raised it. Finding that out may mean reading a whole stored result, so it waits until asked for.
    /// </summary>
    public Lazy<Origin>? Origin { get; init; }

    public bool IsOpen => Status != FindingStatus.Closed;

    public bool IsClosedByValidator => !IsOpen && Closure is not null && Reason == Closure;

    public bool IsOwn => Area is null;

    public bool IsNumbered => Area is not { } area || (Id.Length > 0 && Id != Vocabulary.Key(area));

    public string StatusWords => Words(Status);

    /// <summary>When it was first raised, as far as that is known.</summary>
    public string? Since => FirstDate ?? (FirstPeriod is null or ResultView.NoPeriod ? null : $"period {FirstPeriod}");

    public static string Words(FindingStatus status) =>
        status == FindingStatus.NotRetested ? "Not retested" : status.ToString();

    /// <summary>Null unless it is open, and its due date lies before that day.</summary>
    public int? DaysOverdue(DateOnly? day) =>
        IsOpen && day?.DayNumber - ReportDates.Parse(Due)?.DayNumber is > 0 and var days ? days : null;
}
