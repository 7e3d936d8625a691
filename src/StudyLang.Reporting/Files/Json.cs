using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Reporting.Files;

/// <summary>How every JSON file is laid out, and how it holds what JSON has no number for.</summary>
internal static class Json
{
    /// <summary>An indented object that opens with the version of its format.</summary>
    public static byte[] Document(int format, Action<Utf8JsonWriter> members)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The relaxed encoder leaves "<" and accents readable. These files are never part of a page.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            json.WriteNumber("format", format);
            members(json);
            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    /// <summary>A number, "Inf", "-Inf", or null for what does not exist.</summary>
    public static void Real(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is not { } number || double.IsNaN(number))
            json.WriteNull(name);
        else if (double.IsInfinity(number))
            json.WriteString(name, CsvText.Number(number));
        else
            json.WriteNumber(name, number + 0);
    }

    /// <summary>Null where it is hidden, or does not exist.</summary>
    public static void Count(this Utf8JsonWriter json, string name, int? count)
    {
        json.WritePropertyName(name);
        json.CountValue(count);
    }

    public static void CountValue(this Utf8JsonWriter json, int? count)
    {
        if (count is { } shown && !Grain.IsHidden(shown))
            json.WriteNumberValue(shown);
        else
            json.WriteNullValue();
    }

    /// <summary>An object, or null.</summary>
    public static void Object<T>(this Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        members(value);
        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members) =>
        json.Values(name, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });

    public static void Values<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.Values(name, texts, json.WriteStringValue);
}
