using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

// The page's examples use the process's folder and console.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace StudyLang.Library.Tests;

public class LibraryPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathTo("docs", "library.md"));

    /// <summary>Each is compiled as a program of its own, which sees nothing internal.</summary>
    [Fact]
    public void Each_example_prints_what_the_page_shows()
    {
        string[] Blocks(string kind) =>
            [.. Regex.Matches(Page, $"```{kind}\n(.*?)```", RegexOptions.Singleline).Select(m => m.Groups[1].Value)];
        var (code, shown) = (Blocks("csharp"), Blocks("text"));
        Assert.NotEmpty(shown);
        Assert.Equal(shown, code[1..].Select(example => Run($"using System; using System.IO; using System.Linq; {code[0]}{example}")));
    }

    [Fact]
    public void The_page_names_every_public_type_of_every_project()
    {
        var types = Directory
            .GetFiles(AppContext.BaseDirectory, "StudyLang.*.dll")
            .Where(file => !file.EndsWith(".Tests.dll", StringComparison.Ordinal))
            .SelectMany(file => Assembly.LoadFrom(file).ExportedTypes)
            .ToList();
        Assert.Contains(typeof(Study), types);
        Assert.All(types, type => Assert.Matches($"`{type.Name}[`.]", Page));
    }

    private static string Run(string program)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(file => MetadataReference.CreateFromFile(file));
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Example", [CSharpSyntaxTree.ParseText(program)], references).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));

        var (folder, console) = (Environment.CurrentDirectory, Console.Out);
        using var printed = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        try
        {
            Environment.CurrentDirectory = Repository.PathTo();
            Console.SetOut(printed);
            Assembly.Load(image.ToArray()).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
            return printed.ToString();
        }
        finally
        {
            Environment.CurrentDirectory = folder;
            Console.SetOut(console);
        }
    }
}
