// The protocol's type for everything that the server may send. schema.mjs makes a validator of it.
import type * as lsp from 'vscode-languageserver-protocol';

/** How code ran. */
interface Outcome {
  code: string;
  type?: string;
  value?: string;
  message?: string;
  stack?: lsp.Location[];
  output?: string;
  range: lsp.Range;
  summary: string;
  notes: string[];
}

/** The result of each request from the client. */
interface Results {
  initialize: lsp.InitializeResult;
  shutdown: null;
  'callHierarchy/incomingCalls': lsp.CallHierarchyIncomingCall[];
  'callHierarchy/outgoingCalls': lsp.CallHierarchyOutgoingCall[];
  'textDocument/codeAction': (lsp.Command | lsp.CodeAction)[] | null;
  'textDocument/completion': lsp.CompletionList | null;
  'textDocument/definition': lsp.Location[] | null;
  'textDocument/diagnostic': lsp.DocumentDiagnosticReport;
  'textDocument/documentHighlight': lsp.DocumentHighlight[] | null;
  'textDocument/documentLink': lsp.DocumentLink[] | null;
  'textDocument/documentSymbol': lsp.DocumentSymbol[] | lsp.SymbolInformation[] | null;
  'textDocument/foldingRange': lsp.FoldingRange[] | null;
  'textDocument/formatting': lsp.TextEdit[] | null;
  'textDocument/hover': lsp.Hover | null;
  'textDocument/inlayHint': lsp.InlayHint[] | null;
  'textDocument/prepareCallHierarchy': lsp.CallHierarchyItem[] | null;
  'textDocument/prepareRename': lsp.PrepareRenameResult | null;
  'textDocument/rangeFormatting': lsp.TextEdit[] | null;
  'textDocument/references': lsp.Location[] | null;
  'textDocument/rename': lsp.WorkspaceEdit | null;
  'textDocument/selectionRange': lsp.SelectionRange[] | null;
  'textDocument/semanticTokens/full': lsp.SemanticTokens | null;
  'textDocument/semanticTokens/range': lsp.SemanticTokens | null;
  'textDocument/signatureHelp': lsp.SignatureHelp | null;
  'workspace/executeCommand': Outcome | null;
  'workspace/symbol': lsp.SymbolInformation[] | null;
  'workspace/willRenameFiles': lsp.WorkspaceEdit | null;
}

interface WatchRegistration extends lsp.Registration {
  registerOptions: lsp.DidChangeWatchedFilesRegistrationOptions;
}

/** The parameters of each request and notification from the server; null stands for none. */
interface Params {
  '$/progress': {
    token: lsp.ProgressToken;
    value: lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd;
  };
  'client/registerCapability': { registrations: WatchRegistration[] };
  'textDocument/publishDiagnostics': lsp.PublishDiagnosticsParams;
  'window/logMessage': lsp.LogMessageParams;
  'window/showMessage': lsp.ShowMessageParams;
  'window/workDoneProgress/create': lsp.WorkDoneProgressCreateParams;
  'workspace/applyEdit': lsp.ApplyWorkspaceEditParams;
  'workspace/configuration': lsp.ConfigurationParams;
  'workspace/diagnostic/refresh': null;
  'workspace/inlayHint/refresh': null;
  'workspace/semanticTokens/refresh': null;
}

export interface ServerMessages {
  results: Results;
  params: Params;
  error: { code: lsp.integer; message: string };
}
