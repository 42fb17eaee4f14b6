#include "core/registry/fixer.h"

#include "core/base/buffer.h"
#include "core/registry/run.h"

// A round undoes at least one level of nested findings, so only fixes that undo each other go on.
enum { MAX_ROUNDS = MAX_NESTING + 1 };

static bool is_bare_lf(Str text, size_t offset) {
    return text.data[offset] == '\n' && (offset == 0 || text.data[offset - 1] != '\r');
}

static bool has_only_crlf(Str text) {
    size_t at = str_find(text, STR("\n"), 0);
    if (at == STR_NOT_FOUND) return false;
    while (at != STR_NOT_FOUND && !is_bare_lf(text, at)) at = str_find(text, STR("\n"), at + 1);
    return at == STR_NOT_FOUND;
}

static Str with_crlf(Arena *arena, Str text) {
    Buffer result = {.arena = arena};
    for (size_t i = 0; i < text.length; i++) {
        if (is_bare_lf(text, i)) buffer_add_char(&result, '\r');
        buffer_add_char(&result, text.data[i]);
    }
    return buffer_str(&result);
}

// A fix may rest on all the text that its finding flags, so two that touch wait for different
// rounds. Gives the number of fixes.
static uint32_t gather_edits(Arena *arena, const FindingList *findings, EditList *edits) {
    uint32_t count = 0;
    uint32_t taken_end = 0;
    for (uint32_t i = 0; i < findings->count; i++) {
        const Fix *fix = finding_safe_fix(&findings->items[i]);
        if (!fix) continue;
        Span edited = span_join(fix->edits.items[0].span, VEC_LAST(&fix->edits).span);
        Span reach = span_join(edited, findings->items[i].span);
        if (count && reach.start <= taken_end) continue;
        for (uint32_t j = 0; j < fix->edits.count; j++) VEC_PUSH(arena, edits, fix->edits.items[j]);
        taken_end = reach.end;
        count++;
    }
    return count;
}

Fixed fixer_run(Arena *arena, const Source *source) {
    // A round's text lives in the arena of the round before, so two arenas take turns.
    Arena arenas[2] = {{0}};
    Source current = *source;
    bool is_crlf = has_only_crlf(source->text);
    Fixed fixed = {.text = source->text};
    for (uint32_t round = 0; !fixed.refusal.length; round++) {
        Arena *scratch = &arenas[round % 2];
        arena_reset(scratch);
        const Analysis *analysis = analysis_run(scratch, &current);
        EditList edits = {0};
        uint32_t count = gather_edits(scratch, &analysis->findings, &edits);
        fixed.fix_count += count;
        if (analysis->has_syntax_error && fixed.fix_count) {
            fixed.refusal =
                round ? STR("the result would not parse") : STR("it has a syntax error");
        }
        if (!count || fixed.refusal.length) break;

        current.text = edits_apply(scratch, current.text, &edits);
        if (is_crlf) current.text = with_crlf(scratch, current.text);
        if (round == MAX_ROUNDS) fixed.refusal = STR("the fixes undo each other");
        if (current.text.length > MAX_FILE_BYTES)
            fixed.refusal = STR("the result would be too large");
    }
    if (fixed.refusal.length) fixed.fix_count = 0;
    if (fixed.fix_count) fixed.text = arena_str(arena, current.text);
    arena_free(&arenas[0]);
    arena_free(&arenas[1]);
    return fixed;
}
