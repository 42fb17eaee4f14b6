#include "core/helena/eval/shapes.h"

static const struct {
    Str keyword;
    uint32_t size;
} clauses[] = {
    [CLAUSE_ELSEIF] = {STR_INIT("elseif"), 3},     [CLAUSE_ELSE] = {STR_INIT("else"), 2},
    [CLAUSE_RETURN] = {STR_INIT("return"), 3},     [CLAUSE_YIELD] = {STR_INIT("yield"), 3},
    [CLAUSE_ERROR] = {STR_INIT("error"), 3},       [CLAUSE_BREAK] = {STR_INIT("break"), 2},
    [CLAUSE_CONTINUE] = {STR_INIT("continue"), 2}, [CLAUSE_FINALLY] = {STR_INIT("finally"), 2},
};

static Clause find_clause(Str keyword, Clause first, Clause last) {
    for (Clause clause = first; clause <= last; clause++) {
        if (str_equal(keyword, clauses[clause].keyword)) return clause;
    }
    return CLAUSE_NONE;
}

Clause if_clause(Str keyword) { return find_clause(keyword, CLAUSE_ELSEIF, CLAUSE_ELSE); }

Clause catch_clause(Str keyword) { return find_clause(keyword, CLAUSE_RETURN, CLAUSE_FINALLY); }

uint32_t clause_size(Clause clause) { return clauses[clause].size; }

bool clause_has_parameter(Clause clause) {
    return clause == CLAUSE_RETURN || clause == CLAUSE_YIELD || clause == CLAUSE_ERROR;
}

WhenShape when_shape(uint32_t argument_count) {
    return (WhenShape){.has_command = argument_count == 2, .cases = argument_count - 1};
}

LoopShape loop_shape(uint32_t argument_count) {
    bool has_index = argument_count % 2 == 0;
    return (LoopShape){.has_index = has_index,
                       .first_pair = has_index ? 1 : 0,
                       .sources = (argument_count - 1) / 2,
                       .body = argument_count - 1};
}
