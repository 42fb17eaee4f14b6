import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { ERROR, Project, WARNING, repository } from './project.mjs';

const WRITE = ['check', '--write-baseline', 'base.json'];
const USE = ['--baseline', 'base.json'];
const proc = (name, indent = '    ') => `proc ${name} {} {\n${indent}idem a\n${indent}${ERROR}}\n`;
const rulesIn = (project) => JSON.parse(project.read('base.json')).findings.map(({ rule }) => rule);

test('a copy of an accepted line is the one reported, above it or below', () => {
  for (const [before, after, line] of [
    [proc('old'), proc('copy') + proc('old'), 3],
    [proc('old'), proc('old') + proc('copy'), 7],
    [proc('a') + proc('b'), proc('b') + proc('copy') + proc('a'), 7],
    [proc('old'), proc('copy') + proc('old', '\t'), 3],
    [`idem a\n${ERROR}idem b\n`, `${ERROR}idem c\nidem a\n${ERROR}idem b\n`, 1],
  ]) {
    const project = new Project({ 'a.lna': before });
    project.run(WRITE);
    project.write('a.lna', after);
    assert.deepEqual(project.findings(USE), [`a.lna:${line} arity`], after);
  }
});

test('a run of some rules keeps the entries of the others', () => {
  const project = new Project({ 'a.lna': WARNING + ERROR });
  project.run(WRITE);
  for (const options of [['--select', 'arity'], ['--ignore', 'arity']]) {
    assert.match(project.run([...WRITE, ...options]).stderr, /lists 2 findings/);
    assert.deepEqual(rulesIn(project), ['arity', 'unreachable']);
  }
  project.write('a.lna', WARNING);
  project.run([...WRITE, '--select', 'arity']);
  assert.deepEqual(rulesIn(project), ['unreachable']);
});

test('a syntax error does not cost a file its entries', () => {
  const project = new Project({ 'a.lna': 'proc f {a} {}\n' });
  project.run(WRITE);
  project.write('a.lna', 'proc f {a} {}\nidem [\n');
  project.run(WRITE);
  assert.deepEqual(rulesIn(project), ['syntax', 'unused']);
});

test('the baseline, configuration and comments that version 0.1.0 stored still hold', () => {
  const project = new Project();
  fs.cpSync(path.join(repository, 'tests/support/stored/0.1.0'), project.root, { recursive: true });
  const stored = JSON.parse(project.read('baseline.json')).findings;
  const { status, stderr } = project.run(['check', '--fail-on', 'hint', '--baseline', 'baseline.json']);
  assert.deepEqual([status, stderr], [0, 'Checked 3 files: no new findings (6 in the baseline).\n']);
  assert.equal(project.report('json').find(({ rule }) => rule === 'simplify').severity, 'warning');

  project.run(['check', '--write-baseline', 'baseline.json']);
  const identify = ({ path, rule, fingerprint }) => [path, rule, fingerprint];
  assert.deepEqual(JSON.parse(project.read('baseline.json')).findings.map(identify), stored.map(identify));
});
