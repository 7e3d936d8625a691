using System.Text;

namespace StudyLang.Language;

/// <summary>The formatted text so far. Each comment of the source is put in at the first line end that follows its place.</summary>
internal sealed class Page
{
    public const int Width = 120;
    private const int Step = 2;

    private readonly string source;
    private readonly Queue<TextPlace> comments;
    private readonly List<(string Code, string? Comment)> lines = [];
    private readonly StringBuilder current = new();

    public Page(string source, IEnumerable<TextPlace> comments) => (this.source, this.comments) = (source, new(comments));

    /// <summary>The number of steps by which the current line is indented.</summary>
    public int Depth { get; private set; }

    public bool HasCommentBefore(int offset) => comments.TryPeek(out var next) && next.Start < offset;

    /// <summary>Of a text with several lines, only the first has to fit.</summary>
    public bool Fits(string text, int after) => FirstLine(text) + after + LastLine(current.ToString()) <= Width;

    public void Write(string text) => current.Append(text);

    /// <summary>Starts the line for what stands at an offset of the source, after the comments that come before it.</summary>
    /// <param name="commentDepth">For comments on lines of their own, where it differs from the depth.</param>
    public void NewLine(int offset, int depth, Gap gap = Gap.None, int? commentDepth = null)
    {
        if (current.Length > 0)
        {
            var trails = HasCommentBefore(offset) && LineEndsBefore(comments.Peek().Start) == 0;
            lines.Add((current.ToString(), trails ? TakeComment() : null));
            current.Clear();
        }

        for (var first = true; ; first = false)
        {
            var isComment = HasCommentBefore(offset);
            var wasBlank = LineEndsBefore(isComment ? comments.Peek().Start : offset) > 1;
            var blank = gap switch
            {
                Gap.None => false,
                Gap.Opening => !first && wasBlank,
                Gap.Closing => isComment && wasBlank,
                Gap.Always => first || wasBlank,
                Gap.BeforeComment => first ? isComment : wasBlank,
                _ => wasBlank,
            };
            if (blank && lines.Count > 0)
                lines.Add(("", null));
            if (!isComment)
                break;
            lines.Add((new string(' ', (commentDepth ?? depth) * Step) + TakeComment(), null));
        }

        Depth = depth;
        current.Append(' ', depth * Step);
    }

    /// <summary>Ends the text. The comments at the ends of neighbouring lines start in one column.</summary>
    public string Finish()
    {
        NewLine(source.Length, 0, Gap.Closing);
        var text = new StringBuilder();
        var column = 0;
        for (var i = 0; i < lines.Count; i++)
        {
            var (code, comment) = lines[i];
            text.Append(code);
            if (comment is not null)
            {
                if (i == 0 || lines[i - 1].Comment is null)
                    column = lines.Skip(i).TakeWhile(line => line.Comment is not null).Max(line => LastLine(line.Code));
                text.Append(' ', column + 2 - LastLine(code)).Append(comment);
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    private static int FirstLine(string text) => text.IndexOf('\n', StringComparison.Ordinal) is >= 0 and var end ? end : text.Length;

    private static int LastLine(string text) => text.Length - text.LastIndexOf('\n') - 1;

    private string TakeComment()
    {
        var place = comments.Dequeue();
        return source.Substring(place.Start, place.Length).TrimEnd();
    }

    /// <summary>In the white space of the source that ends at an offset.</summary>
    private int LineEndsBefore(int offset)
    {
        var count = 0;
        for (var i = offset - 1; i >= 0 && char.IsWhiteSpace(source[i]); i--)
        {
            if (source[i] == '\n' || (source[i] == '\r' && (i + 1 == source.Length || source[i + 1] != '\n')))
                count++;
        }

        return count;
    }
}

/// <summary>Where a line, and the comments above it, get an empty line before them.</summary>
internal enum Gap
{
    None,

    /// <summary>Where the source has one or more.</summary>
    AsWritten,

    /// <summary>As written, but not straight after a brace.</summary>
    Opening,

    /// <summary>As written, but not straight before a brace or the end.</summary>
    Closing,

    /// <summary>Before the first of them, and otherwise as written.</summary>
    Always,

    /// <summary>As <see cref="Always"/> where there is a comment, and otherwise none.</summary>
    BeforeComment,
}
