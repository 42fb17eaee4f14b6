// Pushed and pulled diagnostics, and how they follow imports and configurations.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, it, test } from 'node:test';

import { range } from './client.mjs';
import { URI, atOnce, longScript, project, rangeOf, rules, session } from './fixtures.mjs';

const PUBLISH = 'textDocument/publishDiagnostics';
const PULLING = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
const RICH = { textDocument: { publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } } } };

const MAIN = 'import lib/flip.lna (flip)\nflip true\n';
const library = (parameters) => `export flip\nproc flip {${parameters.join(' ')}} {&& $${parameters.join(' $')}}\n`;

const becomes = (client, uri, expected) => client.diagnostics(uri, (found) => `${rules(found)}` === `${expected}`);
const pull = async (client, uri) => rules((await client.ask('diagnostic', uri)).items);
const announce = (client, uri, type) => client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type }] });

test('pushed diagnostics carry their version, and are cleared by a fix and on close', () =>
  session({}, async (client) => {
    client.open(URI, '! true false');
    const message = 'wrong # args: should be "! arg"';
    const diagnostics = [{ range: range(0, 7, 0, 12), severity: 1, source: 'logic-ls', code: 'arity', message }];
    assert.deepEqual(await client.received(PUBLISH), { uri: URI, version: 1, diagnostics });
    client.change(URI, { range: range(0, 6, 0, 12), text: '' });
    assert.deepEqual(await client.received(PUBLISH), { uri: URI, version: 2, diagnostics: [] });
    client.close(URI);
    assert.deepEqual(await client.received(PUBLISH), { uri: URI, diagnostics: [] });
  }));

test('nothing is pushed for an old version or a closed document', () =>
  session({}, async (client) => {
    const hovers = atOnce(client, () => {
      client.open(URI, '! 1');
      const first = client.at('hover', URI, 0, 0); // Each makes the server finish that version.
      client.change(URI, { text: '! 2' });
      const second = client.at('hover', URI, 0, 0);
      client.close(URI);
      return Promise.all([first, second]);
    });
    await hovers;
    assert.deepEqual(client.unclaimed.map(({ params }) => params), [{ uri: URI, diagnostics: [] }]);
  }));

test('edits coalesce, and versions only move forward', () =>
  session({}, async (client) => {
    client.open(URI, longScript(500));
    for (let i = 0; i < 300; i++) client.change(URI, { range: range(0, 0), text: '\n' });
    atOnce(client, () => ['!', ' ', '1', '\n'].forEach((text, i) => client.change(URI, { range: range(0, i), text })));
    assert.deepEqual(rules(await client.diagnostics(URI)), ['invalid-boolean']);
    const versions = client.unclaimed.map(({ params }) => params.version);
    assert.deepEqual(versions, [...new Set(versions)].sort((a, b) => a - b));
  }));

test('a client that pulls is pushed nothing, and is told when a report still holds', () =>
  session({ capabilities: PULLING }, async (client) => {
    assert.ok(client.capabilities.diagnosticProvider.interFileDependencies);
    client.open(URI, '! 1');
    const { kind, items, resultId } = await client.ask('diagnostic', URI);
    assert.deepEqual([kind, rules(items)], ['full', ['invalid-boolean']]);
    assert.deepEqual(await client.ask('diagnostic', URI, { previousResultId: resultId }), { kind: 'unchanged', resultId });
    client.change(URI, { text: '! true' });
    assert.deepEqual((await client.ask('diagnostic', URI, { previousResultId: resultId })).items, []);
    client.close(URI);
    await client.request('nothing');
    assert.deepEqual(client.unclaimed, []);
  }));

test('related places and tags go only to a client that takes them', async (t) => {
  const { root, uri, read } = project(t, { 'lib/flip.lna': `# 😀\r\n${library(['a', 'b'])}` });
  const text = `${MAIN}proc f {a} {&& false {! $a}}\n`;
  for (const capabilities of [RICH, {}]) {
    await session({ root, capabilities }, async (client) => {
      client.open(uri('main.lna'), text);
      const found = await client.diagnostics(uri('main.lna'));
      const { relatedInformation } = found.find(({ code }) => code === 'arity');
      const { tags, severity } = found.find(({ code }) => code === 'short-circuited');
      assert.equal(severity, 4);
      if (capabilities !== RICH) return assert.deepEqual([relatedInformation, tags], [undefined, undefined]);
      assert.deepEqual(tags, [1]);
      assert.deepEqual(relatedInformation[0].location, { uri: uri('lib/flip.lna'), range: rangeOf(read('lib/flip.lna'), 'flip') });
    });
  }
});

describe('an importer', { concurrency: true }, () => {
  it('is checked against the open buffer, and against the disk again once that closes', (t) => {
    const { root, uri } = project(t, { 'lib/flip.lna': library(['a']) });
    return session({ root }, async (client) => {
      client.open(uri('main.lna'), MAIN);
      await becomes(client, uri('main.lna'), []);
      client.open(uri('lib/flip.lna'), library(['a', 'b']));
      await becomes(client, uri('main.lna'), ['arity']);
      client.change(uri('lib/flip.lna'), { text: 'export other\nproc other {} {}' });
      await becomes(client, uri('main.lna'), ['bad-import']);
      client.close(uri('lib/flip.lna'));
      await becomes(client, uri('main.lna'), []);
    });
  });

  it('follows the files and folders that the client says have changed', (t) => {
    const { root, uri, file, write } = project(t);
    return session({ root, capabilities: PULLING }, async (client) => {
      client.open(uri('main.lna'), MAIN);
      assert.deepEqual(await pull(client, uri('main.lna')), ['unresolved-import']);
      write('lib/flip.lna', library(['a', 'b']));
      announce(client, uri('lib/flip.lna'), 1);
      assert.deepEqual(await pull(client, uri('main.lna')), ['arity']);
      fs.rmSync(file('lib'), { recursive: true });
      announce(client, uri('lib'), 3);
      assert.deepEqual(await pull(client, uri('main.lna')), ['unresolved-import']);
      const others = client.unclaimed.filter(({ method }) => method !== 'workspace/diagnostic/refresh');
      assert.deepEqual(others, [], 'this client takes no other request to refresh');
    });
  });

  it('follows the disk when the client watches nothing', (t) => {
    const { root, uri, write } = project(t, { 'lib/flip.lna': library(['a']) });
    return session({ root }, async (client) => {
      client.open(uri('main.lna'), MAIN);
      await becomes(client, uri('main.lna'), []);
      write('lib/flip.lna', library(['a', 'b']));
      await becomes(client, uri('main.lna'), ['arity']);
      write('.logic-ls.json', '{"ignore": ["arity"]}');
      await becomes(client, uri('main.lna'), []);
    });
  });

  it('makes a client that pulls ask again', (t) => {
    const { root, uri } = project(t);
    const workspace = Object.fromEntries(['diagnostics', 'semanticTokens', 'inlayHint'].map((key) => [key, { refreshSupport: true }]));
    return session({ root, capabilities: { ...PULLING, workspace } }, async (client) => {
      client.open(uri('lib/flip.lna'), library(['a']));
      client.open(uri('main.lna'), MAIN);
      assert.deepEqual(await pull(client, uri('main.lna')), []);
      client.unclaimed.length = 0;
      client.change(uri('lib/flip.lna'), { text: library(['a', 'b']) });
      for (const what of ['diagnostic', 'semanticTokens', 'inlayHint']) await client.received(`workspace/${what}/refresh`);
      assert.deepEqual(await pull(client, uri('main.lna')), ['arity']);
    });
  });

  it('is pushed to a client that could pull, but cannot be told to ask again', (t) => {
    const { root, uri, write } = project(t, { 'lib/flip.lna': library(['a', 'b']) });
    return session({ root, capabilities: { textDocument: PULLING.textDocument } }, async (client) => {
      assert.equal(client.capabilities.diagnosticProvider, undefined);
      client.open(uri('main.lna'), MAIN);
      await becomes(client, uri('main.lna'), ['arity']);
      write('lib/flip.lna', library(['a']));
      await becomes(client, uri('main.lna'), []);
    });
  });

  it('of a pipe or a device is still checked', (t) => {
    const { root, uri, file } = project(t);
    execFileSync('mkfifo', [file('pipe.lna'), file('.logic-ls.json')]);
    return session({ root }, async (client) => {
      client.open(uri('main.lna'), 'import pipe.lna ()\nimport /dev/zero ()\n! true false');
      assert.equal(rules(await client.diagnostics(uri('main.lna'))).at(-1), 'arity');
    });
  });
});

test('the nearest configuration holds, and what it excludes has no findings', (t) => {
  const { root, uri } = project(t, {
    '.logic-ls.json': '{"severity": {"arity": "warning"}, "exclude": ["vendor"]}',
    'host/.logic-ls.json': '{"commands": ["log message"]}',
  });
  return session({ root }, async (client) => {
    const expected = { 'a.lna': [['arity', 2], ['unknown-command', 1]], 'host/deep/a.lna': [['arity', 1]], 'vendor/a.lna': [] };
    for (const [name, findings] of Object.entries(expected)) {
      client.open(uri(name), '! true false\nlog hello');
      assert.deepEqual((await client.diagnostics(uri(name))).map(({ code, severity }) => [code, severity]), findings);
    }
  });
});

test('a mistake in the configuration is shown once, with its place, and checking goes on', (t) => {
  const { root, uri, write } = project(t, { '.logic-ls.json': '{\n  "ignor": []\n}' });
  return session({ root, capabilities: PULLING }, async (client) => {
    for (const name of ['a.lna', 'b.lna']) {
      client.open(uri(name), '! 1');
      assert.deepEqual(await pull(client, uri(name)), ['invalid-boolean']);
    }
    assert.match((await client.received('window/showMessage')).message, /\.logic-ls\.json:2:3: .*"ignore"/);
    write('.logic-ls.json', '{"ignore": ["invalid-boolean"]}');
    announce(client, uri('.logic-ls.json'), 2);
    assert.deepEqual(await pull(client, uri('a.lna')), []);
    assert.ok(!client.unclaimed.some(({ method }) => method === 'window/showMessage'));
    write('.logic-ls.json', '{');
    announce(client, uri('.logic-ls.json'), 2);
    assert.equal((await client.received('window/showMessage')).type, 1);
  });
});
