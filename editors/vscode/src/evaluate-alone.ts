// Runs code with `logic-ls eval`, as a script of its own. It serves where the server cannot: for a
// document that it is not sent, such as an old revision of a file, or while it is down.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import * as path from 'node:path';
import { text } from 'node:stream/consumers';
import * as vscode from 'vscode';
import type { Outcome } from './evaluations';
import { describeExit } from './messages';

/** A line of `logic-ls eval --format json`. */
interface Result {
  code: string;
  value?: string;
  message?: string;
  output?: string;
}

/** Where the script's imports start: beside its file, if it has one. */
function folderOf(document: vscode.TextDocument): string | undefined {
  const folder =
    document.uri.scheme === 'file'
      ? path.dirname(document.uri.fsPath)
      : vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return folder !== undefined && existsSync(folder) ? folder : undefined;
}

function describe({ code, value, message }: Result): string {
  if (code === 'error') return `error: ${message ?? ''}`;
  if (code !== 'ok') return `${code} ${value ?? ''}`.trim();
  return value ? `=> ${value}` : 'No value to show.';
}

export async function evaluateAlone(
  program: string,
  document: vscode.TextDocument,
  script: string,
  cancellation: vscode.CancellationToken,
): Promise<Outcome> {
  const options = ['--format', 'json', '--language', document.languageId];
  const child = spawn(program, ['eval', ...options, '-'], { cwd: folderOf(document) });
  cancellation.onCancellationRequested(() => child.kill());
  child.stdin.on('error', () => undefined); // It left without reading: its exit says why.
  child.stdin.end(script);
  const [answer, complaint] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  if (!answer.startsWith('{')) {
    const cause = complaint.trim() || describeExit(child.exitCode, child.signalCode);
    throw new Error(`${program} gave no result: ${cause}`);
  }
  const result = JSON.parse(answer) as Result;
  return { ...result, summary: describe(result), notes: [] };
}
