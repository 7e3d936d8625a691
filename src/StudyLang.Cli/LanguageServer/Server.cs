using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using StudyLang.Plan;

namespace StudyLang.Cli.LanguageServer;

/// <summary>A session with one editor. Messages are handled in their order, on one thread, so no answer is about an older text.</summary>
internal sealed class Server(Connection connection)
{
    private const string Changed = "textDocument/didChange";

    private readonly Dictionary<string, Document> documents = [];
    private readonly HashSet<string> edited = [];
    private bool started,
        shutDown;

    /// <summary>Returns whether the editor asked for a shutdown before the end, as the protocol has it.</summary>
    public bool Run(CancellationToken cancellation)
    {
        // Not disposed: the reader may wait on the input until the process ends.
        var messages = new BlockingCollection<byte[]>();
        var reading = Task.Factory.StartNew(() => ReadAll(messages), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        foreach (var content in messages.GetConsumingEnumerable(cancellation))
        {
            if (!Handle(content))
                return shutDown;

            // While keys are pressed faster than a study compiles, only the latest text is checked.
            if (messages.Count == 0)
                PublishDiagnostics();
        }

        reading.GetAwaiter().GetResult();
        return shutDown;
    }

    private static JsonObject Capabilities() =>
        new()
        {
            ["textDocumentSync"] = new JsonObject { ["openClose"] = true, ["change"] = 1 },
            ["completionProvider"] = new JsonObject { ["triggerCharacters"] = new JsonArray(".", "[", "(", "\"") },
            ["hoverProvider"] = true,
            ["definitionProvider"] = true,
            ["referencesProvider"] = true,
            ["renameProvider"] = true,
            ["documentFormattingProvider"] = true,
            ["codeActionProvider"] = true,
        };

    private static string UriOf(JsonNode? parameters) => parameters.Field("textDocument").Field<string>("uri");

    private void ReadAll(BlockingCollection<byte[]> messages)
    {
        try
        {
            while (connection.Read() is { } content)
                messages.Add(content);
        }
        catch (InvalidDataException)
        {
            throw new RefusedException(Writing.WritingErrors.NotAnEditor());
        }
        finally
        {
            messages.CompleteAdding();
        }
    }

    /// <summary>Returns false once the session is over. Whatever goes wrong with one message, the next is handled.</summary>
    private bool Handle(byte[] content)
    {
        JsonNode? id = null;
        try
        {
            var message = JsonNode.Parse(content) as JsonObject ?? throw new JsonException("A message is one JSON object.");
            id = message["id"];
            var (method, parameters) = (message.Field<string>("method"), message["params"]);
            if (method != Changed)
                PublishDiagnostics();
            if (method == "exit")
                return false;
            if (id is not null)
                connection.Answer(id, Request(method, parameters));
            else if (started)
                Notification(method, parameters);
        }
        catch (JsonException failure)
        {
            connection.Refuse(null, RpcError.ParseError, failure.Message);
        }
        catch (Exception failure) when (failure is not IOException)
        {
            if (id is not null)
                connection.Refuse(id, (failure as RpcException)?.Code ?? RpcError.InternalError, failure.Message);
            else
                connection.Notify("window/logMessage", new() { ["type"] = 1, ["message"] = failure.Message });
        }

        return true;
    }

    private JsonNode? Request(string method, JsonNode? parameters)
    {
        if (shutDown)
            throw new RpcException(RpcError.InvalidRequest, "The server has been shut down.");
        if (!started && method != "initialize")
            throw new RpcException(RpcError.ServerNotInitialized, "`initialize` comes first.");
        switch (method)
        {
            case "initialize":
                started = true;
                var about = new JsonObject { ["name"] = "studylang", ["version"] = CommandLine.Version };
                return new JsonObject { ["capabilities"] = Capabilities(), ["serverInfo"] = about };
            case "shutdown":
                shutDown = true;
                return null;
        }

        Func<Document, JsonNode?> answer = method switch
        {
            "textDocument/completion" => document => document.Complete(parameters),
            "textDocument/hover" => document => document.Describe(parameters),
            "textDocument/definition" => document => document.Definition(parameters),
            "textDocument/references" => document => document.References(parameters),
            "textDocument/rename" => document => document.Rename(parameters),
            "textDocument/formatting" => document => document.Format(),
            "textDocument/codeAction" => document => document.QuickFixes(parameters),
            _ => throw new RpcException(RpcError.MethodNotFound, $"This server has no `{method}`."),
        };
        return documents.TryGetValue(UriOf(parameters), out var open) ? answer(open) : null;
    }

    private void Notification(string method, JsonNode? parameters)
    {
        switch (method)
        {
            case "textDocument/didOpen":
                Keep(UriOf(parameters), parameters.Field("textDocument").Field<string>("text"), parameters);
                break;
            case Changed when documents.TryGetValue(UriOf(parameters), out var document):
                var changes = parameters.Field("contentChanges").AsArray();
                Keep(document.Uri, changes.Aggregate(document, (before, change) => before.After(change)).Text, parameters);
                break;
            case "textDocument/didClose":
                documents.Remove(UriOf(parameters));
                Publish(UriOf(parameters), null, []);
                break;
            case "workspace/didChangeWatchedFiles":
                // One of them may be a code list.
                foreach (var open in documents.Values.ToList())
                    Keep(new(open.Uri, open.Text, open.Version));
                break;
        }
    }

    private void Keep(string uri, string text, JsonNode? parameters) => Keep(new(uri, text, parameters.Field("textDocument")["version"]));

    private void Keep(Document document)
    {
        documents[document.Uri] = document;
        edited.Add(document.Uri);
    }

    private void PublishDiagnostics()
    {
        foreach (var document in edited.Select(uri => documents[uri]))
            Publish(document.Uri, document.Version, document.Diagnostics());
        edited.Clear();
    }

    private void Publish(string uri, JsonNode? version, JsonArray diagnostics)
    {
        var parameters = new JsonObject { ["uri"] = uri, ["diagnostics"] = diagnostics };
        if (version is not null)
            parameters["version"] = version.DeepClone();
        connection.Notify("textDocument/publishDiagnostics", parameters);
    }
}
