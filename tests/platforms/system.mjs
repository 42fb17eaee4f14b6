// The system that the program under test runs on, which under with.sh is not that of the tests.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export const isWine = process.env.LOGIC_LS_TARGET === 'win32-x64';
export const isWindows = isWine || process.platform === 'win32';

/** Options for `test`. */
export const onWindows = { skip: !isWindows && 'only for Windows' };
export const underWine = { skip: !isWine && 'only Wine lets a test set this up' };

/** An absolute path as a user of that system types it. */
export const typed = (file) => (isWine ? `Z:${file.replaceAll('/', '\\')}` : file);

export const uriOf = (file) => pathToFileURL(file).href.replace('file://', isWine ? 'file:///Z:' : 'file://');

export const crlf = (text) => text.replaceAll('\n', '\r\n');

export const ignoresCase = (project, name) => isWindows || fs.existsSync(project.path(name.toUpperCase()));

/** Makes `folder` one of Wine's devices, such as `q:` or `unc/server/share`, during the test. */
export function mount(t, device, folder) {
  const link = path.join(process.env.WINEPREFIX, 'dosdevices', device);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(folder, link);
  t.after(() => fs.rmSync(link));
}
