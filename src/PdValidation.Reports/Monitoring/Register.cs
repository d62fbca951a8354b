using System.Text.RegularExpressions;
using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>The findings of a validation, with those that earlier ones left open and the validator's own.</summary>
internal sealed partial class Register
{
    private const string Retested = "Its test ran again, and no longer shows it.";

    private readonly ResultDocument document;
    private readonly Lazy<(ResultDocument Document, ResultIndex Index)> figures;

    /// <param name="document">
    /// The validation. It may lack its figures where <paramref name="whole"/> gives them.
    /// </param>
    /// <param name="whole">Reads it with its figures. It is called only where a finding must be retested.</param>
    public Register(ResultDocument document, Func<ResultDocument>? whole = null)
    {
        this.document = document;
        figures = new(() =>
        {
            var read = whole?.Invoke() ?? document;
            return (read, new(read.Results));
        });
    }

    private string? Period => document.Results.Periods is [.., var last] ? last : null;

    private IReadOnlyList<RegisterEntry>? Stored => document.Changes?.Register ?? document.Register;

    public static IReadOnlyList<RegisterEntry> Of(ResultDocument document) => new Register(document).Entries();

    /// <summary>
    /// Whether pdval gives numbers of this form, so that the validator's own findings cannot have it.
    /// </summary>
    public static bool IsReserved(string id) => ReservedNumber().IsMatch(id);

    /// <summary>The entries that a comparison of two results lists.</summary>
    public static FindingChange[] ChangesIn(IEnumerable<RegisterEntry> entries) =>
        [
            .. entries
                .Where(e => !e.IsPast)
                .Select(e => new FindingChange(e.IsNumbered ? e.Id : null, e.Title, e.Status)),
        ];

    /// <summary>As the document has them, with its notes applied.</summary>
    public IReadOnlyList<RegisterEntry> Entries() =>
        document.Command == "validate" ? Annotated(Stored ?? AsCompared()) : [];

    /// <summary>As they follow from the entries of the validation before.</summary>
    /// <param name="earlier">Its entries.</param>
    /// <param name="obstacle">Why none of them can be retested; null where nothing is known against it.</param>
    public IReadOnlyList<RegisterEntry> After(IReadOnlyList<RegisterEntry> earlier, string? obstacle = null)
    {
        // A closure without a reason comes from a release that did not retest. A series may yet refute it.
        earlier = [.. earlier.Where(entry => entry.IsOpen || entry.Reason is not null)];
        RegisterEntry[] raised = [.. Raised()];
        var found = raised.Select(entry =>
            Continued(entry, earlier.Where(e => AreSame(e, entry)).MinBy(e => (!e.IsOpen, e.Id != entry.Id)))
        );
        var gone = earlier.Where(e => !raised.Any(entry => AreSame(e, entry))).Select(e => Carried(e, obstacle));
        return Annotated([.. found, .. gone]);
    }

    /// <summary>
    /// As the next in a series of stored results. One that was made without the others, or by a release that closed
    /// findings untested, is followed up here.
    /// </summary>
    public IReadOnlyList<RegisterEntry> InSeries(IReadOnlyList<RegisterEntry> earlier)
    {
        if (earlier.Count > 0 && (Stored is null || document.Changes is null))
            return After(earlier);
        var own = Entries();
        var unknown = earlier.Where(e => !own.Any(entry => AreSame(e, entry)));
        return Annotated([.. own, .. unknown.Select(e => Carried(e, null))]);
    }

    /// <summary>A result that has no numbers is matched by the areas of its findings.</summary>
    private static bool AreSame(RegisterEntry a, RegisterEntry b) =>
        a.IsNumbered && b.IsNumbered ? a.Id == b.Id : a.Area == b.Area;

    [GeneratedRegex(@"^[CRSD]\d+(-|$)")]
    private static partial Regex ReservedNumber();

    private IEnumerable<RegisterEntry> Raised() =>
        from finding in document.Results.Findings
        where finding.Light >= Light.Amber
        group finding by finding.Id ?? Vocabulary.Key(finding.Area) into same
        let lead = same.First()
        let title = lead.Title ?? $"The findings on {Vocabulary.Title(lead.Area).ToLowerInvariant()}"
        select new RegisterEntry(same.Key, title, same.Max(f => f.Light) ?? Light.Amber)
        {
            Area = lead.Area,
            Text = lead.Text,
            FirstPeriod = Period,
            Origin = new(() => Origin.Of([.. same], figures.Value.Document, figures.Value.Index)),
        };

    /// <summary>
    /// For a result that holds no register: what its comparison with the one before said, if it has one.
    /// </summary>
    private RegisterEntry[] AsCompared()
    {
        var compared = document.Changes?.Findings ?? [];
        var raised = Raised()
            .Select(entry =>
                compared.Any(c => c.Id == entry.Id && c.Status == FindingStatus.Continuing)
                    ? entry with
                    {
                        Status = FindingStatus.Continuing,
                        FirstPeriod = document.Changes?.PeriodBefore,
                    }
                    : entry
            );
        var closed = compared
            .Where(change => change.Status == FindingStatus.Closed)
            .Select(change => new RegisterEntry(change.Id ?? "", change.Title, Light.Amber)
            {
                Status = FindingStatus.Closed,
                Area = AreaOf(change.Id),
            });
        return [.. raised, .. closed];
    }

    private static Area AreaOf(string? number) =>
        number switch
        {
            ['R', ..] => Area.Ranking,
            ['S', ..] => Area.Stability,
            ['D', ..] => Area.DataQuality,
            _ => Area.Calibration,
        };

    private static RegisterEntry Continued(RegisterEntry raised, RegisterEntry? earlier)
    {
        if (earlier is null)
            return raised;

        // What the validator closed while its test still showed it has never gone away.
        bool hadGone = !earlier.IsOpen && !earlier.IsClosedByValidator;
        return hadGone
            ? raised with
            {
                Closure = earlier.Closure,
            }
            : earlier with
            {
                Id = raised.Id,
                Title = raised.Title,
                Light = raised.Light,
                Text = raised.Text,
                Origin = raised.Origin,
                Status = FindingStatus.Continuing,
                Reason = earlier.IsOpen ? null : "The validator had closed it, and its test shows it again.",
                IsPast = false,
            };
    }

    private RegisterEntry Carried(RegisterEntry entry, string? obstacle)
    {
        if (!entry.IsOpen)
            return entry with { IsPast = true };
        if (entry is not { Area: { } area, Origin: { } origin })
            return entry with { Status = FindingStatus.Continuing };

        obstacle ??= new Retest(figures.Value.Document, figures.Value.Index).Obstacle(area, origin.Value);
        return entry with
        {
            Status = obstacle is null ? FindingStatus.Closed : FindingStatus.NotRetested,
            Reason = obstacle ?? Retested,
        };
    }

    /// <summary>With the report's date, and the validator's answers, closures and own findings.</summary>
    private RegisterEntry[] Annotated(IReadOnlyList<RegisterEntry> entries)
    {
        var answers = document.Notes?.Responses ?? [];
        var own = answers
            .Where(answer => !IsReserved(answer.Id) && entries.All(entry => entry.Id != answer.Id))
            .Select(answer => new RegisterEntry(answer.Id, "A finding of the validator", Light.Amber)
            {
                FirstPeriod = Period,
            });
        string? date = document.Notes?.Date;
        return
        [
            .. entries
                .Concat(own)
                .Select(entry =>
                    entry.Status == FindingStatus.New ? entry with { FirstDate = date ?? entry.FirstDate } : entry
                )
                .Select(entry =>
                    answers.FirstOrDefault(a => a.Id == entry.Id) is { } answer ? Answered(entry, answer) : entry
                ),
        ];
    }

    /// <summary>Notes that list a closed finding as open mean it again, or give its number to another.</summary>
    private RegisterEntry Reopened(RegisterEntry closed, FindingResponse answer) =>
        answer.Title is { } title && title != closed.Title
            ? new(closed.Id, title, Light.Amber) { FirstDate = document.Notes?.Date, FirstPeriod = Period }
            : closed with
            {
                Status = FindingStatus.Continuing,
                Reason = null,
                Closure = null,
                IsPast = false,
            };

    private RegisterEntry Answered(RegisterEntry entry, FindingResponse answer)
    {
        if (entry is { IsOwn: true, IsOpen: false } && answer.Closed is null)
            entry = Reopened(entry, answer);
        entry = entry with
        {
            Response = answer.Response ?? entry.Response,
            Owner = answer.Owner ?? entry.Owner,
            Due = answer.Due ?? entry.Due,
        };
        if (entry.IsOwn)
        {
            entry = entry with
            {
                Title = answer.Title ?? entry.Title,
                Text = answer.Text ?? entry.Text,
                Light = answer.Light ?? entry.Light,
            };
        }
        if (answer.Closed is not { } reason || reason == entry.Closure)
            return entry;
        return entry.IsOpen
            ? entry with
            {
                Status = FindingStatus.Closed,
                Reason = reason,
                Closure = reason,
            }
            : entry with
            {
                Closure = reason,
            };
    }
}
