// Running code where it stands: the three commands, and the code actions that lead to them.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { PUSH_CAPABILITIES, range } from './client.mjs';
import { URI, applyEdits, assertFails, project, rangeOf, session, textIn } from './fixtures.mjs';

const capabilities = { ...PUSH_CAPABILITIES, workspace: { applyEdit: true } };
const command = (name, uri, where, quiet = true) => ({ command: `logic-ls.${name}`, arguments: [{ textDocument: { uri }, range: where, quiet }] });
const execute = (client, ...what) => client.call('workspace/executeCommand', command(...what));

test('a selection sees its file and its imports, as they are in the editor', async (t) => {
  const { root, uri } = project(t, { 'lib.lna': 'proc limit {} {99}\nexport limit\n', 'main.lna': '' });
  const text = 'import lib.lna (limit)\r\nproc adult {age} {$age >= [limit]}\r\nidem "😀"; adult 20\r\nerror never\r\n';
  await session({ root }, async (client) => {
    client.open(uri('main.lna'), text);
    const evaluate = () => execute(client, 'evaluateRange', uri('main.lna'), rangeOf(text, 'adult 20'));
    assert.deepEqual(await evaluate(), {
      code: 'ok', type: 'boolean', value: 'false', range: rangeOf(text, 'adult 20'), summary: '=> false', notes: [],
    });
    client.open(uri('lib.lna'), 'proc limit {} {18}\nexport limit\n');
    assert.equal((await evaluate()).value, 'true');
  });
});

test('a file gives its output, and an error its place', async (t) => {
  const { root, uri } = project(t, { 'lib.lna': '\nproc fail {} {error oops}\nexport fail\n' });
  const text = 'import javascript:console (console)\nimport lib.lna (fail)\nconsole log one\nexport x\nfail\nconsole log two\n';
  await session({ root }, async (client) => {
    client.open(uri('main.lna'), text);
    const { summary, output, stack, notes } = await execute(client, 'evaluateFile', uri('main.lna'));
    assert.deepEqual([summary, output, notes], ['error: oops', 'one\n', ['It failed on line 2 of lib.lna.']]);
    assert.deepEqual(stack.map((frame) => frame.uri), [uri('lib.lna'), uri('main.lna')]);
    assert.equal(textIn(text, stack[1].range), 'fail');
    const after = await execute(client, 'evaluateRange', uri('main.lna'), range(5, 3));
    assert.deepEqual([after.output, after.notes], ['two\n', ['The code at line 5 failed first: oops']]);
  });
});

test('another language runs the lines above first', () =>
  session({}, async (client) => {
    const uri = 'untitled:Untitled-1';
    client.open(uri, 'a := 2\na > 1\n', 'xarpite');
    assert.equal((await execute(client, 'evaluateRange', uri, range(1, 0))).summary, '=> TRUE');
  }));

test('code actions run code for any editor, but only when the user asks for them', () =>
  session({ capabilities }, async (client) => {
    const text = 'proc both {a b} {&& $a $b}\nboth true false\nerror "\\[a](command:b)"\n';
    client.open(URI, text);
    // A selection of one character is how Helix sends its cursor.
    const offered = async (line, context) =>
      (await client.ask('codeAction', URI, { range: range(line, 0, line, 1), context: { diagnostics: [], ...context } })).filter((action) => action.command);
    assert.deepEqual(await offered(1, { triggerKind: 2 }), []);
    assert.deepEqual(await offered(1, { only: ['source'] }), []);
    const actions = await offered(1, { triggerKind: 1 });
    assert.deepEqual(actions.map(({ title }) => title), ['Evaluate this line', 'Write the result as a comment', 'Run the file']);
    for (const action of actions) await client.call('workspace/executeCommand', action.command);
    assert.deepEqual(await client.received('window/showMessage'), { type: 3, message: '=> false' });
    const { edit } = await client.received('workspace/applyEdit');
    assert.equal(applyEdits(text, edit.changes[URI]), text.replace('true false', 'true false # => false'));
    assert.match((await client.received('window/showMessage')).message, /a]\u200b\(command/);
  }));

test('no comment is written for an error, or into a text that has changed', () =>
  session({ capabilities }, async (client) => {
    client.open(URI, '! 1\ntrue\n');
    assert.match((await execute(client, 'writeResult', URI, range(0, 0))).notes[0], /^No comment was written/);
    // The endless run holds the next one back until the edit has arrived.
    client.open('file:///nowhere/loop.lna', 'loop {}');
    const endless = client.request('workspace/executeCommand', command('evaluateFile', 'file:///nowhere/loop.lna'), 'endless');
    await client.at('hover', 'file:///nowhere/loop.lna', 0, 1);
    const late = execute(client, 'writeResult', URI, range(1, 0));
    client.change(URI, { text: 'false\n' });
    client.notify('$/cancelRequest', { id: 'endless' });
    await Promise.all([endless, late]);
    assert.match((await client.received('window/showMessage')).message, /has changed/);
    assert.ok(!client.unclaimed.some(({ method }) => method === 'workspace/applyEdit'));
  }));

for (const [language, text] of [['helena', 'loop {}\n'], ['xarpite', 'f := n -> n < 1 ? 0 : f(n - 1) + f(n - 1); f(60)']]) {
  test(`an endless ${language} script holds up nothing else, and can be cancelled`, () =>
    session({}, async (client) => {
      const uri = 'untitled:endless';
      client.open(uri, text, language);
      const running = client.request('workspace/executeCommand', command('evaluateFile', uri), 'run');
      client.open(URI, '! true');
      client.change(URI, { text: '! false' });
      assert.match((await client.at('hover', URI, 0, 0)).contents.value, /=> true/);
      client.notify('$/cancelRequest', { id: 'run' });
      await assertFails(running, -32800);
      // Nor does it hold up the end of the session.
      client.request('workspace/executeCommand', command('evaluateFile', uri));
    }));
}

test('bad arguments get a clear error', () =>
  session({}, async (client) => {
    client.open(URI, '# Only words.\n');
    const refused = (params, ...expected) => assertFails(client.request('workspace/executeCommand', params), ...expected);
    await refused(command('evaluateRange', URI, range(0, 3)), -32803, /no code here/);
    await refused(command('evaluateRange', URI), -32602, /valid range/);
    await refused({ command: 'logic-ls.evaluateFile' }, -32602, /textDocument.uri/);
    await refused({ command: 'logic-ls.other', arguments: [] }, -32602, /commands/);
  }));
