namespace StudyLang.Language;

/// <summary>A study's text, with its lines.</summary>
internal sealed class SourceText
{
    private readonly List<int> lineStarts = [0];

    public SourceText(string text)
    {
        Text = text;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
                lineStarts.Add(i + 1);
        }
    }

    public string Text { get; }

    public int LineCount => lineStarts.Count;

    public string this[TextPlace place] => Text.Substring(place.Start, place.Length);

    /// <summary>Both count from 1. A place past the end of its line, or of the text, is that end.</summary>
    public int OffsetOf(long line, long column) =>
        line < 1 ? 0
        : line > LineCount ? Text.Length
        : lineStarts[(int)line - 1] + (int)Math.Clamp(column - 1, 0, LineText((int)line).Length);

    /// <summary>Both count from 1.</summary>
    public (int Line, int Column) PositionOf(int offset)
    {
        offset = Math.Clamp(offset, 0, Text.Length);
        var found = lineStarts.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        return (index + 1, offset - lineStarts[index] + 1);
    }

    /// <summary>The line, counted from 1, without its line end.</summary>
    public string LineText(int line) => Text[lineStarts[line - 1]..(line < LineCount ? lineStarts[line] : Text.Length)].TrimEnd('\r', '\n');
}
