// How often is page one right? Draws books whose truth is known, validates each, and prints the lights as a table.
// Arguments: the books for each world (200 unless given), and a part of the names of the worlds to run.
using System.Globalization;
using PdValidation;
using PdValidation.Assessment;
using PdValidation.Trial;

int books = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 200;
string chosen = args.Length > 1 ? args[1] : "";

Console.WriteLine("| World | Calibration | Ranking | Stability | Any red |");
Console.WriteLine("|---|---|---|---|---|");
World[] worlds = [.. Worlds.All, .. ChangingWorlds.All];
foreach (var (number, world) in worlds.Index().Where(w => w.Item.Name.Contains(chosen, StringComparison.Ordinal)))
{
    var pages = new IReadOnlyList<Conclusion>[books];
    Parallel.For(0, books, book =>
    {
        var (portfolio, settings) = world.Draw(new((100_000 * number) + book));
        pages[book] = Validator.Validate(portfolio, settings with { Simulation = new() { Draws = 500 } }).Conclusions;
    });

    string Share(Func<Conclusion, bool> holds) => $"{100.0 * pages.Count(page => page.Any(holds)) / books:F0}%";
    string Lights(Area area)
    {
        string Of(Light light) => Share(c => c.Area == area && c.Light == light);
        return $"{Of(Light.Red)} / {Of(Light.Amber)} / {Of(Light.Grey)}";
    }

    string anyRed = Share(c => c.Light == Light.Red);
    Console.WriteLine(
        $"| {world.Name} | {Lights(Area.Calibration)} | {Lights(Area.Ranking)} | {Lights(Area.Stability)} | {anyRed} |"
    );
}
