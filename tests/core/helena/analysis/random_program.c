// A grammar of programs that use all that the analysis follows.
#include "tests/core/helena/analysis/random_program.h"

#include "tests/support/grammar.h"

// clang-format off
static const char *const boolean_name[] = {"a", "b"};
static const char *const number_name[] = {"n", "m"};
static const char *const any_name[] = {"a", "b", "n", "m", "s", "t", "x", "x", "x", "p"};
static const char *const command_name[] = {"f", "g", "h"};

static const char *const boolean[] = {
    "$@a", "$@a", "true", "false", "[flip]", "[exists @x]",
    "[@L]", "[@L]", "[@L]", "[@f @V]", "@V",
};

static const char *const condition[] = {"@B", "{@B}", "{@L}", "{@L}", "{@S\n@B}"};

static const char *const logic[] = {
    "! $@a", "$@n < 2", "$@n == $@n", "flip", "string $s == v",
    "! @C", "&& @C @C", "|| @C @C", "&& @C @C @C", "@N >= @N", "bool @B", "@B ? @B @B",
    "bool @B xor @B", "dict $d has @V", "string @V != @V",
};

static const char *const number[] = {
    "$@n", "$@n", "0", "1", "3", "[roll]",
    "[@N + @N]", "[* @N @N]", "[/ @N @N]", "[@B ? @N @N]", "[list $t length]", "[int @N]", "@V",
};

static const char *const value[] = {
    "$@x", "$s", "$t", "v", "1", "true", "[]", "[get @x none]", "$d(k)",
    "@B", "@N", "(@V @V)", "\"$s$@n\"", "[@f @A]", "[@E]", "[@S]", "{@S}", "[@B ? @V @V]",
};

static const char *const arguments[] = {"", "$@a", "$@n", "@B", "@B", "@V", "@V @V", "$*t", "-v", "-o @V @V"};

static const char *const expression[] = {
    "idem $@x", "get @x", "$@a", "$@n",
    "@L", "idem @V", "idem @V", "list $t at @N", "list $t append (@V)", "string $s append @V",
    "dict $d get k", "dict $d add @V @V", "tuple $t length", "@N - @N", "@f @A", "@f @A",
    "(@f @V) @A", "ns f @A", "ens @V f", "bool @B @f", "sc call f @A", "sc eval {@S}", "$@x @A",
    "[@f] argspec", "help @f", "^", "|> idem", "|> @f", "idem $$s", "idem $(a n)", "idem $[ns](x)",
    "get d(@x) @V", "exists d(@x)", "$c wait", "$c yield @V", "$k @A", "@V @A", "[ns] eval {@S}",
    "[ens] call f @V", "eval [script {@S} append (@E)]", "eval [parse \"set a 1\"]", "idem $*t",
    "@f {@W}", "! $w", "eval $w", "list (@V @V) sort", "[sc] call f",
};

static const char *const assignment[] = {
    "set @a [flip]", "set @a false", "set @n [$@n + 1]", "set x 1", "unset @x", "let y 2",
    "set @a @B", "set @a @B", "set @n @N", "set @n @N", "set @x @V", "set (a n) (@B @N)",
    "set d [dict $d add k @V]", "set t ($*t @V)", "set [@B ? a x] @V", "argspec @P set (@A)",
    "set @n 1.0", "set @a {@W\n@B}", "set s @x", "set $s @V", "unset $s", "(set @x) @V", "set w @Y",
    "set k @f", "set k (set @x)", "set k [[@K @P @Y]]", "set $*[tuple (@x @V)]", "let (y z) (@V @V)",
    "set c [coroutine {\n@W\nyield\n@S\nyield @V\n@S\n}]",
};

static const char *const jump[] = {
    "return", "break", "continue", "error oops", "pass", "return @V", "yield @V", "tailcall {@S}",
};

static const char *const parameters[] = {
    "{p}", "{p}", "{}", "{(bool a)}", "{a ?n}", "{p (?x 1)}", "{*t}", "{a b}", "{(int n) *x}",
    "{?-v ?a}", "{-o x ?p}", "{(g p)}", "{(?p {@W})}", "{((set n) p)}", "{(h ?a 1)}",
};

static const char *const builtin_name[] = {"idem", "get", "exists", "bool", "&&", "if", "false", "1", "error"};
static const char *const definer[] = {"proc", "macro", "macro", "closure", "closure"};

static const char *const definition[] = {
    "alias @f !", "alias @f (&& true)", "alias @f (set x)", "macro @f {p} {eval $p}",
    "@K @f @P @Y", "@K @f @P @Y", "@K @f @P (bool {@S\n@L})", "proc @f {a ?b ?n} {\nset (b n m s t d x) (true 1 2 v (1) [dict (k 1)] $a)\n@S\n@S\n@E\n}",
    "macro @f {p} {if [flip] $p}", "macro @f {p} {set $p @V}", "closure @f {p} {while [flip] $p}",
    "set x [[@K @P @Y]]", "alias @f (@f @V)", "@K ! {p} {idem @V}", "@K true {} {@E}",
    "namespace ns {\nset x @N\n@D\n}", "ensemble ens {p} {\n@D\n}", "scope sc {\nset a @B\n@D\n}",
    "@K @T {*p} @Y", "alias @T @f", "@K [@B ? f g] @P @Y", "[ns] eval {@D}",
    "@K @f {n} {if {$n > 0} {@f [$n - 1]} else @Y}", "[list] eval {@K length {p} @Y}",
    "[bool] eval {@D}", "[ns] import f @f", "[module {\n@K f @P @Y\nexport f\n}] import f @f",
};

static const char *const handler[] = {
    "error x {}", "finally {}", "error x @Y", "error x {pass}", "return x @Y", "yield x @Y", "break @Y",
    "continue @Y", "finally @Y",
};

static const char *const control[] = {
    "if @C {@W}",
    "if @C @Y", "if @C @Y", "if @C @Y else @Y", "if @C @Y elseif @C @Y else @Y", "if @C {@J}",
    "while {flip} @Y", "while {[set i [[get i 0] + 1]] < 3} @Y", "while @C {\n@S\nbreak\n}",
    "list $t foreach x @Y", "list (1 2) foreach y p @Y", "dict $d foreach (x p) @Y",
    "loop p [list (true false)] @Y", "loop y {\nif [$y > 1] {break}\n@S\n}",
    "when {\n{@L} @Y\n(@L) @Y\n}", "when (@N ==) {\n1 @Y\n3 @Y\n@Y\n}", "eval @Y", "eval (@E)",
    "eval $@x", "catch @Y @H", "catch @Y @H @H", "catch {\n@S\n@F\n@S\n} error x {}", "catch @Y",
    "set y [coroutine @Y]\n$y wait", "@f @Y",
    "loop x {\nif [flip] {break}\n@S\n} @Y", "loop x @f {\n@S\nbreak\n}", "when {@E} {\n(== 1) @Y\n@Y\n}",
    "if {$@n == 1} {idem $@n} else {idem $@n}", "if {exists @x} {idem $@x}", "if $@a {idem $@a} else {get @a}",
    "catch {\n@W\n@S\n@J\n@W\n} @H finally @Y", "while {flip} {\n@E\n@D\n}", "scope @Y",
};

static const char *const fault[] = {
    "! 1", "! $a $b", "nothing", "idem $nothing", "true ?", "$a && $b", "list $t first",
    "if yes {}", "1 + v", "set x", "&& @C 2", "@f 1 2 3 4", "if @C", "break",
};

static const char *const sentence[] = {
    "@W", "@E",
    "@W", "@W", "@W", "@W", "@E", "@E", "@E", "@E", "@E", "@O", "@O", "@O", "@O", "@O", "@O", "@D", "@D",
    "if [flip] {@F}", "if [flip] {@J}", "catch {@S} error x {}",
};

static const char *const body[] = {"{}", "{@S}", "{@S}", "{\n@S\n@S\n}", "{\n@S\n@S\n@E\n}"};

static const char *const program[] = {
    "set a @I\nset b @I\nset n [[flip] ? 1 2]\nset m 3\nset s v\nset t (1 2)\nset d [dict (k 1)]\n"
    "[bool] eval {macro xor {(bool a) (bool b)} {$a ? [! $b] $b}}\n"
    "set w {true}\nset k idem\nset c [coroutine {loop {yield [set m [roll]]}}]\n"
    "set x @I\n@K f {?p ?q} {get p true}\n@K g {*p} {@S}\nmacro h {*p} {set a @I}\n"
    "namespace ns {set x 1; @K f {*p} {get x 2}}\nensemble ens {p} {macro f {p} {get p}}\n"
    "scope sc {set a false; set n 0; macro f {*p} {set a [! $a]}}\n"
    "@D\n@S\n@S\n@S\n@E\n",
};

static const char *const input[] = {"[flip]", "[flip]", "true", "[false]"};
// clang-format on

static const Production grammar[] = {
    ['a'] = PRODUCTION(2, boolean_name), ['n'] = PRODUCTION(2, number_name),
    ['x'] = PRODUCTION(10, any_name),    ['f'] = PRODUCTION(3, command_name),
    ['A'] = PRODUCTION(3, arguments),    ['B'] = PRODUCTION(6, boolean),
    ['C'] = PRODUCTION(3, condition),    ['D'] = PRODUCTION(4, definition),
    ['E'] = PRODUCTION(4, expression),   ['F'] = PRODUCTION(10, fault),
    ['H'] = PRODUCTION(2, handler),      ['I'] = PRODUCTION(4, input),
    ['J'] = PRODUCTION(5, jump),         ['K'] = PRODUCTION(5, definer),
    ['L'] = PRODUCTION(5, logic),        ['N'] = PRODUCTION(6, number),
    ['O'] = PRODUCTION(1, control),      ['P'] = PRODUCTION(15, parameters),
    ['R'] = PRODUCTION(1, program),      ['S'] = PRODUCTION(2, sentence),
    ['T'] = PRODUCTION(9, builtin_name), ['V'] = PRODUCTION(9, value),
    ['W'] = PRODUCTION(6, assignment),   ['Y'] = PRODUCTION(2, body),
};

Str random_program(Arena *arena, Random *random) {
    return grammar_expand(arena, random, grammar, 'R');
}
