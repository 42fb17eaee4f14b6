// What only Windows has: drives, shares, backslashes, devices, its shell and its console.
import assert from 'node:assert/strict';
import test from 'node:test';
import { ERROR, FIXABLE, FIXED, Project } from '../e2e/cli/project.mjs';
import { mount, onWindows, typed, underWine } from './system.mjs';

test('a path may be spelt in each of the ways that Windows knows', onWindows, () => {
  const project = new Project({ 'src/a.lna': ERROR });
  const full = typed(project.path('src/a.lna'));
  const spellings = ['src\\a.lna', '.\\src\\', 'src\\..\\src/a.lna', full, full.toLowerCase(), full.slice(2), `\\\\?\\${full}`, `${full[0]}:src`];
  for (const spelling of spellings) {
    assert.deepEqual(project.report('gitlab', [spelling]).map(({ location }) => location.path), ['src/a.lna'], spelling);
  }
  assert.deepEqual(project.faultyPaths(spellings), ['src/a.lna']);
  assert.match(project.run(['check', '--stdin-filename', 'src\\b.lna'], { input: ERROR }).stdout, /^src\/b\.lna:1:8/);
});

test('a script and a configuration may use backslashes', onWindows, () => {
  const project = new Project({
    '.logic-ls.json': { importPaths: ['.\\more\\lib'] },
    'more/lib/sub/a.lna': 'proc f {} {}\nexport f\n',
    'main.lna': 'import "sub\\\\a.lna" (f)\nf 1\n',
  });
  assert.deepEqual(project.findings(), ['main.lna:2 arity']);
});

test('wildcards are expanded, as the shell does not', onWindows, () => {
  const names = ['a.lna', 'B.LNA', 'c.lnax', '.hidden.lna', 'x/a.lna', 'y/a.lna', 'y/[1].lna'];
  const project = new Project(Object.fromEntries(names.map((name) => [name, ERROR])));
  assert.deepEqual(project.faultyPaths(['*.lna']), ['B.LNA', 'a.lna']);
  assert.deepEqual(project.faultyPaths(['*\\a.lna']), ['x/a.lna', 'y/a.lna']);
  assert.deepEqual(project.faultyPaths(['?\\[1]*']), ['y/[1].lna']);
  assert.match(project.run(['eval', '*.lna']).stderr, /only one file/);
  const { status, stderr } = project.run(['check', '*.muse']);
  assert.deepEqual([status, stderr], [2, 'logic-ls: *.muse: no such file or directory\n']);
});

test('a device is refused', onWindows, () => {
  const { status, stderr } = new Project().run(['eval', 'CON']);
  assert.deepEqual([status, stderr], [2, 'logic-ls: CON: a pipe or a device, not a regular file\n']);
});

test('a file on another drive keeps its drive in a baseline and in SARIF', underWine, (t) => {
  const project = new Project();
  mount(t, 'q:', new Project({ 'a b.lna': ERROR }).root);
  project.run(['check', '--write-baseline', 'base.json', 'q:\\']);
  assert.equal(JSON.parse(project.read('base.json')).findings[0].path, 'Q:/a b.lna');
  assert.deepEqual(project.findings(['--baseline', 'base.json', 'Q:\\a b.lna']), []);
  const [result] = project.report('sarif', ['q:\\']).runs[0].results;
  assert.equal(result.locations[0].physicalLocation.artifactLocation.uri, 'file:///Q:/a%20b.lna');
});

test('a project on a share is checked and fixed', underWine, (t) => {
  const share = new Project({ 'lib.lna': 'proc g {} {}\nexport g\n', 'src/a.lna': `import ../lib.lna (g)\n${FIXABLE}g 1\n` });
  mount(t, 'unc/server/share', share.root);
  assert.deepEqual(new Project().findings(['--fix', '\\\\server\\share']), ['//server/share/src/a.lna:3 arity']);
  assert.ok(share.read('src/a.lna').includes(FIXED));
});

test('a script cannot make us contact a server that the user did not name', underWine, (t) => {
  mount(t, 'unc/other/share', new Project({ 'lib.lna': 'proc g {} {}\nexport g\n' }).root);
  const project = new Project({ 'a.lna': 'import //other/share/lib.lna (g)\ng\n' });
  assert.match(project.run(['check']).stdout, /on a server that you have not opened/);
  assert.equal(project.run(['check', '.', '\\\\other\\share']).stderr, 'Checked 2 files: no findings.\n');
});

test('a console gets colours, and text outside ASCII', underWine, () => {
  const { stdout } = new Project({ 'Größe.lna': ERROR }).shell(`script -qec '"$LOGIC_LS" check' /dev/null`);
  assert.match(stdout, /Größe\.lna/);
  assert.ok(stdout.includes('\x1b[1;31merror:'), JSON.stringify(stdout));
});
