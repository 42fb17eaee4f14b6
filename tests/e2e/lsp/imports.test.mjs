// Between files: moving them, importing a missing command, and the hierarchy of calls.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { program } from './client.mjs';
import { applyEdits, assertFails, project, rangeOf, session, textIn } from './fixtures.mjs';

const run = (cwd, ...args) => {
  const { status, stdout } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  return `${status} ${stdout}`;
};

/** Does what an editor does: asks, applies the edits, and then moves. Gives the files that changed. */
async function move(client, { uri, file, root }, ...moves) {
  const files = moves.map(([from, to]) => ({ oldUri: uri(from), newUri: uri(to) }));
  const changes = Object.entries((await client.call('workspace/willRenameFiles', { files }))?.changes ?? {});
  for (const [changed, edits] of changes) {
    fs.writeFileSync(new URL(changed), applyEdits(fs.readFileSync(new URL(changed), 'utf8'), edits));
  }
  for (const [from, to] of moves) {
    fs.mkdirSync(path.dirname(file(to)), { recursive: true });
    fs.renameSync(file(from), file(to));
  }
  return changes.map(([changed]) => path.relative(root, fileURLToPath(changed))).sort();
}

const MONEY = 'proc cents {n} {$n * 100}\nexport cents\n';
const SHOP = {
  'lib/money.lna': MONEY,
  'rules/price.lna': 'import "../lib/money.lna" (cents)\nproc price {} {cents 3}\nexport price\n',
  'main.lna': 'idem "😀"; import ./lib/money.lna (cents) # lib/money.lna\r\nimport rules/price.lna (price)\r\n+ [price] [source lib/data.txt]\r\n',
  'lib/data.txt': '1',
};

test('a move updates the paths that lead to a file and from it', async (t) => {
  const shop = project(t, SHOP);
  await session({ root: shop.root }, async (client) => {
    assert.deepEqual(await move(client, shop, ['lib/money.lna', 'lib/my $cash.lna']), ['main.lna', 'rules/price.lna']);
    assert.match(shop.read('main.lna'), /import "\.\/lib\/my \\\$cash\.lna" \(cents\) # lib\/money\.lna\r\n/);
    assert.deepEqual(await move(client, shop, ['rules/price.lna', 'price.lna']), ['main.lna', 'rules/price.lna']);
    assert.deepEqual(await move(client, shop, ['lib', 'src/util']), ['main.lna', 'price.lna']);
    assert.deepEqual(await move(client, shop, ['main.lna', 'app/main.lna'], ['price.lna', 'app/price.lna']), ['main.lna', 'price.lna']);
    assert.match(shop.read('app/main.lna'), /import price\.lna .*source \.\.\/src\/util\/data\.txt/s);
    assert.equal(run(shop.root, 'eval', 'app/main.lna'), '0 301\n');
  });
});

test('a path keeps its base, and is not captured by a file that moves in', async (t) => {
  const files = project(t, {
    '.logic-ls.json': '{"importPaths": ["shared"]}',
    'shared/money.lna': MONEY,
    'app/main.lna': 'import money.lna (cents)\ncents 1\n',
    'other.lna': 'proc cents {n} {0}\nexport cents\n',
  });
  await session({ root: files.root }, async (client) => {
    await move(client, files, ['shared/money.lna', 'shared/cash.lna']);
    assert.match(files.read('app/main.lna'), /^import cash\.lna /);
    await move(client, files, ['other.lna', 'app/cash.lna']);
    assert.equal(run(files.root, 'eval', 'app/main.lna'), '0 100\n');
  });
});

test('the user is told of a path that cannot be updated', async (t) => {
  const files = project(t, {
    '.logic-ls.json': '{"exclude": ["vendor"]}',
    'money.lna': MONEY,
    'computed.lna': 'let name money.lna\nimport $name\n',
    'vendor/old.lna': 'import ../money.lna\n',
  });
  await session({ root: files.root }, async (client) => {
    assert.deepEqual(await move(client, files, ['money.lna', 'cash.lna']), []);
    const { message } = await client.received('window/showMessage');
    assert.match(message, /computed\.lna:2 \(the path is computed\), .*old\.lna:1 \(.*excludes it\)/);
    await assertFails(client.request('workspace/willRenameFiles', { files: [{}] }), -32602, /oldUri/);
  });
});

test('the programs of the corpus give the same results after each of their files has moved', async (t) => {
  const files = project(t);
  fs.cpSync(fileURLToPath(new URL('../../support/programs/shop', import.meta.url)), files.file('shop'), { recursive: true });
  fs.cpSync(fileURLToPath(new URL('../../support/real-style', import.meta.url)), files.file('real'), { recursive: true });
  const behaviour = (main) => run(files.root, 'check', '--statistics') + run(files.root, 'eval', main);
  const before = behaviour('shop/main.lna');
  await session({ root: files.root }, async (client) => {
    for (const step of [
      ['shop/lib/money.lna', 'money.lna'],
      ['shop/rules', 'shop/a/b'],
      ['real/lib/helpers.lna', 'real/helpers.lna'],
      ['real/lib', 'real/modules'],
      ['real/league.lna', 'real/sport/league.lna'],
    ]) {
      assert.notDeepEqual(await move(client, files, step), []);
      assert.equal(behaviour('shop/main.lna'), before, step.join(' to '));
    }
  });
});

async function importFixes(client, uri, text, part) {
  client.open(uri, text);
  const actions = await client.ask('codeAction', uri, { range: rangeOf(text, part), context: { diagnostics: [], only: ['quickfix'] } });
  return actions.filter(({ title }) => title.startsWith('Import')).map(({ edit }) => applyEdits(text, edit.changes[uri]));
}

test('an unknown command that a file exports gets a fix that imports it', async (t) => {
  const { root, uri } = project(t, {
    'lib/money.lna': `${MONEY}proc euros {n} {$n / 100}\nexport euros\n`,
    'far/away/money.lna': MONEY,
    'circle.lna': `import main.lna\n${MONEY}`,
    'private.lna': 'proc cents {n} {}\n',
  });
  await session({ root }, async (client) => {
    const fixes = (text) => importFixes(client, uri('main.lna'), text, 'cents');
    assert.deepEqual(await fixes('#!/usr/bin/env helena\n# Why.\ncents 1\n'), [
      '#!/usr/bin/env helena\nimport lib/money.lna (cents)\n\n# Why.\ncents 1\n',
      '#!/usr/bin/env helena\nimport far/away/money.lna (cents)\n\n# Why.\ncents 1\n',
    ]);
    const first = async (text) => (await fixes(text))[0];
    assert.equal(await first('import lib/money.lna (euros)\ncents 1\n'), 'import lib/money.lna (euros cents)\ncents 1\n');
    assert.equal(await first('import go:os (os)\r\n\r\ncents 1\r\n'), 'import go:os (os)\r\nimport lib/money.lna (cents)\r\n\r\ncents 1\r\n');
    assert.equal(await first('true\nmodule m {\n  cents 1\n}\n'), 'true\nmodule m {\n  import lib/money.lna (cents)\n\n  cents 1\n}\n');
  });
});

test('completion imports what it inserts, from the index and from unsaved text', async (t) => {
  const { root, uri, write } = project(t, { 'lib/money.lna': MONEY });
  await session({ root }, async (client) => {
    await client.call('workspace/symbol', { query: '' });
    const completed = async (text, typed) => {
      client.open(uri('main.lna'), text);
      const [item] = (await client.ask('completion', uri('main.lna'), { position: rangeOf(text, typed).end })).items;
      return applyEdits(text, [...(item.additionalTextEdits ?? []), item.textEdit]);
    };
    write('main.lna', await completed('true\n+ [cen 2]\n', 'cen'));
    assert.equal(run(root, 'eval', 'main.lna'), '0 200\n');
    assert.equal(await completed('cen', 'cen'), 'import lib/money.lna (cents)\n\ncents');
    assert.equal(await completed('proc cents {} {}\ncen', 'cen'), 'proc cents {} {}\ncents');
    client.open(uri('new.lna'), 'proc zebra {} {}\nexport zebra\n');
    assert.equal(await completed('true\nzeb', 'zeb'), 'import new.lna (zebra)\n\ntrue\nzebra');
  });
});

test('the call hierarchy leads through files and aliases, in both directions', async (t) => {
  const main = 'import lib/money.lna ((cents c))\nproc total {} {set a [c 1]; + $a [c 2]}\nidem "😀"; c [total]\n';
  const { root, uri } = project(t, { ...SHOP, 'main.lna': main });
  await session({ root }, async (client) => {
    const [item] = await client.ask('prepareCallHierarchy', uri('main.lna'), { position: rangeOf(main, 'c 2').start });
    assert.deepEqual([item.name, item.detail, item.uri], ['cents', 'n', uri('lib/money.lna')]);
    const callers = await client.call('callHierarchy/incomingCalls', { item });
    assert.deepEqual(callers.map(({ from, fromRanges }) => `${from.name} ${fromRanges.length}`), ['total 2', 'main.lna 1', 'price 1']);
    assert.equal(textIn(main, callers[1].fromRanges[0]), 'c');
    const callees = async (from) => (await client.call('callHierarchy/outgoingCalls', { item: from })).map(({ to }) => to.name);
    assert.deepEqual(await callees(callers[0].from), ['cents']);
    assert.deepEqual(await callees(callers[1].from), ['cents', 'total']);
    assert.deepEqual(await client.call('callHierarchy/incomingCalls', { item: callers[1].from }), []);
    assert.equal(await client.ask('prepareCallHierarchy', uri('main.lna'), { position: rangeOf(main, '$a').end }), null);
    await assertFails(client.request('callHierarchy/incomingCalls', {}), -32602, /item\.uri/);
  });
});
