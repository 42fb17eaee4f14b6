// Runs logic-ls and its peers side by side, and prints ratios. See docs/reference/performance.md.
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

import { benchCheck } from './check.mjs';
import { benchEval } from './eval.mjs';
import { readTree } from './inputs.mjs';
import { benchPackaged } from './packaged.mjs';
import { benchScaling } from './scaling.mjs';
import { benchServer } from './server.mjs';
import { benchWorkspace } from './workspace.mjs';

const benchmarks = { check: benchCheck, server: benchServer, workspace: benchWorkspace, eval: benchEval, scaling: benchScaling, packaged: benchPackaged };
const near = (name) => fileURLToPath(new URL(name, import.meta.url));

function refuse(problem) {
  const names = Object.keys(benchmarks).join('|');
  console.error(`${problem}\nUsage: ./dev bench [--programs FOLDER] [--workloads FOLDER] [${names}]...`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { programs: { type: 'string' }, workloads: { type: 'string' } } });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
const unknown = positionals.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) refuse(`There is no benchmark named "${unknown}".`);
const inputs = {
  programs: readTree(values.programs ?? near('../support/real-style'), '.lna'),
  workloads: values.workloads ?? near('workloads'),
};
if (inputs.programs.length === 0) refuse('The folder of programs holds no .lna file.');

console.log(`${os.cpus().length} × ${os.cpus()[0].model}`);
for (const name of positionals.length ? positionals : Object.keys(benchmarks)) {
  console.log(name);
  await benchmarks[name](inputs);
}
