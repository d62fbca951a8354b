using PdValidation.Reports.Content;

namespace PdValidation.Reports.Word;

/// <summary>How a paragraph stands to the page breaks. That depends on its neighbours, not on its style.</summary>
internal enum Paging
{
    Free,
    WithNext,
    NewPage,
}

/// <summary>The paragraphs, runs, fields and bookmarks of a part, in reading order.</summary>
internal sealed class Flow(Xml xml)
{
    private static readonly (string, object) KeepSpaces = ("xml:space", "preserve");

    private int lastId;

    public Xml Xml => xml;

    public bool EndsInTable { get; set; }

    /// <summary>For bookmarks and shapes, which must each have their own.</summary>
    public int NextId() => ++lastId;

    public Xml.Scope Paragraph(Style style, Paging paging = Paging.Free, string? alignment = null)
    {
        EndsInTable = false;
        var paragraph = xml.Open("w:p");
        using var properties = xml.Open("w:pPr");
        xml.Value("w:pStyle", style);
        if (paging != Paging.Free)
            xml.Leaf(paging == Paging.WithNext ? "w:keepNext" : "w:pageBreakBefore");
        if (alignment is not null)
            xml.Value("w:jc", alignment);
        return paragraph;
    }

    public void Paragraph(Style style, string text, Paging paging = Paging.Free)
    {
        using var paragraph = Paragraph(style, paging);
        Run(text);
    }

    /// <summary>Word joins tables that touch, and lets neither a cell nor the document end in one.</summary>
    public void SeparateFromTable()
    {
        if (EndsInTable)
            Paragraph(Style.Spacer).Dispose();
    }

    public void Run(string text, Style? style = null)
    {
        using var run = xml.Open("w:r");
        if (style is not null)
            xml.Value("w:rPr/w:rStyle", style);
        xml.Text("w:t", text, KeepSpaces);
    }

    /// <summary>Sentences, with the line breaks that their writer gave them.</summary>
    public void Prose(string text, Style? style = null)
    {
        foreach (var (i, line) in text.Trim().ReplaceLineEndings("\n").Split('\n').Index())
        {
            if (i > 0)
                LineBreak();
            Line(Vocabulary.Glued(line), style);
        }
    }

    public void LineBreak() => xml.Leaf("w:r/w:br");

    public void Tab() => xml.Leaf("w:r/w:tab");

    /// <summary>A field with its present result. The user's text enters an instruction only escaped.</summary>
    public void Field(string instruction, string result)
    {
        BeginField(instruction);
        Run(result);
        EndField();
    }

    public void BeginField(string instruction)
    {
        FieldMark("begin");
        xml.Text("w:r/w:instrText", $" {instruction} ", KeepSpaces);
        FieldMark("separate");
    }

    public void EndField() => FieldMark("end");

    public void Bookmark(string name, Action content)
    {
        int id = NextId();
        xml.Leaf("w:bookmarkStart", ("w:id", id), ("w:name", name));
        content();
        xml.Leaf("w:bookmarkEnd", ("w:id", id));
    }

    public void Link(string bookmark, string text, Style? style = null)
    {
        using var link = xml.Open("w:hyperlink", ("w:anchor", bookmark));
        Run(text, style);
    }

    /// <summary>A flag is set as code, since in running type its two hyphens look like one dash.</summary>
    private void Line(string text, Style? style)
    {
        int written = 0;
        foreach (var range in text.AsSpan().SplitAny(" (),.;:"))
        {
            if (text.AsSpan(range) is not ['-', '-', >= 'a' and <= 'z', ..])
                continue;
            Run(text[written..range.Start], style);
            Run(text[range], Style.Code);
            written = range.End.Value;
        }

        Run(text[written..], style);
    }

    private void FieldMark(string kind) => xml.Leaf("w:r/w:fldChar", ("w:fldCharType", kind));
}
