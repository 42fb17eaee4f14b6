// Help with reading calls and writing code: hints, snippets, refactorings and half-typed lines.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { PUSH_CAPABILITIES, range } from './client.mjs';
import { URI, applyEdits, errors, project, rangeOf, session } from './fixtures.mjs';

const DOOR = 'proc may-enter {(bool member) (bool invited) (int ?age 30)} {|| $invited [&& $member [$age >= 18]]}\n';

async function hinted(client, text) {
  client.open(URI, text);
  const hints = await client.ask('inlayHint', URI, { range: range(0, 0, 99, 0) });
  const edits = hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: `«${label}»` }));
  return applyEdits(text, edits).split('\n').at(-1);
}

test('hints name the parameters of literal arguments, unless that is turned off', () =>
  session({}, async (client) => {
    assert.equal(await hinted(client, `${DOOR}idem "😀"; may-enter true [false] 9`), 'idem "😀"; may-enter «member:»true [false] «age:»9');
    assert.equal(await hinted(client, 'proc f {name ?-quiet ?q -n n *rest} {}\nf name -n 1 -quiet a b'), 'f name -n 1 -quiet a b');
    assert.equal(await hinted(client, 'proc f {?first last} {}\nf 1; f 1 2; f 1 2 3'), 'f «last:»1; f «first:»1 «last:»2; f 1 2 3');
    assert.equal(await hinted(client, '[bool] eval {macro xor {a b} {}}\nbool true xor false'), 'bool true xor «b:»false');
    client.notify('workspace/didChangeConfiguration', { settings: { 'logic-ls': { parameterHints: false } } });
    assert.equal(await hinted(client, `${DOOR}may-enter true [! true]`), 'may-enter true [! true]«=> false»');
  }));

test("a command's hover shows its guards, and the outline each of its definitions", () =>
  session({}, async (client) => {
    client.open(URI, `${DOOR}may-enter true true\nmacro may-enter {who} (bool {true})\n`);
    const { contents } = await client.at('hover', URI, 1, 2);
    assert.match(contents.value, /proc may-enter \{\(bool member\) \(bool invited\) \(int \?age 30\)\}\n/);
    assert.match(contents.value, /macro may-enter \{who\} \(bool \{…\}\)/);
    const symbols = await client.ask('documentSymbol', URI);
    assert.deepEqual(symbols.map(({ name, location }) => `${name} ${location.range.start.line}`), ['may-enter 0', 'may-enter 2']);
  }));

test('snippets follow their command, for a client that takes them', async () => {
  const offered = async (snippetSupport, text) => {
    let items;
    await session({ capabilities: { textDocument: { completion: { completionItem: { snippetSupport } } } } }, async (client) => {
      client.open(URI, text);
      ({ items } = await client.at('completion', URI, 0, 3));
    });
    return items.filter((item) => item.label.startsWith('proc')).map((item) => [item.insertTextFormat, item.filterText, item.textEdit.newText]);
  };
  const plain = [undefined, undefined, 'proc'];
  assert.deepEqual(await offered(true, 'pro'), [plain, [2, 'proc', 'proc ${1:name} {$2} {\n\t$0\n}']]);
  assert.deepEqual(await offered(true, 'pro f {} {}'), [plain]);
  assert.deepEqual(await offered(false, 'pro'), [plain]);
});

test('completion is sorted by what is likeliest, and spells a name for its place', () =>
  session({}, async (client) => {
    const text = 'set total 1\nidem $total\nset tax 2\nidem "😀 $t, thanks"';
    client.open(URI, text);
    const { items } = await client.ask('completion', URI, { position: rangeOf(text, '$t').end });
    items.sort((a, b) => a.sortText.localeCompare(b.sortText));
    assert.deepEqual(items.map(({ label }) => label), ['tax', 'total']);
    assert.match(applyEdits(text, [items[0].textEdit]), /"😀 \$\{tax\}, thanks"$/);
  }));

test('a condition is extracted and inlined again', () =>
  session({ capabilities: PUSH_CAPABILITIES }, async (client) => {
    const refactored = async (text, where, kind, index) => {
      client.open(URI, text);
      const actions = await client.ask('codeAction', URI, { range: where, context: { diagnostics: [], only: [kind] } });
      return applyEdits(text, actions[index].edit.changes[URI]);
    };
    const text = 'proc f {(bool a) (int n)} {\r\n  if [&& $a [$n > 2]] {idem "😀"}\r\n}\r\n';
    const named = await refactored(text, rangeOf(text, '&& $a [$n > 2]'), 'refactor.extract', 0);
    assert.match(named, / {2}set condition \[&& \$a \[\$n > 2\]\]\r\n {2}if \$condition /);
    assert.equal(await refactored(named, rangeOf(named, 'condition'), 'refactor.inline', 0), text);
    const called = await refactored(text, rangeOf(text, '[&& $a [$n > 2]]'), 'refactor.extract', 1);
    assert.match(called, /^proc condition \{a n\} \{\r\n {2}&& .*if \[condition \$a \$n\]/s);
    assert.ok((await refactored(called, rangeOf(called, 'condition'), 'refactor.inline', 0)).endsWith(text));
  }));

test('a refactoring spares the variables of a script that sources the file', async (t) => {
  const text = 'set big [5 > 2]\nif $big {idem [1 < 2]}\n';
  const { root, uri } = project(t, { 'part.lna': text, 'main.lna': 'set condition 1\nsource part.lna\nidem ($big $condition)\n' });
  await session({ root }, async (client) => {
    const offered = (part, kind) => client.ask('codeAction', uri('part.lna'), { range: rangeOf(text, part), context: { only: [kind] } });
    assert.deepEqual(await offered('big', 'refactor.inline'), []);
    const [{ edit }] = await offered('[1 < 2]', 'refactor.extract');
    assert.match(applyEdits(text, edit.changes[uri('part.lna')]), /set condition2 /);
  });
});

test('an open quote is an error on its own line only', () =>
  session({}, async (client) => {
    const line = '    if [string $a == "yes"] {error "no [f $a]"}';
    const text = (typed) => `proc f {a} {\n  if $a {\n${typed}\n    idem 1\n  }\n}\n${'true\n'.repeat(30)}idem "far"\n`;
    client.open(URI, text(''));
    for (let length = line.indexOf('"') + 1; length < line.length; length++) {
      client.change(URI, { text: text(line.slice(0, length)) });
      const lines = errors(await client.diagnostics(URI)).map((error) => error.range.start.line);
      assert.deepEqual(lines.filter((each) => each !== 2), [], line.slice(0, length));
    }
  }));
