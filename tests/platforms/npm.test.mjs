// The npm packages, installed outside the checkout. LOGIC_LS_PACKAGES names the folder with them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { ERROR, Project, TIDY, UNTIDY } from '../e2e/cli/project.mjs';
import { Client } from '../e2e/lsp/client.mjs';

const folder = process.env.LOGIC_LS_PACKAGES;
const options = { skip: !folder && 'needs the packages: see ./dev test-targets' };
const LAUNCHER = /^logic-ls-\d.*\.tgz$/;
const PROGRAM = new RegExp(`^logic-ls-${process.platform}-${process.arch}-.*\\.tgz$`);

function installed(...patterns) {
  const project = new Project({ 'package.json': { private: true }, 'src/a.lna': ERROR });
  const files = patterns.map((pattern) => path.resolve(folder, fs.readdirSync(folder).find((name) => pattern.test(name))));
  const { status, stderr } = project.spawn('npm', ['install', '--offline', '--no-save', '--ignore-scripts', ...files]);
  assert.equal(status, 0, stderr);
  return project;
}

const npx = (project, args, input) => project.spawn('npx', ['--offline', 'logic-ls', ...args], { input });

test('npx logic-ls checks a project, and passes on input and the exit status', options, () => {
  const project = installed(LAUNCHER, PROGRAM);
  const { status, stdout } = npx(project, ['check']);
  assert.equal(status, 1);
  assert.match(stdout, /^src\/a\.lna:1:8: error: wrong # args/);
  assert.equal(npx(project, ['format', '-'], UNTIDY).stdout, TIDY);
  assert.equal(npx(project, ['check', 'missing.lna']).status, 2);
  assert.ok(project.read(`node_modules/@logic-ls/${process.platform}-${process.arch}/share/doc/logic-ls/copyright.libuv`));
});

test('an editor can start the server through the package, and stop it', options, async () => {
  const command = [installed(LAUNCHER, PROGRAM).path('node_modules/.bin/logic-ls'), 'serve'];
  await (await Client.start({ command })).stop();
  const client = await Client.start({ command });
  client.process.kill('SIGTERM');
  assert.equal(await client.exited, 'SIGTERM'); // That waits for the program too, which shares the pipes.
});

test('a missing program and an unsupported system are explained', options, () => {
  const project = installed(LAUNCHER);
  const missing = npx(project, ['check']);
  assert.equal(missing.status, 2);
  assert.match(missing.stderr, /^logic-ls: the package @logic-ls\/\S+ is not installed/);

  project.write('elsewhere.cjs', "Object.defineProperty(process, 'arch', { value: 'riscv64' });");
  const unsupported = project.spawn(process.execPath, ['--require', './elsewhere.cjs', 'node_modules/.bin/logic-ls']);
  assert.equal(unsupported.status, 2);
  assert.match(unsupported.stderr, /^logic-ls: there is no program for \w+-riscv64, only for linux-x64, /);
});
