// Has the server run the active document's code, and shows its answer.
import * as vscode from 'vscode';
import { evaluateAlone } from './evaluate-alone';
import type { Evaluation, Outcome } from './evaluations';
import { LANGUAGE_IDS } from './languages';
import { withoutLinks } from './messages';
import { findProgram } from './program';
import type { Server } from './server';

interface Tools {
  readonly server: Server;
  readonly bundled: string;
  readonly log: vscode.OutputChannel;
}

const MAX_NOTIFICATION_LENGTH = 300;
const QUICK_RUN_MS = 400; // A shorter run shows no progress, which would only flash.

async function run(
  { serverCommand, kind }: Evaluation,
  { document, selection }: vscode.TextEditor,
  { server, bundled, log }: Tools,
  cancellation: vscode.CancellationToken,
): Promise<Outcome | undefined> {
  const outcome = await server.execute(serverCommand, document, selection, cancellation);
  if (outcome) return outcome as Outcome;
  if (kind === 'comment') throw new Error('Only a running server can write a result in a file.');
  const range = selection.isEmpty ? document.lineAt(selection.active).range : selection;
  const script = document.getText(kind === 'file' ? undefined : range);
  const program = findProgram(bundled, log);
  return program ? evaluateAlone(program, document, script, cancellation) : undefined;
}

/** Gives `undefined` if the user cancels. */
async function withProgress(
  work: (cancellation: vscode.CancellationToken) => Promise<Outcome | undefined>,
): Promise<Outcome | undefined> {
  const source = new vscode.CancellationTokenSource();
  const outcome = work(source.token).catch((error: unknown) => {
    if (source.token.isCancellationRequested) return undefined;
    const summary = error instanceof Error ? error.message : String(error);
    return { code: 'error', summary, notes: [] };
  });
  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    void vscode.window.withProgress({ location, title: 'Evaluating', cancellable: true }, (_, button) => {
      button.onCancellationRequested(() => {
        source.cancel();
      });
      return outcome;
    });
  }, QUICK_RUN_MS);
  try {
    return await outcome;
  } finally {
    clearTimeout(timer);
    source.dispose();
  }
}

/** The log gets everything, and opens if the notification cannot hold it. */
function show({ code, summary, notes, output }: Outcome, isInComment: boolean, log: vscode.OutputChannel): void {
  log.appendLine(`${output ?? ''}${[summary, ...notes].join('\n')}`);
  if (isInComment && notes.length === 0) return;
  const fits = summary.length <= MAX_NOTIFICATION_LENGTH;
  if (output || !fits || summary.includes('\n')) log.show(true);

  const start = fits ? summary : `${summary.slice(0, MAX_NOTIFICATION_LENGTH)}…`;
  const notification = withoutLinks([start, ...notes].join(' — '));
  if (code === 'error') void vscode.window.showErrorMessage(notification);
  else void vscode.window.showInformationMessage(notification);
}

export async function evaluate(evaluation: Evaluation, tools: Tools): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !LANGUAGE_IDS.includes(editor.document.languageId)) {
    void vscode.window.showWarningMessage(
      'Select some Helena, Xarpite, Atomo, HyperMath or Muse code to evaluate.',
    );
    return;
  }
  const outcome = await withProgress((cancellation) => run(evaluation, editor, tools, cancellation));
  if (outcome) show(outcome, evaluation.kind === 'comment', tools.log);
}
