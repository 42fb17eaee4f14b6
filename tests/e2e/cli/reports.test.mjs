import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import test from 'node:test';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { ERROR, FIXABLE, Project, WARNING } from './project.mjs';

const FORMATS = ['text', 'json', 'sarif', 'github', 'gitlab', 'junit'];
const ARITY = 'wrong # args: should be "! arg"';
const MISCALL = 'proc f {a} {idem $a}\nf\n';

test('text shows the line, a caret, and the notes', () => {
  const project = new Project({ 'a.lna': `idem 語;\t! true false\n${MISCALL}` });
  const { status, stdout, stderr } = project.run(['check']);
  assert.equal(status, 1);
  assert.deepEqual(stdout.split('\n').slice(0, 4), [
    `a.lna:1:16: error: ${ARITY} [arity]`,
    '    1 | idem 語;    ! true false',
    '      |                    ^^^^^',
    '',
  ]);
  assert.match(stdout, /^a\.lna:2:\d+: note: .*\n {4}2 \| proc f/m);
  assert.equal(stderr, 'Checked 1 file: 2 errors.\n');
});

test('a long line is cut around the finding', () => {
  const padding = `idem ${'é'.repeat(5000)}`;
  const { stdout } = new Project({ 'a.lna': `${padding}; ! true false; ${padding}` }).run(['check']);
  const [, line, carets] = stdout.split('\n');
  assert.match(line, /^ +1 \| \.\.\.é{20,80}; ! true false; idem é{20,80}\.\.\.$/);
  assert.equal(carets.indexOf('^'), line.indexOf('false'));
});

test('json counts code points, and an empty report is an empty array', () => {
  const project = new Project({ 'a.lna': 'idem 😀; ! true false', 'b.lna': '! true' });
  assert.deepEqual(project.report('json'), [
    { path: 'a.lna', line: 1, column: 16, endLine: 1, endColumn: 21, severity: 'error', rule: 'arity', message: ARITY },
  ]);
  assert.equal(project.run(['check', '--format=json', 'b.lna']).stdout, '[]\n');
});

test('sarif is valid by the official schema, and has what GitHub requires', () => {
  const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  const project = new Project({ 'a #1/é.lna': MISCALL, 'b.lna': '! """{0} [a](b)"""', 'c.lna': FIXABLE, 'd.lna': '' });
  for (const paths of [['d.lna'], [project.path('.')]]) {
    assert.ok(ajv.validate(schema, project.report('sarif', paths)), ajv.errorsText());
  }

  const [{ tool, results, columnKind }] = project.report('sarif').runs;
  assert.equal(columnKind, 'unicodeCodePoints');
  for (const { shortDescription, fullDescription, help } of tool.driver.rules) {
    assert.ok(shortDescription.text && help.text && fullDescription.text.length <= 1024);
  }
  assert.deepEqual(results.map((result) => result.level), ['error', 'error', 'note']);
  assert.ok(results.every(({ ruleId }) => tool.driver.rules.some(({ id }) => id === ruleId)));
  assert.equal(results[0].locations[0].physicalLocation.artifactLocation.uri, 'a%20%231/%C3%A9.lna');
  assert.equal(results[0].relatedLocations[0].physicalLocation.region.startLine, 1);
  assert.match(results[1].message.text, /\{\{0\}\} \\\[a\\\]\(b\)/);
});

// The values are those that GitHub's upload action computes for this file.
test("sarif has GitHub's line hash, and our fingerprint under a key of its own", () => {
  const project = new Project({ 'a.lna': `\ufeff! 1\r\n\tidem é😀; ! 2\n${'! 3\n'.repeat(40)}` });
  const ignored = ['--ignore', 'file-encoding'];
  const prints = project.report('sarif', ignored).runs[0].results.map((result) => result.partialFingerprints);
  const hashes = prints.map((print) => print.primaryLocationLineHash);
  assert.deepEqual(hashes.slice(0, 4), ['da8fc203222adf9:1', '6445bac78df52557:1', '914de1a0788b408b:1', '914de1a0788b408b:2']);
  assert.equal(hashes.at(-1), '75a5081ef3696229:1');
  assert.deepEqual(
    prints.map((print) => print['logicLsFingerprint/v1']),
    project.report('gitlab', ignored).map((item) => item.fingerprint),
  );
});

test('github escapes properties and repeats the place in the message', () => {
  const { stdout } = new Project({ 'a,b:%.lna': ERROR }).run(['check', '--format', 'github']);
  const properties = 'file=a%2Cb%3A%25.lna,line=1,endLine=1,col=8,endColumn=13,title=logic-ls (arity)';
  assert.equal(stdout, `::error ${properties}::a,b:%25.lna:1:8: ${ARITY}\n`);
});

test('gitlab fingerprints are distinct, and stay when lines move', () => {
  const project = new Project({ 'a.lna': ERROR + ERROR, 'b.lna': ERROR });
  const fingerprints = () => project.report('gitlab').map((item) => item.fingerprint);
  const before = fingerprints();
  assert.equal(new Set(before).size, 3);
  assert.deepEqual(project.report('gitlab', ['./b.lna']), [
    {
      description: ARITY,
      check_name: 'arity',
      fingerprint: before[2],
      severity: 'major',
      location: { path: 'b.lna', lines: { begin: 1, end: 1 } },
    },
  ]);
  project.write('a.lna', `\n\n  ${ERROR}# between\n${ERROR}`);
  assert.deepEqual(fingerprints(), before);
});

test('the formats of forges give paths from the top of the repository', () => {
  const project = new Project({ '.git/HEAD': '', 'sub/a.lna': ERROR });
  assert.equal(project.report('gitlab', [], { cwd: 'sub' })[0].location.path, 'sub/a.lna');
  assert.deepEqual(project.faultyPaths([], { cwd: 'sub' }), ['a.lna']);
});

test('scripts and file names stay text in every output', () => {
  const noise = '\x1b[2J\x07\u009b\u202e ##[error]x';
  const project = new Project({
    '::error::a.lna': `! "${noise}"\n! "\n::error::b"\n${FIXABLE}`,
    [`b\n::error::c${noise}.lna`]: `if true {\n${ERROR}}\n`,
  });
  project.shell(`echo '! 1' > $'\\xff'.lna`);
  const commands = [
    ...FORMATS.map((format) => ['check', '--format', format]),
    ['check', '--diff'],
    ['format', '--check'],
    ['format', '--diff'],
    ['check', `missing\n::error::${noise}`],
    ['check', `--${noise}`],
  ];
  for (const command of commands) {
    const { stdout, stderr } = project.run(command);
    assert.notEqual(stdout + stderr, '');
    for (const line of (stdout + stderr).split('\n')) {
      assert.doesNotMatch(line, /[^\P{Cc}\t]|\u202e|##\[|^\s*::(?!\w+ file=)/u, command.join(' '));
    }
  }
});

test('the output is the same for any number of jobs', () => {
  const project = new Project();
  for (let i = 0; i < 200; i++) {
    project.write(`d${i % 7}/e${i % 3}/f${i}.lna`, [ERROR, WARNING, FIXABLE, '\0\0\0\0'][i % 4]);
    project.write(`d${i % 7}/.logic-ls.json`, { severity: { arity: 'warning' } });
  }
  for (const format of FORMATS) {
    const [one, many] = ['1', '8'].map((jobs) => project.run(['check', '--format', format, '-j', jobs]));
    assert.deepEqual(many, one);
  }
  const paths = project.faultyPaths();
  assert.equal(paths.length, 150);
  assert.deepEqual(paths, [...paths].sort());
});

test('colour is for a terminal, unless the user says otherwise', () => {
  const project = new Project({ 'a.lna': ERROR });
  const isColoured = ({ stdout }) => stdout.includes('\x1b[1;31m');
  const onTerminal = (env) => project.spawn('script', ['-qec', '"$LOGIC_LS" check', '/dev/null'], { env });
  assert.ok(isColoured(onTerminal({})));
  assert.ok(!isColoured(onTerminal({ NO_COLOR: '1' })));
  assert.ok(!isColoured(project.run(['check'])));
  assert.ok(isColoured(project.run(['check', '--color', 'always'])));
  assert.ok(isColoured(project.run(['check'], { env: { FORCE_COLOR: '1' } })));
});

test('a closed pipe ends quietly, and a full disk does not', () => {
  const project = new Project({ 'a.lna': ERROR.repeat(5000) });
  const closed = project.shell('"$LOGIC_LS" check -q | head -c 5; exit "${PIPESTATUS[0]}"');
  assert.deepEqual([closed.status, closed.stdout, closed.stderr], [1, 'a.lna', '']);
  const full = project.shell('"$LOGIC_LS" check > /dev/full');
  assert.equal(full.status, 2);
  assert.match(full.stderr, /cannot write the output: no space left/);
});
