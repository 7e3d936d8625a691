using System.Text;
using StudyLang.Data.Delimited;
using StudyLang.Data.Rows;

namespace StudyLang.Data.Stata;

internal enum DtaType
{
    Byte,
    Int,
    Long,
    Float,
    Double,
    Text,
    LongText,
}

/// <param name="Start">Where its value lies within an observation, and <paramref name="Size"/> how many bytes it takes.</param>
/// <param name="Labels">Its value labels, by code.</param>
internal sealed record DtaVariable(string Name, DtaType Type, int Start, int Size, DtaTime Time, Dictionary<int, byte[]>? Labels);

/// <summary>
/// All of a .dta file but its observations, after Stata's description of the format (help dta, dta_117 and dta_115).
/// Releases 113 to 115 are the same sections as 117 to 119, without the tags around them.
/// </summary>
internal sealed class DtaLayout
{
    private readonly DtaStream file;
    private readonly Dictionary<string, Dictionary<int, byte[]>> labelSets = [];
    private readonly Dictionary<(long Variable, long Observation), (long Start, long Length)> longTexts = [];
    private readonly int count;

    public DtaLayout(DtaStream file, int release)
    {
        (this.file, Release) = (file, release);
        (count, Observations) = IsTagged ? ReadTaggedHeader() : ReadPlainHeader();
        var types = Section("variable_types", IsTagged ? 2 : 1, bytes => TypeOf((int)file.Unsigned(bytes)));
        var names = Section("varnames", NameSize, Name);
        SkipSection("sortlist", (count + 1L) * (release == 119 ? 4 : 2));
        var times = Section(
            "formats",
            release switch
            {
                113 => 12,
                < 118 => 49,
                _ => 57,
            },
            bytes => DtaTimes.Of(Name(bytes))
        );
        var labelNames = Section("value_label_names", NameSize, Name);
        SkipSection("variable_labels", count * (release < 118 ? 81L : 321));
        SkipCharacteristics();

        var size = types.Sum(type => (long)type.Size);
        if (size > Plan.Limits.BytesInMemory || Observations < 0 || Observations > file.Remaining / Math.Max(size, 1))
            throw file.Damaged();
        Tag("<data>");
        DataStart = file.Position;
        file.Skip(Observations * size);
        Tag("</data>");
        if (IsTagged)
            FindLongTexts();
        ReadValueLabels();

        Variables = new DtaVariable[count];
        for (var index = 0; index < count; index++)
        {
            var labels = labelNames[index] == "" ? null : labelSets.GetValueOrDefault(labelNames[index]);
            Variables[index] = new(names[index], types[index].Type, ObservationSize, types[index].Size, times[index], labels);
            ObservationSize += types[index].Size;
        }

        // A file without tags has no end mark, so a cut between two sets of labels shows only by the sets that are gone.
        LostLabels = !IsTagged && labelNames.Any(name => name != "" && !labelSets.ContainsKey(name));
    }

    public int Release { get; }

    public long Observations { get; }

    public int ObservationSize { get; }

    public long DataStart { get; }

    public DtaVariable[] Variables { get; }

    /// <summary>Whether a variable names value labels that the file lacks.</summary>
    public bool LostLabels { get; }

    private bool IsTagged => Release >= 117;

    private int NameSize => Release < 118 ? 33 : 129;

    /// <summary>The release that a file's first bytes state, or null if it is no .dta file.</summary>
    public static int? ReleaseOf(ReadOnlySpan<byte> start) =>
        start.StartsWith("<stata_dta>"u8) ? (start.Length > 31 && int.TryParse(start[28..31], out var release) ? release : 118)
        : start is [>= 102 and <= 115, 0 or 1 or 2, 1, 0, ..] ? start[0]
        : null;

    /// <summary>A stored text in UTF-8. It ends at a zero, and before release 118 is in the code page of its writer.</summary>
    public static ReadOnlySpan<byte> TextOf(ReadOnlySpan<byte> stored) =>
        TextEncoding.AsUtf8(stored.IndexOf((byte)0) is >= 0 and var end ? stored[..end] : stored);

    /// <summary>The text to which a strL cell points.</summary>
    public ReadOnlySpan<byte> LongText(ReadOnlySpan<byte> pointer)
    {
        var split = Release switch
        {
            117 => 4,
            118 => 2,
            _ => 3,
        };
        var key = ((long)file.Unsigned(pointer[..split]), (long)file.Unsigned(pointer[split..]));
        if (key == (0, 0))
            return [];
        if (!longTexts.TryGetValue(key, out var text))
            throw file.Damaged();
        file.Position = text.Start;
        return TextOf(file.Bytes(text.Length));
    }

    private static string Name(byte[] stored) => Encoding.UTF8.GetString(TextOf(stored));

    private (int Variables, long Observations) ReadPlainHeader()
    {
        file.IsBigEndian = file.Bytes(4)[1] == 1;
        var size = ((int)file.Integer(2), file.Integer(4));
        file.Skip(81 + 18);
        return size;
    }

    private (int Variables, long Observations) ReadTaggedHeader()
    {
        file.Expect($"<stata_dta><header><release>{Release}</release><byteorder>");
        file.IsBigEndian = file.Take("MSF");
        if (!file.IsBigEndian)
            file.Expect("LSF");
        file.Expect("</byteorder><K>");
        var variables = (int)file.Integer(Release == 119 ? 4 : 2);
        file.Expect("</K><N>");
        var observations = file.Integer(Release == 117 ? 4 : 8);
        file.Expect("</N><label>");
        file.Skip(file.Integer(Release == 117 ? 1 : 2));
        file.Expect("</label><timestamp>");
        file.Skip(file.Integer(1));
        file.Expect("</timestamp></header>");
        SkipSection("map", 14 * 8);
        return (variables, observations);
    }

    private (DtaType Type, int Size) TypeOf(int code) =>
        (IsTagged, code) switch
        {
            (true, 65530) or (false, 251) => (DtaType.Byte, 1),
            (true, 65529) or (false, 252) => (DtaType.Int, 2),
            (true, 65528) or (false, 253) => (DtaType.Long, 4),
            (true, 65527) or (false, 254) => (DtaType.Float, 4),
            (true, 65526) or (false, 255) => (DtaType.Double, 8),
            (true, 32768) => (DtaType.LongText, 8),
            (true, >= 1 and <= 2045) or (false, >= 1 and <= 244) => (DtaType.Text, code),
            _ => throw file.Damaged(),
        };

    private void Tag(string tag)
    {
        if (IsTagged)
            file.Expect(tag);
    }

    private T[] Section<T>(string name, int size, Func<byte[], T> read)
    {
        Tag($"<{name}>");
        if (count < 0 || count > file.Remaining / size)
            throw file.Damaged();
        var items = new T[count];
        for (var index = 0; index < count; index++)
            items[index] = read(file.Bytes(size));
        Tag($"</{name}>");
        return items;
    }

    private void SkipSection(string name, long size)
    {
        Tag($"<{name}>");
        file.Skip(size);
        Tag($"</{name}>");
    }

    private void SkipCharacteristics()
    {
        Tag("<characteristics>");
        while (IsTagged ? file.Take("<ch>") : file.Integer(1) != 0)
        {
            file.Skip(file.Integer(4));
            Tag("</ch>");
        }

        file.Expect(IsTagged ? "</characteristics>" : "\0\0\0\0");
    }

    private void FindLongTexts()
    {
        file.Expect("<strls>");
        while (file.Take("GSO"))
        {
            var key = (file.Integer(4), file.Integer(Release == 117 ? 4 : 8));
            file.Skip(1);
            var length = file.Integer(4);
            longTexts[key] = (file.Position, length);
            file.Skip(length);
        }

        file.Expect("</strls>");
    }

    private void ReadValueLabels()
    {
        Tag("<value_labels>");
        while (IsTagged ? file.Take("<lbl>") : file.Remaining > 0)
        {
            var length = file.Integer(4);
            var name = Name(file.Bytes(NameSize));
            file.Skip(3);
            labelSets[name] = LabelSet(file.Bytes(length));
            Tag("</lbl>");
        }

        Tag("</value_labels></stata_dta>");
    }

    // The number of labels, the length of their text, where each starts in it, each one's code, and the text.
    private Dictionary<int, byte[]> LabelSet(byte[] table)
    {
        long At(long index) =>
            4 * (index + 1) <= table.Length ? (long)file.Unsigned(table.AsSpan((int)(4 * index), 4)) : throw file.Damaged();
        var (entries, textStart) = (At(0), 8 + (8 * At(0)));
        if (textStart + At(1) > table.Length)
            throw file.Damaged();
        var labels = new Dictionary<int, byte[]>();
        var budget = (3L * table.Length) + (1 << 20);
        for (var entry = 0; entry < entries; entry++)
        {
            if (At(2 + entry) > At(1))
                throw file.Damaged();
            var label = Cell.OfText(TextOf(table.AsSpan((int)(textStart + At(2 + entry))))).Text;

            // Labels do not overlap, so together they cannot be much longer than their table.
            if ((budget -= label.Length) < 0)
                throw file.Damaged();
            labels[(int)At(2 + entries + entry)] = label.ToArray();
        }

        return labels;
    }
}
