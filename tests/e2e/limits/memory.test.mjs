// Running out of memory, or a flood of findings, costs one file.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';

import { uriOf } from '../lsp/client.mjs';
import { assertFails } from '../lsp/fixtures.mjs';
import { MIB, assertAlive, folderWith, run, runWithin, serve } from './capped.mjs';

const CAP_MIB = 700;
const repeated = (line, mebibytes) => line.repeat((mebibytes * MIB) / line.length);
const HUGE = { 'huge.lna': repeated('! [! $a];', 20), 'huge.xa1': repeated('a&&b;', 20) };

test('a file that needs too much memory is refused by name, and the others are checked', (t) => {
  const folder = folderWith(t, { ...HUGE, 'a.lna': '! 1\n', 'large.lna': `${repeated('idem [1 < 2]\n', 2)}! 1\n`, 'z.lna': '! 1\n' });
  for (const options of [['--jobs', '1'], ['--jobs', '3', '--fix']]) {
    const { status, stdout, stderr } = runWithin(CAP_MIB, folder, 'check', '--format', 'json', ...options);
    assert.equal(status, 2);
    assert.deepEqual(JSON.parse(stdout).map((found) => found.path), ['a.lna', 'large.lna', 'z.lna']);
    assert.deepEqual(stderr.match(/\S+(?=: there is not enough memory)/g), Object.keys(HUGE));
  }
  assert.match(runWithin(CAP_MIB, folder, 'format', 'huge.lna').stderr, /huge\.lna: there is not enough memory/);
  assert.ok(fs.readFileSync(path.join(folder, 'huge.lna'), 'utf8') === HUGE['huge.lna']);
});

test('the server refuses such a document, again and again, and lives on', async (t) => {
  const folder = folderWith(t);
  const client = await serve(t, folder, CAP_MIB);
  for (const [name, text] of Object.entries(HUGE)) {
    const uri = uriOf(path.join(folder, name));
    client.open(uri, '', '');
    for (let round = 0; round < 3; round++) {
      client.change(uri, { text });
      assert.match((await client.diagnostics(uri))[0].message, /not enough memory/);
    }
    await assertFails(client.request('textDocument/documentSymbol', { textDocument: { uri } }), -32803, /memory/);
    client.change(uri, { text: '' });
    assert.deepEqual(await client.diagnostics(uri), []);
  }
  await assertAlive(client, folder);
});

test('a flood is cut to 10,000 findings, errors first, and one that counts the rest', (t) => {
  const hints = Array.from({ length: 10_500 }, (_, i) => `set a${i} 1\n`).join('');
  const folder = folderWith(t, { 'flood.lna': '!;'.repeat(MIB / 2), 'mixed.lna': `${hints}! 1\n` });
  const flood = JSON.parse(runWithin(600, folder, 'check', '--format', 'json', 'flood.lna').stdout);
  assert.equal(flood.length, 10_001);
  assert.match(flood.at(-1).message, /^514288 more findings are not shown/);

  const mixed = JSON.parse(run(folder, 'check', '--format', 'json', 'mixed.lna').stdout);
  assert.deepEqual([mixed.length, mixed.at(-1).rule], [10_001, 'invalid-boolean']);
  assert.match(run(folder, 'check', 'mixed.lna').stderr, /1 error, 10500 hints/);
});

test('a baseline accepts a whole flood, and a new finding after it still fails', (t) => {
  const folder = folderWith(t, { 'a.lna': '!\n'.repeat(12_000) });
  run(folder, 'check', '--write-baseline', 'base.json');
  fs.appendFileSync(path.join(folder, 'a.lna'), '! 1\n');
  const { status, stdout } = run(folder, 'check', '--format', 'json', '--baseline', 'base.json');
  assert.deepEqual([status, JSON.parse(stdout).map((found) => found.line)], [1, [12_001]]);
});

test('an editor is sent 1,000 findings and one that counts the rest', async (t) => {
  const folder = folderWith(t);
  const client = await serve(t, folder);
  const uri = uriOf(path.join(folder, 'flood.lna'));
  client.open(uri, '!;'.repeat(50_000));
  const diagnostics = await client.diagnostics(uri);
  assert.equal(diagnostics.length, 1001);
  assert.match(diagnostics.at(-1).message, /^49000 more findings/);
  await assertAlive(client, folder);
});
