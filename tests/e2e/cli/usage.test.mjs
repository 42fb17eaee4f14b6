import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { Project, program, repository } from './project.mjs';

const COMMANDS = ['check', 'eval', 'explain', 'format', 'serve'];
const project = new Project();
const packaging = (name) => path.join(repository, 'server/packaging', name);
const built = (name) => path.join(path.dirname(program), name);

test('every command has --help and --version', () => {
  for (const command of COMMANDS) {
    assert.match(project.run([command, '--help']).stdout, new RegExp(`Usage: logic-ls ${command} `));
    assert.deepEqual(project.run([command, '--version']), project.run(['--version']));
  }
});

test('wrong usage says what is wrong, with status 2', () => {
  for (const [args, message] of [
    ['check --fromat json', 'unknown option "--fromat"; did you mean "--format"?'],
    ['check --stdin', 'did you mean "--stdin-filename"?'],
    ['check -x', 'unknown option "-x"'],
    ['check --format xml', '--format takes text|json|sarif|github|gitlab|junit, not "xml"'],
    ['check --format', '--format needs a value'],
    ['check --fix=yes', '--fix takes no value'],
    ['check --jobs 0', '--jobs takes a whole number from 1'],
    ['check -j18446744073709551617', '--jobs takes a whole number from 1'],
    ['check --select arty', 'unknown rule "arty"; did you mean "arity"?'],
    ['check --select=', '--select needs a rule'],
    ['check --language tcl', '--language takes helena|'],
    ['check --fix --diff', 'cannot go with --fix'],
    ['check --stdin-filename a.lna b.lna', 'needs "-" among the paths'],
    ['format - a.lna', 'must be the only path'],
    ['explain simplfy', 'did you mean "simplify"?'],
  ]) {
    const { status, stdout, stderr } = project.run(args.split(' '));
    assert.deepEqual([status, stdout], [2, ''], args);
    assert.ok(stderr.includes(message), stderr);
  }
});

test('explain gives the reason and examples of every rule that it lists', () => {
  const rules = project.run(['explain']).stdout.match(/^[a-z-]+/gm);
  assert.ok(rules.includes('arity') && rules.includes('file-encoding'));
  for (const rule of rules) {
    const page = new RegExp(`^${rule} \\((error|warning|hint), .*\\)\n\n\\S.*\n\nBad:\n {4}\\S.*\n\nGood:\n {4}\\S`, 's');
    assert.match(project.run(['explain', rule]).stdout, page);
  }
  assert.match(project.run(['explain', '--language', 'muse', 'arity']).stdout, /^arity \(error, muse\)/);
});

test('the man page and the completions know every option', () => {
  const options = COMMANDS.flatMap((command) => project.run([command, '-h']).stdout.match(/(?<=^.{6}--)[\w-]+/gm));
  for (const [file, spell] of [
    ['logic-ls.1.in', (option) => `--${option}`.replaceAll('-', '\\-')],
    ['completions/logic-ls.zsh.in', (option) => `--${option}`],
    ['completions/logic-ls.fish.in', (option) => `-l ${option} `],
  ]) {
    const text = fs.readFileSync(packaging(file), 'utf8');
    assert.deepEqual(options.filter((option) => !text.includes(spell(option))), [], file);
  }
});

test('the help, the man page, the completions and the package know every language', () => {
  const ids = project.run(['check', '--language', 'none']).stderr.match(/takes (\S+),/)[1].split('|');
  const read = (file) => [file, fs.readFileSync(built(file), 'utf8')];
  const completions = ['bash', 'zsh', 'fish'].map((shell) => `completions/logic-ls.${shell}`);
  const files = ['logic-ls.1', 'description.txt', ...completions].map(read);
  for (const [name, text] of [['--help', project.run(['--help']).stdout], ...files]) {
    assert.deepEqual(ids.filter((id) => !text.toLowerCase().includes(id)), [], name);
  }
});

test('bash completes commands, options, choices and rules', () => {
  const script = `source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _logic_ls "$1"; echo -n "\${COMPREPLY[*]}"`;
  const complete = (line) =>
    project.spawn('bash', ['-c', script, '-', built('completions/logic-ls.bash'), program, ...line.split(' ')]).stdout;
  assert.equal(complete('e'), 'eval explain');
  assert.equal(complete('check --fo'), '--force-exclude --format');
  assert.equal(complete('check --format g'), 'github gitlab');
  assert.equal(complete('check --format = s'), 'sarif');
  assert.equal(complete('check --select syntax,ari'), 'syntax,arity');
  assert.equal(complete('eval --language hy'), 'hypermath');
  assert.equal(complete('explain simp'), 'simplify');
  assert.equal(complete('check --fix '), '');
});
