// Runs logic-ls under caps on memory, CPU time and stack. The caps are far above what it needs:
// they turn a runaway into a failure, and no test measures time.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { Client, program, uriOf } from '../lsp/client.mjs';

export const MIB = 1 << 20;

const USUAL_MIB = 3072;
const BLOCKED_MS = 300_000; // A blocked process uses no CPU time.

function capped(mebibytes, ...args) {
  const caps = `ulimit -v ${mebibytes * 1024} && ulimit -t 60 && ulimit -s 256`;
  return ['sh', '-c', `${caps} && exec "$@"`, 'sh', program, ...args];
}

/** A folder that holds `files` until the test ends. */
export function folderWith(t, files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'logic-ls-limits-')));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

/** Fails if a cap, or any other signal, ends the program. */
export const run = (folder, ...args) => runWithin(USUAL_MIB, folder, ...args);

export function runWithin(mebibytes, folder, ...args) {
  const [command, ...rest] = capped(mebibytes, ...args);
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 256 * MIB, timeout: BLOCKED_MS };
  const result = spawnSync(command, rest, options);
  assert.equal(result.signal, null, result.stderr);
  assert.doesNotMatch(result.stderr, /out of memory/);
  return result;
}

/** The errors and warnings of a file. */
export function check(folder, name) {
  const findings = JSON.parse(run(folder, 'check', '--format', 'json', name).stdout);
  return findings.filter((finding) => finding.severity !== 'hint');
}

export function evaluate(folder, ...args) {
  return JSON.parse(run(folder, 'eval', '--format', 'json', ...args).stdout);
}

/** A server on `folder`, which does not outlive the test. */
export async function serve(t, folder, mebibytes = USUAL_MIB) {
  const client = await Client.start({ root: folder, command: capped(mebibytes, 'serve') });
  t.after(() => client.kill());
  return client;
}

/** Shows that the server still checks a document and answers a hover, and then stops it. */
export async function assertAlive(client, folder) {
  const uri = uriOf(path.join(folder, 'alive.lna'));
  client.open(uri, '! true\n! true true\n');
  assert.deepEqual((await client.diagnostics(uri)).map((found) => found.code), ['arity']);
  assert.match((await client.at('hover', uri, 0, 0)).contents.value, /=> false/);
  await client.stop();
}

/** Opens a file and asks for every feature at each of `positions`. Gives its diagnostics. */
export async function explore(client, file, languageId, positions) {
  const uri = uriOf(file);
  client.open(uri, fs.readFileSync(file, 'utf8'), languageId);
  const diagnostics = await client.diagnostics(uri);
  const textDocument = { uri };
  // A refusal is an answer too.
  const ask = (method, params) => client.request(`textDocument/${method}`, { textDocument, ...params });
  for (const method of ['documentSymbol', 'semanticTokens/full', 'foldingRange', 'documentLink']) {
    await ask(method);
  }
  await ask('formatting', { options: { tabSize: 2, insertSpaces: true } });
  for (const position of positions) {
    const range = { start: { line: position.line, character: 0 }, end: position };
    for (const method of ['hover', 'completion', 'signatureHelp', 'definition']) await ask(method, { position });
    await ask('references', { position, context: { includeDeclaration: true } });
    await ask('rename', { position, newName: 'other' });
    await ask('selectionRange', { positions: [position] });
    await ask('inlayHint', { range });
    await ask('codeAction', { range, context: { diagnostics: [] } });
  }
  return diagnostics;
}

/** Both `check` and the server get through `text`, and find a fault on the line after it. */
export async function assertStillChecked(t, text, folder = folderWith(t)) {
  const file = path.join(folder, 'main.lna');
  const lines = text.split('\n');
  fs.writeFileSync(file, `${text}\n! true true\n`);
  const findings = check(folder, 'main.lna');
  assert.deepEqual([findings.at(-1)?.rule, findings.at(-1)?.line], ['arity', lines.length + 1]);

  const client = await serve(t, folder);
  const last = lines.length - 1;
  const positions = [0, lines[last].length >> 1].map((character) => ({ line: last, character }));
  const diagnostics = await explore(client, file, 'helena', positions);
  assert.ok(diagnostics.some((found) => found.code === 'arity' && found.range.start.line === lines.length));
  await assertAlive(client, folder);
  return findings.slice(0, -1);
}
