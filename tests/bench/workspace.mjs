// What checking the closed files of a large workspace costs, beside a server with that turned off.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { Client, uriOf } from '../e2e/lsp/client.mjs';
import { writeCopies } from './inputs.mjs';
import { median, report, residentMegabytes, scratch, writeScratch } from './measure.mjs';

const FILES = 5000;
const IDLE_SECONDS = 60;
const METHOD = 'textDocument/publishDiagnostics';

// Linux counts in hundredths of a second.
function cpuSeconds(pid) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

async function untilIdle(pid) {
  for (let before = -1; cpuSeconds(pid) - before > 0.1; await sleep(1500)) before = cpuSeconds(pid);
}

/** The median time from a keystroke to its diagnostics, for as long as `goesOn` says. */
async function type(client, uri, text, goesOn) {
  const milliseconds = [];
  while (goesOn(milliseconds.length)) {
    const start = performance.now();
    client.change(uri, { text: `${text}idem ${milliseconds.length}\n` });
    await client.diagnostics(uri);
    milliseconds.push(performance.now() - start);
    await sleep(50);
  }
  return median(milliseconds);
}

async function measure(root, { name, text }, checkWorkspace) {
  const last = writeScratch(path.join(path.basename(root), 'last.lna'), '! true false\n'); // It is checked last.
  const start = performance.now();
  const client = await Client.start({ root, validate: false, params: { initializationOptions: { checkWorkspace } } });
  const { pid } = client.process;
  const ofLast = () => client.received(METHOD, ({ uri }) => uri === uriOf(last));
  const found = {};
  if (checkWorkspace) ofLast().then(() => (found.seconds = (performance.now() - start) / 1000));
  const uri = uriOf(path.join(root, 'copy-0', name));
  client.open(uri, text);
  found.typing = await type(client, uri, text, (count) => (checkWorkspace ? !found.seconds : count < 50));
  await untilIdle(pid);
  found.cpu = cpuSeconds(pid);
  found.messages = client.unclaimed.filter(({ method, params }) => method === METHOD && params.uri !== uri).length;
  client.unclaimed.length = 0;
  await sleep(IDLE_SECONDS * 1000);
  found.idle = ((cpuSeconds(pid) - found.cpu) / IDLE_SECONDS) * 100;
  found.memory = residentMegabytes(pid);
  found.idleMessages = client.unclaimed.length;
  if (checkWorkspace) {
    const saved = performance.now();
    fs.writeFileSync(last, 'true\n');
    client.notify('textDocument/didSave', { textDocument: { uri: uriOf(last) } });
    await ofLast();
    found.saving = performance.now() - saved;
  }
  client.kill();
  return found;
}

export async function benchWorkspace({ programs }) {
  const root = path.join(scratch, writeCopies('workspace', programs, FILES).folder);
  const on = await measure(root, programs[0], true);
  const off = await measure(root, programs[0], false);
  report('start to the last finding', 's', on.seconds);
  report('CPU until idle, with the index', 's', on.cpu, 'turned off', off.cpu);
  report('keystroke to diagnostics meanwhile, median', 'ms', on.typing, 'turned off', off.typing);
  report('resident memory', 'MB', on.memory, 'turned off', off.memory);
  report('CPU while idle', '%', on.idle);
  report('messages for closed files', '', on.messages);
  report('messages while idle', '', on.idleMessages);
  report('a save to its findings', 'ms', on.saving);
}
