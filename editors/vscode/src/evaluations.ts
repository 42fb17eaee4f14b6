// The commands that run code, each with the server's command that does the work.

export interface Evaluation {
  readonly command: string;
  readonly serverCommand: string;
  readonly kind: 'selection' | 'file' | 'comment';
}

export const EVALUATIONS: readonly Evaluation[] = [
  { command: 'logic-ls.evaluateSelection', serverCommand: 'logic-ls.evaluateRange', kind: 'selection' },
  { command: 'logic-ls.runFile', serverCommand: 'logic-ls.evaluateFile', kind: 'file' },
  { command: 'logic-ls.commentResult', serverCommand: 'logic-ls.writeResult', kind: 'comment' },
];

/** What the server answers, as far as it is shown. */
export interface Outcome {
  readonly code: string;
  readonly summary: string;
  readonly notes: readonly string[];
  readonly output?: string;
}
