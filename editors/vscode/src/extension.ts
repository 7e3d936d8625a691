import { homedir } from "node:os";
import { commands, type ExtensionContext, type FileSystemWatcher, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const pathSetting = "studylang.path";
let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // Any CSV file may be one of a study's code lists.
  const codeLists = workspace.createFileSystemWatcher("**/*.csv");
  context.subscriptions.push(
    codeLists,
    workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration(pathSetting)) return;
      await deactivate();
      await start(codeLists);
    }),
  );
  await start(codeLists);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

async function start(codeLists: FileSystemWatcher): Promise<void> {
  const command = workspace.getConfiguration().get(pathSetting, "studylang");

  // Windows looks for a program in the working folder first, so that is not the folder of someone else's study.
  const server = { command, args: ["lsp"], options: { cwd: homedir() } };
  client = new LanguageClient("studylang", "StudyLang", server, {
    documentSelector: [
      { language: "studylang", scheme: "file" },
      { language: "studylang", scheme: "untitled" },
    ],
    synchronize: { fileEvents: codeLists },
  });
  await client.start().catch(() => void offerSetting(command));
}

async function offerSetting(command: string): Promise<void> {
  const message = `"${command}" could not be started. Install StudyLang, or say where it is.`;
  if (await window.showErrorMessage(message, "Set the path")) {
    await commands.executeCommand("workbench.action.openSettings", pathSetting);
  }
}
