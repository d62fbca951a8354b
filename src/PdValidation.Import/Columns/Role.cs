using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Columns;

/// <summary>What a role's cells look like. A column with a loose name is taken only if its values agree.</summary>
internal enum Content
{
    Label,
    Number,
    Flag,
    Date,
}

/// <summary>A part that a column can play, with the names by which it is found.</summary>
/// <param name="name">Also the name of its flag.</param>
/// <param name="content">What its cells look like.</param>
/// <param name="stated">The column that the user named for it.</param>
/// <param name="sure">Names that leave no doubt, as <see cref="ColumnName.Key"/>s with spaces between.</param>
/// <param name="likely">Names taken where no sure one is present.</param>
/// <param name="words">Words that, first or last in a longer name, make it a last resort.</param>
internal sealed class Role(
    string name,
    Content content,
    Func<ImportOptions, string?> stated,
    string sure,
    string likely = "",
    string words = ""
)
{
    public const int Sure = 1;
    public const int Likely = 2;

    /// <summary>Every word of the name is understood, and together they fit.</summary>
    public const int Worded = 3;
    public const int LastResort = 4;

    public static readonly Role Segment = new(
        "segment",
        Content.Label,
        o => o.Segment,
        "segment segmento segmentname",
        "portfolio subportfolio assetclass exposureclass customersegment businesssegment portfoliosegment "
            + "portefeuille cartera"
    );

    public static readonly Role Period = new(
        "period",
        Content.Label,
        o => o.Loans?.Origination ?? o.Period,
        "period year cohort cohortyear cohortdate reportingdate reportdate reportingperiod reportingyear "
            + "referencedate refdate snapshot snapshotdate asofdate asdate "
            + "observationdate observationperiod observationyear obsdate obsyear periode periodo jahr "
            + "stichtag annee jaar anno ano",
        "date quarter month yearmonth yyyymm fy fiscalyear yearend vintage ratingdate actiondate "
            + "effectivedate eventdate datum fecha quartal monat trimestre"
    );

    public static readonly Role Id = new(
        "id",
        Content.Label,
        o => o.History is null ? o.MergeBy ?? o.Id : o.Id,
        "id obligorid customerid clientid borrowerid counterpartyid debtorid issuerid entityid companyid "
            + "firmid custid kundennummer kundennr",
        "obligor customer client borrower counterparty loanid accountid contractid facilityid dealid "
            + "customerno customernumber clientno clientnumber "
            + "obligorno accountno accountnumber loanno loannumber"
    );

    public static readonly Role Grade = new(
        "grade",
        Content.Label,
        o => o.Grade,
        "grade rating ratinggrade ratingclass riskgrade riskclass riskrating creditgrade creditrating "
            + "obligorgrade pdgrade pdclass ratingklasse ratingstufe ratingnote",
        "startgrade gradestart startrating ratingstart fromgrade gradefrom fromrating ratingfrom initialgrade "
            + "initialrating ratingcategory pdband pdbucket riskband "
            + "scoreband subgrade notation calificacion classederisque risikoklasse",
        "grade grades grd rating ratings class bucket pool band klasse classe note grado cote cotation"
    );

    public static readonly Role EndGrade = new(
        "end-grade",
        Content.Label,
        o => o.EndGrade,
        "endgrade gradeend endrating ratingend nextgrade gradenext nextrating ratingnext tograde gradeto "
            + "torating ratingto gradeatend ratingatend "
            + "endperiodgrade endperiodrating gradeendperiod ratingendperiod gradeeop ratingeop"
    );

    public static readonly Role GradeBeforeOverride = new(
        "grade-before-override",
        Content.Label,
        o => o.GradeBeforeOverride,
        "gradebeforeoverride ratingbeforeoverride preoverridegrade preoverriderating gradepreoverride ratingpreoverride"
    );

    public static readonly Role Pd = new(
        "pd",
        Content.Number,
        o => o.Pd,
        "pd probabilitydefault defaultprobability probdefault defaultprob "
            + "ausfallwahrscheinlichkeit probabilitededefaut",
        "pd1y pd12m pd12 1ypd 12mpd oneyearpd forecastpd predictedpd estimatedpd assignedpd meanpd avgpd "
            + "averagepd pdestimate gradepd prob probability predictedprobability yprob",
        "pd"
    );

    public static readonly Role Score = new(
        "score",
        Content.Number,
        o => o.Score,
        "score creditscore",
        "points scorepoints fico ficoscore",
        "score"
    );

    public static readonly Role Default = new(
        "default",
        Content.Flag,
        o => o.Default,
        "default defaulted defaultflag flagdefault isdefault defaultindicator defaultind defaultstatus "
            + "defaultevent defflag dflt dfltflag default12m default1y ausfall defaut impago",
        "bad isbad badflag def outcome target ytrue",
        "default defaulted"
    );

    public static readonly Role Obligors = new(
        "obligors",
        Content.Number,
        o => o.Obligors,
        Counted("obligors") + " obligorcount nobligor",
        "n count freq frequency number total nobs observations anzahl nombre effectif schuldner "
            + Counted("borrowers customers clients counterparties issuers firms companies debtors loans accounts")
    );

    public static readonly Role Defaults = new(
        "defaults",
        Content.Number,
        o => o.Defaults,
        Counted("defaults")
            + " defaultcount ndefault nodefaulted numberdefaulted defaultedobligors observeddefaults "
            + "actualdefaults realiseddefaults realizeddefaults",
        $"d ndef ausfalle ausfaelle ausgefallen davonausgefallen defauts impagos {Counted("bads defaulters")}"
    );

    public static readonly Role Survivors = new(
        "survivors",
        Content.Number,
        o => o.Survivors,
        "",
        Counted("survivors nondefaults goods") + " good nondefault nondefaulted performing"
    );

    public static readonly Role Exposure = new(
        "exposure",
        Content.Number,
        o => o.Exposure,
        "exposure ead exposureatdefault exposureamount totalexposure originalexposure",
        "balance outstanding outstandingbalance outstandingamount amount loanamount encours obligo"
    );

    // "Weight" may as well be a risk weight, so only the name in a counting query's result counts without being asked
    // for.
    public static readonly Role Weight = new("weight", Content.Number, o => o.Weight, "countweight");

    public static readonly Role DefaultDate = new(
        "default-date",
        Content.Date,
        o => o.DefaultDate,
        "defaultdate datedefault defaultdt defdate dfltdate defaultstart defaultstartdate ausfalldatum",
        "eventdate startdate defaultedon defaultedat defaultentrydate firstdefaultdate datedefaut"
    );

    public static readonly Role CureDate = new(
        "cure-date",
        Content.Date,
        o => o.CureDate,
        "curedate datecure curedt defaultend defaultenddate gesundungsdatum",
        "enddate curedon curedat cureddate defaultexitdate"
    );

    public static readonly Role ExitDate = new(
        "exit-date",
        Content.Date,
        o => o.Loans?.ExitDate,
        "",
        "exitdate closeddate dateclosed closedon payoffdate prepaymentdate repaiddate repaidon terminationdate"
    );

    public static readonly Role Stage = new("stage", Content.Flag, o => o.Snapshots?.Stage, "");

    public static readonly Role Lgd = new("lgd", Content.Number, o => o.Lgd, "lgd lossgivendefault");

    // These flags take obligors out of the tests, so only a name made for the purpose counts without being asked for.
    public static readonly Role Outdated = new("outdated", Content.Flag, o => o.Outdated, "processoutdated")
    {
        ProcessFlag = ProcessFlags.Outdated,
    };
    public static readonly Role Transferred = new("transferred", Content.Flag, o => o.Transferred, "processtransferred")
    {
        ProcessFlag = ProcessFlags.Transferred,
    };
    public static readonly Role Deficient = new("deficient", Content.Flag, o => o.Deficient, "processdeficient")
    {
        ProcessFlag = ProcessFlags.Deficient,
    };
    public static readonly Role Override = new("override", Content.Flag, o => o.Override, "processoverride")
    {
        ProcessFlag = ProcessFlags.Override,
    };
    public static readonly Role TechnicalDefault = new(
        "technical-default",
        Content.Flag,
        o => o.TechnicalDefault,
        "processtechnicaldefault"
    )
    {
        ProcessFlag = ProcessFlags.TechnicalDefault,
    };

    // These make "rating_date", "previous_grade" or "default_rate" something other than the grade or the default.
    private const Term OfSomethingElse =
        Term.Date
        | Term.Period
        | Term.Rate
        | Term.Source
        | Term.Past
        | Term.End
        | Term.Years
        | Term.Negation
        | Term.Number
        | Term.Forecast
        | Term.Lower
        | Term.Upper
        | Term.Exposure
        | Term.Other;

    private readonly HashSet<string> sureNames = [.. sure.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    private readonly HashSet<string> likelyNames = [.. likely.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

    private readonly string[] keyWords = words.Split(' ');

    public static IReadOnlyList<Role> Process { get; } = [Outdated, Transferred, Deficient, Override, TechnicalDefault];

    public static IReadOnlyList<Role> Dates { get; } = [DefaultDate, CureDate];

    public static IReadOnlyList<Role> All { get; } =
    [
        Segment,
        Period,
        Id,
        Grade,
        EndGrade,
        GradeBeforeOverride,
        Pd,
        Score,
        Default,
        Obligors,
        Defaults,
        Survivors,
        Exposure,
        Lgd,
        Weight,
        .. Dates,
        ExitDate,
        Stage,
        .. Process,
    ];

    public string Name => name;

    public string Flag => "--" + name;

    public Content Content => content;

    public ProcessFlags ProcessFlag { get; private init; }

    public static bool Declines(string stated) => stated.Equals("none", StringComparison.OrdinalIgnoreCase);

    public string? StatedIn(ImportOptions options) => stated(options);

    /// <summary>
    /// How well a header names this role, from <see cref="Sure"/> to <see cref="LastResort"/>; 0 for not at all.
    /// </summary>
    public int Fit(ColumnName header)
    {
        if (sureNames.Contains(header.Key))
            return Sure;
        if (likelyNames.Contains(header.Key))
            return Likely;
        if (WordedNames.RoleOfSum(header) is { } aggregated)
            return aggregated == this ? Likely : 0;

        // "Ratings" are ratings, but "defaults" are no flag and "customers" no ids.
        bool MayBePlural() => this == Grade || this == Pd || this == Score || this == Segment;
        if (header.Key is [.. var singular, 's'] && MayBePlural() && sureNames.Contains(singular))
            return this == Grade ? Likely : LastResort;
        if (WordedNames.RoleOf(header) == this)
            return Worded;
        if (header.Words is not [var first, ..] || header.Says(OfSomethingElse) || header.Words.Contains("observed"))
            return 0;
        return keyWords.Contains(first) || keyWords.Contains(header.Words[^1]) ? LastResort : 0;
    }

    private static string Counted(string plurals) =>
        string.Join(
            ' ',
            plurals.Split(' ').Select(p => $"{p} n{p} no{p} nr{p} nb{p} num{p} number{p} total{p} count{p} {p}count")
        );
}
