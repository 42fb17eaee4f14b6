// The packaged extension in real VS Code. Starting is slow, so the tests share one window.
//
// The window is in Restricted Mode until the last test, and all along the workspace's settings name
// a server of its own, which leaves a mark when it runs.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { launch } from './launch.mjs';
import { assertHolds, eventually, withCrlf, Workbench } from './workbench.mjs';

const LANGUAGES = JSON.parse(readFileSync(new URL('../languages.json', import.meta.url), 'utf8'));
const LIVE_ELEMENTS = 'a[data-href], a[href], img, .codicon';

const stack = new globalThis.AsyncDisposableStack();
const scratch = mkdtempSync(join(tmpdir(), 'logic-ls-'));
const folder = join(scratch, 'project é');
const mark = join(scratch, 'workspace-server-ran');
let editor;

function writeProgram(path, script) {
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}

before(async () => {
  stack.defer(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));
  mkdirSync(join(folder, '.vscode'), { recursive: true });
  const program = writeProgram(join(folder, 'server'), `touch '${mark}'`);
  writeFileSync(
    join(folder, '.vscode/settings.json'),
    JSON.stringify({ 'logic-ls.serverPath': program }),
  );
  editor = new Workbench(folder, await launch(stack, scratch, folder));
});

after(() => stack.disposeAsync());

// Every file has CRLF line ends, and an emoji before the place that matters.
describe('Helena', () => {
  test('an arity error underlines the surplus, and goes with an edit', async () => {
    await editor.open('arity.lna', ['# 😀', 'idem "é😀"; ! true extra']);
    assert.equal((await editor.diagnostic('arity')).underlined, 'extra');
    await editor.page.locator('.squiggly-error').waitFor({ state: 'attached' });
    await editor.hover('extra', 'wrong # args: should be "! arg"');
    await editor.select(' extra');
    await editor.command('deleteLeft');
    await editor.untilFixed('arity');
  });

  test('a hover shows the value', async () => {
    await editor.open('value.lna', ['# 😀', 'idem "é😀"; && true false']);
    await editor.hover('&&', '=> false');
  });

  test('a hover shows a truth table', async () => {
    await editor.open('table.lna', ['proc f {(bool left) (bool right)} {|| $left [! $right]}']);
    await editor.hover('||', '$right');
    await editor.shows('.monaco-hover', 'result');
  });

  test('a truth table of up to seven rows fits the popup', async () => {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'];
    for (const count of [3, 4, 5, 6]) {
      const used = names.slice(0, count);
      const argspec = used.map((name) => `(bool ${name})`).join(' ');
      await editor.open(`tall-${count}.lna`, [`proc all {${argspec}} {|| $a [&& $${used.slice(1).join(' $')}]}`]);
      const content = (await editor.hover('||', 'result')).locator('.monaco-hover-content');
      await eventually(async () => assert.equal(await content.evaluate((box) => box.scrollHeight - box.clientHeight), 0, `${count + 1} rows`));
    }
  });

  test('Enter after a word that is typed in full starts a new line', async () => {
    await editor.open('enter.lna', ['! 1', 'set ready ']);
    await editor.diagnostic('invalid-boolean');
    await editor.command('workbench.action.focusActiveEditorGroup');
    await editor.goTo('set ready');
    await editor.command('cursorEnd');
    await editor.page.keyboard.type('true', { delay: 100 });
    await editor.shows('.suggest-widget .focused', 'true');
    await editor.page.keyboard.press('Enter');
    await eventually(async () => assertHolds(await editor.text(), 'set ready true\r\n\r\n'));
  });

  test("a script's text stays text in a hover", async () => {
    const text =
      '`` ``` [a](command:logic-ls.showLog) ![b](b.png) <img src=c> <http://127.0.0.1/d> http://127.0.0.1/e';
    await editor.open('text.lna', [
      `let text """${text}"""`,
      `# ${text}`,
      `proc f {a} {&& $a [string $a == """${text}"""]}`,
      'f $text',
    ]);
    for (const at of ['text\r\n', 'f $text', '&&']) {
      const hover = await editor.hover(at, '[a](command:');
      assert.deepEqual(
        await hover.locator('.hover-contents').locator(LIVE_ELEMENTS).allInnerTexts(),
        [],
        at,
      );
    }
  });

  test('completion inserts a name', async () => {
    await editor.open('completion.lna', ['set warm-welcome 1', 'idem "é😀"; idem $warm-w; # end']);
    await editor.popup(
      '; # end',
      'editor.action.triggerSuggest',
      '.suggest-widget .focused',
      'warm-welcome',
    );
    await editor.command('acceptSelectedSuggestion');
    await eventually(async () => assertHolds(await editor.text(), 'idem $warm-welcome; # end'));
  });

  test('a signature marks the active argument', async () => {
    await editor.open('signature.lna', [
      'proc both {left right} {}',
      'idem "é😀"; both true false',
    ]);
    await editor.popup(
      'alse',
      'editor.action.triggerParameterHints',
      '.parameter-hints-widget',
      'both left right',
    );
    await editor.shows('.parameter-hints-widget .parameter.active', 'right');
  });

  test('a quick fix corrects a spelling', async () => {
    await editor.open('fix.lna', ['# 😀', 'idem "é😀"; tru ? a b']);
    await editor.diagnostic('unknown-command');
    await editor.popup('ru ?', 'editor.action.quickFix', '.action-widget .focused', 'true');
    await editor.command('acceptSelectedCodeAction');
    await eventually(async () => assertHolds(await editor.text(), 'idem "é😀"; true ? a b\r\n'));
    await editor.untilFixed('unknown-command');
  });

  test('a rename changes two files, and keeps their line ends', async () => {
    const library = (name) => [`idem "é😀"; proc ${name} {a} {! $a}`, `export ${name}`];
    const script = (name) => [`import lib/rules.lna (${name})`, `idem "é😀"; ${name} true`];
    editor.write('lib/rules.lna', library('flip'));
    await editor.open('rename.lna', script('flip'));
    await editor.hover('flip true', 'flip a');
    await editor.startCommand('editor.action.rename');
    const input = editor.page.locator('input.rename-input:focus');
    await input.fill('negate');
    await input.press('Enter');
    await eventually(async () => {
      await editor.command('workbench.action.files.saveAll');
      assert.equal(editor.read('rename.lna'), withCrlf(script('negate')));
      assert.equal(editor.read('lib/rules.lna'), withCrlf(library('negate')));
    });
  });
});

describe('the other languages', () => {
  for (const { id, file, lines, hover, rule } of LANGUAGES) {
    test(`${id} has a hover value and a diagnostic`, async () => {
      await editor.open(file, lines);
      assert.equal((await editor.diagnostic(rule)).line, 1);
      await editor.hover(hover.at, hover.shows);
    });
  }

  test("other tools' files are handed back, unless the user insists", async () => {
    await editor.open('page.hml', ['<div></div>']);
    await eventually(async () => assert.equal(await editor.language(), 'other-markup'));
    await editor.open('notes.muse', ['#title Notes']);
    await eventually(async () => assert.equal(await editor.language(), 'plaintext'));
    await editor.call((vscode) =>
      vscode.languages
        .setTextDocumentLanguage(vscode.window.activeTextEditor.document, 'muse')
        .then(() => null),
    );
    await editor.shows('#status\\.editor\\.mode', 'Muse');
    assert.equal(await editor.language(), 'muse');
  });
});

describe('working in a project', () => {
  const DOOR = 'proc may-enter {(bool member) (int age)} {&& $member [$age >= 18]}';
  const MONEY = ['proc cents {n} {$n * 100}', 'export cents'];

  test('code runs where it stands, from the unsaved text', async () => {
    editor.write('shop/money.lna', MONEY);
    await editor.open('shop/run.lna', ['import money.lna (cents)', 'idem "é😀"; + 1 [price]']);
    await editor.goTo('idem');
    await editor.command('type', { text: 'proc price {} {cents 3}; ' });
    await editor.select('+ 1 [price]');
    await editor.command('logic-ls.evaluateSelection');
    await editor.notification('=> 301');
    await editor.command('logic-ls.commentResult');
    await eventually(async () => assertHolds(await editor.text(), '[price] # => 301\r\n'));
  });

  test('Run File shows what is printed, and an endless run can be cancelled', async () => {
    await editor.open('print.lna', ['import go:slog (slog)', 'slog Info greetings', 'true']);
    await editor.command('logic-ls.runFile');
    await eventually(async () => assertHolds(await editor.log(), 'greetings'));
    await editor.command('workbench.action.closePanel');

    await editor.open('endless.lna', ['! true', 'loop {}']);
    await editor.startCommand('logic-ls.runFile');
    const shown = await editor.notification('Evaluating');
    await shown.getByRole('button', { name: 'Cancel' }).click();
    await editor.goTo('! true');
    await editor.command('logic-ls.evaluateSelection');
    assert.equal(await (await editor.notification('=> false')).filter({ hasText: 'limit' }).count(), 0);
  });

  test('a call shows the names of its parameters, and its hover their guards', async () => {
    await editor.open('read.lna', [DOOR, 'may-enter true 9', 'proc may-enter {member age} {true}']);
    await editor.shows('.view-lines', 'member:');
    await editor.hover('may-enter true', '{(bool member) (int age)}');
    const symbols = await editor.call(async (vscode) => {
      const { uri } = vscode.window.activeTextEditor.document;
      return (await vscode.commands.executeCommand('vscode.executeDocumentSymbolProvider', uri)).map(({ name }) => name);
    });
    assert.deepEqual(symbols, ['may-enter', 'may-enter']);
    await editor.setUserSetting('logic-ls.parameterHints', false);
    await eventually(async () => assert.doesNotMatch(await editor.page.locator('.view-lines').first().innerText(), /member:/));
    await editor.setUserSetting('logic-ls.parameterHints', undefined);
  });

  test("a closed file's problem is listed once, open or not, unless that is turned off", async () => {
    const path = editor.write('far/closed.lna', ['! true extra']);
    const count = (expected) =>
      eventually(async () =>
        assert.equal(await editor.call((vscode, path) => vscode.languages.getDiagnostics(vscode.Uri.file(path)).length, path), expected),
      );
    await count(1);
    await editor.setUserSetting('logic-ls.checkWorkspace', false);
    await count(0);
    await editor.setUserSetting('logic-ls.checkWorkspace', undefined);
    await count(1);
    await editor.open('far/closed.lna', ['! true extra', 'tru']);
    await editor.diagnostic('unknown-command');
    await count(2);
  });

  test('a quick fix imports a command, its callers are listed, and the import follows a move', async () => {
    const library = editor.write('bank/rates.lna', ['proc interest {n} {$n * 2}', 'export interest']);
    await editor.open('bank/main.lna', ['proc total {} {interest 3}', 'total']);
    await editor.popup('nterest', 'editor.action.quickFix', '.action-widget .focused', 'Import');
    await editor.command('acceptSelectedCodeAction');
    await eventually(async () => assertHolds(await editor.text(), 'import rates.lna (interest)\r\n'));

    await editor.goTo('interest 3');
    await editor.startCommand('references-view.showCallHierarchy');
    await editor.shows('.sidebar .monaco-list-row', 'total');
    await editor.command('workbench.view.explorer');

    await editor.call(
      (vscode, from, to) => {
        const edit = new vscode.WorkspaceEdit();
        edit.renameFile(vscode.Uri.file(from), vscode.Uri.file(to));
        void vscode.workspace.applyEdit(edit);
      },
      library,
      join(folder, 'bank/lib/interest.lna'),
    );
    await eventually(async () => {
      const consent = editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'OK' });
      if (await consent.count()) await consent.click();
      assertHolds(await editor.text(), 'import lib/interest.lna (interest)');
    });
  });

  test('a Markdown file colours its lna blocks', async () => {
    await editor.open('notes.md', ['```lna', 'if $ready {idem "open', '```', 'if prose']);
    await eventually(async () => {
      const colours = await editor.page.locator('.view-line').evaluateAll((lines) =>
        lines.map((line) => new Set([...line.querySelectorAll('span > span')].map((token) => token.className.split(' ')[0])).size),
      );
      assert.ok(colours[1] >= 3 && colours[3] === 1, String(colours));
    });
  });
});

describe('commands and settings', () => {
  test('Evaluate Selection shows a value or an error, as text', async () => {
    await editor.open('evaluate.lna', [
      'set a false',
      '$a ? no """é😀 [a](command:logic-ls.showLog)"""',
      '! 1',
    ]);
    await editor.goTo('! 1');
    await editor.command('logic-ls.evaluateSelection');
    await editor.notification('error: invalid boolean "1"');
    await editor.select((await editor.text()).replace('! 1\r\n', ''));
    await editor.command('logic-ls.evaluateSelection');
    const shown = await editor.notification('(command:logic-ls.showLog)');
    assert.equal(await shown.locator('.notification-list-item-message a').count(), 0);
  });

  test('inlay hints follow their setting', async () => {
    const hints = () =>
      editor.call(async (vscode) => {
        const { uri } = vscode.window.activeTextEditor.document;
        return (
          await vscode.commands.executeCommand(
            'vscode.executeInlayHintProvider',
            uri,
            new vscode.Range(0, 0, 3, 0),
          )
        ).length;
      });
    await editor.open('hints.lna', ['let debug false', 'if [&& $debug true] {idem a}']);
    await eventually(async () => assert.ok((await hints()) > 0));
    await editor.setUserSetting('logic-ls.inlayHints', false);
    await eventually(async () => assert.equal(await hints(), 0));
  });

  test('the walkthrough shows its picture, and opens an example that runs', async () => {
    await editor.open('tour.lna', ['true']);
    await editor.command('workbench.action.openWalkthrough', 'logic-ls.logic-ls#start');
    const picture = editor.page.locator('.getting-started-media img').first();
    await eventually(async () => assert.ok((await picture.evaluate((image) => image.naturalWidth)) > 0));
    await editor.page.getByRole('button', { name: 'Open an Example' }).last().click();
    await eventually(() => editor.goTo('may-enter false'));
    await editor.command('logic-ls.commentResult');
    await eventually(async () => assertHolds(await editor.text(), '30 # => true'));
    await editor.command('workbench.action.revertAndCloseActiveEditor');
  });

  test('.logic-ls.json has a schema', async () => {
    await editor.open('nested/.logic-ls.json', ['{"exclude": 1}']);
    await eventually(async () =>
      assertHolds(JSON.stringify(await editor.diagnostics()), 'Incorrect type'),
    );
  });
});

describe('a server that fails', () => {
  test('a missing one says what to do', async () => {
    await editor.open('missing.lna', ['true']);
    await editor.setUserSetting('logic-ls.serverPath', '/missing/logic-ls');
    await editor.notification(
      '/missing/logic-ls was not found. Correct the setting "logic-ls.serverPath"',
    );
  });

  test('one that cannot start says so, in one message', async () => {
    await editor.open('broken.lna', ['true']);
    await editor.setUserSetting(
      'logic-ls.serverPath',
      writeProgram(join(scratch, 'broken'), 'echo no libfoo >&2; exit 3'),
    );
    const shown = await editor.notification('could not start (exit status 3)');
    assert.equal(await shown.filter({ hasText: 'logic-ls' }).count(), 1);
    await editor.command('logic-ls.showLog');
    await eventually(async () => assertHolds(await editor.log(), 'no libfoo'));
    await editor.command('workbench.action.closePanel');
  });

  test('a crash restarts it, three say what to do, and a restart ends a hang too', async () => {
    const bundled = await editor.call(
      (vscode) =>
        `${vscode.extensions.getExtension('logic-ls.logic-ls').extensionPath}/dist/server/bin/logic-ls`,
    );
    const idFile = join(scratch, 'process-ids');
    const recorder = writeProgram(
      join(scratch, 'recorder'),
      `echo $$ >>'${idFile}'; exec '${bundled}' "$@"`,
    );
    const untilServing = async (start) => {
      const id = await eventually(
        () => Number(readFileSync(idFile, 'utf8').split('\n')[start]) || assert.fail('not started'),
      );
      // In a new file, the diagnostic cannot be left over from the server before.
      await editor.open(`crash-${start}.lna`, ['! true extra']);
      await editor.diagnostic('arity');
      return id;
    };
    await editor.setUserSetting('logic-ls.serverPath', recorder);
    for (const start of [0, 1, 2]) process.kill(await untilServing(start), 'SIGKILL');
    const shown = await editor.notification('crashed 3 times (signal SIGKILL)');
    await shown
      .filter({ hasText: 'crashed' })
      .getByRole('button', { name: 'Restart Server' })
      .click();

    process.kill(await untilServing(3), 'SIGSTOP');
    await editor.command('logic-ls.restart');
    await untilServing(4);
  });
});

test('the workspace chooses the server only once it is trusted', async () => {
  await editor.open('trust.lna', ['true']);
  assert.equal(await editor.call((vscode) => vscode.workspace.isTrusted), false);
  await editor.setUserSetting('logic-ls.serverPath', './server');
  await editor.notification('needs a trusted workspace');
  await editor.setUserSetting('logic-ls.serverPath', undefined);
  assert.equal(existsSync(mark), false);

  await editor.command('notifications.hideList');
  await editor.command('workbench.trust.manage');
  await editor.page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await eventually(() => assert.ok(existsSync(mark)));
});
