import assert from 'node:assert/strict';
import fs from 'node:fs';
import test from 'node:test';
import { ERROR, Project } from './project.mjs';

const faulty = (...names) => Object.fromEntries(names.map((name) => [name, ERROR]));

test('a folder gives its scripts, once each, whatever their names', () => {
  const scripts = ['-a.lna', '.hidden/b.helena', 'C.LNA', 'd e/é😀.lna', 'f.lna/g.lna'];
  const project = new Project(faulty(...scripts, 'notes.txt', 'node_modules/h.lna', '._C.LNA'));
  assert.deepEqual(project.faultyPaths(), scripts);
  assert.deepEqual(project.faultyPaths(['./', 'd e/', '--', '-a.lna']), scripts);
});

test('a named file is checked whatever its extension, by its #! line or --language', () => {
  const project = new Project({ tool: ERROR, other: '#!/usr/bin/env atomo\nTrue && False\n' });
  assert.deepEqual(project.findings(['tool']), ['tool:1 arity']);
  assert.equal(project.run(['check', 'other']).status, 0);
  assert.equal(project.run(['check', '--language', 'helena', 'other']).status, 1);
});

test('.gitignore holds from the top of the repository down', () => {
  const project = new Project({
    '.git/info/exclude': 'local.lna\n',
    '.gitignore': 'out/\n*.gen.lna\r\n/top.lna\n',
    'src/.gitignore': '!keep.gen.lna\n',
    'nested/.git': 'gitdir: elsewhere\n',
    ...faulty('top.lna', 'nested/a.gen.lna', 'src/top.lna', 'src/out/a.lna', 'src/local.lna'),
    ...faulty('src/a.gen.lna', 'src/keep.gen.lna'),
  });
  assert.deepEqual(project.faultyPaths(), ['nested/a.gen.lna', 'src/keep.gen.lna', 'src/top.lna']);
  assert.deepEqual(project.faultyPaths([], { cwd: 'src' }), ['keep.gen.lna', 'top.lna']);
  assert.deepEqual(project.faultyPaths(['top.lna', 'src/out']), ['src/out/a.lna', 'top.lna']);
});

test('exclude holds in a walk, and for named paths with --force-exclude', () => {
  const project = new Project({ '.logic-ls.json': { exclude: ['vendor'] }, ...faulty('a.lna', 'vendor/x/b.lna') });
  assert.deepEqual(project.faultyPaths(), ['a.lna']);
  assert.deepEqual(project.faultyPaths(['vendor/x/b.lna']), ['vendor/x/b.lna']);
  assert.deepEqual(project.faultyPaths(['--force-exclude', 'vendor/x/b.lna', 'vendor', 'a.lna']), ['a.lna']);
  assert.deepEqual(project.faultyPaths(['--force-exclude', '--stdin-filename', 'vendor/c.lna'], { input: ERROR }), []);
});

test('link cycles, pipes and devices do no harm', () => {
  const project = new Project(faulty('src/a.lna', 'outside.lna'));
  const setUp = `ln -s . cycle; ln -s self.lna self.lna; ln -s /dev/zero zero.lna; mkfifo pipe.lna
    ln -s a.lna 0-same.lna; ln -s ../outside.lna link.lna; ln -s nobody@host .#a.lna`;
  assert.equal(project.shell(setUp, { cwd: 'src' }).status, 0);
  assert.deepEqual(project.faultyPaths(['src']), ['src/a.lna', 'src/link.lna']);
  assert.equal(project.run(['check', 'src']).status, 1);

  const { status, stderr } = project.run(['check', 'src/pipe.lna', 'src/zero.lna']);
  assert.equal(status, 2);
  assert.equal(stderr.match(/: a pipe or a device/g).length, 2);
});

test('each unreadable file gets one message, and the rest are checked', () => {
  const project = new Project({ ...faulty('a.lna'), 'binary.lna': fs.readFileSync('/bin/sh'), 'huge.lna': '' });
  fs.truncateSync(project.path('huge.lna'), 64 * 2 ** 20 + 1);
  fs.symlinkSync('gone', project.path('link.lna'));
  const { status, stdout, stderr } = project.run(['check', '.', 'missing.lna']);
  assert.equal(status, 2);
  assert.match(stdout, /^a\.lna:1:8: error/);
  assert.deepEqual(stderr.split('\n'), [
    'logic-ls: binary.lna: a binary file, not text',
    'logic-ls: huge.lna: larger than the limit of 64 MiB',
    'logic-ls: link.lna: a link to a file that does not exist',
    'logic-ls: missing.lna: no such file or directory',
    'Checked 1 file: 1 error.',
    '',
  ]);
});

test('a file that vanishes after the walk is passed over', () => {
  const project = new Project(faulty('a.lna', 'b.lna'));
  // Standard input is read between the walk and the files, and this much of it overfills a pipe.
  const input = '{ head -c 2000000 /dev/zero | tr "\\0" " "; rm a.lna; }';
  const { status, stderr } = project.shell(`${input} | "$LOGIC_LS" check . -`);
  assert.deepEqual([status, stderr], [1, 'Checked 2 files: 1 error.\n']);
});

test('finding no file is said aloud', () => {
  const { status, stdout, stderr } = new Project({ 'a.txt': '' }).run(['check', '--format', 'json']);
  assert.deepEqual([status, stdout], [0, '[]\n']);
  assert.match(stderr, /no script files found/);
});

test('standard input takes its settings and imports from its name', () => {
  const project = new Project({
    'sub/.logic-ls.json': { ignore: ['invalid-boolean'] },
    'sub/lib.lna': 'proc f {} {}\nexport f\n',
  });
  const input = 'import lib.lna (f)\nf 1\n! 1\n';
  assert.deepEqual(project.findings(['--stdin-filename', 'sub/new.lna', '-'], { input }), ['sub/new.lna:2 arity']);
  assert.deepEqual(project.findings(['-'], { input: ERROR }), ['-:1 arity']);
});

test('a file gives the same findings however it was saved', () => {
  const text = 'idem "é€"; ! true false\n\n! 1\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  const saved = [
    [`\ufeff${text}`, /byte-order mark/],
    [utf16(`\ufeff${text}`), /UTF-16/],
    [utf16(`\ufeff${text}`).swap16(), /UTF-16/],
    [utf16(text), /UTF-16/],
    [Buffer.from(text.replace('€', '\x80'), 'latin1'), /Windows-1252/],
    [text.replaceAll('\n', '\r\n'), /^$/],
    [text.replace('\n', '\r\n'), /^$/],
    [text.trimEnd(), /^$/],
  ];
  const clean = new Project({ 'a.lna': text }).report('json');
  assert.equal(clean.length, 2);
  for (const [content, hint] of saved) {
    const findings = new Project({ 'a.lna': content }).report('json');
    assert.deepEqual(findings.filter(({ rule }) => rule !== 'file-encoding'), clean);
    assert.match(findings.find(({ rule }) => rule === 'file-encoding')?.message ?? '', hint);
  }
});

test('a folder gives the scripts that only their #! line marks', () => {
  const script = `#!/usr/bin/env -S npx helena\n${ERROR}`;
  const project = new Project({
    deploy: script,
    'job.cgi': script,
    'deploy.in': script,
    'deploy~': script,
    convert: '#!/usr/local/bin/xa\nTO_BOOLEAN(1; 2)\n',
    shell: `#!/home/helena/bin/sh\n${ERROR}`,
    plain: ERROR,
  });
  fs.chmodSync(project.path('job.cgi'), 0o755);
  assert.deepEqual(project.findings(), ['convert:2 arity', 'deploy:2 arity', 'job.cgi:2 arity']);
});

test('a name that looks like an option is a file, as pre-commit passes it', () => {
  const names = ['--write-baseline=b.lna', '-j.lna', '-x.lna'];
  const project = new Project(faulty(...names));
  assert.deepEqual(project.faultyPaths(['--force-exclude', '-q', ...names]), names);
  assert.equal(project.run(['format', '--force-exclude', ...names]).status, 0);
});

test('a pasted space is read as a blank, or is named', () => {
  const project = new Project();
  const evaluate = (language, script) => project.run(['eval', '--language', language, '-e', script]);
  const check = (language, input) => project.run(['check', '--language', language, '-'], { input }).stdout;
  assert.match(evaluate('hypermath', '\u00a0print(1\u2009and 2)\u00a0 // two').stdout, /^2\n/);
  assert.doesNotMatch(evaluate('hypermath', 'missing()\u00a0// fails').stderr, /no-break/);
  const { message, likelyCause } = JSON.parse(project.run(['eval', '--format', 'json', '-e', '! a\u00a0']).stdout);
  assert.deepEqual([message, likelyCause], ['invalid boolean "a\u00a0"', 'a no-break space, U+00A0; use a plain space']);
  assert.equal(evaluate('atomo', 'True\u00a0&&\u00a0False\u00a0-- no').stdout, 'False\n');
  for (const [language, script] of [
    ['helena', '! true\u00a0'],
    ['xarpite', 'TRUE\u00a0&& TRUE'],
    ['muse', '\u00a0 true and false'],
  ]) {
    assert.match(evaluate(language, script).stderr, /a no-break space/, language);
    assert.equal(check(language, script).match(/(error|hint): .*a no-break space/g).length, 1, language);
  }
  assert.match(check('helena', 'idem a\u00a0b\n'), /^-:1:7: hint: this is a no-break space/);
  assert.equal(check('helena', 'idem "a\u00a0b" # c\u00a0d\n'), '');
});
