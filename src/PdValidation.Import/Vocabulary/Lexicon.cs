using System.Text.RegularExpressions;

namespace PdValidation.Import.Vocabulary;

/// <summary>The words of which names are made, by their meaning: in lower case and without accents.</summary>
internal static partial class Lexicon
{
    /// <summary>Shorter words would be found by chance inside longer ones.</summary>
    private const int ShortestPart = 4;
    private const int LongestCompound = 40;

    private static readonly (Term Term, string Words)[] Entries =
    [
        (Term.Filler, "final internal current model modelled assigned regulatory reg irb ttc pit value val code cd"),
        (
            Term.Filler,
            "master scale masterscale used approved calibrated calib credit name at the per for to with during which"
        ),
        (Term.Filler, "de du des la le del di der im zum am van interne interna interno intern modell modele"),
        (Term.Filler, "modelo modello wert finale kredit asignada asignado maestra escala"),
        (Term.Pd, "pd pds edf"),
        (Term.Probability, "prob proba probability probabilities p pr wahrscheinlichkeit wkt wsk probabilite"),
        (Term.Probability, "probabilidad probabilita probabilidade kans prawdopodobienstwo sannolikhet"),
        (Term.Grade, "grade grades grd rating ratings notation calificacion cotation bonitat bonitaet"),
        (Term.Class, "class cls bucket pool band klasse klass kl classe clase klasa note grado cote category stufe"),
        (Term.Class, "tier level nivel"),
        (Term.Risk, "risk rsk risiko risque riesgo rischio risco risico ryzyka"),
        (Term.Score, "score scores points punkte fico puntuacion punteggio"),
        (Term.Default, "default defaults defaulted defaulter defaulters dflt dflts def defs bad bads"),
        (Term.Default, "ausfall ausfalle ausfaelle ausgefallen ausgefallene defaut defauts defaillance"),
        (Term.Default, "defaillances defaillants impago impagos mora morosidad incumplimiento incumplimientos"),
        (Term.Default, "incumprimento incumprimentos inadimplencia inadimplentes insolvenza wanbetaling"),
        (Term.Default, "incumplidos morosos mau maus mislighold fallissemang temerrut"),
        (
            Term.Distress,
            "charged written writeoff chargeoff bankrupt bankruptcy insolvent npl npe npa utp sofferenza inadempienza"
        ),
        (Term.Survivor, "good goods survivor survivors survived"),
        (Term.Flag, "flag flg fl is has indicator ind status event kennzeichen kz merker top indicateur indicador"),
        (Term.Flag, "estatus estado statut stato indicatore marca"),
        (Term.Obligor, "obligor customer cust client cliente borrower counterparty cpty debtor issuer partner party"),
        (Term.Obligor, "company firm loan account acct contract facility kunde tiers klant"),
        (Term.Obligors, "obligors customers clients borrowers counterparties debtors issuers firms companies"),
        (Term.Obligors, "loans accounts accts contracts facilities names entities cases people persons observations"),
        (Term.Obligors, "population pop kunden kreditnehmer schuldner vertrage debiteurs contreparties emprunteurs"),
        (Term.Obligors, "clientes deudores acreditados contratos clienti controparti debitori klanten klientow"),
        (Term.Obligors, "kunder musteri"),
        (Term.Id, "id ids key identifier"),
        (
            Term.Count,
            "n count cnt counts qty anzahl anz nombre nb effectif aantal antal antall adedi liczba cantidad qtd"
        ),
        (Term.Number, "no nr nbr num number nummer numero"),
        (Term.Sum, "sum summe somme total tot"),
        (
            Term.Mean,
            "mean avg average snitt mittelwert mittlere mittel durchschnittliche moyenne moy media medio gemiddelde"
        ),
        (Term.Rate, "rate rates ratio frequency share quote quoten raten taux tasa tasso taxa ltv dti apr interest"),
        (Term.Rate | Term.Default, "dr odr odf rdr adr"),
        (Term.Exposure, "exposure exposures ead outstanding obligo encours exposition exposicion esposizione"),
        (Term.Amount, "amount amt amnt balance bal saldo volume volumen mt betrag montant importe importo"),
        (Term.Weight, "weight weights wgt wght wt gewicht gewichtung poids peso ponderation ipw sampwt samplewt"),
        (Term.Segment, "segment seg segmento portfolio portefeuille cartera portafoglio"),
        (Term.Division, "region country product sector industry branch channel division business land branche produkt"),
        (Term.Period, "period year yr cohort quarter qtr month mth yyyymm yyyy periode periodo jahr jaar annee anno"),
        (Term.Period, "ano anio ejercicio exercice rok quartal monat mois mes kohorte cohorte coorte"),
        (Term.Date, "date dt dat datum fecha data"),
        (Term.Reference, "reporting report rpt reference ref snapshot snap as asof observation obs cutoff fiscal"),
        (
            Term.Reference,
            "fisc financial calendar bericht berichts beobachtung referencia referentie riferimento corte"
        ),
        (Term.Reference | Term.Date, "stichtag peildatum arrete"),
        (Term.Occasion, "birth born dob orig origination originated opened open opening maturity expiry founded"),
        (Term.Occasion, "founding incorporation built cure load loaded extract created updated statement"),
        (Term.Occasion | Term.End, "fin"),
        (Term.Start, "start beginning begin initial boy bop t0 beginn anfang debut inicio inizio"),
        (Term.End, "end eoy eop t1 ende"),
        (Term.End | Term.Ahead, "next"),
        (Term.Ahead, "nxt fwd forward within ahead following outcome window horizon performance folgejahr"),
        (Term.Years, "lifetime cumulative cum long ever"),
        (Term.Past, "last previous prev prior past old lag history hist vorjahr precedent anterior"),
        (Term.Past | Term.Observed, "historical historic"),
        (Term.Forecast, "predicted pred expected forecast estimated est estimate implied target erwartete prognose"),
        (Term.Forecast, "attendu attendue estimee esperada estimada stimata attesa"),
        (Term.Observed, "observed realised realized actual empirical realisiert realisierte beobachtet beobachtete"),
        (Term.Observed, "obs ist observes constates observados osservati"),
        (Term.Lower, "lower min minimum from low lb von untergrenze 下限"),
        (Term.Upper, "upper max maximum to high ub bis obergrenze 上限"),
        (Term.Bound, "bound limit boundary cutoff"),
        (
            Term.Negation,
            "non not never cured pre before near nicht kein ohne sin sans senza sem nao geen niet bez nie without"
        ),
        (Term.Source, "agency source provider rater ecai vendor agentur"),
        (
            Term.Sample,
            "sample dataset split test testing validation holdout oot oos stichprobe validierung echantillon"
        ),
        (
            Term.Sample,
            "muestra campione amostra steekproef teste testowa vld validacion validacao validering validasyon"
        ),
        (Term.Development, "trn treino entrenamiento apprentissage ontwikkeling desenvolvimento uczaca"),
        (Term.Development, "utvikling utveckling udvikling gelistirme"),
        (Term.Development, "development dev train training build entwicklung developpement desarrollo sviluppo"),
        (Term.Other, "type reason system method version outlook override technical floor asset lgd age dpd"),
        (Term.Other, "weighted evidence woe rw rwa"),
    ];

    private static readonly Dictionary<string, Term> Terms = Entries
        .SelectMany(entry => entry.Words.Split(' ').Select(word => (Word: word, entry.Term)))
        .AggregateBy(entry => entry.Word, Term.None, (terms, entry) => terms | entry.Term)
        .ToDictionary();

    /// <summary>Short words that are run together with others all the same, as in "custid" and "kundennr".</summary>
    private static readonly string[] ShortParts = ["pd", "id", "nr", "no", "kz", "def", "bad", "avg", "ead"];

    /// <summary>The meaning of each word, once those that are run together are parted.</summary>
    public static Term[] Read(IEnumerable<string> words)
    {
        string text = FinancialYear().Replace(string.Join(' ', words), "fiscal");
        string marked = SeveralYears().Replace(OneYear().Replace(text, " ahead "), " lifetime ");
        return
        [
            .. marked.Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(w => Parted(w) ?? [Term.Unknown]),
        ];
    }

    /// <summary>Whether an unknown word holds, or is the start of, a known one with one of these meanings.</summary>
    public static bool Resembles(string word, Term any)
    {
        bool IsLike(string known) =>
            known.Length > ShortestPart
            && (word.Contains(known, StringComparison.Ordinal) || known.StartsWith(word, StringComparison.Ordinal));
        bool isOpen = word.Length >= ShortestPart && Parted(word) is null;
        return isOpen && Terms.Any(entry => (entry.Value & any) != Term.None && IsLike(entry.Key));
    }

    /// <summary>Reads "ausfallkennzeichen" as two words. German may join them with an s.</summary>
    private static Term[]? Parted(string word)
    {
        if (Terms.TryGetValue(word, out Term whole))
            return [whole];
        for (int length = word.Length > LongestCompound ? 0 : word.Length - 2; length >= 2; length--)
        {
            var (first, rest) = (word[..length], word[length..]);
            if (!IsPart(first) || !Terms.TryGetValue(first, out Term term))
                continue;
            if ((PartedRest(rest) ?? (rest[0] == 's' ? PartedRest(rest[1..]) : null)) is { } others)
                return [term, .. others];
        }

        return null;

        static bool IsPart(string part) => part.Length >= ShortestPart || ShortParts.Contains(part);
        static Term[]? PartedRest(string rest) => IsPart(rest) ? Parted(rest) : null;
    }

    /// <summary>Elsewhere "fin" is the French for an end.</summary>
    [GeneratedRegex(@"\bfin(?= y(?:ea)?r\b)")]
    private static partial Regex FinancialYear();

    [GeneratedRegex(
        @"(?<![0-9])(?:12 ?m(?:ths?|o|onths?|ois|eses|esi|onate?n?)?|(?:1|\bone|\bnext) ?(?:y|yr|year|j|jahr|a|an|ano|anno)|\b(?:m|nxt|next|fwd)?12)\b"
    )]
    private static partial Regex OneYear();

    [GeneratedRegex(@"(?<![0-9])(?:(?:[2-9]|[1-3][0-9]) ?(?:y|yrs?|years?|j|jahre)|(?:24|36|48|60) ?m(?:onths?)?)\b")]
    private static partial Regex SeveralYears();
}
