// The parser's entry, and its search for the repairs that best explain a faulty text. See parser.h.
#include "core/helena/syntax/parser.h"

enum {
    BYTES_PER_NODE = 4,   // Typical, so that the array of nodes seldom grows.
    TYPICAL_PENDING = 64, // This and the next are initial capacities, not limits.
    TYPICAL_DEPTH = 16,
    // Of the suspects, those first in the faulty statement and those nearest the fault are tried.
    FIRST_SUSPECTS = 4,
    LAST_SUSPECTS = 8,
    MAX_CANDIDATES = 4 * (FIRST_SUSPECTS + LAST_SUSPECTS) + 4,
    // The search may read the text this many times over, and a small text more often. After that,
    // each fault gets its local repair, which keeps the time linear.
    PASSES = 4,
    SMALL_TEXT_PASSES = 512,
    MAX_EXTRA_BYTES = 16 << 20, // Caps what a small text may read beyond PASSES.
    PASS_OVERHEAD = 64,         // What a pass costs at least, in bytes.
};

// How a pass went.
typedef struct {
    Fault fault;
    uint32_t open;       // Frames that were open at the fault.
    uint32_t loose_ends; // The open frames plus the suspects that were never cleared.
} Outcome;

typedef struct {
    Parser *parser;
    int64_t budget;     // In bytes still to be read.
    uint32_t statement; // Where passes start: the text before it is settled.
    Repair candidates[MAX_CANDIDATES];
    uint32_t candidate_count;
} Search;

static Outcome outcome_of(const Parser *parser) {
    Outcome outcome = {parser->fault, parser->frames.count - 1, parser->frames.count - 1};
    for (uint32_t i = 0; i < parser->suspects.count; i++) {
        outcome.loose_ends += parser->suspects.items[i].repair.kind != REPAIR_NONE;
    }
    return outcome;
}

static void run(Search *search) {
    parser_run(search->parser, search->statement);
    search->budget -= search->parser->at - search->statement + PASS_OVERHEAD;
}

static void propose(Search *search, Repair repair) {
    assert(search->candidate_count < MAX_CANDIDATES);
    repair.symptom = search->parser->fault.error.message;
    search->candidates[search->candidate_count++] = repair;
}

static void propose_unfinished(Search *search, Suspect suspect, uint32_t at) {
    if (suspect.unfinished_word) propose(search, repair_close(at, suspect.unfinished_word - 1));
    if (suspect.unfinished_block) propose(search, repair_close(at, suspect.unfinished_block - 1));
}

static void propose_text_ends(Search *search, Suspect suspect) {
    Str text = search->parser->text;
    uint32_t opener = suspect.repair.opener;
    uint32_t guess = layout_guess_text_end(text, opener);
    uint32_t line_end = lex_line_end(text, opener);
    propose(search, repair_close(guess, opener));
    if (line_end < guess) propose(search, repair_close(line_end, opener));
    propose_unfinished(search, suspect, line_end);
    search->budget -= guess - suspect.statement;
}

// Gives the earliest statement that holds a proposed suspect, or else that of the fault.
static uint32_t propose_suspects(Search *search) {
    const Parser *parser = search->parser;
    uint32_t left = outcome_of(parser).loose_ends - (parser->frames.count - 1);
    uint32_t statement = parser->statement;
    uint32_t first_taken = 0;
    for (uint32_t i = 0; i < parser->suspects.count; i++) {
        Suspect suspect = parser->suspects.items[i];
        if (suspect.repair.kind == REPAIR_NONE) continue;
        bool is_first = suspect.statement == parser->statement && first_taken++ < FIRST_SUSPECTS;
        if (left-- > LAST_SUSPECTS && !is_first) continue;
        if (suspect.open_ended) {
            propose_text_ends(search, suspect);
        } else {
            propose(search, suspect.repair);
            propose_unfinished(search, suspect, suspect.repair.span.start);
        }
        if (suspect.statement < statement) statement = suspect.statement;
    }
    return statement;
}

// The closer may belong to an outer frame, or be of the wrong kind.
static void propose_for_closer(Search *search, Span closer) {
    const Parser *parser = search->parser;
    for (const Frame *inner = parser->frame; inner->kind != NODE_SCRIPT; inner--) {
        if (inner[-1].closer == parser->text.data[closer.start]) {
            propose(search, repair_close(closer.start, inner->start));
            break;
        }
    }
    const Frame *frame = parser->frame;
    bool is_in_place = frame->hangs ? closer.start == parser->line_first : !frame->suspect;
    if (frame->kind != NODE_SCRIPT && is_in_place) propose(search, (Repair){REPAIR_ACCEPT, closer});
}

// Both quotes of `a="b c"` are one fault.
static void propose_for_quote(Search *search, Span quote) {
    Str text = search->parser->text;
    uint32_t end = quote.end;
    while (lex_class(text, end) != CHAR_NEWLINE && lex_class(text, end) != CHAR_QUOTE) end++;
    if (lex_class(text, end) == CHAR_QUOTE) {
        propose(search, (Repair){REPAIR_SKIP, {quote.start, lex_run_end(text, end, CHAR_QUOTE)}});
    }
    search->budget -= end - quote.end;
}

static void propose_at_fault(Search *search) {
    const Parser *parser = search->parser;
    Repair local = parser->fault.local;
    if (local.kind == REPAIR_CLOSE) return; // Closing at the end of the text is the last resort.
    if (local.kind == REPAIR_SKIP) {
        uint32_t at = local.span.start;
        if (parser->frame->in_string) propose(search, repair_close(at, parser->frame->in_string));
        if (lex_class(parser->text, at) == CHAR_CLOSER) propose_for_closer(search, local.span);
        if (lex_class(parser->text, at) == CHAR_QUOTE) propose_for_quote(search, local.span);
    }
    propose(search, local);
}

// Gives the repair's index. It follows those at the same place, which close inner frames.
static uint32_t insert_repair(Parser *parser, Repair repair) {
    RepairList *repairs = &parser->repairs;
    VEC_RESERVE(parser->arena, repairs, 1);
    uint32_t index = repairs->count++;
    for (; index > 0; index--) {
        Span before = repairs->items[index - 1].span;
        if (before.start <= repair.span.start && before.end <= repair.span.end) break;
        repairs->items[index] = repairs->items[index - 1];
    }
    repairs->items[index] = repair;
    return index;
}

static Outcome try_repair(Search *search, Repair repair) {
    RepairList *repairs = &search->parser->repairs;
    uint32_t index = insert_repair(search->parser, repair);
    run(search);
    repairs->count--;
    memmove(&repairs->items[index], &repairs->items[index + 1],
            (repairs->count - index) * sizeof(Repair));
    return outcome_of(search->parser);
}

static bool makes_progress(Outcome after, Outcome before) {
    if (after.fault.reach != before.fault.reach) return after.fault.reach > before.fault.reach;
    return after.open < before.open;
}

static bool is_better(Outcome a, Outcome b) {
    return a.fault.reach != b.fault.reach ? a.fault.reach > b.fault.reach
                                          : a.loose_ends < b.loose_ends;
}

// Adds the best repair for the fault of the latest pass, and tells whether another fault remains.
static bool repair_fault(Search *search) {
    Parser *parser = search->parser;
    Outcome before = outcome_of(parser);
    search->candidate_count = 0;
    search->statement = propose_suspects(search);
    propose_at_fault(search);

    Repair chosen = before.fault.local;
    Outcome best = {0};
    bool found = false;
    for (uint32_t i = 0; i < search->candidate_count && search->budget > 0; i++) {
        Outcome outcome = try_repair(search, search->candidates[i]);
        if (!makes_progress(outcome, before) || (found && !is_better(outcome, best))) continue;
        chosen = search->candidates[i];
        best = outcome;
        found = true;
        if (!best.fault.error.message && best.loose_ends == 0) break;
    }
    if (found && chosen.kind == REPAIR_CLOSE && best.fault.reach == before.fault.reach) {
        chosen.symptom = NULL;
    }
    insert_repair(parser, chosen);
    return !found || best.fault.error.message;
}

static void recover(Parser *parser, uint32_t start) {
    int64_t length = (int64_t)parser->text.length;
    int64_t extra = (length + PASS_OVERHEAD) * SMALL_TEXT_PASSES;
    Search search = {parser, length * PASSES + (extra < MAX_EXTRA_BYTES ? extra : MAX_EXTRA_BYTES)};
    while (parser->fault.error.message && search.budget > 0 && repair_fault(&search)) run(&search);
    parser->is_last_pass = true;
    parser_run(parser, start);
    guesses_flag_nodes(parser);
}

static int compare_errors(const void *left, const void *right) {
    uint32_t a = ((const SyntaxError *)left)->span.start;
    uint32_t b = ((const SyntaxError *)right)->span.start;
    return (a > b) - (a < b);
}

static uint32_t last_line_feed(Str text) {
    size_t end = text.length > CHUNK_BYTES ? text.length - CHUNK_BYTES : 0;
    while (end > 0 && text.data[end - 1] != '\n') end--;
    return end > 0 ? (uint32_t)end - 1 : 0;
}

const Tree *helena_parse(Arena *arena, Interner *interner, Str text) {
    Tree *tree = ARENA_NEW(arena, Tree);
    tree->has_byte_order_mark = str_starts_with(text, STR(BYTE_ORDER_MARK));
    uint32_t start = tree->has_byte_order_mark ? (uint32_t)STR(BYTE_ORDER_MARK).length : 0;

    Parser parser = {
        .arena = arena, .interner = interner, .text = text, .last_line_feed = last_line_feed(text)};
    interner_reserve(interner, 1);
    VEC_RESERVE(arena, &parser.nodes, text.length / BYTES_PER_NODE + 1);
    VEC_RESERVE(arena, &parser.pending, TYPICAL_PENDING);
    VEC_RESERVE(arena, &parser.frames, TYPICAL_DEPTH);
    parser_run(&parser, start);
    // Nesting past the limit is an error but no fault.
    tree->fatal_error = parser.errors.count ? parser.errors.items[0] : parser.fault.error;
    if (parser.fault.error.message) recover(&parser, start);
    words_set_names(&parser);
    VEC_SORT(&parser.errors, compare_errors);

    tree->text = text;
    tree->interner = interner;
    tree->root = &VEC_LAST(&parser.nodes);
    tree->nodes = parser.nodes.items;
    tree->node_count = parser.nodes.count;
    tree->comments = parser.comments.items;
    tree->comment_count = parser.comments.count;
    tree->errors = parser.errors.items;
    tree->error_count = parser.errors.count;
    tree->crlf_continuation = lex_find_crlf_continuation(text);
    return tree;
}
