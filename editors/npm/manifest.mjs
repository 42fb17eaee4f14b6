// Prints a package.json:
//   manifest.mjs program VERSION TARGET       for the package that holds one system's program
//   manifest.mjs launcher VERSION TARGET...   for logic-ls, which starts the one that npm installed
const [kind, version, ...targets] = process.argv.slice(2);
const nameFor = (target) => `@logic-ls/${target}`;

function program([target]) {
  const [os, cpu] = target.split('-');
  return {
    name: nameFor(target),
    version,
    description: `The logic-ls program for ${target}. Install logic-ls instead of this package.`,
    license: 'MIT',
    os: [os],
    cpu: [cpu],
    files: ['bin', 'share/doc'],
    preferUnplugged: true, // Yarn would keep the program in a zip file, where it cannot run.
  };
}

// npm passes over an optional dependency whose `os` or `cpu` does not fit.
function launcher() {
  return {
    name: 'logic-ls',
    version,
    description: 'Language server and linter for Helena, Xarpite, Atomo, HyperMath and Muse',
    keywords: ['helena', 'linter', 'language-server', 'formatter'],
    license: 'MIT',
    bin: { 'logic-ls': 'bin/logic-ls.cjs' },
    engines: { node: '>=18' },
    optionalDependencies: Object.fromEntries(targets.map((target) => [nameFor(target), version])),
  };
}

console.log(JSON.stringify({ program, launcher }[kind](targets), null, 2));
