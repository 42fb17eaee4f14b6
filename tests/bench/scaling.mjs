// How time and memory grow when the input grows tenfold, in each of its dimensions.
import { program } from '../e2e/lsp/client.mjs';
import { longScript, repeat, writeCopies, writeImports } from './inputs.mjs';
import { peakMegabytes, report, timeSideBySide, writeScratch } from './measure.mjs';

const definition = (i) => `proc rule-${i} {a b} {&& $a {rule-${i >> 1} $b $a}}\nset flag-${i} [! true]\n`;

export function benchScaling({ programs }) {
  // Each is a repository of its own, or a missing name would be sought in all the other inputs.
  const script = (text) => (name, size) => {
    writeScratch(`${name}/.git/HEAD`, '');
    return writeScratch(`${name}/main.lna`, text(size));
  };
  const long = (name, size) => {
    writeImports(name, programs);
    return script((lines) => longScript(programs, lines))(name, size);
  };
  const dimensions = [
    ['lines', 20_000, long],
    ['files', 600, (name, size) => writeCopies(name, programs, size).folder],
    ['definitions', 5000, script((size) => repeat(size, definition))],
    ['findings', 5000, script((size) => repeat(size, (i) => `! true ${i}\nidem $missing-${i}\n`))],
    ['one line', 10_000, script((size) => repeat(size, (i) => `set é${i % 9} [! ${i % 50 ? 'true' : i}]; `))],
  ];
  for (const [name, size, write] of dimensions) {
    const commands = [size, size * 10].map((each) => [program, 'check', '--jobs=1', write(`${name}-${each}`, each)]);
    const [small, large] = timeSideBySide(commands);
    const [smallPeak, largePeak] = commands.map(peakMegabytes);
    report(`${name} × 10, CPU`, 'ms', large.cpu * 1000, 'a tenth', small.cpu * 1000);
    report(`${name} × 10, peak memory`, 'MB', largePeak, 'a tenth', smallPeak);
  }
}
