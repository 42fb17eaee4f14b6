// The static program that is packaged, beside the usual build. They take turns throughout.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

import { program } from '../e2e/lsp/client.mjs';
import { writeCopies } from './inputs.mjs';
import { median, percentile, report, residentMegabytes, timeSideBySide } from './measure.mjs';
import { helena, open } from './server.mjs';

const KEYSTROKES = 600;
const near = (name) => fileURLToPath(new URL(name, import.meta.url));

async function measureTyping(programs, builds) {
  const sessions = [];
  for (const build of builds) {
    sessions.push({ ...(await open({ ...helena(programs), command: [build, 'serve'] })), delays: [] });
  }
  for (let i = 0; i < KEYSTROKES; i++) {
    for (const { client, uri, type, delays } of sessions) {
      const start = performance.now();
      type(i);
      await client.diagnostics(uri);
      delays.push(performance.now() - start);
    }
  }
  return sessions.map(({ client, delays }) => {
    const memory = residentMegabytes(client.process.pid);
    client.kill();
    return { delays, memory };
  });
}

export async function benchPackaged({ programs }) {
  const target = `linux-${process.arch}`;
  execFileSync(near('../../dev'), ['build', target], { stdio: 'inherit' });
  const builds = [near(`../../build/targets/${target}/logic-ls`), program];
  const row = (measure, unit, [packaged, usual], pick) => report(measure, unit, pick(packaged), 'usual build', pick(usual));
  const timed = (...args) => timeSideBySide(builds.map((build) => [build, ...args]));

  const { folder } = writeCopies('packaged', programs, 6000);
  row('check of 6,000 files, CPU', 'ms', timed('check', '--jobs=1', folder), ({ cpu }) => cpu * 1000);
  row('eval of conditions.lna, CPU', 'ms', timed('eval', near('workloads/conditions.lna')), ({ cpu }) => cpu * 1000);
  const sessions = await measureTyping(programs, builds);
  row('keystroke to diagnostics, median', 'ms', sessions, ({ delays }) => median(delays));
  row('keystroke to diagnostics, 99th percentile', 'ms', sessions, ({ delays }) => percentile(delays, 0.99));
  row('resident memory', 'MB', sessions, ({ memory }) => memory);
}
