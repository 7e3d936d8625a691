using System.CommandLine;
using System.CommandLine.Completions;

namespace StudyLang.Cli.Completion;

/// <summary>
/// Scripts that complete commands, options and fixed choices, and leave the rest to the shell's completion of file names.
/// They hold all that they offer, so the Tab key starts no process.
/// </summary>
internal static class CompletionScript
{
    public static IReadOnlyList<string> Shells { get; } = ["bash", "zsh", "fish"];

    public static string For(string shell, Command root) =>
        (
            shell switch
            {
                "bash" => Bash(root),
                "zsh" => "autoload -Uz compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n" + Bash(root),
                _ => Fish(root),
            }
        ).ReplaceLineEndings("\n");

    private static string Bash(Command root)
    {
        List<string> cases = [];
        foreach (var command in root.Subcommands)
        {
            cases.AddRange(command.Options.Where(TakesValue).Select(option => Case($"{command.Name}:{option.Name}:*", Choices(option))));
            cases.Add(Case($"{command.Name}:*:-*", [.. command.Options.Select(option => option.Name), "--help"]));
            if (command.Arguments.SelectMany(Choices).ToList() is [_, ..] choices)
                cases.Add(Case($"{command.Name}:*", choices));
        }

        return $$"""
            _studylang() {
              local word=${COMP_WORDS[COMP_CWORD]} offered=''
              if [ "$COMP_CWORD" -eq 1 ]; then
                offered='{{string.Join(' ', root.Subcommands.Select(command => command.Name))}} --help --version'
              else
                case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$word in
            {{string.Join('\n', cases)}}
                esac
              fi
              # shellcheck disable=SC2207
              COMPREPLY=($(compgen -W "$offered" -- "$word"))
            }
            complete -o default -F _studylang studylang

            """;

        static string Case(string pattern, IEnumerable<string> words) => $"      {pattern}) offered='{string.Join(' ', words)}' ;;";
    }

    private static string Fish(Command root)
    {
        List<string> lines = ["-l help -d 'Show help and examples.'", "-n __fish_use_subcommand -l version -d 'Show the version.'"];
        foreach (var command in root.Subcommands)
        {
            var inside = $"-n '__fish_seen_subcommand_from {command.Name}'";
            lines.Add($"-n __fish_use_subcommand -f -a {command.Name} -d {Quote(command.Description)}");
            if (command.Arguments.SelectMany(Choices).ToList() is [_, ..] choices)
                lines.Add($"{inside} -f -a '{string.Join(' ', choices)}'");
            lines.AddRange(
                command.Options.Select(option => $"{inside} -l {option.Name[2..]}{Value(option)} -d {Quote(option.Description)}")
            );
        }

        return string.Concat(lines.Select(line => $"complete -c studylang {line}\n"));

        static string Value(Option option) =>
            !TakesValue(option) ? ""
            : Choices(option) is [_, ..] choices ? $" -x -a '{string.Join(' ', choices)}'"
            : " -r";

        static string Quote(string? text) =>
            $"'{text?.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal)}'";
    }

    private static bool TakesValue(Option option) => option.Arity.MinimumNumberOfValues > 0;

    private static List<string> Choices(Symbol symbol) => [.. symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)];
}
