// The files that the server offers no edit for.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { range } from './client.mjs';
import { applyEdits, assertFails, project, session } from './fixtures.mjs';

const MODULE = 'proc flip {} {}\nexport flip\n';
const USER = 'import lib.lna (flip)\nflip\n';
const SCRIPT = 'macro f {n} {! [! [$n < 2]]}\nif true {\nidem a\n}\n';
const CONFLICT = 'idem "\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n"\n';
const EXCLUDE = { '.logic-ls.json': '{"exclude": ["vendor/"]}', 'vendor/.logic-ls.json': '{}' };

const format = (client, uri) => client.ask('formatting', uri, { options: { tabSize: 8, insertSpaces: true } });
const rename = (client, uri, line, character) =>
  client.request('textDocument/rename', { textDocument: { uri }, position: { line, character }, newName: 'flop' });

test('an excluded, foreign or conflicted document gets no edit', (t) => {
  const { root, uri } = project(t, EXCLUDE);
  return session({ root }, async (client) => {
    const actions = (name) => client.ask('codeAction', uri(name), { range: range(0, 13), context: { diagnostics: [] } });
    client.open(uri('own.lna'), SCRIPT);
    assert.ok((await format(client, uri('own.lna'))).length && (await actions('own.lna')).length);
    for (const [name, text, languageId, reason] of [
      ['vendor/v.lna', SCRIPT, 'helena', /excludes it/],
      ['t.py', SCRIPT, 'python', /another language/],
      ['merged.lna', SCRIPT + CONFLICT, 'helena', /unfinished merge/],
    ]) {
      client.open(uri(name), text, languageId);
      assert.deepEqual([await format(client, uri(name)), await actions(name)], [null, []]);
      await assertFails(rename(client, uri(name), 0, 6), -32803, reason);
    }
    assert.deepEqual(await client.diagnostics(uri('vendor/v.lna')), []);
  });
});

test('formatting follows .editorconfig', (t) => {
  const { root, uri } = project(t, { '.editorconfig': '[*]\nindent_size = 3\n' });
  return session({ root }, async (client) => {
    client.open(uri('a.lna'), SCRIPT);
    assert.match(applyEdits(SCRIPT, await format(client, uri('a.lna'))), /^ {3}idem a$/m);
  });
});

for (const [place, files, reason] of [
  ['the module lies above the workspace', { 'lib.lna': MODULE }, /outside the workspace/],
  ['an importer lies beside the workspace', { 'work/lib.lna': MODULE, 'b.lna': USER.replace('lib', 'work/lib') }, /outside the workspace/],
  ['an importer is excluded', { 'work/lib.lna': MODULE, 'work/vendor/b.lna': USER }, /excludes it/],
  ['an importer has an unfinished merge', { 'work/lib.lna': MODULE, 'work/b.lna': USER + CONFLICT }, /unfinished merge/],
]) {
  test(`a rename is refused if ${place}`, (t) => {
    const { file, uri } = project(t, { ...files, 'work/.logic-ls.json': EXCLUDE['.logic-ls.json'] });
    return session({ root: file('work') }, async (client) => {
      client.open(uri('work/a.lna'), USER);
      await assertFails(rename(client, uri('work/a.lna'), 1, 0), -32803, reason);
    });
  });
}

test('a rename reaches importers that Git ignores, or that only a #! line marks', (t) => {
  const files = { 'lib.lna': MODULE, 'local.lna': USER, tool: `#!/usr/bin/env helena\n${USER}` };
  const { root, uri } = project(t, { ...files, '.gitignore': 'local.lna\n' });
  return session({ root }, async (client) => {
    client.open(uri('lib.lna'), MODULE);
    const { result } = await rename(client, uri('lib.lna'), 0, 5);
    assert.deepEqual(Object.keys(result.changes).sort(), Object.keys(files).map(uri));
  });
});
