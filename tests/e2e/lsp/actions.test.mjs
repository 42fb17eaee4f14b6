// Code actions: fixes, suppression comments, rewrites and "fix all".
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

import { program, range } from './client.mjs';
import { URI, applyEdits, project, rangeOf, rules, session } from './fixtures.mjs';

const TEXT = [
  'proc f {n} {',
  '  idem "😀"; ! [! [$n < 2]]',
  '}',
  'proc g {n} {',
  '  [$n > 2] ? true false',
  '}',
  'proc h {n} {',
  '  ! [&& [$n > 1] [$n < 9]]',
  '}',
  'tru ? a b',
  '',
].join('\r\n');

const actionsAt = (client, part, context = {}) =>
  client.ask('codeAction', URI, { range: rangeOf(TEXT, part), context: { diagnostics: [], ...context } });
const applied = (action) => applyEdits(TEXT, action.edit.changes[URI]);
const kinds = (actions) => [...new Set(actions.map(({ kind }) => kind))];

function withText(body, options = {}) {
  return session(options, (client) => {
    client.open(URI, TEXT);
    return body(client);
  });
}

test('a finding offers its fix first, and last a comment that silences it', () =>
  withText(async (client) => {
    const actions = await actionsAt(client, 'tru ', { only: ['quickfix'] });
    assert.equal(applied(actions[0]), TEXT.replace('tru ', 'true '));
    const silenced = applied(actions.at(-1));
    assert.match(silenced, /# logic-ls: ignore unknown-command\r\n/);
    client.change(URI, { text: silenced });
    assert.deepEqual(rules(await client.diagnostics(URI)).filter((rule) => rule !== 'simplify'), []);
  }));

test('rewrites are offered where nothing is wrong', () =>
  withText(async (client) => {
    const actions = await actionsAt(client, '! [&& [$n > 1] [$n < 9]]', { only: ['refactor'] });
    assert.deepEqual(kinds(actions), ['refactor.rewrite', 'refactor.extract']);
    assert.ok(actions.some((action) => applied(action).includes('||')));
  }));

test('"fix all" gives what `check --fix` writes', (t) =>
  withText(async (client) => {
    const { file, read } = project(t, { 'main.lna': TEXT });
    spawnSync(program, ['check', '--fix', file('main.lna')]);
    assert.notEqual(read('main.lna'), TEXT);
    for (const only of ['source', 'source.fixAll', 'source.fixAll.logic-ls']) {
      assert.deepEqual((await actionsAt(client, 'proc h', { only: [only] })).map(applied), [read('main.lna')]);
    }
    client.change(URI, { text: read('main.lna') });
    assert.deepEqual(await client.ask('codeAction', URI, { range: range(0, 0), context: { only: ['source'] } }), []);
  }));

test('only the kinds asked for are given, and "fix all" not at a mere cursor stop', () =>
  withText(async (client) => {
    for (const only of ['quick', 'source.fixAll.other', 'refactor.move']) {
      assert.deepEqual(await actionsAt(client, '[$n < 2]', { only: [only] }), []);
    }
    assert.ok(kinds(await actionsAt(client, '[$n < 2]', { triggerKind: 1 })).includes('source.fixAll.logic-ls'));
    assert.ok(!kinds(await actionsAt(client, '[$n < 2]', { triggerKind: 2 })).includes('source.fixAll.logic-ls'));
  }));

test('a client that takes no literals gets commands, which send it the edit', () =>
  withText(
    async (client) => {
      const [{ command, arguments: words }] = await actionsAt(client, 'tru ');
      assert.ok(client.capabilities.executeCommandProvider.commands.includes(command));
      await client.call('workspace/executeCommand', { command, arguments: words });
      assert.equal(applied(await client.received('workspace/applyEdit')), TEXT.replace('tru ', 'true '));
    },
    { capabilities: { workspace: { applyEdit: true } } },
  ));
