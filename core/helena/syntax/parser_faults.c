// What a pass does at a fault: stop, or apply a repair and report it. See parser.h.
#include "core/helena/syntax/parser.h"

// How a kind of delimiter is named in errors.
typedef struct {
    const char *unclosed, *unopened, *mismatched; // The reference's messages.
    const char *noun;
} Delimiter;

static const Delimiter delimiters[] = {
    [NODE_TUPLE] = {"unmatched left parenthesis", "unmatched right parenthesis",
                    "mismatched right parenthesis", "parenthesis"},
    [NODE_BLOCK] = {"unmatched left brace", "unmatched right brace", "mismatched right brace",
                    "brace"},
    [NODE_EXPRESSION] = {"unmatched left bracket", "unmatched right bracket",
                         "mismatched right bracket", "bracket"},
    [NODE_STRING] = {"unmatched string delimiter", .noun = "string"},
};

static const Delimiter verbatim_delimiters[] = {
    [VERBATIM_HERE_STRING] = {"unmatched here-string delimiter", .noun = "here-string"},
    [VERBATIM_TAGGED_STRING] = {"unmatched tagged string delimiter", .noun = "string"},
    [VERBATIM_COMMENT] = {"unmatched block comment delimiter", .noun = "comment"},
};

static void report(Parser *parser, Span span, const char *message) {
    if (parser->errors.count == TREE_MAX_ERRORS) return;
    VEC_PUSH(parser->arena, &parser->errors, (SyntaxError){span, message});
}

// The reference may stumble far from an unclosed opener. Its message still comes first.
static void report_unclosed(Parser *parser, Span opener, const Delimiter *delimiter,
                            const char *symptom) {
    if (!parser->is_last_pass || parser->errors.count == TREE_MAX_ERRORS) return;
    const char *message = delimiter->unclosed;
    if (symptom && symptom != message) {
        message =
            arena_format(parser->arena, "%s: this %s is never closed", symptom, delimiter->noun)
                .data;
    }
    report(parser, opener, message);
}

static void skip_as_error(Parser *parser, uint32_t end) {
    parser_push(parser, (Node){{parser->at, end}, .kind = NODE_INVALID, .flags = NODE_HAS_ERROR});
    parser->frame->state = OUTSIDE_SUBSTITUTION;
    parser->at = end;
}

static void note_swallowing_text(Parser *parser) {
    uint32_t end = parser->at;
    while (end < parser->text.length && lex_class(parser->text, end) >= CHAR_BLANK) end++;
    parser->swallowed = end;
}

static void close_unclosed(Parser *parser, Repair repair) {
    while (parser->frame->kind != NODE_SCRIPT && parser->frame->start >= repair.opener) {
        const Frame *frame = parser->frame;
        if (parser->at > parser->swallowed) {
            report_unclosed(parser, (Span){frame->start, frame->start + 1},
                            &delimiters[frame->kind], repair.symptom);
            if (frame->kind == NODE_STRING) note_swallowing_text(parser);
        }
        if (parser->is_last_pass) guesses_add_unclosed(parser);
        repair.symptom = NULL;
        parser_close_frame(parser, parser->at, NODE_HAS_ERROR | NODE_UNCLOSED);
    }
}

void fault_apply_repair(Parser *parser, Repair repair) {
    if (repair.kind == REPAIR_CLOSE) {
        close_unclosed(parser, repair);
        return;
    }
    if (parser->is_last_pass && lex_class(parser->text, parser->at) == CHAR_CLOSER) {
        guesses_add_unopened(parser);
    }
    report(parser, repair.span, repair.symptom);
    if (repair.kind == REPAIR_ACCEPT && parser->frame->kind != NODE_SCRIPT) {
        parser_close_frame(parser, repair.span.end, NODE_HAS_ERROR);
    } else {
        skip_as_error(parser, repair.span.end);
    }
}

static void fail(Parser *parser, Fault fault) {
    fault.local.symptom = fault.error.message;
    if (parser->is_last_pass) {
        fault_apply_repair(parser, fault.local);
    } else {
        parser->fault = fault;
        parser->limit = 0;
    }
}

void fault_here(Parser *parser, uint32_t end, RepairKind repair, const char *message) {
    Span span = {parser->at, end};
    fail(parser, (Fault){{span, message}, span.start, {repair, span}});
}

void fault_wrong_closer(Parser *parser) {
    const Delimiter *delimiter = &delimiters[bracket_kind(parser->text.data[parser->at])];
    fault_here(parser, parser->at + 1, REPAIR_SKIP,
               parser->frame->kind == NODE_SCRIPT ? delimiter->unopened : delimiter->mismatched);
}

void fault_unclosed_frame(Parser *parser) {
    const Frame *frame = parser->frame;
    Fault fault = {
        .error = {{frame->start, frame->start + 1}, delimiters[frame->kind].unclosed},
        .reach = frame->kind == NODE_STRING ? frame->start : parser->at,
        .local = repair_close(parser->at, parser->is_last_pass ? 0 : frame->start),
    };
    fail(parser, fault);
}

void fault_too_deep(Parser *parser) {
    static_assert(MAX_NESTING == 1000, "the message names the limit");
    report(parser, (Span){parser->at, parser->at + 1},
           "nesting is too deep: the limit is 1000 levels");
    skip_as_error(parser, lex_brackets_end(parser->text, parser->at));
    parser->swallowed = parser->at;
}

Verbatim fault_checked_verbatim(Parser *parser, Span opener, VerbatimKind kind) {
    const Delimiter *delimiter = &verbatim_delimiters[kind];
    const Repair *repair = parser->next_repair < parser->repairs.count
                               ? &parser->repairs.items[parser->next_repair]
                               : NULL;
    bool is_repaired = repair && repair->kind == REPAIR_CLOSE && repair->opener == opener.start &&
                       repair->span.start >= opener.end;
    Verbatim verbatim = is_repaired ? (Verbatim){{opener.end, parser->limit}, parser->limit, false}
                                    : lex_verbatim(parser->text, opener, kind);
    if (!is_repaired) layout_verbatim(parser, opener, verbatim);
    parser->at = verbatim.end;
    if (verbatim.closed) return verbatim;
    if (is_repaired || parser->is_last_pass) {
        report_unclosed(parser, opener, delimiter, is_repaired ? repair->symptom : NULL);
        note_swallowing_text(parser);
    } else {
        fail(parser, (Fault){{opener, delimiter->unclosed},
                             opener.start,
                             repair_close(verbatim.end, opener.start)});
    }
    return verbatim;
}
