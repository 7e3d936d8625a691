using StudyLang.Cli;
using StudyLang.Cli.Terminal;

var error = Screen.StandardError();
return (int)Interruption.Guard(error, cancellation => CommandLine.Run(args, new Shell(Screen.StandardOutput(), error, cancellation)));
