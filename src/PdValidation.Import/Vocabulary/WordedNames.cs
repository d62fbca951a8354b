using static PdValidation.Import.Vocabulary.Term;

namespace PdValidation.Import.Vocabulary;

/// <summary>Reads a name that no list has, such as "avg_predicted_pd" or "Anzahl Kreditnehmer", by its words.</summary>
internal static class WordedNames
{
    // A name fits where it has a word for each needed term, and no word but those and the allowed. The first fit holds.
    private static readonly Pattern[] Patterns =
    [
        new(Role.Pd, Needs: [Pd], Allows: Probability | Term.Default | Mean | Forecast | Ahead | Start | Obligor),
        new(Role.Pd, [Probability, Term.Default | Forecast], Mean | Ahead | Start | Obligor),
        new(Role.Pd, [Pd, Mean | Forecast | Ahead], Term.Grade | Class),
        new(Role.Pd, [Forecast, Term.Default, Rate], Mean | Ahead),
        new(Role.EndGrade, [Term.Grade, End], Class | Risk | Period | Ahead),
        new(Role.Grade, [Term.Grade], Class | Risk | Pd | Obligor | Start),
        new(Role.Grade, [Class, Risk | Pd | Term.Score], Obligor | Start),
        new(Role.Score, [Term.Score], Risk | Obligor),
        new(Role.Obligors, [Count | Number, Id | Flag], Obligor | Term.Default, OpensWith: Count | Number),
        new(Role.Obligors, [Count | Number, Obligor | Term.Obligors], Sum | Start | Period, OpensWith: Count | Number),
        new(Role.Id, [Id | Number, Obligor | Term.Obligors], None),
        new(Role.Obligors, [Count | Sum, Obligor], Start | Occasion),
        new(Role.Obligors, [Term.Obligors | Count], Sum | Number | Start | Reference | Observed),
        new(Role.Obligors, [Negation, Term.Default, Start], Count | Number | Term.Obligors | Reference | Period),
        new(Role.Obligors, [Count | Number, Term.Obligors, End, Past], Period),
        new(Role.Survivors, [Negation, Term.Default], Count | Number | Term.Obligors),
        new(Role.Survivors, [Survivor, Count | Number], Term.Obligors),
        new(Role.Defaults, [Term.Default, Count | Number | Sum | Term.Obligors], OfOutcomes | Obligor),
        new(Role.Default, [Term.Default], OfOutcomes | Flag | Obligor),
        new(Role.Period, [Period], Reference | Observed | Date | Start | End | Id | Term.Grade),
        new(Role.Period, [Date, Reference], Observed | Bound),
        new(Role.Segment, [Term.Segment], Obligor | Term.Obligors | Division | Risk),
        new(Role.Exposure, [Term.Exposure], Amount | Sum | Start | Period),
    ];

    private const Term OfOutcomes = Observed | Ahead | End | Period;

    /// <summary>None where a word is unknown, or the words fit no role.</summary>
    public static Role RoleOf(ColumnName name) =>
        Array.Find(Patterns, pattern => pattern.Fits(name.Terms))?.Role ?? Role.None;

    /// <summary>The same for what pivot tables and SAS call their sums: "Count of ID", "default_Sum".</summary>
    public static Role? RoleOfSum(ColumnName name)
    {
        bool isOfOther = name.Says(Amount | Term.Exposure | Rate | Pd | Forecast | Past | Negation);
        if (name.Terms is not [var first, .., var last] || isOfOther || name.Unit is not null)
            return null;
        if ((first | last).HasFlag(Sum) && name.Says(Term.Default))
            return Role.Defaults;
        return name.Words[0] is "count" or "anzahl" && last is Id or Term.Obligors && !name.Says(Term.Default)
            ? Role.Obligors
            : null;
    }

    private sealed record Pattern(Role Role, Term[] Needs, Term Allows, Term OpensWith = ~None)
    {
        public bool Fits(Term[] words)
        {
            Term known = Needs.Aggregate(Allows | Filler, (all, needed) => all | needed);
            bool Has(Term needed) => words.Any(word => (word & needed) != None);
            bool IsKnown(Term word) => word.HasFlag(Filler) || (word & known) == word;
            return Needs.All(Has) && words.All(IsKnown) && (words[0] & OpensWith) != None;
        }
    }
}
