// The server's latency and memory with 10,000 lines open, beside clangd with as many lines of C.
import { Client, program, range, uriOf } from '../e2e/lsp/client.mjs';
import { longScript, repeat, writeImports } from './inputs.mjs';
import { median, percentile, report, residentMegabytes, writeScratch } from './measure.mjs';

const LINES = 10_000;
const EDITS = 100_000;
const EDITS_PER_ANALYSIS = 50;

// Each text ends with a definition, so that the last line is a place to type and to ask.
export const helena = (programs) => ({
  command: [program, 'serve'],
  name: 'open.lna',
  language: 'helena',
  text: `${longScript(programs, LINES)}proc last {ready} {&& $ready {! $ready}}`,
  keystrokes: 300,
});

const cFunction = (i) => `int rule_${i}(int a, int b) {\n    if (a > ${i} && !b) return a;\n    return b;\n}\n`;
const clangd = () => ({
  command: ['clangd', '--log=error', '--background-index=false'],
  name: 'open.c',
  language: 'c',
  text: `${repeat(LINES / 4, cFunction)}int last(int ready) {return ready && !ready;}`,
  keystrokes: 10,
});

async function sample(count, action) {
  const milliseconds = [];
  for (let i = 0; i < count; i++) {
    const start = performance.now();
    await action(i);
    milliseconds.push(performance.now() - start);
  }
  return milliseconds;
}

const start = ({ command }) => Client.start({ command, validate: false });

async function measureStart(subject) {
  const milliseconds = [];
  for (let i = 0; i < 15; i++) {
    let client;
    milliseconds.push(...(await sample(1, async () => (client = await start(subject)))));
    client.kill();
    await client.exited;
  }
  return median(milliseconds);
}

export async function open(subject) {
  const client = await start(subject);
  const uri = uriOf(writeScratch(subject.name, subject.text));
  client.open(uri, subject.text, subject.language);
  await client.diagnostics(uri);
  const lines = subject.text.split('\n');
  const line = lines.length - 1;
  const end = lines[line].length;
  // Types a letter inside the last name, or takes it back.
  const type = (i) =>
    client.change(uri, i % 2 ? { range: range(line, end - 3, line, end - 2), text: '' } : { range: range(line, end - 3), text: 'x' });
  return { client, uri, type, ask: (method, column) => client.at(method, uri, line, column), end, last: lines[line] };
}

async function measureSession(subject) {
  const { client, uri, type, ask, end, last } = await open(subject);
  const typing = await sample(subject.keystrokes, (i) => {
    type(i);
    return client.diagnostics(uri);
  });
  const hover = median(await sample(50, () => ask('hover', last.indexOf(subject.language === 'c' ? 'last' : '&&'))));
  const completion = median(await sample(50, () => ask('completion', end - 4)));
  const memory = residentMegabytes(client.process.pid);
  client.kill();
  return { typing, hover, completion, memory, start: await measureStart(subject) };
}

async function measureDrift(subject) {
  const { client, uri, type } = await open(subject);
  const memory = [];
  for (let i = 1; i <= EDITS; i++) {
    type(i - 1);
    if (i % EDITS_PER_ANALYSIS === 0) await client.diagnostics(uri);
    if (i % (EDITS / 10) === 0) memory.push(residentMegabytes(client.process.pid));
  }
  client.kill();
  return memory;
}

export async function benchServer({ programs }) {
  writeImports('.', programs);
  const ours = await measureSession(helena(programs));
  const peer = await measureSession(clangd());
  const row = (measure, unit, pick) => report(measure, unit, pick(ours), 'clangd', pick(peer));
  row('keystroke to diagnostics, median', 'ms', ({ typing }) => median(typing));
  row('keystroke to diagnostics, 99th percentile', 'ms', ({ typing }) => percentile(typing, 0.99));
  row('hover, median', 'ms', ({ hover }) => hover);
  row('completion, median', 'ms', ({ completion }) => completion);
  row('start to the initialize reply', 'ms', (each) => each.start);
  row('resident memory', 'MB', ({ memory }) => memory);
  const drift = await measureDrift(helena(programs));
  report('resident memory after 100,000 edits', 'MB', drift.at(-1), 'after 10,000', drift[0]);
}
