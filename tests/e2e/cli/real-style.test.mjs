// `check` on a project that is written as real Helena is: it passes, and planted faults do not.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { Project, repository } from './project.mjs';

// The C tests cover the rest of the folder.
const parts = ['main.lna', 'lib/helpers.lna', 'lib/report.lna', 'data/orders.lna', 'data/floor.txt', 'columns'];

function realProject() {
  const project = new Project();
  for (const name of parts) {
    fs.cpSync(path.join(repository, 'tests/support/real-style', name), path.join(project.root, name), { recursive: true });
  }
  return project;
}

function errorsAndWarnings(project) {
  return project
    .report('json', ['.'])
    .filter((finding) => finding.severity !== 'hint')
    .map((finding) => `${finding.path}:${finding.line} ${finding.rule}`);
}

test('the project passes, as a whole and file by file', () => {
  const project = realProject();
  assert.deepEqual(errorsAndWarnings(project), []);
  for (const name of ['.', 'main.lna', 'lib/helpers.lna', 'lib/report.lna', 'data/orders.lna']) {
    assert.equal(project.run(['check', name]).status, 0, name);
  }
  assert.equal(project.run(['check', '--diff', '.']).stdout, '');
});

const faults = [
  ['main.lna', 'log floor $width', 'log floor $widht', 'unknown-variable'],
  ['main.lna', 'print-row steps $steps', 'print-row $steps', 'arity'],
  ['main.lna', '[string $row trim]', '[string $row trmi]', 'unknown-subcommand'],
  ['main.lna', '{shelves put ', '{shelves putt ', 'unknown-subcommand'],
  ['main.lna', 'set (x2 y2) $to', 'set (x2 y2) $too', 'unknown-variable'],
  ['main.lna', '[crates $order(count)]', '[crate $order(count)]', 'unknown-command'],
  ['main.lna', '{return 0}', '{break}', 'misplaced-jump'],
  ['main.lna', 'if [$steps > 100] {break}', 'if $steps > 100 {break}', 'invalid-argument'],
  ['main.lna', '[$count <= 5]', '[&& [$count > 5] [$count < 2]]', 'constant-condition'],
  ['main.lna', 'lines incr push)', 'lines incr psuh)', 'bad-import'],
  ['main.lna', 'import columns (pad trim)', 'import colums (pad trim)', 'unresolved-import'],
  ['lib/helpers.lna', 'os ReadFile $path', 'os ReadFile $file', 'unknown-variable'],
  ['lib/report.lna', '12] $value', '12] $values', 'unknown-variable'],
];

for (const [name, right, wrong, rule] of faults) {
  test(`${wrong.trim()} gives one finding`, () => {
    const project = realProject();
    const text = project.read(name);
    const line = text.slice(0, text.indexOf(right)).split('\n').length;
    project.write(name, text.replace(right, () => wrong));
    assert.deepEqual(errorsAndWarnings(project), [`${name}:${line} ${rule}`]);
    assert.equal(project.run(['check', '.']).status, 1);
  });
}

test('eval stops at a call of a plug-in, and does not take its folder for a module', () => {
  const { status, stderr } = realProject().run(['eval', '-e', 'load columns/index.js columns; import columns (pad); pad a 1']);
  assert.equal(status, 1);
  assert.match(stderr, /cannot call "pad"/);
});
