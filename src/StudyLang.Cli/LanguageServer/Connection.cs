using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace StudyLang.Cli.LanguageServer;

/// <summary>The base protocol of LSP: JSON in UTF-8, each message after a header that gives its length.</summary>
internal sealed class Connection(Stream input, Stream output)
{
    private const string LengthHeader = "Content-Length:";

    /// <summary>Far more than a study at its limit, even with every character escaped.</summary>
    private const int LongestMessage = 64 << 20,
        LongestHeader = 1024;

    /// <summary>The next message, or null at the end of the input.</summary>
    /// <exception cref="InvalidDataException">The input does not follow the protocol, so the next message cannot be found.</exception>
    public byte[]? Read()
    {
        int? length = null;
        string? line;
        while ((line = ReadLine()) is { Length: > 0 })
        {
            if (
                line.StartsWith(LengthHeader, StringComparison.OrdinalIgnoreCase)
                && int.TryParse(line.AsSpan(LengthHeader.Length), CultureInfo.InvariantCulture, out var given)
            )
                length = given;
        }

        if (line is null)
            return null;
        if (length is not (>= 0 and <= LongestMessage))
            throw new InvalidDataException();
        var content = new byte[length.Value];
        return input.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) == content.Length ? content : null;
    }

    public void Answer(JsonNode? id, JsonNode? result) => Write(new() { ["id"] = id?.DeepClone(), ["result"] = result });

    public void Refuse(JsonNode? id, RpcError code, string message) =>
        Write(
            new()
            {
                ["id"] = id?.DeepClone(),
                ["error"] = new JsonObject { ["code"] = (int)code, ["message"] = message },
            }
        );

    public void Notify(string method, JsonObject parameters) => Write(new() { ["method"] = method, ["params"] = parameters });

    private void Write(JsonObject message)
    {
        message["jsonrpc"] = "2.0";
        var content = Encoding.UTF8.GetBytes(message.ToJsonString());
        output.Write([.. Encoding.ASCII.GetBytes($"{LengthHeader} {content.Length}\r\n\r\n"), .. content]);
        output.Flush();
    }

    private string? ReadLine()
    {
        var line = new StringBuilder();
        for (var next = input.ReadByte(); next != '\n'; next = input.ReadByte())
        {
            if (next < 0)
                return null;
            if (line.Length > LongestHeader)
                throw new InvalidDataException();
            if (next != '\r')
                line.Append((char)next);
        }

        return line.ToString();
    }
}

/// <summary>The error codes of JSON-RPC and LSP.</summary>
internal enum RpcError
{
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
}

/// <summary>A request gets this in place of a result.</summary>
internal sealed class RpcException(RpcError code, string message) : Exception(message)
{
    public RpcError Code { get; } = code;
}
