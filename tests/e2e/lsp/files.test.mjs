// Files that are reached through links, that are not open, or that another script sources.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';

import { assertFails, positionAt, project, rules, session } from './fixtures.mjs';

const MODULE = 'proc flip {} {}\nexport flip\n';
const USER = 'import lib.lna (flip)\nflip\n';

function linkedProject(t) {
  const folder = project(t, { 'real/lib.lna': MODULE, 'real/a.lna': USER, 'real/b.lna': USER });
  fs.symlinkSync('real', folder.file('link'));
  return folder;
}

test("each file is answered for once, in the workspace's own spelling", (t) => {
  const { file, uri } = linkedProject(t);
  return session({ root: file('link') }, async (client) => {
    client.open(uri('real/a.lna'), USER);
    const { changes } = await client.at('rename', uri('real/a.lna'), 1, 0, { newName: 'flop' });
    assert.deepEqual(Object.keys(changes).sort(), ['link/b.lna', 'link/lib.lna', 'real/a.lna'].map(uri));
    client.open(uri('real/lib.lna'), MODULE);
    const symbols = await client.call('workspace/symbol', { query: 'flip' });
    assert.equal(symbols.filter(({ location }) => location.uri.endsWith('lib.lna')).length, 1);
  });
});

test('an import sees a buffer that was opened by another path', (t) => {
  const { file, uri } = linkedProject(t);
  return session({ root: file('link') }, async (client) => {
    client.open(uri('link/a.lna'), USER);
    assert.deepEqual(await client.diagnostics(uri('link/a.lna')), []);
    client.open(uri('real/lib.lna'), MODULE.replace('{}', '{_a}'));
    assert.deepEqual(rules(await client.diagnostics(uri('link/a.lna'))), ['arity']);
  });
});

test('a request on a file that is not open is answered from the disk', (t) => {
  const { root, uri } = project(t, { 'lib.lna': MODULE, 'a.lna': USER, 'b.xa1': '!TRUE\n' });
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
  return session({ root, capabilities }, async (client) => {
    assert.equal((await client.at('definition', uri('a.lna'), 1, 0))[0].uri, uri('lib.lna'));
    assert.match((await client.at('hover', uri('b.xa1'), 0, 0)).contents.value, /=> FALSE/);
    const { documentChanges } = await client.at('rename', uri('a.lna'), 1, 0, { newName: 'flop' });
    assert.deepEqual(documentChanges.map(({ textDocument }) => textDocument.version), [null, null]);
    await assertFails(client.request('textDocument/documentSymbol', { textDocument: { uri: uri('gone.lna') } }), -32602, /not open/);
    assert.deepEqual(client.unclaimed, []);
  });
});

test('a sourced file follows the scripts that source it, on disk and in buffers', (t) => {
  const { root, uri, write } = project(t);
  const main = 'proc prefix {} {}\nsource part.lna\n';
  return session({ root }, async (client) => {
    const next = async () => rules(await client.diagnostics(uri('part.lna')));
    client.open(uri('part.lna'), 'proc greet {} {prefix}\n');
    assert.deepEqual(await next(), ['unknown-command']);
    write('main.lna', main);
    assert.deepEqual(await next(), []);
    client.open(uri('main.lna'), main.replace('prefix', 'other'));
    assert.deepEqual(await next(), ['unknown-command']);
    client.open(uri('unsaved.lna'), main);
    assert.deepEqual(await next(), []);
  });
});

test('a slip in the configuration is shown, and the settings hold', (t) => {
  const { root, uri } = project(t, { '.logic-ls.json': '{"commands": ["log m"],}' });
  return session({ root }, async (client) => {
    client.open(uri('a.lna'), 'log a\nlog\n');
    assert.deepEqual(rules(await client.diagnostics(uri('a.lna'))), ['arity']);
    assert.match((await client.received('window/showMessage')).message, /1:23: invalid JSON: remove this comma/);
  });
});

test('every feature copes with an inherited name, and a rename does not leave it behind', (t) => {
  const main = 'proc prefix {} {}\nset name a\nmacro row {} {}\n[bool] eval {macro xor {a b} {}}\nsource part.lna\n';
  const part = 'proc greet {} {prefix; row}\nidem ($name [bool true xor false] [greet])\n';
  const { root, uri } = project(t, { 'main.lna': main, 'part.lna': part });
  return session({ root }, async (client) => {
    const ask = (method, name, position, params) =>
      client.request(`textDocument/${method}`, { textDocument: { uri: uri(name) }, position, ...params });
    client.open(uri('part.lna'), part);
    assert.deepEqual(await client.diagnostics(uri('part.lna')), []);
    for (const method of ['semanticTokens/full', 'documentSymbol']) assert.ok((await ask(method, 'part.lna')).result);
    for (let offset = 0; offset < part.length; offset++) {
      for (const method of ['hover', 'completion', 'signatureHelp', 'definition', 'references', 'documentHighlight']) {
        assert.equal((await ask(method, 'part.lna', positionAt(part, offset))).error, undefined);
      }
    }
    for (const word of ['prefix', 'name', 'row', 'xor']) {
      for (const [name, text] of [['main.lna', main], ['part.lna', part]]) {
        await assertFails(ask('rename', name, positionAt(text, text.indexOf(word)), { newName: 'other' }), -32803);
      }
    }
  });
});
