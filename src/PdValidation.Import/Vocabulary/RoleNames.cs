namespace PdValidation.Import.Vocabulary;

/// <summary>How well a name fits a role, from the best.</summary>
internal enum Certainty
{
    /// <summary>The user named the column.</summary>
    Stated,
    Sure,
    Likely,

    /// <summary>Every word of the name is understood, and together they fit.</summary>
    Worded,

    /// <summary>The first or the last word of a longer name fits.</summary>
    LastResort,
    None,
}

/// <summary>The whole names by which each role is found. <see cref="WordedNames"/> reads all others.</summary>
internal static class RoleNames
{
    // These make "rating_date", "previous_grade" or "default_rate" something other than the grade or the default.
    private const Term OfSomethingElse = OfAnotherTime | OfAnotherFigure | Term.Source | Term.Negation | Term.Other;
    private const Term OfAnotherTime = Term.Date | Term.Period | Term.Past | Term.End | Term.Years;
    private const Term OfAnotherFigure =
        Term.Rate | Term.Number | Term.Forecast | Term.Lower | Term.Upper | Term.Exposure;

    private static readonly Dictionary<Role, Listed> Lists = new()
    {
        [Role.Segment] = new(
            "segment segmento segmentname",
            "portfolio subportfolio assetclass exposureclass customersegment businesssegment portfoliosegment "
                + "portefeuille cartera"
        ),
        [Role.Period] = new(
            "period year cohort cohortyear cohortdate reportingdate reportdate reportingperiod reportingyear "
                + "referencedate refdate snapshot snapshotdate asofdate asdate "
                + "observationdate observationperiod observationyear obsdate obsyear periode periodo jahr "
                + "stichtag annee jaar anno ano",
            "date quarter month yearmonth yyyymm fy fiscalyear yearend vintage ratingdate actiondate "
                + "effectivedate eventdate datum fecha quartal monat trimestre"
        ),
        [Role.Id] = new(
            "id obligorid customerid clientid borrowerid counterpartyid debtorid issuerid entityid companyid "
                + "firmid custid kundennummer kundennr",
            "obligor customer client borrower counterparty loanid accountid contractid facilityid dealid "
                + "customerno customernumber clientno clientnumber "
                + "obligorno accountno accountnumber loanno loannumber"
        ),
        [Role.Grade] = new(
            "grade rating ratinggrade ratingclass riskgrade riskclass riskrating creditgrade creditrating "
                + "obligorgrade pdgrade pdclass ratingklasse ratingstufe ratingnote",
            "startgrade gradestart startrating ratingstart fromgrade gradefrom fromrating ratingfrom initialgrade "
                + "initialrating ratingcategory pdband pdbucket riskband "
                + "scoreband subgrade notation calificacion classederisque risikoklasse",
            "grade grades grd rating ratings class bucket pool band klasse classe note grado cote cotation"
        ),
        [Role.EndGrade] = new(
            "endgrade gradeend endrating ratingend nextgrade gradenext nextrating ratingnext tograde gradeto "
                + "torating ratingto gradeatend ratingatend "
                + "endperiodgrade endperiodrating gradeendperiod ratingendperiod gradeeop ratingeop"
        ),
        [Role.GradeBeforeOverride] = new(
            "gradebeforeoverride ratingbeforeoverride preoverridegrade preoverriderating gradepreoverride ratingpreoverride"
        ),
        [Role.Pd] = new(
            "pd probabilitydefault defaultprobability probdefault defaultprob "
                + "ausfallwahrscheinlichkeit probabilitededefaut",
            "pd1y pd12m pd12 1ypd 12mpd oneyearpd forecastpd predictedpd estimatedpd assignedpd meanpd avgpd "
                + "averagepd longrunpd longtermpd pdestimate gradepd prob probability predictedprobability yprob",
            "pd"
        ),
        [Role.Score] = new("score creditscore", "points scorepoints fico ficoscore", "score"),
        [Role.Default] = new(
            "default defaulted defaultflag flagdefault isdefault defaultindicator defaultind defaultstatus "
                + "defaultevent defflag dflt dfltflag default12m default1y ausfall defaut impago",
            "bad isbad badflag def outcome target ytrue",
            "default defaulted"
        ),
        [Role.Obligors] = new(
            Counted("obligors") + " obligorcount nobligor",
            "n count freq frequency number total nobs observations anzahl nombre effectif schuldner "
                + Counted("borrowers customers clients counterparties issuers firms companies debtors loans accounts")
        ),
        [Role.Defaults] = new(
            Counted("defaults")
                + " defaultcount ndefault nodefaulted numberdefaulted defaultedobligors observeddefaults "
                + "actualdefaults realiseddefaults realizeddefaults",
            $"d ndef ausfalle ausfaelle ausgefallen davonausgefallen defauts impagos {Counted("bads defaulters")}"
        ),
        [Role.Survivors] = new("", Counted("survivors nondefaults goods") + " good nondefault nondefaulted performing"),
        [Role.Exposure] = new(
            "exposure ead exposureatdefault exposureamount totalexposure originalexposure",
            "balance outstanding outstandingbalance outstandingamount amount loanamount encours obligo"
        ),
        [Role.DefaultDate] = new(
            "defaultdate datedefault defaultdt defdate dfltdate defaultstart defaultstartdate ausfalldatum",
            "eventdate startdate defaultedon defaultedat defaultentrydate firstdefaultdate datedefaut"
        ),
        [Role.CureDate] = new(
            "curedate datecure curedt defaultend defaultenddate gesundungsdatum",
            "enddate curedon curedat cureddate defaultexitdate"
        ),
        [Role.ExitDate] = new(
            "",
            "exitdate closeddate dateclosed closedon payoffdate prepaymentdate repaiddate repaidon terminationdate"
        ),
        [Role.Lgd] = new("lgd lossgivendefault"),

        // "Weight" may as well be a risk weight, so only a counting query's own name for it is found.
        [Role.Weight] = new("countweight"),

        // These flags take obligors out of the tests, so only a name made for the purpose is found.
        [Role.Outdated] = new("processoutdated"),
        [Role.Transferred] = new("processtransferred"),
        [Role.Deficient] = new("processdeficient"),
        [Role.Override] = new("processoverride"),
        [Role.TechnicalDefault] = new("processtechnicaldefault"),
    };

    public static bool Fits(this Role role, ColumnName name) => role.Fit(name) != Certainty.None;

    public static Certainty Fit(this Role role, ColumnName name)
    {
        if (!Lists.TryGetValue(role, out Listed? listed))
            return Certainty.None;

        // "% of vintage" is a share.
        if (name.Unit is not null && role is Role.Period or Role.Segment or Role.Id)
            return Certainty.None;
        if (listed.Sure.Contains(name.Key))
            return Certainty.Sure;
        if (listed.Likely.Contains(name.Key))
            return Certainty.Likely;
        if (WordedNames.RoleOfSum(name) is { } aggregated)
            return aggregated == role ? Certainty.Likely : Certainty.None;

        // "Ratings" are ratings, but "defaults" are no flag and "customers" no ids.
        bool mayBePlural = role is Role.Grade or Role.Pd or Role.Score or Role.Segment;
        if (mayBePlural && name.Key is [.. var singular, 's'] && listed.Sure.Contains(singular))
            return role == Role.Grade ? Certainty.Likely : Certainty.LastResort;
        if (WordedNames.RoleOf(name) == role)
            return Certainty.Worded;
        if (name.Words is not [var first, ..] || name.Says(OfSomethingElse) || name.Words.Contains("observed"))
            return Certainty.None;
        return listed.Ends.Overlaps([first, name.Words[^1]]) ? Certainty.LastResort : Certainty.None;
    }

    private static string Counted(string plurals) =>
        string.Join(
            ' ',
            plurals.Split(' ').Select(p => $"{p} n{p} no{p} nr{p} nb{p} num{p} number{p} total{p} count{p} {p}count")
        );

    /// <param name="sure">Names that leave no doubt, as <see cref="ColumnName.Key"/>s with spaces between.</param>
    /// <param name="likely">Names taken where no sure one is present.</param>
    /// <param name="ends">Words that, first or last in a longer name, make it a last resort.</param>
    private sealed class Listed(string sure, string likely = "", string ends = "")
    {
        public HashSet<string> Sure { get; } = Words.Set(sure);

        public HashSet<string> Likely { get; } = Words.Set(likely);

        public HashSet<string> Ends { get; } = Words.Set(ends);
    }
}
