// The throughput of `check`, beside oxlint on ESLint's source.
import { fileURLToPath } from 'node:url';

import { program } from '../e2e/lsp/client.mjs';
import { longScript, readTree, writeCopies, writeImports } from './inputs.mjs';
import { report, timeSideBySide, writeScratch } from './measure.mjs';

const installed = (name) => fileURLToPath(new URL(`node_modules/${name}`, import.meta.url));
const oxlint = (folder) => [process.execPath, installed('oxlint/bin/oxlint'), '--threads=1', '--silent', folder];
const check = (target, jobs) => [program, 'check', `--jobs=${jobs}`, target];

export function benchCheck({ programs }) {
  const ours = writeCopies('programs', programs, 6000);
  const theirs = writeCopies('eslint', readTree(installed('eslint/lib'), '.js'), 2000);
  writeScratch('nothing/one.js', 'export {};\n');
  writeImports('.', programs);
  const long = writeScratch('long.lna', longScript(programs, 10_000));

  const [one, two, peer, startUp, single] = timeSideBySide([
    check(ours.folder, 1),
    check(ours.folder, 2),
    oxlint(theirs.folder),
    oxlint('nothing'),
    check(long, 1),
  ]);
  const rate = (bytes, seconds) => bytes / 1e6 / seconds;
  report('one thread, per CPU second', 'MB', rate(ours.bytes, one.cpu), 'oxlint', rate(theirs.bytes, peer.cpu - startUp.cpu));
  report('two threads, per second', 'MB', rate(ours.bytes, two.wall), 'one thread', rate(ours.bytes, one.wall));
  report('one file of 10,000 lines, CPU', 'ms', single.cpu * 1000);
}
