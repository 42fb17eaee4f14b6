#!/usr/bin/env node
// Starts the program from the package that npm installed for this system.
'use strict';
const { spawn } = require('node:child_process');
const { version, optionalDependencies } = require('../package.json');

const STATUS_TROUBLE = 2; // As the program's own. Status 1 would read as a finding.
const SCOPE = '@logic-ls/';

function fail(message) {
  console.error(`logic-ls: ${message}`);
  process.exit(STATUS_TROUBLE);
}

function findProgram() {
  const target = `${process.platform}-${process.arch}`;
  const name = SCOPE + target;
  if (!Object.hasOwn(optionalDependencies, name)) {
    const others = Object.keys(optionalDependencies).map((each) => each.slice(SCOPE.length));
    fail(`there is no program for ${target}, only for ${others.join(', ')}. Build logic-ls from its source.`);
  }
  try {
    return require.resolve(`${name}/bin/logic-ls${process.platform === 'win32' ? '.exe' : ''}`);
  } catch {
    return fail(
      `the package ${name}@${version} is not installed. Install logic-ls again on this system, without --omit=optional.`,
    );
  }
}

const program = findProgram();
const child = spawn(program, process.argv.slice(2), { stdio: 'inherit' });
child.on('error', (error) => fail(`cannot start ${program}: ${error.code}`));

// An editor stops the server by signalling the process that it started, which is this one.
for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));

child.on('exit', (status, signal) => {
  process.exitCode = status ?? STATUS_TROUBLE;
  if (!signal) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
