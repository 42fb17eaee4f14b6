// Builds dist/: the bundled extension, and each language's grammar and configuration as JSON.
import { Buffer } from 'node:buffer';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { env } from 'node:process';
import { build } from 'esbuild';

const bundle = { bundle: true, platform: 'node', target: 'node18', logLevel: 'warning' };

async function importTypeScript(path) {
  const { outputFiles } = await build({
    ...bundle,
    entryPoints: [path],
    format: 'esm',
    write: false,
  });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
  );
}

async function writeLanguage(id, { patterns, repository, configuration }) {
  // A scope name of our own, so that another extension's grammar for the language does not clash.
  const grammar = { scopeName: `source.${id}.logic-ls`, patterns, repository };
  await writeFile(`dist/languages/${id}.tmLanguage.json`, JSON.stringify(grammar));
  await writeFile(`dist/languages/${id}.configuration.json`, JSON.stringify(configuration));
}

// The licences of the bundled packages ask for their notices to go with them.
async function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []));
  let notices = '';
  for (const folder of folders) {
    const file = (await readdir(folder)).find((name) => /^licen[cs]e/i.test(name));
    notices += `${folder.split('/').at(-1)}\n\n${await readFile(`${folder}/${file}`, 'utf8')}\n\n`;
  }
  await writeFile('dist/extension-notices.txt', notices);
}

// On an extension's page VS Code shows only pictures from the web. So they are left out, unless
// LOGIC_LS_MEDIA_URL says where media/ is published. The walkthrough has them either way.
async function writePage() {
  const address = env.LOGIC_LS_MEDIA_URL?.replace(/\/$/, '');
  const page = (await readFile('README.md', 'utf8')).replace(
    /^(!\[.*\])\(media\/(.*)\)\n\n/gm,
    (_, label, file) => (address ? `${label}(${address}/${file})\n\n` : ''),
  );
  await writeFile('dist/README.md', page);
}

await rm('dist', { recursive: true, force: true });
await mkdir('dist/languages', { recursive: true });
const { metafile } = await build({
  ...bundle,
  entryPoints: ['src/extension.ts'],
  external: ['vscode'],
  outdir: 'dist',
  metafile: true,
});
await writeNotices(Object.keys(metafile.inputs));
await writePage();
const { markdown } = await importTypeScript('languages/markdown.ts');
await writeFile('dist/languages/markdown.tmLanguage.json', JSON.stringify(markdown));
for (const [id, language] of Object.entries(await importTypeScript('languages/index.ts'))) {
  await writeLanguage(id, language);
}
