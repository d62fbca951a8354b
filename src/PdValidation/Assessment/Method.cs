namespace PdValidation.Assessment;

/// <summary>A method as the results know it: its name in the JSON, and how a report describes it.</summary>
/// <remarks>Each is declared once, in the file of its area.</remarks>
internal sealed partial class Method
{
    private readonly Measure[] own;

    // It makes the declarations run before the first look-up by name.
    static Method() { }

    private Method(
        string name,
        Area area,
        string title,
        string description,
        bool hasLight = false,
        Measure[]? own = null,
        bool isRetested = false,
        string? countsWith = null
    )
    {
        Name = name;
        Area = area;
        Title = title;
        Description = description;
        HasLight = hasLight;
        this.own = own ?? [];
        CountsWith = countsWith;
        Registry.ByName.Add(name, this);
        if (isRetested)
        {
            string again = $"\"{title}\" again, on the periods that bear on the PDs now in force, each at those PDs.";
            InForce = new(name + "-in-force", area, title + ", at today's PDs", again, own: own, countsWith: name);
        }
    }

    public static IEnumerable<Method> All => Registry.ByName.Values;

    public string Name { get; }

    public Area Area { get; }

    public string Title { get; }

    public string Description { get; }

    /// <summary>Whether a policy may count it towards a conclusion.</summary>
    public bool HasLight { get; }

    /// <summary>
    /// The name of another method that it stands in for, so that a policy which counts that counts it.
    /// </summary>
    public string? CountsWith { get; }

    /// <summary>Where the PDs were changed, its second run, at today's PDs; null for a method that has none.</summary>
    public Method? InForce { get; }

    /// <summary>Whether it is such a second run.</summary>
    public bool IsInForce => CountsWith is { } first && Named(first)?.InForce == this;

    /// <summary>Whether a name is its own, or that of its second run.</summary>
    public bool IsCalled(string? name) => name == Name || (name is not null && name == InForce?.Name);

    /// <summary>Null for a name that a newer version added.</summary>
    public static Method? Named(string name) => Registry.ByName.GetValueOrDefault(name);

    /// <summary>The names of a method's runs, given one of them: the second first, where it has one.</summary>
    public static string[] RunsOf(string name) =>
        All.FirstOrDefault(method => method.IsCalled(name) && method.InForce is not null) is { } first
            ? [first.InForce!.Name, first.Name]
            : [name];

    /// <summary>What a value in a stored result means.</summary>
    public static Measure MeasureOf(string method, string value) =>
        Named(method)?.own.FirstOrDefault(measure => measure.Name == value) ?? Measure.Named(value);

    public MethodDescription Describe(bool counts = false) => new(Name, Area, Title, Description, counts);

    public SkippedMethod Skipped(string reason, string remedy) => new(Name, Area, Title, reason, remedy);

    /// <summary>A class of its own, so that it exists before the declarations in the other files run.</summary>
    private static class Registry
    {
        public static readonly Dictionary<string, Method> ByName = [];
    }
}
