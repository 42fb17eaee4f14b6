// A scratch folder of files, and the program run inside it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));
export const program = path.resolve(process.env.LOGIC_LS ?? path.join(repository, 'build/logic-ls'));

// Scripts with one finding each.
export const ERROR = '! true false\n';
export const WARNING = 'proc f {} {return; idem a}\n';
export const FIXABLE = 'macro f {n} {! [! [$n < 2]]}\n';
export const FIXED = 'macro f {n} {$n < 2}\n';

export const UNTIDY = 'if true {\nidem a\n}\n';
export const TIDY = 'if true {\n  idem a\n}\n';

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'logic-ls-cli-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

// Whoever runs the tests may have Git settings of their own, or be inside a Git hook.
const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|XDG_CONFIG_HOME)/.test(name))),
  HOME: fs.mkdtempSync(path.join(scratch, 'home-')),
  GIT_CONFIG_NOSYSTEM: '1',
  NO_COLOR: '',
  FORCE_COLOR: '',
  TERM: 'xterm',
  LOGIC_LS: program,
};
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export class Project {
  /** `files` maps each path to its text, its bytes, or a value to store as JSON. */
  constructor(files = {}) {
    this.root = fs.mkdtempSync(path.join(scratch, 'project-'));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(name, content) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
  }

  link(name, target) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name));
  }

  read(name, encoding = 'utf8') {
    return fs.readFileSync(this.path(name), encoding);
  }

  /** Throws unless both outputs are valid UTF-8. */
  spawn(command, args, { input = '', cwd = '.', env = {} } = {}) {
    const options = { input, cwd: this.path(cwd), env: { ...environment, ...env }, maxBuffer: 2 ** 28 };
    const { error, status, signal, stdout, stderr } = spawnSync(command, args, options);
    if (error) throw error;
    return { status, signal, stdout: strictUtf8.decode(stdout), stderr: strictUtf8.decode(stderr) };
  }

  run(args, options) {
    return this.spawn(program, args, options);
  }

  /** The script finds the program in $LOGIC_LS. */
  shell(script, options) {
    return this.spawn('bash', ['-c', script], options);
  }

  report(format, args = [], options = {}) {
    return JSON.parse(this.run(['check', '--format', format, ...args], options).stdout);
  }

  /** Each finding as "path:line rule". */
  findings(args, options) {
    return this.report('json', args, options).map((f) => `${f.path}:${f.line} ${f.rule}`);
  }

  faultyPaths(args, options) {
    return this.report('json', args, options).map((finding) => finding.path);
  }
}
