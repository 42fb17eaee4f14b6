#include "core/registry/file_kind.h"

#include <ctype.h>

#include "core/base/path.h"
#include "core/registry/languages.h"

// What a shell's `*` is likely to find beside scripts. A miss here never leads to a rewrite.
static const char foreign_extensions[] =
    " .7z .a .ac .adoc .am .asm .awk .bash .bat .bazel .bin .bmp .bz2 .bzl .c .cc .cfg .cjs .class"
    " .clj .cmake .cmd .conf .cpp .cs .css .csv .cxx .d .dart .deb .diff .dll .dylib .el .env .erl"
    " .ex .exe .exs .fish .gif .go .gradle .groovy .gz .h .hpp .hs .htm .html .ico .ini .ipynb .jar"
    " .java .jpeg .jpg .js .json .jsonc .jsonl .jsx .kt .kts .less .lisp .lock .log .lua .m .m4"
    " .map .markdown .md .mdx .mjs .mk .ml .mod .nix .o .org .patch .pdf .php .pl .pm .png .po"
    " .properties .proto .ps1 .py .pyc .pyi .r .rb .rs .rst .s .sarif .scala .scm .scss .sh .so"
    " .sql .sum .svelte .svg .swift .tar .tcl .tex .tf .tgz .tk .toml .ts .tsv .tsx .txt .vim .vue"
    " .wasm .webp .woff .woff2 .xml .xz .yaml .yml .zig .zip .zsh ";

// Also with an ending, as in `Makefile.in` and `Dockerfile.dev`.
static const char foreign_names[] =
    " authors brewfile caddyfile changelog changes codeowners containerfile contributors copying"
    " dockerfile doxyfile gemfile gnumakefile jenkinsfile justfile kbuild kconfig licence license"
    " makefile news notice pipfile podfile procfile rakefile readme snakefile todo vagrantfile"
    " workspace ";

static bool is_listed(const char *list, Str word) {
    char padded[16] = " ";
    if (!word.length || word.length + 3 > sizeof padded) return false;
    for (size_t i = 0; i < word.length; i++) padded[i + 1] = (char)tolower((uint8_t)word.data[i]);
    padded[word.length + 1] = ' ';
    return str_find(str_from(list), (Str){padded, word.length + 2}, 0) != STR_NOT_FOUND;
}

static bool has_foreign_name(Str path) {
    Str name = path_name(path);
    size_t dot = str_find(name, STR("."), 0);
    return dot == 0 ||
           is_listed(foreign_names, dot == STR_NOT_FOUND ? name : (Str){name.data, dot});
}

bool file_may_have_shebang(Str path) {
    return !is_listed(foreign_extensions, path_extension(path));
}

// `helena`, `helena-go` and `helena.js` all do.
static bool names_program(Str word, const char *program) {
    Str name = path_name(word);
    size_t length = program ? strlen(program) : 0;
    return length && str_starts_with(name, str_from(program)) &&
           (name.length == length || !isalpha((uint8_t)name.data[length]));
}

// Any word may be the interpreter, as in `#!/usr/bin/env -S npx helena`.
static const Language *language_by_shebang(Str line) {
    for (size_t start = 2, end = 2; start < line.length; start = ++end) {
        while (end < line.length && !isspace((uint8_t)line.data[end])) end++;
        Str word = str_slice(line, start, end);
        const Language *language;
        for (size_t i = 0; (language = language_at(i)); i++) {
            if (names_program(word, language->id) || names_program(word, language->short_command))
                return language;
        }
        if (end < line.length && line.data[end] == '\n') break;
    }
    return NULL;
}

static FileType type_by_own_name(Str path, Str start) {
    const Language *language = language_by_path(path);
    bool has_shebang = str_starts_with(start, STR("#!"));
    if (start.length > MAX_SHEBANG_BYTES) start.length = MAX_SHEBANG_BYTES;
    if (!language && has_shebang) language = language_by_shebang(start);
    if (language) return (FileType){FILE_SCRIPT, language};
    if (has_shebang || !file_may_have_shebang(path) || has_foreign_name(path))
        return (FileType){FILE_FOREIGN, language_at(0)};
    return (FileType){path_extension(path).length ? FILE_UNKNOWN : FILE_UNMARKED, language_at(0)};
}

FileType file_type_of(Str path, Str alias, Str start) {
    FileType type = type_by_own_name(path, start);
    const Language *by_alias = language_by_path(alias);
    return type.kind != FILE_SCRIPT && by_alias ? (FileType){FILE_UNMARKED, by_alias} : type;
}
