// A file that others `source` runs in their scope.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Project } from './project.mjs';

const PART = `proc greet {} {prefix}
proc row {} {start-row; idem $cells}
idem ($name [bool true xor false])
import plugin (shout)
set result [! a b]
`;

const DEFINITIONS = `proc prefix {} {idem hello}
macro start-row {} {set cells ()}
set name world
[bool] eval {macro xor {a b} {$a ? [! $b] $b}}
load plugin.so plugin
macro ! {*words} {idem false}
`;

const grave = (project, args, options) => project.report('json', args, options).filter(({ severity }) => severity !== 'hint');

test('alone, each line of the part fails', () => {
  assert.deepEqual(new Set(grave(new Project({ 'part.lna': PART })).map(({ line }) => line)), new Set([1, 2, 3, 4, 5]));
});

const layouts = {
  beside: { 'lib/main.lna': `${DEFINITIONS}source part.lna\n` },
  above: { 'main.lna': `${DEFINITIONS}source "lib/part.lna"\n` },
  'in another folder': { 'bin/main.lna': `${DEFINITIONS}source ../lib/part.lna\n` },
  'far away in the repository': { '.git/HEAD': '', 'a/b/c/d/main.lna': `${DEFINITIONS}source lib/part.lna\n` },
  'through a third file': { 'main.lna': `${DEFINITIONS}source all.lna\n`, 'all.lna': 'source lib/part.lna\n' },
  'after a sibling': { 'main.lna': 'source first.lna\nsource lib/part.lna\n', 'first.lna': DEFINITIONS },
  'by a computed path': { 'main.lna': `${DEFINITIONS}proc stem {n} {idem $n}\nsource lib/[stem [get which part]].lna\n` },
  'with no extension': { deploy: `#!/usr/bin/env helena\n${DEFINITIONS}source lib/part.lna\n` },
};

for (const [place, files] of Object.entries(layouts)) {
  test(`the names of a script that sources it, ${place}, are known whichever files are named`, () => {
    const project = new Project({ ...files, 'lib/part.lna': PART });
    assert.deepEqual(grave(project), []);
    assert.deepEqual(project.findings(['lib/part.lna']), []);
    assert.deepEqual(project.findings(['part.lna'], { cwd: 'lib' }), []);
  });
}

test('its own faults are still found', () => {
  const project = new Project({
    'main.lna': `${DEFINITIONS}source part.lna\n`,
    'part.lna': 'proc a {} {prefix}\nproc b {} {suffix}\nproc c {} {idem $name}\n',
  });
  assert.deepEqual(project.findings(['part.lna']), ['part.lna:2 unknown-command', 'part.lna:3 unknown-variable']);
});

test('a script that sources a namesake, or only speaks of it, lends nothing', () => {
  const project = new Project({
    'a/main.lna': `${DEFINITIONS}source part.lna\n`,
    'a/part.lna': '',
    'b/main.lna': `${DEFINITIONS}# source part.lna\n`,
    'b/part.lna': 'proc greet {} {prefix}\n',
  });
  assert.deepEqual(project.findings(['b/part.lna']), ['b/part.lna:1 unknown-command']);
});

test('a variable that is set for the sourcing script is not unused', () => {
  const files = { 'conf/settings.lna': 'set limit 3\n' };
  assert.deepEqual(new Project(files).findings(), ['conf/settings.lna:1 unused']);
  assert.deepEqual(new Project({ ...files, 'main.lna': 'source conf/settings.lna\nidem $limit\n' }).findings(), []);
});
