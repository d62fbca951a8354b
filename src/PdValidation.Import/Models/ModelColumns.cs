using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Models;

/// <summary>
/// A model as the user names it: <c>COLUMN</c>, then <c>:grade</c>, <c>:pd</c>, <c>:score</c> or <c>:risk</c> if
/// wanted, then <c>+PD_COLUMN</c> if wanted.
/// </summary>
/// <param name="Name">The rating column, as the user wrote it.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Ratings">The rating column.</param>
/// <param name="Pds">The PDs that go with grades or scores.</param>
/// <param name="HigherIsRiskier">For scores.</param>
internal sealed record ModelColumns(
    string Name,
    RatingKind Kind,
    SourceColumn Ratings,
    SourceColumn? Pds,
    bool HigherIsRiskier
)
{
    private const int MostNumberedGrades = 30;

    public bool HasPds => Kind == RatingKind.Pd || Pds is not null;

    /// <summary>Every column name that a model's text may hold.</summary>
    public static IEnumerable<string> NamesIn(string model) => model.Split(':', '+').Append(model);

    /// <param name="table">The table to look in.</param>
    /// <param name="model">The user's text.</param>
    /// <param name="options">For the direction of scores and the unit of PDs.</param>
    /// <param name="kind">The kind found in an earlier file of the same book.</param>
    public static ModelColumns Find(SourceTable table, string model, ImportOptions options, RatingKind? kind)
    {
        // A column's own name may hold a plus or a colon.
        bool IsColumn(string text) =>
            table.Header.Names.Contains(LabelText.Clean(text), StringComparer.OrdinalIgnoreCase);
        int plus = IsColumn(model) ? -1 : model.LastIndexOf('+');
        string name = plus > 0 ? model[..plus] : model;
        SourceColumn? pds = plus > 0 ? SourceColumn.Required(table, model[(plus + 1)..], "--model") : null;

        int colon = IsColumn(name) ? -1 : name.LastIndexOf(':');
        string? word = colon > 0 ? name[(colon + 1)..].Trim().ToLowerInvariant() : null;
        name = (colon > 0 ? name[..colon] : name).Trim();
        SourceColumn ratings = SourceColumn.Required(table, name, "--model");
        kind ??= word switch
        {
            null => table.Guess(ratings, values => KindOf(values, ratings, options)) ?? throw Unclear(table, ratings),
            "grade" => RatingKind.Grade,
            "pd" => RatingKind.Pd,
            "score" or "risk" => RatingKind.Score,
            _ => throw new InvalidInputException(
                $"--model '{LabelText.Shown(model)}': the kind after the colon must be grade, pd, "
                    + "score (higher is safer) or risk (higher is riskier)."
            ),
        };
        if (kind == RatingKind.Pd && pds is not null)
        {
            throw new InvalidInputException(
                $"--model '{LabelText.Shown(model)}': only grades and scores take a PD column after a plus. "
                    + "Give each PD column its own --model."
            );
        }

        bool isRiskier = word == "risk" || (word is null && options.ScoreDirection == ScoreDirection.Riskier);
        return new(LabelText.Clean(name), kind.Value, ratings, pds, isRiskier);
    }

    /// <summary>Settles how the model's numbers are written in a table.</summary>
    public ModelNumbers NumbersIn(MappedTable mapped)
    {
        NumberColumn For(SourceColumn column, Quantity quantity) =>
            mapped.Conventions.For(column, quantity, mapped.Options.PdUnit);
        NumberColumn? ratings =
            Kind == RatingKind.Grade ? null : For(Ratings, Kind == RatingKind.Pd ? Quantity.Pd : Quantity.Score);
        return new(this, ratings, Pds is null ? null : For(Pds, Quantity.Pd));
    }

    private static RatingKind? KindOf(ColumnProfile profile, SourceColumn column, ImportOptions options)
    {
        string[] values = [.. profile.Texts];
        if (values.Length > 0 && !profile.Mostly(NumberText.IsNumber))
            return RatingKind.Grade;

        var name = column.Wording;
        Term[] terms = Lexicon.Read(name.Unnumbered);
        bool Says(Term any) => terms.Any(term => (term & any) != Term.None);
        double[] numbers = [.. values.Select(NumberText.WithEitherMark).OfType<double>()];
        bool fractions = numbers.Length > 0 && numbers.All(number => number is >= 0 and <= 1),
            whole = numbers.All(double.IsInteger);
        bool saysPd =
                Says(Term.Pd | Term.Probability) || name.Unit is not null || values.Any(value => value.EndsWith('%')),
            saysScore = Says(Term.Score);
        if (Says(Term.Grade | Term.Class) && !saysScore && (whole || !(saysPd || fractions)))
            return RatingKind.Grade;
        if (saysPd || (fractions && !saysScore))
            return RatingKind.Pd;
        bool isNamedScore = !Says(Term.Class) && !name.IsOfGrade && (!fractions || options.ScoreDirection is not null);
        bool looksLikePoints = numbers.Length > 0 && whole && numbers.Min() > MostNumberedGrades;
        return (saysScore ? isNamedScore : looksLikePoints) ? RatingKind.Score : null;
    }

    /// <summary>
    /// Numbered grades rise with risk and scores fall with it, so a guess could turn the model upside down.
    /// </summary>
    private static InvalidInputException Unclear(SourceTable table, SourceColumn column)
    {
        string text =
            $"{table.Name}, column '{column.Name}': it is unclear what these numbers are. "
            + $"Write --model {column.Name}:grade, :pd, :score (higher is safer) or :risk (higher is riskier).";
        var question = new Question(Codes.Direction, text) { File = table.Name, Column = column.Name };
        return new(question.SettledBy("model"));
    }
}

/// <summary>The readers of a model's numbers in one table.</summary>
/// <param name="Model">The model.</param>
/// <param name="Ratings">Null for grades.</param>
/// <param name="Pds">Null unless PDs go with grades or scores.</param>
internal sealed record ModelNumbers(ModelColumns Model, NumberColumn? Ratings, NumberColumn? Pds);
