// Reads layers.txt, whose head describes its format.
import { posix as path } from 'node:path';

/** Whether `file` belongs to the part that `pattern` describes. */
function matches(pattern, file) {
  const folder = path.dirname(file);
  if (pattern.endsWith('/**')) return file.startsWith(pattern.slice(0, -2));
  if (pattern.endsWith('/*')) return path.dirname(folder) === path.dirname(pattern);
  if (pattern.endsWith('.*')) return file.slice(0, -1) === pattern.slice(0, -1);
  return folder === pattern;
}

export class Table {
  #rows = new Map(); // From a pattern to those that it may use.
  #names = new Map();
  #families = new Map();

  /** Throws if a line makes no sense, or names a row that is not above it. */
  constructor(text) {
    const lines = text.replace(/#.*/g, '').replace(/\n[ \t]+(?=\S)/g, ' ').split('\n');
    for (const line of lines.filter((each) => each.trim())) {
      const [, isFamily, key, sign, rest] = line.match(/^(family )?([^\s:]+) ?([:=])(.*)$/) ?? [];
      if (!key) throw new Error(`cannot read the line "${line}"`);
      const words = rest.match(/\S+/g) ?? [];
      const map = isFamily ? this.#families : sign === '=' ? this.#names : this.#rows;
      if (map.has(key)) throw new Error(`${key} is listed twice`);
      map.set(key, isFamily ? words : words.flatMap((word) => this.#expand(word, key)));
    }
  }

  #expand(word, user) {
    if (this.#names.has(word)) return this.#names.get(word);
    if (this.#rows.has(word)) return [word];
    throw new Error(`${user} names ${word}, which is not above it`);
  }

  /** The part that `file` belongs to, as its row's `pattern` and its own `name`; or undefined. */
  partOf(file) {
    const rank = (pattern) => (pattern.endsWith('/*') ? 0 : pattern.length);
    const [pattern] = [...this.#rows.keys()]
      .filter((each) => matches(each, file))
      .sort((a, b) => rank(b) - rank(a));
    return pattern && { pattern, name: pattern.endsWith('/*') ? path.dirname(file) : pattern };
  }

  allows(part, used) {
    return part.name === used.name || this.#rows.get(part.pattern).includes(used.pattern);
  }

  /** The headers that a `family` line gives to `file`; undefined if no line lists it. */
  familyHeaders(file) {
    const pattern = this.partOf(file)?.pattern;
    const places = [file, path.dirname(file), ...(pattern?.endsWith('/*') ? [pattern] : [])];
    const listed = places.filter((place) => this.#families.has(place));
    return listed.length ? listed.flatMap((place) => this.#families.get(place)) : undefined;
  }
}
