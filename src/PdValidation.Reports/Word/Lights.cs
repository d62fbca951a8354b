using PdValidation.Assessment;

namespace PdValidation.Reports.Word;

/// <summary>Lights in running text. Each has a shape and a word as well as a colour.</summary>
internal static class Lights
{
    private const string NoBreakSpace = "\u00A0";

    public static void Write(Flow flow, Light light) => Write(flow, light, Phrase.Capitalised(Phrase.Name(light)));

    /// <summary>The light of a test that does not count is quiet: it has the shape, and its text stays plain.</summary>
    public static void Write(Flow flow, Light light, string text, bool isQuiet = false)
    {
        var (shape, markStyle, textStyle) = LookOf(light);
        flow.Run(shape + NoBreakSpace, markStyle);
        flow.Run(text, isQuiet ? null : textStyle);
    }

    /// <summary>The shape alone.</summary>
    public static void Mark(Flow flow, Light light) => flow.Run(LookOf(light).Shape, LookOf(light).Mark);

    private static (string Shape, Style Mark, Style Text) LookOf(Light light) =>
        light switch
        {
            Light.Green => ("●", Style.MarkGreen, Style.LightGreen),
            Light.Amber => ("▲", Style.MarkAmber, Style.LightAmber),
            Light.Red => ("■", Style.MarkRed, Style.LightRed),
            _ => ("○", Style.MarkGrey, Style.LightGrey),
        };
}
