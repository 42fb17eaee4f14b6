// The index, and the searches that reach beyond the open documents.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { range } from './client.mjs';
import { longScript, project, session } from './fixtures.mjs';

const define = (name) => `proc ${name} {} {}\n`;
const search = async (client, query = '') => (await client.call('workspace/symbol', { query })).map(({ name }) => name);

test('indexing shows progress, under a token that the client has accepted', (t) => {
  const files = Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`d${i % 7}/f${i}.lna`, longScript(10)]));
  return session({ root: project(t, files).root, capabilities: { window: { workDoneProgress: true } } }, async (client) => {
    const { method, params } = await client.waitFor(() => true);
    assert.equal(method, 'window/workDoneProgress/create');
    const values = [];
    while (values.at(-1)?.kind !== 'end') values.push((await client.received('$/progress', ({ token }) => token === params.token)).value);
    assert.match(values.map(({ kind }) => kind).join(' '), /^begin (report )*end$/);
    const percentages = values.slice(0, -1).map(({ percentage }) => percentage);
    assert.deepEqual(percentages, [...new Set(percentages)].sort((a, b) => a - b));
    assert.equal((await search(client, 'both7')).length, 150);
    assert.equal((await search(client)).length, 1000);
  });
});

test('symbols match loosely, the best first', (t) => {
  const { root, uri } = project(t, { 'a.lna': ['is-open', 'opener', 'close', 'Open'].map(define).join('') });
  return session({ root }, async (client) => {
    assert.deepEqual(await search(client, 'open'), ['Open', 'opener', 'is-open']);
    const location = { uri: uri('a.lna'), range: range(2, 5, 2, 10) };
    assert.deepEqual(await client.call('workspace/symbol', { query: 'cls' }), [{ name: 'close', kind: 12, location }]);
    assert.deepEqual(client.unclaimed, [], 'this client shows no progress');
  });
});

test('the index follows the disk unprompted, and open buffers first', (t) => {
  const { root, uri, file, write } = project(t, { 'a.lna': define('aaa'), 'old/b.lna': define('bbb') });
  return session({ root }, async (client) => {
    assert.deepEqual(await search(client), ['aaa', 'bbb']);
    write('a.lna', define('ccc'));
    write('new/d.lna', define('ddd'));
    fs.rmSync(file('old'), { recursive: true });
    assert.deepEqual(await search(client), ['ccc', 'ddd']);
    client.open(uri('a.lna'), define('unsaved'));
    assert.deepEqual(await search(client), ['unsaved', 'ddd']);
    client.close(uri('a.lna'));
    write('.logic-ls.json', '{"exclude": ["new"]}');
    assert.deepEqual(await search(client), ['ccc']);
  });
});

test('completion offers the paths that are there now, even with no folder open', (t) => {
  const { uri, write } = project(t, { 'lib/a.lna': '', 'notes.txt': '', '.git/b.lna': '' });
  return session({}, async (client) => {
    const offers = async (column) => (await client.at('completion', uri('main.lna'), 0, column)).items.map(({ label }) => label).sort();
    client.open(uri('main.lna'), 'import lib/');
    assert.deepEqual(await offers(11), ['a.lna']);
    write('fresh.lna', '');
    const paths = (await offers(7)).filter((label) => !label.includes(':'));
    assert.deepEqual(paths, ['../', 'fresh.lna', 'lib/']);
  });
});

test('folders come and go, and the index can be turned off', (t) => {
  const [first, second] = ['first', 'second'].map((name) => project(t, { 'a.lna': define(name) }));
  const folder = ({ uri }) => ({ uri: uri(''), name: '' });
  return session({ params: { workspaceFolders: [folder(first)] } }, async (client) => {
    assert.deepEqual(await search(client), ['first']);
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [folder(second)], removed: [] } });
    assert.deepEqual((await search(client)).sort(), ['first', 'second']);
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [folder(first)] } });
    assert.deepEqual(await search(client), ['second']);
    client.notify('workspace/didChangeConfiguration', { settings: { 'logic-ls': { indexWorkspace: false } } });
    assert.deepEqual(await search(client), []);
  });
});

test('link cycles, pipes, binary files and odd names do no harm', (t) => {
  const { root, file } = project(t, { 'sub/a.lna': define('plain'), 'noise.lna': Buffer.alloc(99), '.gitignore': 'out/', 'out/b.lna': define('built') });
  fs.symlinkSync(root, file('sub/up'));
  fs.symlinkSync('loop.lna', file('loop.lna'));
  execFileSync('mkfifo', [file('pipe.lna')]);
  fs.writeFileSync(Buffer.from(file('z\xE9.lna'), 'latin1'), Buffer.from(define('caf\xE9'), 'latin1'));
  return session({ root }, async (client) => {
    const symbols = await client.call('workspace/symbol', { query: '' });
    assert.deepEqual(symbols.map(({ name, location }) => [name, path.basename(location.uri)]), [['plain', 'a.lna'], ['café', 'z%E9.lna']]);
  });
});

test('files may vanish while they are indexed', (t) => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`gone/f${i}.lna`, longScript(10)]));
  const { root, file } = project(t, { ...files, 'kept.lna': define('kept') });
  return session({ root }, async (client) => {
    const during = search(client);
    fs.rmSync(file('gone'), { recursive: true });
    await during;
    assert.deepEqual(await search(client), ['kept']);
  });
});

test('rename finds an importer that was just written, with no index or no folder', async (t) => {
  const library = `export flip\n${define('flip')}`;
  for (const hasRoot of [true, false]) {
    const { root, uri, write } = project(t, { 'lib.lna': library });
    const params = { initializationOptions: { indexWorkspace: false } };
    await session({ root: hasRoot ? root : null, params }, async (client) => {
      client.open(uri('lib.lna'), library);
      await client.diagnostics(uri('lib.lna'));
      write('user.lna', 'import lib.lna (flip)\nflip\n');
      const { changes } = await client.at('rename', uri('lib.lna'), 1, 5, { newName: 'flop' });
      assert.deepEqual(Object.keys(changes).sort(), [uri('lib.lna'), uri('user.lna')]);
    });
  }
});

test('rename follows an import through a link', async (t) => {
  const library = `export flip\n${define('flip')}`;
  const { root, uri, file } = project(t, { 'lib.lna': library, 'user.lna': 'import here/lib.lna (flip)\nflip\n' });
  fs.symlinkSync('.', file('here'));
  await session({ root }, async (client) => {
    const { changes } = await client.at('rename', uri('lib.lna'), 1, 5, { newName: 'flop' });
    assert.deepEqual(Object.keys(changes).sort(), [uri('lib.lna'), uri('user.lna')]);
  });
});
