// One server process and the language client that talks to it.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as vscode from 'vscode';
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  ExecuteCommandRequest,
  LanguageClient,
  type LanguageClientOptions,
  State,
  type StreamInfo,
} from 'vscode-languageclient/node';
import { EVALUATIONS } from './evaluations';
import { LANGUAGE_IDS } from './languages';
import { describeExit } from './messages';

export interface Failure {
  /** Whether the server got as far as answering `initialize`. */
  readonly wasRunning: boolean;
  readonly cause: string;
}

const SCHEMES = ['file', 'untitled'];

/** Only logs its errors: it would show several notifications for one failure, none with a remedy. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

function serverSettings(): object {
  const settings = vscode.workspace.getConfiguration('logic-ls');
  const names = ['inlayHints', 'parameterHints', 'indexWorkspace', 'checkWorkspace'];
  return Object.fromEntries(names.map((name) => [name, settings.get(name)]));
}

function clientOptions(log: vscode.OutputChannel): LanguageClientOptions {
  return {
    documentSelector: LANGUAGE_IDS.flatMap((language) =>
      SCHEMES.map((scheme) => ({ language, scheme })),
    ),
    outputChannel: log,
    initializationOptions: serverSettings,
    markdown: { isTrusted: false, supportHtml: false },
    middleware: {
      // A code action that runs code does what the extension's own command does.
      executeCommand: (command, values, next): unknown => {
        const own = EVALUATIONS.find(({ serverCommand }) => serverCommand === command);
        return own ? vscode.commands.executeCommand(own.command) : next(command, values);
      },
    },
    // The end of the process is the one sign of failure that we act on.
    initializationFailedHandler: () => false,
    errorHandler: {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => ({
        action: CloseAction.DoNotRestart,
        handled: true,
        message: 'The connection closed.',
      }),
    },
  };
}

/** Starts once and ends once: by `stop`, or else with a single call of `onFailure`. */
export class Connection {
  private readonly client: LanguageClient;
  private child: ChildProcess | undefined;
  private starting: Promise<void> | undefined;
  private wasRunning = false;
  private ended = false;

  constructor(
    private readonly program: string,
    private readonly log: vscode.OutputChannel,
    private readonly onFailure: (failure: Failure) => void,
  ) {
    this.client = new QuietClient('logic-ls', () => this.spawnServer(), clientOptions(log));
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.wasRunning = true;
      // A process that has lost its connection is of no use, and its end is what gets reported.
      if (newState === State.Stopped && !this.ended) this.child?.kill('SIGKILL');
    });
  }

  start(): Promise<void> {
    return (this.starting = this.startClient());
  }

  private async startClient(): Promise<void> {
    if (this.ended) return;
    this.log.appendLine(`Starting ${this.program}`);
    try {
      await this.client.start();
    } catch (error) {
      // A process that got this far reports its own end, with a better cause.
      if (this.child?.pid === undefined)
        this.fail(error instanceof Error ? error.message : String(error));
      this.child?.kill('SIGKILL');
    }
  }

  async sendSettings(): Promise<void> {
    if (!this.client.isRunning()) return;
    const settings = { 'logic-ls': serverSettings() };
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  /** Gives `undefined` if the server is not running, lacks the command or is not sent the document. */
  async execute(
    command: string,
    document: vscode.TextDocument,
    range: vscode.Range,
    cancellation: vscode.CancellationToken,
  ): Promise<unknown> {
    await this.starting;
    const offered = this.client.initializeResult?.capabilities.executeCommandProvider?.commands;
    const isSynchronized = SCHEMES.includes(document.uri.scheme);
    if (!this.client.isRunning() || !offered?.includes(command) || !isSynchronized) return undefined;
    const converter = this.client.code2ProtocolConverter;
    const argument = {
      textDocument: converter.asTextDocumentIdentifier(document),
      range: converter.asRange(range),
      quiet: true,
    };
    const params = { command, arguments: [argument] };
    return this.client.sendRequest(ExecuteCommandRequest.type, params, cancellation);
  }

  /** Also ends a server that hangs, or that never answered. */
  async stop(): Promise<void> {
    this.ended = true;
    try {
      if (this.client.isRunning()) await this.client.stop();
    } catch {
      this.log.appendLine('The server did not shut down when asked.');
    }
    this.child?.kill('SIGKILL');
  }

  private async spawnServer(): Promise<StreamInfo> {
    const child = spawn(this.program, ['--stdio']);
    this.child = child;
    child.on('exit', (status, signal) => {
      this.fail(describeExit(status, signal));
    });
    await once(child, 'spawn');
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.log.append(text);
    });
    return { reader: child.stdout, writer: child.stdin };
  }

  private fail(cause: string): void {
    if (this.ended) return;
    this.ended = true;
    this.onFailure({ wasRunning: this.wasRunning, cause });
  }
}
