using PdValidation.Assessment;
using PdValidation.Reports.Charts;

namespace PdValidation.Reports.Drawing;

/// <summary>A chart's key.</summary>
internal static class Legend
{
    public static string Style(Series series) =>
        series.Mark switch
        {
            Mark.Guide => "guide",
            Mark.WideRange => "wide",
            Mark.NarrowRange => "narrow",
            Mark.Bar => "bar",
            Mark.Dash => "dash",
            _ => "line pen" + Phrase.Count(series.Pen),
        };

    public static void Draw(Picture picture, IReadOnlyList<Series> all)
    {
        foreach (var series in all.Reverse().Where(series => series.Name.Length > 0))
        {
            var sample = Sample();
            Trace path = new();
            Trace dot = new();
            if (series.Mark is Mark.Bar or Mark.WideRange or Mark.NarrowRange)
            {
                Shapes.Box(
                    path,
                    series.Mark == Mark.NarrowRange ? 10 : 5,
                    0,
                    series.Mark == Mark.NarrowRange ? 8 : 18,
                    14
                );
            }
            else if (series.Mark != Mark.Dots)
            {
                path.MoveTo(0, 7).AcrossBy(28);
            }

            if (series.Mark is Mark.Dots or Mark.Track)
                Shapes.OfPen(dot, series.Pen, 14, 7, 4);
            sample.Paint(Style(series), path);
            sample.Paint("dot pen" + Phrase.Count(series.Pen), dot);
            picture.Legend.Add(new(series.Name, sample));
        }

        Flags(picture, light => all.Any(s => s.Points.Any(p => p.Light == light)), "");
    }

    public static void Flags(Picture picture, Func<Light, bool> occurs, string prefix)
    {
        if (occurs(Light.Amber))
            Entry(picture, Light.Amber, prefix + "Amber");
        if (occurs(Light.Red))
            Entry(picture, Light.Red, prefix + "Red");
    }

    public static void Entry(Picture picture, Light light, string name)
    {
        var sample = Sample();
        Shapes.Mark(sample, light, 14, 7, 5.5);
        picture.Legend.Add(new(name, sample));
    }

    private static Picture Sample() => new(28, 14);
}
