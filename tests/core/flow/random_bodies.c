#include "tests/core/flow/random_bodies.h"

enum { MAX_DEPTH = 3, LARGEST_CONSTANT = 3 };

typedef struct {
    Arena *arena;
    Random *random;
    const BodySyntax *syntax;
    RandomBody body;
    bool has_loops;
} Writer;

static uint32_t roll(const Writer *writer, uint32_t bound) {
    return random_below(writer->random, bound);
}

static const char *pick(const Writer *writer, const char *const *list) {
    uint32_t count = 0;
    while (list[count]) count++;
    assert(count);
    return list[roll(writer, count)];
}

// Writes up to the next `@`, and gives what follows it; NULL if there is none.
static const char *write_part(Buffer *one, Buffer *other, const char *form) {
    const char *hole = strchr(form, '@');
    Str text = {form, hole ? (size_t)(hole - form) : strlen(form)};
    buffer_add(one, text);
    if (other) buffer_add(other, text);
    return hole ? hole + 1 : NULL;
}

static const char *write_both(Writer *writer, const char *form) {
    return write_part(&writer->body.plain, &writer->body.observed, form);
}

static void write_on_integers(Writer *writer, const char *form) {
    while ((form = write_both(writer, form)))
        write_both(writer, pick(writer, writer->syntax->integers));
}

static void write_constant(Writer *writer) {
    write_both(writer, (char[]){(char)('0' + roll(writer, LARGEST_CONSTANT + 1)), 0});
}

static void write_number(Writer *writer) {
    write_on_integers(writer, roll(writer, 4) ? "@" : pick(writer, writer->syntax->computed));
}

static void write_comparison(Writer *writer) {
    static const char *const relations[] = {"==", "!=", "<", "<=", ">", ">=", NULL};
    const char *form = write_both(writer, writer->syntax->comparison);
    write_number(writer);
    form = write_both(writer, form);
    write_both(writer, pick(writer, relations));
    form = write_both(writer, form);
    (roll(writer, 4) ? write_constant : write_number)(writer);
    write_both(writer, form);
}

static void write_condition(Writer *writer, uint32_t depth, bool is_test);

static void write_logic(Writer *writer, const char *form, uint32_t depth) {
    while ((form = write_both(writer, form))) {
        const char *rest = write_both(writer, writer->syntax->operand);
        write_condition(writer, depth + 1, false);
        write_both(writer, rest);
    }
}

static void write_condition(Writer *writer, uint32_t depth, bool is_test) {
    const BodySyntax *syntax = writer->syntax;
    RandomBody *body = &writer->body;
    uint32_t id = body->conditions.count;
    VEC_PUSH(writer->arena, &body->conditions,
             (RandomCondition){{(uint32_t)body->plain.length}, is_test});
    const char *form = write_part(&body->observed, NULL, syntax->observed);
    buffer_add_number(&body->observed, id);
    form = write_part(&body->observed, NULL, form);
    switch (roll(writer, depth < 2 ? 11 : 8)) {
    case 0:
    case 1: write_both(writer, pick(writer, syntax->flags)); break;
    case 2: write_on_integers(writer, pick(writer, syntax->predicates)); break;
    case 8: write_logic(writer, syntax->negation, depth); break;
    case 9: write_logic(writer, syntax->conjunction, depth); break;
    case 10: write_logic(writer, syntax->disjunction, depth); break;
    default: write_comparison(writer); break;
    }
    write_part(&body->observed, NULL, form);
    body->conditions.items[id].span.end = (uint32_t)body->plain.length;
}

static void write_with_condition(Writer *writer, const char *form, bool is_test) {
    form = write_both(writer, form);
    write_condition(writer, 0, is_test);
    write_both(writer, form);
}

static void write_block(Writer *writer, uint32_t depth, bool is_in_loop);

static void write_ladder(Writer *writer, uint32_t depth, bool is_in_loop) {
    const BodySyntax *syntax = writer->syntax;
    for (uint32_t arm = 0; !arm || !roll(writer, 4); arm++) {
        write_with_condition(writer, arm ? syntax->other_branch : syntax->branch, true);
        write_block(writer, depth + 1, is_in_loop);
    }
    if (!roll(writer, 3)) {
        write_both(writer, syntax->last_branch);
        write_block(writer, depth + 1, is_in_loop);
    }
    write_both(writer, syntax->end);
}

static void write_statement(Writer *writer, uint32_t depth, bool is_in_loop) {
    const BodySyntax *syntax = writer->syntax;
    uint32_t kind = roll(writer, depth < MAX_DEPTH ? 14 : 5);
    if (kind < 3) {
        const char *form = write_both(writer, syntax->set_integer[roll(writer, 2)]);
        if (roll(writer, 4)) {
            write_on_integers(writer, pick(writer, syntax->computed));
        } else {
            write_constant(writer);
        }
        write_both(writer, form);
    } else if (kind < 5) {
        write_with_condition(writer,
                             kind == 3 || roll(writer, 2) ? syntax->set_flag[roll(writer, 2)]
                                                          : syntax->assertion,
                             false);
    } else if (kind < 8 && writer->has_loops) {
        write_with_condition(writer, syntax->loop, true);
        write_block(writer, depth + 1, true);
        write_both(writer, syntax->end);
    } else {
        write_ladder(writer, depth, is_in_loop);
    }
}

static void write_block(Writer *writer, uint32_t depth, bool is_in_loop) {
    const BodySyntax *syntax = writer->syntax;
    for (uint32_t count = depth ? roll(writer, 3) : 4; count > 0; count--)
        write_statement(writer, depth, is_in_loop);
    const char *const jumps[] = {syntax->leave, syntax->leave, syntax->raise, syntax->leave_loop,
                                 syntax->next_lap};
    if (depth && !roll(writer, 3)) write_both(writer, jumps[roll(writer, is_in_loop ? 5 : 3)]);
}

RandomBody random_body(Arena *arena, Random *random, const BodySyntax *syntax, bool has_loops) {
    Writer writer = {arena, random, syntax, {{.arena = arena}, {.arena = arena}}, has_loops};
    write_both(&writer, syntax->helpers);
    buffer_add_text(&writer.body.observed, syntax->observer);
    write_both(&writer, syntax->head);
    write_block(&writer, 0, false);
    write_both(&writer, syntax->tail);
    buffer_add_text(&writer.body.observed, syntax->driver);
    return writer.body;
}
