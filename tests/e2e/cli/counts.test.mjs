// The reports that count: JUnit XML and --statistics.
import assert from 'node:assert/strict';
import test from 'node:test';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { ERROR, FIXABLE, Project, WARNING } from './project.mjs';

const FILES = { 'a.lna': ERROR + ERROR + WARNING, 'b.lna': FIXABLE + ERROR, 'clean.lna': 'true\n' };

function junit(project, ...args) {
  const { stdout, status } = project.run(['check', '--format', 'junit', ...args]);
  assert.equal(XMLValidator.validate(stdout), true, stdout);
  const isArray = (name) => name === 'testsuite' || name === 'testcase';
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', isArray });
  return { status, suites: parser.parse(stdout).testsuites.testsuite };
}

const counts = (suites) => suites.map((suite) => [suite.name, suite.tests, suite.failures, suite.skipped, suite.errors].join(' '));

test('junit has a suite for each file, and fails the cases that fail the run', () => {
  const project = new Project(FILES);
  const { status, suites } = junit(project);
  assert.equal(status, 1);
  assert.deepEqual(counts(suites), ['a.lna 3 3 0 0', 'b.lna 2 1 1 0', 'clean.lna 1 0 0 0']);
  for (const suite of suites) assert.equal(suite.testcase.length, Number(suite.tests));
  const { name, line, failure } = suites[0].testcase[1];
  assert.deepEqual([name, line, failure.message], ['arity at 2:8', '2', 'wrong # args: should be "! arg"']);
  assert.deepEqual(counts(junit(project, '--fail-on', 'error', 'a.lna').suites), ['a.lna 3 2 1 0']);
  assert.deepEqual(counts(junit(project, '--fail-on', 'never', 'a.lna').suites), ['a.lna 3 3 0 0']);
});

test('junit keeps markup as text, and names a file that cannot be read', () => {
  const project = new Project({ '<a&b>.lna': '! """</failure>]]>\x01\uffff"""', 'binary.lna': '\0\0\0\0' });
  const { status, suites } = junit(project, '.', 'missing.lna');
  assert.equal(status, 2);
  assert.deepEqual(counts(suites).sort(), ['<a&b>.lna 1 1 0 0', 'binary.lna 1 0 0 1', 'missing.lna 1 0 0 1']);
  assert.match(suites[0].testcase[0].failure.message, /<\/failure>]]>\\x01\\uFFFF/);
});

test('--statistics counts each rule in place of the findings', () => {
  const project = new Project(FILES);
  const { status, stdout, stderr } = project.run(['check', '--statistics']);
  assert.equal(stdout, '3  error    arity\n1  warning  unreachable\n1  hint     simplify (--fix can mend 1)\n');
  assert.deepEqual([status, stderr], [1, project.run(['check']).stderr]);
  assert.deepEqual(project.report('json', ['--statistics', 'b.lna']), [
    { rule: 'arity', severity: 'error', count: 1, fixable: 0 },
    { rule: 'simplify', severity: 'hint', count: 1, fixable: 1 },
  ]);
  assert.deepEqual(project.report('json', ['--statistics', 'clean.lna']), []);
});

test("--statistics leaves a service's report whole, and leaves out a baseline's findings", () => {
  const project = new Project(FILES);
  const { stdout, stderr } = project.run(['check', '--statistics', '--format', 'sarif']);
  assert.equal(stdout, project.run(['check', '--format', 'sarif']).stdout);
  assert.match(stderr, /^3 {2}error {4}arity\n/);
  project.run(['check', '--write-baseline', 'known.json', 'a.lna']);
  assert.match(project.run(['check', '--statistics', '--baseline', 'known.json']).stdout, /^1 {2}error {4}arity\n1 {2}hint/);
  assert.match(project.run(['check', '--statistics', '--diff']).stderr, /cannot go with --statistics/);
});
