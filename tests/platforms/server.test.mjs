// An editor's session on every system, and the URIs of Windows.
import assert from 'node:assert/strict';
import path from 'node:path';
import test from 'node:test';
import { ERROR, Project, program } from '../e2e/cli/project.mjs';
import { range } from '../e2e/lsp/client.mjs';
import { applyEdits, longScript, rules, session } from '../e2e/lsp/fixtures.mjs';
import { crlf, ignoresCase, isWine, mount, onWindows, typed, underWine, uriOf } from './system.mjs';

const LIBRARY = crlf('proc flip {a} {! $a}\nexport flip\n');
const importer = (name) => crlf(`import ${name} (flip)\nflip\n`);

// Wine passes on a Unix pipe, which libuv cannot poll. The relay gives the server Windows' own.
const pipes = { 'the pipes of the test': [program, 'serve'] };
if (isWine) {
  const built = (name) => path.join(path.dirname(program), name);
  pipes["Windows' pipes"] = ['wine', built('relay.exe'), typed(built('logic-ls.exe')), 'serve'];
}

const inFolder = (rootUri, body, command) => session({ command, params: { rootUri } }, body);

async function renamedFiles(client, uri) {
  const { changes } = await client.at('rename', uri, 0, 6, { newName: 'flop' });
  for (const edits of Object.values(changes)) assert.equal(edits.length, 2);
  return changes;
}

for (const [name, command] of Object.entries(pipes)) {
  test(`a session on ${name}`, async () => {
    const text = importer('../Größe/日本.lna');
    const project = new Project({ 'Größe/日本.lna': LIBRARY, 'my app/main.lna': text });
    const [library, main] = ['Größe/日本.lna', 'my app/main.lna'].map((file) => uriOf(project.path(file)));
    await inFolder(uriOf(project.root), async (client) => {
      client.open(main, text);
      assert.deepEqual(rules(await client.diagnostics(main)), ['arity']);
      assert.equal([await client.at('definition', main, 1, 1)].flat()[0].uri, library);
      assert.equal(applyEdits(LIBRARY, (await renamedFiles(client, library))[library]), LIBRARY.replaceAll('flip', 'flop'));

      // No message tells of this, so the loop must be running while the input is silent.
      project.write('Größe/日本.lna', LIBRARY.replace('{a} {! $a}', '{} {}'));
      await client.diagnostics(main, (found) => found.length === 0);

      client.change(main, { range: range(2, 0), text: crlf(longScript(5000) + ERROR) }); // More than a pipe holds.
      assert.equal((await client.diagnostics(main)).at(-1).range.start.line, 15002);
      assert.ok((await client.ask('documentSymbol', main)).length >= 5000);
    }, command);
  });
}

test('where case is ignored, a rename follows an import in another case', async (t) => {
  const project = new Project({ 'lib.lna': LIBRARY, 'main.lna': importer('Lib.lna') });
  if (!ignoresCase(project, 'lib.lna')) return t.skip('this disk minds case');
  const uris = ['lib.lna', 'main.lna'].map((name) => uriOf(project.path(name)));
  await inFolder(uriOf(project.root), async (client) => {
    client.open(uris[0], LIBRARY);
    assert.deepEqual(Object.keys(await renamedFiles(client, uris[0])).sort(), uris);
  });
});

test('an open document is found by each spelling of its drive, and keeps its own', onWindows, async () => {
  const project = new Project({ 'lib.lna': '', 'main.lna': '' });
  const [, drive, rest] = /^file:\/\/\/(\w):(.*)$/.exec(uriOf(project.root));
  const lower = drive.toLowerCase();
  const roots = [`///${lower}%3A`, `///${drive}:`, `/${lower}:`, `//${drive}:`, `//localhost/${drive}:`].map((start) => `file:${start}${rest}`);
  for (const [i, root] of roots.entries()) {
    const [library, main] = [`${root}/LIB.lna`, `${roots.at(i - 1)}/main.lna`];
    await inFolder(roots.at(i - 2), async (client) => {
      client.open(library, LIBRARY);
      client.open(main, importer('lib.lna'));
      assert.deepEqual(rules(await client.diagnostics(main)), ['arity']);
      assert.deepEqual(Object.keys(await renamedFiles(client, library)).sort(), [library, main].sort());
    });
  }
});

test('a workspace on a share is answered in URIs of that share', underWine, async (t) => {
  mount(t, 'unc/host/work', new Project({ 'lib.lna': LIBRARY, 'src/main.lna': importer('../lib.lna') }).root);
  await inFolder('file://host/work', async (client) => {
    client.open('file://host/work/lib.lna', LIBRARY);
    const changes = await renamedFiles(client, 'file://host/work/lib.lna');
    assert.deepEqual(Object.keys(changes).sort(), ['file://host/work/lib.lna', 'file://host/work/src/main.lna']);
  });
});

test('paths are completed at the root of a drive', underWine, async (t) => {
  mount(t, 'r:', new Project({ 'lib.lna': LIBRARY }).root);
  await inFolder('file:///r%3A/', async (client) => {
    client.open('file:///r%3A/main.lna', 'import l');
    const offers = await client.at('completion', 'file:///r%3A/main.lna', 0, 8);
    const labels = (offers.items ?? offers).map(({ label }) => label);
    assert.deepEqual(labels.filter((label) => !label.includes(':')), ['lib.lna']); // The others are native modules.
  });
});
