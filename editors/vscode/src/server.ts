// Keeps a server running, and says what to do when it cannot.
import type * as vscode from 'vscode';
import { Connection, type Failure } from './connection';
import { showServerProblem } from './messages';
import { findProgram } from './program';

// A file that crashes the server does so again when it is reopened, so restarts must end.
const MAX_CRASHES = 3;
const CRASH_MEMORY_MS = 5 * 60 * 1000;

export class Server {
  private connection: Connection | undefined;
  private crashTimes: number[] = [];

  constructor(
    private readonly bundled: string,
    private readonly log: vscode.OutputChannel,
  ) {}

  /** Starts afresh with the current settings, and forgets earlier crashes. */
  async restart(): Promise<void> {
    this.crashTimes = [];
    await this.reconnect();
  }

  async applySettings(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (change.affectsConfiguration('logic-ls.serverPath')) await this.restart();
    else if (change.affectsConfiguration('logic-ls')) await this.connection?.sendSettings();
  }

  execute(...values: Parameters<Connection['execute']>): Promise<unknown> {
    return this.connection?.execute(...values) ?? Promise.resolve(undefined);
  }

  async stop(): Promise<void> {
    await this.connection?.stop();
  }

  private async reconnect(): Promise<void> {
    const previous = this.connection;
    const next = this.newConnection();
    this.connection = next;
    await previous?.stop();
    await next?.start();
  }

  private newConnection(): Connection | undefined {
    const program = findProgram(this.bundled, this.log);
    if (!program) return undefined;
    return new Connection(program, this.log, (failure) => void this.recover(program, failure));
  }

  private async recover(program: string, { wasRunning, cause }: Failure): Promise<void> {
    if (!wasRunning) {
      const remedy =
        'Check that it runs in a terminal, or set "logic-ls.serverPath" to one that does.';
      return showServerProblem(
        `The server ${program} could not start (${cause}). ${remedy}`,
        this.log,
      );
    }
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < CRASH_MEMORY_MS), now];
    if (this.crashTimes.length >= MAX_CRASHES) {
      const remedy =
        'Close the file that you last changed and restart it. Please report the crash, with the log.';
      return showServerProblem(
        `The server crashed ${MAX_CRASHES} times (${cause}) and stays off. ${remedy}`,
        this.log,
      );
    }
    this.log.appendLine(`The server crashed (${cause}).`);
    return this.reconnect();
  }
}
