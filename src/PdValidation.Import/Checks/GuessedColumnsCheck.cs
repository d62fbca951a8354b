using PdValidation.Discrimination;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Says which columns were taken by their values alone, and proposes those that could have been.</summary>
internal sealed class GuessedColumnsCheck : IDataCheck
{
    /// <summary>Defaults within this factor of the forecast show that both columns were guessed rightly.</summary>
    private const double Agreeing = 1.5;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        foreach (var (role, columns) in mapped.FittingValues.Where(pair => pair.Value.Length > 1))
        {
            string[] names = [.. columns.Select(column => column.Name)];
            string text =
                $"no name shows the {role.Name}, but by their values it could be in {LabelText.Listed(names)}. "
                + $"Name one with {role.Flag}, or give {role.Flag} none.";
            yield return mapped.Table.Ask(Codes.WhichColumn, text).SettledBy(role.Name, [.. names, "none"]);
        }

        Role[] guessed =
        [
            .. Role.All.Where(role => mapped.FittingValues.GetValueOrDefault(role) is [_] && mapped.Has(role)),
        ];
        if (guessed.Length > 0)
            yield return new(Confirmation(mapped, guessed), DoubtsOf(guessed, scan, portfolio));
        if (!portfolio.HasOutcomes && scan.Options.Default is null && UnusedStatus(scan) is { } status)
            yield return status;
        bool lacksPds = !portfolio.HasPds && !mapped.IsComparison && !mapped.FittingValues.ContainsKey(Role.Pd);
        if (lacksPds && scan.Options.Pd is null && UnusedPds(scan) is { } pds)
            yield return pds;
    }

    /// <summary>Numbers that are named like PDs but were not taken, mostly for want of a unit.</summary>
    private static Question? UnusedPds(PortfolioScan scan)
    {
        bool MayBePds(SourceColumn column) =>
            column.Says(Term.Pd)
            && !column.Says(Term.Observed | Term.Past | Term.Lower | Term.Upper | Term.Class)
            && scan.Profile.Of(column).AreFractions(PdUnit.Percent);
        if (scan.Tables[0].UnusedColumns.FirstOrDefault(MayBePds) is not { } pds)
            return null;
        string text =
            $"no column was taken for the PDs, but '{pds.Name}' may hold them. "
            + "Name it with --pd and any unit with --pd-unit, or give --pd none.";
        SettingChoice[] unit = scan.Profile.Of(pds).AreFractions() ? [] : [new("pd-unit", "percent")];
        return scan.Tables[0].Table.Ask(Codes.UnusedColumn, text, pds) with
        {
            Setting = Role.Pd.Name,
            Answers = [new([new(Role.Pd.Name, pds.Name), .. unit]), new([new(Role.Pd.Name, "none")])],
        };
    }

    private static Question Confirmation(MappedTable mapped, Role[] guessed)
    {
        List<SettingChoice> choices = [.. guessed.Select(role => new SettingChoice(role.Name, mapped[role]!.Name))];
        if (guessed.Contains(Role.Default) && mapped.Options.DefaultValue is { } word)
            choices.Add(new("default-value", word));
        var taken = choices.Select(choice => $"'{choice.Value}' for --{choice.Name}");
        string text =
            $"going by the values, as the names do not tell, pdval took {string.Join(" and ", taken)}. "
            + "That is a guess: name the columns to confirm it, or give none in the place of a name.";
        return mapped.Table.Ask(Codes.GuessedColumn, text, mapped[guessed[0]]) with
        {
            Setting = guessed[0].Name,
            Answers = [new(choices), .. guessed.Select(role => new LikelyAnswer([new(role.Name, "none")]))],
        };
    }

    /// <summary>
    /// A guess is borne out by a part of the name, or where the defaults agree with the PDs. Failing both, either the
    /// model or the guess is wrong, and only the user knows which.
    /// </summary>
    private static Doubts DoubtsOf(Role[] guessed, PortfolioScan scan, Portfolio portfolio)
    {
        GradeCount total = GradeCount.Pool(portfolio.Cohorts().Select(cohort => cohort.Total));
        bool agree = total.Defaults / (total.Pd * total.Obligors) is > 1 / Agreeing and < Agreeing;
        var periods = portfolio.Cohorts().Select(cohort => cohort.Grades);

        // The portfolio of a comparison has no ratings, so there the name alone decides.
        bool ranks = scan.Tables[0].IsComparison || (portfolio.HasOutcomes && Auc.EstimatePooled(periods).Lower > 0.5);

        // A flag that says "bad" or "default", and not just "yes", names itself.
        bool namesItself = scan.OutcomesMet(defaulted: true).Any(DefaultValueCheck.SoundsLikeDefault);
        bool IsCalledSo(Role role) =>
            scan.Tables[0][role]!.Wording.HintsAt(role) || (role == Role.Default && namesItself);

        // Grades that fix the PDs, and the only column of periods, reverse nothing.
        Role[] open =
        [
            .. guessed.Except([Role.Grade, Role.Period]).Where(role => !ranks || !(agree || IsCalledSo(role))),
        ];
        if (open.Length == 0)
            return Doubts.None;
        return open.All(role => role == Role.Default || role == Role.Defaults) ? Doubts.Outcomes : Doubts.All;
    }

    /// <summary>A column with values such as "Charged Off", which only the user can declare to be defaults.</summary>
    private static Question? UnusedStatus(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        static bool NamesOutcome(SourceColumn column) =>
            (column.Says(Term.Default) && !column.Says(Term.Past | Term.Start | Term.Negation))
            || (column.Says(Term.Ahead) && column.Says(Term.Flag));
        string[] DefaultsIn(SourceColumn column) =>
            DefaultValueCheck.LikelyDefaults(scan.Profile.Of(column), NamesOutcome(column));
        if (mapped.UnusedColumns.FirstOrDefault(column => DefaultsIn(column).Length > 0) is not { } status)
            return null;
        string listed = string.Join(',', DefaultsIn(status));
        string text =
            $"no column was taken for the outcomes, but '{status.Name}' has {LabelText.Listed(DefaultsIn(status))}. "
            + "Name it with --default and those values with --default-value, or give --default none.";
        return mapped.Table.Ask(Codes.UnusedColumn, text, status) with
        {
            Setting = Role.Default.Name,
            Answers = [new([new("default", status.Name), new("default-value", listed)]), new([new("default", "none")])],
        };
    }
}
