// The entry point: ties the commands and the settings to the server.
import * as vscode from 'vscode';
import { evaluate } from './evaluate';
import { EVALUATIONS } from './evaluations';
import { openExample } from './example';
import { releaseForeignFiles } from './foreign-files';
import { Server } from './server';

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('logic-ls');
  const ending = process.platform === 'win32' ? '.exe' : '';
  const bundled = context.asAbsolutePath(`dist/server/bin/logic-ls${ending}`);
  server = new Server(bundled, log);
  const tools = { server, bundled, log };
  const restart = server.restart.bind(server);

  context.subscriptions.push(
    log,
    releaseForeignFiles(context.extension.id),
    vscode.commands.registerCommand('logic-ls.restart', restart),
    vscode.commands.registerCommand('logic-ls.showLog', () => {
      log.show(true);
    }),
    vscode.commands.registerCommand('logic-ls.openExample', openExample),
    ...EVALUATIONS.map((evaluation) =>
      vscode.commands.registerCommand(evaluation.command, () => evaluate(evaluation, tools)),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(server.applySettings.bind(server)),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
