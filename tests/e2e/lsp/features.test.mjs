// Each feature's way over the wire, for a rich client and a bare one, on text with emoji and CRLF.
// What the features know is tested with each language.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { program, range } from './client.mjs';
import { VSCODE } from './editors.mjs';
import { URI, applyEdits, assertFails, positionAt, project, rangeOf, session, textIn } from './fixtures.mjs';

const LIBRARY_NAME = 'lib/é #1?.lna';
const LIBRARY = 'export either\r\n# 😀 One of the two.\r\nproc either {left right} {\r\n  || $left $right\r\n}\r\n';
const MAIN = [
  `import "${LIBRARY_NAME}" (either)`,
  'namespace gate {',
  '  proc open? {key} {',
  '    idem "😀"; either $key false',
  '  }',
  '}',
  'let on true',
  'if {&& $on true} {idem 1}',
  '',
].join('\r\n');
const CALL = rangeOf(MAIN, 'either');

/** Runs `body` with the main file open, and `ask` bound to it. */
function withProject(t, capabilities, body, options) {
  const { root, uri } = project(t, { 'main.lna': MAIN, [LIBRARY_NAME]: LIBRARY });
  const main = uri('main.lna');
  return session({ root, capabilities, ...options }, (client) => {
    client.open(main, MAIN);
    return body({ client, main, library: uri(LIBRARY_NAME), ask: (method, params) => client.ask(method, main, params) });
  });
}

test('hover', (t) =>
  withProject(t, VSCODE, async ({ ask }) => {
    const { contents, range: shown } = await ask('hover', { position: rangeOf(MAIN, '&&').start });
    assert.equal(contents.kind, 'markdown');
    assert.match(contents.value, /=>\W*true/);
    assert.match(textIn(MAIN, shown), /^&&/);
    assert.equal(await ask('hover', { position: positionAt(MAIN, MAIN.length) }), null);
  }));

test('completion replaces the word at the cursor, in the order given', (t) =>
  withProject(t, {}, async ({ ask }) => {
    const { items } = await ask('completion', { position: { ...CALL.start, character: CALL.start.character + 1 } });
    const { textEdit, detail } = items.find(({ label }) => label === 'either');
    assert.deepEqual([textEdit.range.start, textEdit.newText, detail], [CALL.start, 'either', 'either left right']);
    const order = items.map(({ sortText }) => sortText);
    assert.deepEqual(order, [...new Set(order)].sort());
    assert.ok(items.every(({ kind }) => kind <= 18), 'a bare client knows no later kind');
  }));

test('signature help marks parameters by offset, or else by name', async () => {
  const text = 'proc 😀 {é b} {}\n😀 1 ';
  const utf8 = { ...VSCODE, general: { positionEncodings: ['utf-8'] } };
  for (const [capabilities, labels] of [[utf8, [[3, 4], [5, 6]]], [{}, ['é', 'b']]]) {
    await session({ capabilities }, async (client) => {
      client.open(URI, text);
      const { signatures, activeParameter } = await client.at('signatureHelp', URI, 1, 99);
      assert.deepEqual([signatures[0].label, activeParameter], ['😀 é b', 1]);
      assert.deepEqual(signatures[0].parameters.map(({ label }) => label), labels);
    });
  }
});

test('signature help lists each definition, with its own active parameter', () =>
  session({}, async (client) => {
    client.open(URI, 'catch {import go:os (os)} error m {macro os {method name} {}}\nos ReadFile ');
    const { signatures } = await client.at('signatureHelp', URI, 1, 99);
    assert.deepEqual(signatures.map(({ label, activeParameter }) => [label, activeParameter]),
      [['os ReadFile name', 0], ['os method name', 1]]);
  }));

test('definition and links lead to another file, in its own spelling once it is open', (t) =>
  withProject(t, VSCODE, async ({ client, ask, library }) => {
    assert.deepEqual(await ask('definition', { position: CALL.start }), [{ uri: library, range: rangeOf(LIBRARY, 'either') }]);
    assert.deepEqual((await ask('documentLink')).map(({ target }) => target), [library]);
    const respelt = library.replace('%C3%A9', '%c3%a9');
    client.open(respelt, `\n${LIBRARY}`);
    assert.deepEqual(await ask('definition', { position: CALL.start }), [{ uri: respelt, range: rangeOf(`\n${LIBRARY}`, 'either') }]);
    assert.deepEqual((await ask('documentLink')).map(({ target }) => target), [respelt]);
  }));

test('references and highlights', (t) =>
  withProject(t, VSCODE, async ({ ask, main, library }) => {
    const references = (includeDeclaration) => ask('references', { position: CALL.end, context: { includeDeclaration } });
    const all = await references(true);
    assert.deepEqual(all.map(({ uri }) => uri).sort(), [library, library, main, main]);
    for (const { uri, range: where } of all) assert.equal(textIn(uri === main ? MAIN : LIBRARY, where), 'either');
    assert.ok((await references(false)).every(({ uri, range: where }) => uri === main || where.start.line === 0));
    const highlights = await ask('documentHighlight', { position: rangeOf(MAIN, 'key').start });
    assert.deepEqual(highlights.map(({ range: where, kind }) => [where.start.line, kind]), [[2, 3], [3, 2]]);
  }));

test('rename edits open and closed files, with versions for a client that takes them', async (t) => {
  const renamed = (text) => text.replaceAll('either', 'any');
  const params = { position: CALL.start, newName: 'any' };
  await withProject(t, VSCODE, async ({ ask, main, library }) => {
    assert.deepEqual(await ask('prepareRename', params), { range: CALL, placeholder: 'either' });
    const changes = (await ask('rename', params)).documentChanges;
    const results = changes.map(({ textDocument: { uri, version }, edits }) => [uri, version, applyEdits(uri === main ? MAIN : LIBRARY, edits)]);
    assert.deepEqual(results.sort(), [[library, null, renamed(LIBRARY)], [main, 1, renamed(MAIN)]]);
  });
  await withProject(t, {}, async ({ ask, main, library }) => {
    const { changes } = await ask('rename', params);
    assert.deepEqual([applyEdits(MAIN, changes[main]), applyEdits(LIBRARY, changes[library])], [MAIN, LIBRARY].map(renamed));
  });
});

test('a refused rename fails with its reason', (t) =>
  withProject(t, VSCODE, async ({ client, main }) => {
    const params = { textDocument: { uri: main }, position: rangeOf(MAIN, 'idem').start, newName: 'same' };
    for (const method of ['prepareRename', 'rename']) await assertFails(client.request(`textDocument/${method}`, params), -32803, /\w+ \w+/);
  }));

test('document symbols nest, or else name their container', async (t) => {
  await withProject(t, VSCODE, async ({ ask }) => {
    const { children, kind } = (await ask('documentSymbol')).find(({ name }) => name === 'gate');
    assert.deepEqual([kind, children[0].selectionRange], [3, rangeOf(MAIN, 'open?')]);
  });
  await withProject(t, {}, async ({ ask, main }) => {
    const { containerName, location } = (await ask('documentSymbol')).find(({ name }) => name === 'open?');
    assert.deepEqual([containerName, location], ['gate', { uri: main, range: range(2, 2, 4, 3) }]);
  });
});

test('semantic tokens, whole and by range', (t) =>
  withProject(t, VSCODE, async ({ client, ask }) => {
    const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
    const decode = ({ data }) => {
      const tokens = [];
      for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
        column = data[i] ? data[i + 1] : column + data[i + 1];
        line += data[i];
        tokens.push(`${textIn(MAIN, range(line, column, line, column + data[i + 2]))} ${tokenTypes[data[i + 3]]}`);
      }
      return tokens;
    };
    assert.ok(decode(await ask('semanticTokens/full')).includes('gate namespace'));
    assert.deepEqual(decode(await ask('semanticTokens/range', { range: CALL })), ['either function']);
  }));

test('folds leave the closing brace in sight, and keep to the limit', async (t) => {
  const folds = [{ startLine: 1, endLine: 4 }, { startLine: 2, endLine: 3 }];
  await withProject(t, VSCODE, async ({ ask }) => assert.deepEqual(await ask('foldingRange'), folds));
  const limited = { textDocument: { foldingRange: { rangeLimit: 1 } } };
  await withProject(t, limited, async ({ ask }) => assert.deepEqual(await ask('foldingRange'), folds.slice(0, 1)));
});

test('a selection grows outward', (t) =>
  withProject(t, VSCODE, async ({ ask }) => {
    const [first, second] = await ask('selectionRange', { positions: [CALL.start, rangeOf(MAIN, 'gate').start] });
    assert.deepEqual([first, first.parent, second].map((item) => textIn(MAIN, item.range)), ['either', 'either $key false', 'gate']);
  }));

test('inlay hints follow the setting, however it is given', async (t) => {
  const whole = { range: range(0, 0, 99, 0) };
  const check = async ({ client, ask }) => {
    assert.deepEqual(await ask('inlayHint', whole), []);
    client.notify('workspace/didChangeConfiguration', { settings: { 'logic-ls': { inlayHints: true } } });
    const hint = (await ask('inlayHint', whole)).find(({ label }) => label.startsWith('=>'));
    assert.deepEqual([hint.position.line, /true/.test(hint.label)], [7, true]);

    client.unclaimed.length = 0;
    client.answers['workspace/configuration'] = ({ items }) => items.map(({ section }) => ({ inlayHints: section !== 'logic-ls' }));
    client.notify('workspace/didChangeConfiguration', { settings: null });
    await client.received('workspace/inlayHint/refresh');
    assert.deepEqual(await ask('inlayHint', whole), []);
  };
  await withProject(t, VSCODE, check, { params: { initializationOptions: { inlayHints: false } } });
});

test('formatting, of the document or of some lines, and never of a broken one', () =>
  session({}, async (client) => {
    const text = 'if true {\r\nidem   "😀"\r\n}\r\n!   true\r\n';
    const options = { tabSize: 8, insertSpaces: false };
    client.open(URI, text);
    assert.equal(applyEdits(text, await client.ask('formatting', URI, { options })), 'if true {\r\n  idem "😀"\r\n}\r\n! true\r\n');
    const edits = await client.ask('rangeFormatting', URI, { options, range: range(3, 0, 3, 2) });
    assert.equal(applyEdits(text, edits), text.replace('!   ', '! '));
    client.change(URI, { range: range(4, 0), text: '{' });
    assert.equal(await client.ask('formatting', URI, { options }), null);
    assert.match((await client.received('window/logMessage')).message, /not formatted: .*syntax/);
  }));

const AT_POSITION = ['hover', 'completion', 'signatureHelp', 'definition', 'references', 'documentHighlight', 'prepareRename', 'rename'];
const OF_RANGE = ['codeAction', 'inlayHint', 'rangeFormatting', 'semanticTokens/range', 'selectionRange'];
const OF_DOCUMENT = ['diagnostic', 'documentSymbol', 'documentLink', 'foldingRange', 'semanticTokens/full', 'formatting'];

/** Every request must succeed, or be a rename that is refused. The client validates the replies. */
async function askEverything(client, uri, position) {
  const params = { textDocument: { uri }, position, positions: [position], range: { start: position, end: position }, newName: 'x', context: {} };
  const methods = [...AT_POSITION, ...OF_RANGE, ...OF_DOCUMENT];
  const replies = await Promise.all(methods.map((method) => client.request(`textDocument/${method}`, params)));
  for (const [i, { error }] of replies.entries()) assert.ok(!error || (/rename/i.test(methods[i]) && error.code === -32803), methods[i]);
}

test('every request is answered at every stage of typing', (t) =>
  withProject(t, VSCODE, async ({ client, main }) => {
    for (let length = 0; length <= MAIN.length; length++) {
      client.change(main, { text: MAIN.slice(0, length) });
      await askEverything(client, main, positionAt(MAIN, length));
    }
  }));

test('every request is answered in every language, and with no file', () =>
  session({ capabilities: VSCODE }, async (client) => {
    for (const language of ['helena', 'xarpite', 'atomo', 'hypermath', 'muse']) {
      client.open(`untitled:${language}`, 'a && (b', language);
      await askEverything(client, `untitled:${language}`, { line: 0, character: 2 });
    }
  }));

test('the deepest nesting fits a small stack, and makes no JSON too deep to parse', () =>
  session({ capabilities: VSCODE, command: ['sh', '-c', 'ulimit -s 256 && exec "$0"', program] }, async (client) => {
    const opening = 'namespace n {'.repeat(990);
    client.open(URI, `${opening}! true${'}'.repeat(990)}`);
    const position = { line: 0, character: opening.length };
    await askEverything(client, URI, position);
    const depth = (value) => (value && typeof value === 'object' ? 1 + Math.max(0, ...Object.values(value).map(depth)) : 0);
    assert.ok(depth(await client.ask('selectionRange', URI, { positions: [position] })) < 110);
    assert.ok(depth(await client.ask('documentSymbol', URI)) < 110);
  }));

test('a hover is in the first kind of markup that the client lists', async () => {
  for (const contentFormat of [['plaintext', 'markdown'], ['markdown', 'plaintext']]) {
    await session({ capabilities: { textDocument: { hover: { contentFormat } } } }, async (client) => {
      client.open(URI, '! true');
      assert.equal((await client.at('hover', URI, 0, 0)).contents.kind, contentFormat[0]);
    });
  }
});

test('a surplus argument makes an empty parameter active, not the first', () =>
  session({}, async (client) => {
    client.open(URI, '! true ');
    const { signatures, activeParameter } = await client.at('signatureHelp', URI, 0, 7);
    assert.deepEqual([signatures[0].parameters.map(({ label }) => label), activeParameter], [['arg', ''], 1]);
  }));
