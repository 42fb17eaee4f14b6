// The findings of files that are not open.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { test } from 'node:test';

import { program } from './client.mjs';
import { VSCODE } from './editors.mjs';
import { project, rules, session } from './fixtures.mjs';

const METHOD = 'textDocument/publishDiagnostics';
const FAULTY = '! true false\n';
const library = (parameters) => `proc flip {${parameters}} {! $a}\nexport flip\n`;

const next = async (client, uri) => rules((await client.received(METHOD, (params) => params.uri === uri)).diagnostics);
const pushed = (client) => client.unclaimed.filter(({ method }) => method === METHOD).map(({ params }) => params.uri);
const touch = (client, uri) => client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type: 2 }] });

test('closed files get the findings of `check`, and clean ones cost no message', async (t) => {
  const files = { '.gitignore': 'ignored.lna\n', '.logic-ls.json': '{"exclude": ["vendor"]}', 'ignored.lna': FAULTY, 'vendor/a.lna': FAULTY };
  for (let i = 0; i < 250; i++) files[`d${i % 5}/f${i}.lna`] = i % 10 ? 'true\n' : `proc f {a} {}\n${FAULTY}`;
  const { root, uri } = project(t, { ...files, 'z.xa1': '1 +\n' });
  const report = JSON.parse(spawnSync(program, ['check', '--format', 'json'], { cwd: root }).stdout);
  await session({ root }, async (client) => {
    for (const path of new Set(report.map((finding) => finding.path))) {
      assert.deepEqual(await next(client, uri(path)), report.filter((finding) => finding.path === path).map(({ rule }) => rule));
    }
    assert.equal(report.length, 51);
    assert.deepEqual(pushed(client), []);
  });
});

test('they follow an import, the settings and a removed folder, with no file watcher', async (t) => {
  const { root, uri, write, file } = project(t, { 'lib.lna': library('a'), 'app/main.lna': 'import ../lib.lna (flip)\nflip true false\n' });
  await session({ root }, async (client) => {
    const main = uri('app/main.lna');
    assert.deepEqual(await next(client, main), ['arity']);
    write('lib.lna', library('a *'));
    assert.deepEqual(await next(client, main), []);
    fs.rmSync(file('lib.lna'));
    assert.deepEqual(await next(client, main), ['unresolved-import']);
    write('.logic-ls.json', '{"severity": {"unresolved-import": "hint"}}');
    assert.equal((await client.received(METHOD, (params) => params.uri === main)).diagnostics[0].severity, 4);
    fs.rmSync(file('app'), { recursive: true });
    assert.deepEqual(await next(client, main), []);
  });
});

test('typing changes nothing for closed files until it is saved', async (t) => {
  const { root, uri, write } = project(t, { 'lib.lna': library('a'), 'main.lna': 'import lib.lna (flip)\nflip true\n', 'z.lna': FAULTY });
  await session({ root }, async (client) => {
    await next(client, uri('z.lna'));
    client.open(uri('lib.lna'), library(''));
    write('z.lna', 'true\n');
    touch(client, uri('z.lna'));
    assert.deepEqual(await next(client, uri('z.lna')), []);
    assert.ok(!pushed(client).includes(uri('main.lna')));
    write('lib.lna', library(''));
    client.notify('textDocument/didSave', { textDocument: { uri: uri('lib.lna') } });
    assert.deepEqual(await next(client, uri('main.lna')), ['arity']);
  });
});

test('a client that pulls is pushed a file only while it is closed', async (t) => {
  const { root, uri, write } = project(t, { 'a.lna': FAULTY });
  await session({ root, capabilities: VSCODE }, async (client) => {
    assert.deepEqual(await next(client, uri('a.lna')), ['arity']);
    client.open(uri('a.lna'), FAULTY);
    assert.deepEqual(await next(client, uri('a.lna')), []);
    write('a.lna', 'tru\n');
    write('b.lna', FAULTY);
    touch(client, uri('b.lna'));
    await next(client, uri('b.lna'));
    assert.deepEqual(pushed(client), []);
    client.close(uri('a.lna'));
    assert.deepEqual(await next(client, uri('a.lna')), ['unknown-command']);
  });
});

test("the setting and the folders decide what is checked, and other tools' files are not", async (t) => {
  const { root, uri } = project(t, { 'a.hml': '<div></div>\n', 'b.muse': '#title Notes (\n', 'z.lna': FAULTY });
  await session({ root }, async (client) => {
    const set = (checkWorkspace) => client.notify('workspace/didChangeConfiguration', { settings: { 'logic-ls': { checkWorkspace } } });
    assert.deepEqual(await next(client, uri('z.lna')), ['arity']);
    set(false);
    assert.deepEqual(await next(client, uri('z.lna')), []);
    set(true);
    assert.deepEqual(await next(client, uri('z.lna')), ['arity']);
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [{ uri: uri(''), name: 'project' }] } });
    assert.deepEqual(await next(client, uri('z.lna')), []);
    assert.deepEqual(pushed(client), []);
  });
});
