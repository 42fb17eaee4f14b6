// The files that `format` and `check --fix` leave alone.
import assert from 'node:assert/strict';
import test from 'node:test';
import { FIXABLE, FIXED, Project, TIDY, UNTIDY } from './project.mjs';

const SCRIPT = FIXABLE + UNTIDY;
const CONFLICT = `${FIXABLE}proc g {} {\n<<<<<<< HEAD\n  idem a\n=======\n  idem b\n>>>>>>> topic\n}\n`;

function assertUnchanged(project, files) {
  for (const [name, text] of Object.entries(files)) assert.equal(project.read(name), text, name);
}

for (const [command, rewritten] of [['format', FIXABLE + TIDY], ['check --fix', FIXED + UNTIDY]]) {
  const run = (project, args, options) => project.shell(`"$LOGIC_LS" ${command} ${args}`, options);

  test(`${command} skips another language's files, unless it is given the language`, () => {
    const names = ['Makefile', 'Dockerfile.dev', 'ci.yml', 't.py', 'README.md', 'notes.txt', 'a.unheard-of'];
    const foreign = { ...Object.fromEntries(names.map((name) => [name, SCRIPT])), run: `#!/bin/sh\n${SCRIPT}` };
    foreign.memo = `Shopping\n    two  apples\n${FIXABLE}`;
    const project = new Project({ ...foreign, 'a.lna': SCRIPT, tool: SCRIPT });
    const { stderr } = run(project, '*');
    assertUnchanged(project, { ...foreign, 'a.lna': rewritten, tool: rewritten });
    for (const name of Object.keys(foreign)) assert.ok(stderr.includes(`logic-ls: ${name}: `), name);
    assert.deepEqual([run(project, 'Makefile').status, run(project, '--stdin-filename t.py -', { input: SCRIPT }).stdout], [0, SCRIPT]);
    run(project, '--language helena t.py');
    assert.equal(project.read('t.py'), rewritten);
  });

  test(`${command} leaves an unfinished merge alone, and names it`, () => {
    const files = { 'a.lna': CONFLICT, 'b.lna': CONFLICT.replaceAll('\n', '\r\n'), 'c.lna': CONFLICT.replace(/<.*HEAD\n/, '') };
    const project = new Project(files);
    const { status, stderr } = run(project, '');
    assert.equal(status, 1);
    assert.deepEqual(stderr.match(/unfinished merge.* line \d+/g).map((line) => line.at(-1)), ['3', '3', '6']);
    assertUnchanged(project, files);
  });

  test(`${command} edits no excluded file, even under a configuration of its own`, () => {
    for (const pattern of ['vendor/', 'vendor/**', 'v.lna']) {
      const files = { 'vendor/v.lna': SCRIPT, 'vendor/.logic-ls.json': '{}' };
      const project = new Project({ ...files, '.logic-ls.json': { exclude: [pattern] } });
      project.link('alias.lna', 'vendor/v.lna');
      for (const args of ['', '*', 'vendor/v.lna', '--force-exclude vendor/v.lna']) assert.equal(run(project, args).status, 0);
      assertUnchanged(project, files);
    }
  });

  test(`${command} follows no link out of the project`, () => {
    const project = new Project({ 'outside/a.lna': SCRIPT, 'work/own.lna': SCRIPT });
    project.link('work/file.lna', '../outside/a.lna');
    project.link('work/folder', '../outside');
    for (const args of ['', '*', 'folder/a.lna']) assert.match(run(project, args, { cwd: 'work' }).stderr, /a link leads out of the project/);
    assertUnchanged(project, { 'outside/a.lna': SCRIPT, 'work/own.lna': rewritten });
    run(project, '../outside', { cwd: 'work' });
    assert.equal(project.read('outside/a.lna'), rewritten);
  });
}

test('format takes the indent from .editorconfig, else from the file', () => {
  const four = 'if true {\n    idem a\n}\n';
  const project = new Project({ 'own.lna': four, 'tabs/a.lna': four, 'tabs/.editorconfig': '[*.lna]\nindent_style = tab\n' });
  project.run(['format']);
  assertUnchanged(project, { 'own.lna': four, 'tabs/a.lna': 'if true {\n\tidem a\n}\n' });
});
