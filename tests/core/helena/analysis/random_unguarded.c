#include "tests/core/helena/analysis/random_unguarded.h"

#include "tests/support/grammar.h"

// clang-format off
static const char *const name[] = {"p", "q", "p", "x", "y"};
static const char *const set_name[] = {"x", "y", "x", "y", "late"};
static const char *const command_name[] = {"f", "g", "h"};

static const char *const plain[] = {
    "1", "[roll]", "[flip]", "word", "[list ()]", "[list (1 2)]", "[dict (k 1)]", "(1 2)", "[]",
    "\"a[roll]\"", "[dict (k [list ([roll])] n [roll])]",
};

static const char *const code[] = {
    "{true}", "{set late 1; flip}", "{set @y @P; flip}", "takes", "(takes 1)", "[[macro {*r} {set late 2}]]",
    "[[closure {*r} {set @y @P}]]", "version", "[version]", "changes", "(set @y)", "@y",
};

static const char *const value[] = {
    "$@x", "$@x", "@P", "@P", "@P", "@K", "(@V @V)", "[list (@V)]", "[dict (k @V)]", "[@U]", "[@U]",
    "[@f @V @V]", "[[flip] ? @V @V]",
};

static const char *const use[] = {
    "$@x + 1", "$@x < 2", "$@x = 1", "$@x < 2 3", "[$@x < 1] && true", "$@x ? 1 2", "! $@x", "$@x run",
    "list $@x length", "list $@x append (@V)", "list $@x at 0", "list $@x range 0", "tuple $@x",
    "dict $@x get k", "dict $@x add k @V", "dict $@x values", "dict $@x", "string $@x length",
    "idem $@x[0]", "idem $@x[$@x]", "idem $@x(k)", "idem \"a$@x\"", "int $@x", "1 + $@x", "$@x @V",
    "idem $late", "get @x", "idem $@x",
};

static const char *const assignment[] = {
    "set @y @V", "set @y @V", "set @y [@U]", "set (x y) @V", "assign @y @V", "set $@x @V", "changes",
    "[table] call put @y @V", "set @y [[table] call take @y]",
};

static const char *const control[] = {
    "if [flip] @Y", "if $@x @Y", "if [flip] @Y else @Y", "while {flip} @Y", "list $@x foreach p @Y",
    "loop q $@x {\n@S\nif [flip] {break}\n}", "dict $@x foreach (p q) @Y", "catch @Y", "eval $@x", "twice @Y",
    "catch {list $@x} error e @Y", "if [flip] {return @V}", "if [flip] {\n@D\n}",
};

static const char *const sentence[] = {
    "@W", "@W", "@W", "@U", "catch {@U}", "if [flip] {@U}", "if [flip] {@U}", "if [flip] {@U}", "@O", "@O",
    "@f @V @V", "@f @V @V", "if [flip] {@f @V}",
};

static const char *const body[] = {"{@S}", "{\n@S\n@S\n}", "{\n@S\n@S\n@U\n}"};

static const char *const function[] = {
    "{p q} {\nset (x y) (@P @P)\n@S\n@S\n@U\n}", "{p (?q @P)} {\nset (x y) ($p @P)\n@S\n@U\n}",
    "{p *q} {\nset (x y) (@P $q)\n@S\nget @x\n}",
};

static const char *const shared_function[] = {"{p q} @Y", "{p ?q} @Y", "{p} @Y"};
static const char *const kind[] = {"proc @f @F", "macro @f @G", "closure @f @G"};

static const char *const program[] = {
    "proc takes {*r} {idem [list $r]}\nmacro assign {n v} {set $n $v}\nmacro twice {b} {eval $b; eval $b}\n"
    "macro changes {*r} {set x @P}\nnamespace table {macro put {n v} {set $n $v}; macro take {n} {get $n 0}}\n"
    "@N\nset (p q x y) (@P @P @P @P)\n"
    "proc f @F\nmacro g @G\nclosure h @G\n@S\n@S\n@S\n@S\n",
};

static const char *const operators[] = {
    "namespace version {macro run {} {}}",
    "namespace version {macro = {v} {true}; macro < {*v} {version}; macro run {} {}}",
};
// clang-format on

static const Production grammar[] = {
    ['x'] = PRODUCTION(5, name),         ['y'] = PRODUCTION(5, set_name),
    ['f'] = PRODUCTION(3, command_name), ['D'] = PRODUCTION(3, kind),
    ['F'] = PRODUCTION(3, function),     ['G'] = PRODUCTION(3, shared_function),
    ['K'] = PRODUCTION(12, code),        ['N'] = PRODUCTION(2, operators),
    ['O'] = PRODUCTION(1, control),      ['P'] = PRODUCTION(11, plain),
    ['R'] = PRODUCTION(1, program),      ['S'] = PRODUCTION(5, sentence),
    ['U'] = PRODUCTION(9, use),          ['V'] = PRODUCTION(6, value),
    ['W'] = PRODUCTION(2, assignment),   ['Y'] = PRODUCTION(1, body),
};

Str random_unguarded(Arena *arena, Random *random) {
    return grammar_expand(arena, random, grammar, 'R');
}
