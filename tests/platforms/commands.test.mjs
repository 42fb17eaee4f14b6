// What the commands must do alike on every system.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { ERROR, FIXABLE, FIXED, Project, TIDY, UNTIDY, repository } from '../e2e/cli/project.mjs';
import { crlf, ignoresCase, typed } from './system.mjs';

const NAME = 'Größe/日本 😀.lna';

test('a report has the same bytes on every system', () => {
  const project = new Project({ [NAME]: crlf(`idem é\n${ERROR}`) });
  assert.deepEqual(project.run(['check']), {
    status: 1,
    signal: null,
    stdout: `${NAME}:2:8: error: wrong # args: should be "! arg" [arity]\n    2 | ! true false\n      |        ^^^^^\n\n`,
    stderr: 'Checked 1 file: 1 error.\n',
  });
});

test('arguments and standard input may hold any text', () => {
  const project = new Project({ [NAME]: ERROR });
  assert.deepEqual(project.findings([NAME]), [`${NAME}:1 arity`]);
  assert.equal(project.run(['eval', '-e', 'idem "é 日本 😀 * \\\\"']).stdout, '"é 日本 😀 * \\\\"\n');
  assert.match(project.run(['prüfen']).stderr, /unknown command "prüfen"/);
  const comment = '# é \x1a\n'; // Ctrl-Z ends a file that Windows reads as text.
  assert.equal(project.run(['format', '-'], { input: crlf(comment + UNTIDY) }).stdout, crlf(comment + TIDY));
});

test('numbers are read and written alike', () => {
  const texts = ['0x200000000000011', '0x2000000000000100000001', '0o1000000000000000003', '5e-324', '1e21', '0.1', '123456.789e300'];
  const { stdout } = new Project().run(['eval', ...texts.flatMap((text) => ['-e', `* ${text} 1`])]);
  assert.deepEqual(stdout.trimEnd().split('\n'), texts.map((text) => String(Number(text))));
});

test('--fix replaces the file in one step, and keeps its encoding and line ends', () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${crlf(text)}`, 'utf16le');
  const project = new Project({ [NAME]: crlf(`# é\n${FIXABLE}`), 'wide.lna': utf16(FIXABLE) });
  const fileNumber = () => fs.statSync(project.path(NAME), { bigint: true }).ino;
  const before = fileNumber();
  assert.match(project.run(['check', '--fix', typed(project.root)]).stderr, /Applied 2 fixes/);
  assert.equal(project.read(NAME), crlf(`# é\n${FIXED}`));
  assert.deepEqual(project.read('wide.lna', null), utf16(FIXED));
  assert.notEqual(fileNumber(), before);
  assert.equal(fs.readdirSync(project.path('Größe')).length, 1);
});

test('--fix keeps hard links together', () => {
  const project = new Project({ 'a.lna': FIXABLE });
  fs.linkSync(project.path('a.lna'), project.path('twin'));
  assert.equal(project.run(['check', '--fix', 'a.lna']).status, 0);
  assert.equal(project.read('twin'), FIXED);
  assert.deepEqual(fs.readdirSync(project.root).sort(), ['a.lna', 'twin']);
});

test('a file deep in long folders is found and fixed', () => {
  const name = `${`${'long'.repeat(20)}/`.repeat(5)}a.lna`;
  const project = new Project({ [name]: FIXABLE + ERROR });
  assert.deepEqual(project.findings(['--fix']), [`${name}:2 arity`]);
  assert.equal(project.read(name), FIXED + ERROR);
});

test('imports are found beside a script, by an absolute path and by importPaths', () => {
  const library = (name) => crlf(`proc ${name} {} {idem é}\nexport ${name}\n`);
  const project = new Project({
    '.logic-ls.json': { importPaths: ['bibliothèque'] },
    'bibliothèque/b.lna': library('b'),
    'Größe/ä.lna': library('a'),
    'c.lna': library('c'),
  });
  const absolute = typed(project.path('c.lna')).replaceAll('\\', '/');
  const imports = `import ../Größe/ä.lna (a)\nimport b.lna (b)\nimport "${absolute}" (c)\n`;
  project.write('app/good.lna', crlf(`${imports}idem ([a] [b] [c])\n`));
  project.write('app/main.lna', crlf(`${imports}a 1\nb 1\nc 1\n`));
  assert.deepEqual(project.findings(), ['app/main.lna:4 arity', 'app/main.lna:5 arity', 'app/main.lna:6 arity']);
  assert.equal(project.run(['eval', typed(project.path('app/good.lna'))]).stdout, '(é é é)\n');
});

test('a baseline that was written on Linux holds in a checkout with CRLF', () => {
  const project = new Project();
  fs.cpSync(path.join(repository, 'tests/support/stored/0.1.0'), project.root, { recursive: true });
  const entries = () => JSON.parse(project.read('baseline.json')).findings.map((f) => [f.path, f.rule, f.fingerprint]);
  const stored = entries();
  for (const name of ['src/shop.lna', 'src/tool.xa1', 'lib/hours.lna']) project.write(name, crlf(project.read(name)));
  const { stderr } = project.run(['check', '--baseline', typed(project.path('baseline.json')), typed(project.root)]);
  assert.equal(stderr, 'Checked 3 files: no new findings (6 in the baseline).\n');

  fs.rmSync(project.path('baseline.json'));
  project.run(['check', '--write-baseline', typed(project.path('baseline.json')), typed(project.root)]);
  assert.deepEqual(entries(), stored);
});

test('a baseline, and a report for a forge, have relative paths with slashes', () => {
  const project = new Project({ '.git/HEAD': '', 'ci/keep': '', [NAME]: ERROR });
  const file = typed(project.path(NAME));
  project.run(['check', '--write-baseline', typed(project.path('ci/bäse.json')), file]);
  assert.equal(JSON.parse(project.read('ci/bäse.json')).findings[0].path, `../${NAME}`);
  assert.deepEqual(project.findings(['--baseline', 'ci/bäse.json']), []);
  assert.equal(project.report('gitlab', [file])[0].location.path, NAME);
  const [result] = project.report('sarif', [file]).runs[0].results;
  assert.equal(result.locations[0].physicalLocation.artifactLocation.uri, encodeURI(NAME));
});

test("Git's settings are found through variables outside ASCII", () => {
  const project = new Project({ '.git/HEAD': '', 'a.lna': ERROR, 'b.lna': ERROR, 'José/git/ignore': crlf('b.lna\n') });
  assert.deepEqual(project.faultyPaths([], { env: { XDG_CONFIG_HOME: typed(project.path('José')) } }), ['a.lna']);
  project.write('Zoë/.config/git/ignore', 'a.lna\n');
  const home = typed(project.path('Zoë'));
  // Wine hides HOME, and gives a program WINEHOME under that name.
  assert.deepEqual(project.faultyPaths([], { env: { HOME: home, WINEHOME: home } }), ['b.lna']);
});

test('where case is ignored, a file is one file in any case', (t) => {
  const project = new Project({ '.logic-ls.json': { exclude: ['old/'] }, 'Src/Élan.lna': FIXABLE + ERROR, 'old/a.lna': FIXABLE });
  if (!ignoresCase(project, 'old')) return t.skip('this disk minds case');
  const { stderr } = project.run(['check', '--fix', 'src/élan.LNA', 'SRC', '.']);
  assert.equal(stderr, 'Checked 1 file: 1 error. Applied 1 fix.\n');
  project.run(['check', '--write-baseline', 'b.json', 'SRC/ÉLAN.LNA']);
  assert.equal(JSON.parse(project.read('b.json')).findings[0].path, 'Src/Élan.lna');
  assert.match(project.run(['check', '--fix', 'OLD/A.lna']).stderr, /not fixed: .* excludes it/);
});
