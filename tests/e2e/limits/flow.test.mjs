// Bodies that are long or deep enough to use up the budgets of the flow analysis.
import assert from 'node:assert/strict';
import test from 'node:test';

import { folderWith, runWithin } from './capped.mjs';

const CAP_MIB = 500;
const each = (count, write, between = '\n') => Array.from({ length: count }, (_, i) => write(i)).join(between);
const FAULT = 'proc last {n} {if [$n > 1] {return a}; if [$n > 2] {return b}}';

function warningsOf(t, name, text) {
  const { stdout } = runWithin(CAP_MIB, folderWith(t, { [name]: `${text}\n` }), 'check', '--format', 'json', name);
  return JSON.parse(stdout).filter((found) => found.severity !== 'hint').map((found) => found.rule);
}

const HELENA = {
  exits: each(3000, (i) => `if [$n == ${i}] {return ${i}}`),
  loops: each(3000, (i) => `set i${i} 0; while {$i${i} < $n} {set i${i} [$i${i} + 1]}`),
  'nested loops': `${each(70, (i) => `while {$n > ${i}} {set n [$n - 1]`)}${'}'.repeat(70)}`,
  'nested branches': `${each(900, (i) => `if [$n > ${i}] {`)}idem $n${'}'.repeat(900)}`,
  steps: each(3000, () => 'if [$n > 7] {set n [$n * $n - 60]}; set n [$n + 1]'),
  calls: `proc p0 {a} {$a > 0}\n${each(500, (i) => `proc p${i + 1} {a} {p${i} [$a * $a]}`)}\nif [p500 $n] {return a}`,
};

for (const [shape, body] of Object.entries(HELENA)) {
  test(`many ${shape} raise no alarm, and the next body is still checked`, (t) => {
    assert.deepEqual(warningsOf(t, 'a.lna', `proc first {(int n)} {\n${body}\n}\n${FAULT}`), ['constant-condition']);
  });
}

test('long ladders and chains raise no alarm in the other languages', (t) => {
  assert.deepEqual(warningsOf(t, 'a.hml', `function f(n)\n${each(3000, (i) => `if n == ${i} then return ${i} end`)}\nend`), []);
  assert.deepEqual(warningsOf(t, 'a.hml', `function f(n) return ${each(3000, (i) => `n == ${i}`, ' or ')} end`), []);
  assert.deepEqual(warningsOf(t, 'a.muse', `fn f(n) => match n {${each(3000, (i) => `${i} => ${i}`, ',')}}`), []);
  assert.deepEqual(warningsOf(t, 'a.xa1', `n -> ${each(900, (i) => `n == ${i} ? ${i}`, ' : ')} : -1`), []);
});
