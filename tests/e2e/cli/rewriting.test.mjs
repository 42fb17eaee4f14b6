import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { ERROR, FIXABLE, FIXED, Project, TIDY, UNTIDY, repository } from './project.mjs';

const rewrites = [
  { name: '--fix', command: ['check', '--fix'], preview: ['check', '--diff'], before: FIXABLE, after: FIXED },
  { name: 'format', command: ['format'], preview: ['format', '--diff'], before: UNTIDY, after: TIDY },
];

for (const { name, command, preview, before, after } of rewrites) {
  test(`${name} rewrites once, and keeps the encoding and line ends`, () => {
    const savers = [
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
      (text) => Buffer.from(`\ufeff# é😀\n${text}`, 'utf16le').swap16(),
      (text) => Buffer.from(`# \xe9\x80\n${text}`, 'latin1'),
    ];
    assert.notEqual(after, before);
    for (const save of savers) {
      const project = new Project({ 'a.lna': save(before) });
      assert.equal(project.run(command).status, 0);
      assert.deepEqual(project.read('a.lna', null), save(after));
      const { ino } = fs.statSync(project.path('a.lna'));
      project.run(command);
      assert.equal(fs.statSync(project.path('a.lna')).ino, ino);
    }
  });

  test(`${name} keeps the mode, symbolic links and hard links`, () => {
    const project = new Project({ 'target.txt': before, 'hard.lna': before });
    project.shell('chmod 751 target.txt; ln -s target.txt soft.lna; ln hard.lna twin.lna; ln hard.lna twin.txt');
    assert.equal(project.run(command).status, 0);
    assert.deepEqual([project.read('target.txt'), project.read('twin.txt')], [after, after]);
    assert.equal(fs.statSync(project.path('target.txt')).mode & 0o7777, 0o751);
    assert.ok(fs.lstatSync(project.path('soft.lna')).isSymbolicLink());
    assert.equal(fs.readdirSync(project.root).length, 5);
  });

  test(`${name} leaves the original whole when the write fails`, () => {
    const text = before + '# padding\n'.repeat(500);
    const project = new Project({ 'a.lna': text, 'hard.lna': text });
    fs.linkSync(project.path('hard.lna'), project.path('twin.txt'));
    const { status, stderr } = project.shell(`ulimit -f 2; "$LOGIC_LS" ${command.join(' ')}`);
    assert.equal(status, 2);
    assert.equal(stderr.match(/not written: file too large/g).length, 2);
    assert.deepEqual([project.read('a.lna'), project.read('hard.lna')], [text, text]);
    assert.equal(fs.readdirSync(project.root).length, 3);
  });

  test(`${name} leaves the original whole when it is killed`, () => {
    const project = new Project({ 'a.lna': before });
    project.spawn(path.join(repository, 'dev'), ['need', 'strace']);
    for (const call of ['pwrite64', 'fsync', '/^rename']) {
      const kill = `strace -f -o /dev/null -e inject=${call}:error=EIO:signal=KILL`;
      const { stdout } = project.shell(`${kill} "$LOGIC_LS" ${command.join(' ')}; echo $?`);
      assert.equal(stdout, '137\n');
      assert.equal(project.read('a.lna'), before);
    }
  });

  test(`${name} leaves alone a syntax error, and bytes that it could not keep`, () => {
    const files = { 'a.lna': Buffer.from(`${before}idem [\n`), 'b.lna': Buffer.from(`# \xc3\xa9\xff\n${before}`, 'latin1') };
    const project = new Project(files);
    assert.equal(project.run([...command, 'a.lna']).status, 1);
    assert.match(project.run([...command, 'b.lna']).stderr, /not written: its bytes that are not valid UTF-8/);
    for (const [file, bytes] of Object.entries(files)) assert.deepEqual(project.read(file, null), bytes);
  });

  test(`${name} filters standard input, changed or not`, () => {
    const filter = (input) => new Project().run([...command, '-'], { input }).stdout;
    assert.equal(filter(`\ufeff${before}`), `\ufeff${after}`);
    assert.equal(filter(after), after);
    assert.equal(filter('idem [\n'), 'idem [\n');
  });

  test(`the preview of ${name} writes nothing, and git applies it`, () => {
    const windows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const project = new Project({ 'a b/c.lna': before, 'd.lna': windows(before), 'e.lna': after });
    const { status, stdout } = project.run(preview);
    assert.deepEqual([status, project.read('a b/c.lna')], [1, before]);
    assert.equal(project.spawn('git', ['apply'], { input: stdout }).status, 0);
    assert.deepEqual([project.read('a b/c.lna'), project.read('d.lna')], [after, windows(after)]);
    assert.deepEqual(project.run([...preview, '-q']), { status: 0, signal: null, stdout: '', stderr: '' });
  });
}

test('--fix reports what is left, and leaves what is silenced or would change behaviour', () => {
  const kept = `# logic-ls: ignore simplify\n${FIXABLE.replace('f', 'g')}tru ? a b\n`;
  const project = new Project({ 'a.lna': FIXABLE + kept, 'b.lna': ERROR });
  assert.match(project.run(['check']).stderr, /--fix can mend 1\./);
  project.run(['check', '--fix', '--ignore', 'simplify']);
  assert.equal(project.read('a.lna'), FIXABLE + kept);
  const { status, stderr } = project.run(['check', '--fix']);
  assert.deepEqual([status, stderr], [1, 'Checked 2 files: 2 errors. Applied 1 fix.\n']);
  assert.equal(project.read('a.lna'), FIXED + kept);
});

test('format --check names the files that would change, and passes over other languages', () => {
  const project = new Project({ 'a.lna': UNTIDY, 'b.lna': TIDY, 'c.muse': 'true   and false' });
  const { status, stdout, stderr } = project.run(['format', '--check']);
  assert.deepEqual([status, stdout, stderr], [1, 'Would reformat: a.lna\n', 'Would reformat 1 of 2 files.\n']);
  assert.equal(project.read('a.lna'), UNTIDY);
  assert.match(project.run(['format', 'c.muse']).stderr, /no formatter for muse/);
});

test('format leaves a block alone if a sourced file redefines the command that takes it', () => {
  const script = 'source redefine.lna\nif true { idem  1 }\n';
  const project = new Project({ 'a.lna': script, 'redefine.lna': 'macro if {a b} {string $b length}\n' });
  assert.equal(project.run(['format', 'a.lna']).status, 0);
  assert.equal(project.read('a.lna'), script);
});
