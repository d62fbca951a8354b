namespace PdValidation.Assessment;

/// <summary>A bank's own rules: where each light turns, and which methods count towards the conclusions.</summary>
public sealed class Policy
{
    private readonly Dictionary<string, double> values;

    private Policy(IReadOnlyList<Threshold> thresholds, IReadOnlyList<string> counted)
    {
        Thresholds = thresholds;
        Counted = counted;
        values = thresholds.ToDictionary(t => t.Name, t => t.Value);
    }

    /// <summary>pdval's defaults.</summary>
    public static Policy Default { get; } =
        new(
            [
                .. LightRule.All.SelectMany(rule => rule.Defaults()),
                .. Limit.All.Select(l => new Threshold(l.Key, l.Default, l.Meaning)),
            ],
            [.. CountedByDefault.Select(method => method.Name)]
        );

    /// <summary>Every threshold, with its value.</summary>
    public IReadOnlyList<Threshold> Thresholds { get; }

    /// <summary>The methods whose lights enter the conclusions.</summary>
    public IReadOnlyList<string> Counted { get; }

    private static Method[] CountedByDefault =>
        [
            Method.CalibrationVerdict,
            Method.LongRunLevel,
            Method.MarketLevel,
            Method.PointInTime,
            Method.CalibrationShape,
            Method.RecentBreak,
            Method.CalibrationSlope,
            Method.RiskiestObligors,
            Method.LargestExposures,
            Method.LaterYears,
            Method.Auc,
            Method.AucFall,
            Method.Psi,
            Method.Concentration,
            Method.ConcentrationChange,
            Method.RatingProcess,
        ];

    /// <summary>A copy with some thresholds set.</summary>
    /// <param name="thresholds">
    /// By the names in <see cref="Thresholds"/>; from 0 to 1, except for the PSI and the two multiples.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// A name is unknown, a value is out of range, or red would come before amber.
    /// </exception>
    public Policy With(IReadOnlyDictionary<string, double> thresholds)
    {
        foreach (var (name, value) in thresholds)
            RequireAllowed(name, value);

        Threshold Set(Threshold threshold) =>
            thresholds.TryGetValue(threshold.Name, out double value)
                ? threshold with
                {
                    Value = value,
                    IsDefault = false,
                }
                : threshold;

        var policy = new Policy([.. Thresholds.Select(Set)], Counted);
        foreach (var rule in LightRule.All)
            policy.RequireAmberFirst(rule);
        return policy;
    }

    /// <summary>A copy in which only these methods count.</summary>
    /// <param name="methods">Names of methods that give a light.</param>
    /// <exception cref="InvalidInputException">One gives none, or is unknown.</exception>
    public Policy Counting(IEnumerable<string> methods)
    {
        string[] names = [.. methods];
        string[] known = [.. Method.All.Where(m => m.HasLight).Select(m => m.Name)];
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"'{unknown}' is not a test with a light.{Spelling.Suggest(unknown, known)} The tests are: "
                    + $"{string.Join(", ", known)}."
            );
        }

        return new(Thresholds, names);
    }

    /// <summary>Whether the bank chose the methods that count.</summary>
    internal bool HasOwnList => !Counted.ToHashSet().SetEquals(Default.Counted);

    internal bool Counts(Method method) =>
        Counted.Contains(method.Name) || (method.CountsWith is { } other && Counts(Method.Named(other)!));

    internal (double Amber, double Red) Levels(LightRule rule) => (values[rule.AmberKey], values[rule.RedKey]);

    internal double ValueOf(Limit limit) => values[limit.Key];

    /// <summary>Green says nothing where only a gross error of the PDs could have been detected, or none.</summary>
    internal Light GreyIfBlind(Light light, double? detectableFactor)
    {
        bool couldDetect = detectableFactor <= ValueOf(Limit.DetectableFactor);
        return light == Light.Green && !couldDetect ? Light.Grey : light;
    }

    /// <summary>The light of a p-value, or another figure that is worse when smaller.</summary>
    internal Light Falling(LightRule rule, double? value)
    {
        var (amber, red) = Levels(rule);
        return value is null ? Light.Grey : Lights.Of(isRed: value <= red, isAmber: value <= amber);
    }

    /// <summary>The light of a figure that is worse when larger.</summary>
    internal Light Rising(LightRule rule, double? value)
    {
        var (amber, red) = Levels(rule);
        return value is null ? Light.Grey : Lights.Of(isRed: value >= red, isAmber: value >= amber);
    }

    private void RequireAllowed(string name, double value)
    {
        if (Default.Thresholds.FirstOrDefault(t => t.Name == name) is not { } usual)
            throw new InvalidInputException($"There is no threshold '{name}'.{Spelling.Suggest(name, values.Keys)}");

        var allows = Limit.All.FirstOrDefault(l => l.Key == name)?.Allows
            ?? LightRule.All.First(r => r.Has(usual)).Allows;
        if (allows(value))
            return;
        string kind = usual.Value > 1 ? "a multiple above 1" : "a fraction";
        throw new InvalidInputException(
            Invariant($"The threshold {name} cannot be {value}. Give {kind}, such as {usual.Value}.")
        );
    }

    private void RequireAmberFirst(LightRule rule)
    {
        var (amber, red) = Levels(rule);
        bool isReversed = (red - amber) * (rule.Red - rule.Amber) < 0;
        if (isReversed)
        {
            throw new InvalidInputException(
                Invariant(
                    $"With {rule.AmberKey} = {amber} and {rule.RedKey} = {red}, red would come before amber. Set both."
                )
            );
        }
    }
}
