// Compiles without recursion. A task is a finished instruction, or a node that stands for a run of
// tasks. Tasks are taken last first, so the program is written backwards and then turned round.
#include "core/helena/eval/program.h"

#include "core/helena/eval/messages.h"
#include "core/helena/eval/scope.h"
#include "core/helena/eval/selector.h"

typedef struct {
    Instruction instruction; // For a node: its place, its depth, and whether a sentence `keeps`.
    bool is_node;
} Task;

typedef struct {
    Heap *heap;
    VEC(Task) tasks;
    VEC(Instruction) reversed;
} Compiler;

// A node and its depth.
typedef struct {
    Place place;
    uint16_t depth;
} Site;

static Site child_of(Site site, uint32_t index, uint16_t deeper) {
    site.place.node = tree_child(site.place.origin->tree, site.place.node, index);
    site.depth += deeper;
    return site;
}

static Instruction *plan(Compiler *compiler, Site site, Operation operation, uint32_t count) {
    Instruction instruction = {(uint8_t)operation, .depth = site.depth, .count = count,
                               .place = site.place};
    VEC_PUSH(NULL, &compiler->tasks, (Task){instruction});
    return &VEC_LAST(&compiler->tasks).instruction;
}

static Instruction *plan_node(Compiler *compiler, Site site) {
    Instruction *instruction = plan(compiler, site, OP_END, 0);
    VEC_LAST(&compiler->tasks).is_node = true;
    return instruction;
}

// Plans the words of a sentence or a tuple, and says whether any of them expands.
static bool plan_words(Compiler *compiler, Site site) {
    bool spreads = false;
    for (uint32_t i = 0; i < site.place.node->count; i++) {
        Site word = child_of(site, i, 1);
        plan_node(compiler, word);
        if (word.place.node->kind == NODE_SUBSTITUTION && word.place.node->flags & NODE_EXPANDS) {
            plan(compiler, word, OP_SPREAD, 1);
            spreads = true;
        }
    }
    return spreads;
}

// Plans the node's words and then `operation`, which also takes `others` values from below them.
static Instruction *plan_gathering(Compiler *compiler, Site site, Operation operation,
                                   uint32_t others) {
    bool spreads = plan_words(compiler, site);
    Instruction *instruction = plan(compiler, site, operation, others + site.place.node->count);
    instruction->spreads = spreads;
    return instruction;
}

static void plan_selectors(Compiler *compiler, Site word) {
    for (uint32_t i = 1; i < word.place.node->count; i++) {
        Site selector = child_of(word, i, 0);
        const Node *node = selector.place.node;
        if (node->kind == NODE_TUPLE) {
            plan_gathering(compiler, selector, OP_SELECT_KEYS, 1);
        } else if (node->kind == NODE_EXPRESSION) {
            plan_node(compiler, selector);
            plan(compiler, selector, OP_SELECT_INDEX, 2);
        } else {
            for (uint32_t rule = 0; rule < node->count; rule++) {
                plan_gathering(compiler, child_of(selector, rule, 1), OP_TUPLE, 0);
            }
            plan(compiler, selector, OP_SELECT_RULES, 1 + node->count);
        }
    }
}

static Value literal_value(Heap *heap, Place place) {
    return value_string(heap, tree_literal(place.origin->tree, place.node));
}

static void plan_substitution(Compiler *compiler, Site word) {
    Site source = child_of(word, 0, 0);
    if (source.place.node->kind == NODE_LITERAL) {
        plan(compiler, word, OP_VARIABLE, 0)->value = literal_value(compiler->heap, source.place);
    } else {
        plan_node(compiler, source);
        if (source.place.node->kind == NODE_TUPLE) plan(compiler, word, OP_RESOLVE, 1);
    }
    plan_selectors(compiler, word);
    for (uint32_t level = 1; level < word.place.node->levels; level++) {
        plan(compiler, word, OP_RESOLVE, 1);
    }
}

static bool holds_comment(Place place) {
    const Tree *tree = place.origin->tree;
    uint32_t first = tree_first_comment_from(tree, place.node->span.start);
    return first < tree->comment_count &&
           span_encloses(place.node->span, tree->comments[first].span);
}

static void plan_expression(Compiler *compiler, Site site) {
    uint32_t count = site.place.node->count;
    for (uint32_t i = 0; i < count; i++) {
        plan_node(compiler, child_of(site, i, 0))->keeps = i == count - 1;
    }
    // To the reference a comment is a sentence, which leaves the last result as it is.
    if (!count) plan(compiler, site, holds_comment(site.place) ? OP_LAST_RESULT : OP_CONSTANT, 0);
}

static void expand(Compiler *compiler, const Instruction *task) {
    Site site = {task->place, task->depth};
    const Node *node = site.place.node;
    switch ((NodeKind)node->kind) {
    case NODE_LITERAL:
        plan(compiler, site, OP_CONSTANT, 0)->value = literal_value(compiler->heap, site.place);
        break;
    case NODE_BLOCK:
        plan(compiler, site, OP_CONSTANT, 0)->value =
            value_block(compiler->heap, site.place.origin, node);
        break;
    case NODE_SENTENCE: plan_gathering(compiler, site, OP_CALL, 0)->keeps = task->keeps; break;
    case NODE_TUPLE: plan_gathering(compiler, site, OP_TUPLE, 0); break;
    case NODE_EXPRESSION: plan_expression(compiler, site); break;
    case NODE_STRING:
    case NODE_COMPOUND:
        for (uint32_t i = 0; i < node->count; i++) plan_node(compiler, child_of(site, i, 1));
        plan(compiler, site, OP_JOIN, node->count);
        break;
    case NODE_SUBSTITUTION: plan_substitution(compiler, site); break;
    case NODE_QUALIFIED:
        plan_node(compiler, child_of(site, 0, 0));
        plan(compiler, site, OP_QUALIFY, 1);
        plan_selectors(compiler, site);
        break;
    case NODE_SCRIPT:
    case NODE_INVALID: plan(compiler, site, OP_CONSTANT, 0); // Never in a script that is compiled.
    }
}

static Program *finish(Compiler *compiler) {
    plan(compiler, (Site){0}, OP_END, 0);
    while (compiler->tasks.count) {
        Task task = VEC_POP(&compiler->tasks);
        if (task.is_node) {
            expand(compiler, &task.instruction);
        } else {
            VEC_PUSH(NULL, &compiler->reversed, task.instruction);
        }
    }
    uint32_t count = compiler->reversed.count, height = 0;
    Program *program =
        object_new(compiler->heap, OBJECT_PROGRAM, sizeof(Program) + count * sizeof(Instruction));
    *program = (Program){program->header, count};
    for (uint32_t i = 0; i < count; i++) {
        const Instruction *instruction = &program->code[i];
        program->code[i] = VEC_POP(&compiler->reversed);
        height =
            height - instruction->count + (instruction->operation != OP_CALL || instruction->keeps);
        if (height > program->stack_size) program->stack_size = height;
        // The last result, each depth down to its own, and the one below, which it clears.
        uint32_t registers = instruction->depth + 3U;
        if (instruction->operation >= OP_CALL && registers > program->registers) {
            program->registers = registers;
        }
    }
    VEC_FREE(&compiler->tasks);
    VEC_FREE(&compiler->reversed);
    return program;
}

// Plans a sentence of a script: as a call, or else as bare words, whose number it adds to `*words`.
static void plan_sentence(Compiler *compiler, Place place, uint32_t *words) {
    if (!words) {
        plan_node(compiler, (Site){place});
        return;
    }
    plan_words(compiler, (Site){place});
    *words += place.node->count;
}

static void plan_tuple_sentence(Compiler *compiler, Value tuple, uint32_t *words) {
    plan(compiler, (Site){0}, OP_CONSTANT, 0)->value = value_of(VALUE_SPREAD, tuple.list);
    if (words) {
        ++*words;
    } else {
        plan(compiler, (Site){0}, OP_CALL, 1)->spreads = true;
    }
}

static void plan_script(Compiler *compiler, const Script *script, uint32_t *words) {
    for (uint32_t i = 0; script->pieces && i < script->pieces->count; i++) {
        Value piece = script->pieces->items[i];
        if (piece.type == VALUE_TUPLE) {
            plan_tuple_sentence(compiler, piece, words);
        } else {
            plan_sentence(compiler, piece.script->place, words);
        }
    }
    for (uint32_t i = 0; !script->pieces && i < script->place.node->count; i++) {
        plan_sentence(compiler, child_of((Site){script->place}, i, 0).place, words);
    }
}

static Result check_words(Heap *heap, const Script *script, Place *culprit) {
    Place place = script->place;
    for (uint32_t i = 0; script->pieces && i < script->pieces->count && !place.node; i++) {
        Value piece = script->pieces->items[i];
        if (piece.type == VALUE_SCRIPT && piece.script->place.node->flags & NODE_HAS_INVALID_WORD) {
            place = piece.script->place;
        }
    }
    if (!place.node || !(place.node->flags & NODE_HAS_INVALID_WORD)) return result_ok(VALUE_NONE);
    if (culprit)
        *culprit = (Place){place.origin, tree_invalid_word(place.origin->tree, place.node)};
    return result_abort(heap, FAULT_SYNTAX, MESSAGE_INVALID_WORD_STRUCTURE);
}

Result script_compile(Heap *heap, Script *script, Place *culprit) {
    if (script->program) return result_ok(VALUE_NONE);
    Result result = check_words(heap, script, culprit);
    if (result.code != CODE_OK) return result;
    Compiler compiler = {heap};
    plan_script(&compiler, script, NULL);
    script->program = finish(&compiler);
    return result;
}

Result script_compile_words(Heap *heap, Script *script) {
    Result result = check_words(heap, script, NULL);
    if (result.code != CODE_OK) return result;
    Compiler compiler = {heap};
    uint32_t words = 0;
    plan_script(&compiler, script, &words);
    plan(&compiler, (Site){0}, OP_TUPLE, words)->spreads = true;
    return result_ok(value_of(VALUE_INTERNAL, finish(&compiler)));
}

Result word_build(Heap *heap, const Scope *scope, const Instruction *instruction, Stack *stack) {
    uint32_t base = stack->count - instruction->count;
    if (instruction->spreads && !stack_spread(heap, stack, base)) return result_exhausted(heap);
    const Value *operands = stack->items + base;
    uint32_t count = stack->count - base;
    stack->count = base;
    switch (instruction->operation) {
    case OP_RESOLVE: return scope_resolve(heap, scope, operands[0]);
    case OP_SPREAD:
        return result_ok(operands->type == VALUE_TUPLE ? value_of(VALUE_SPREAD, operands->list)
                                                       : operands[0]);
    case OP_QUALIFY: return result_ok(value_qualified(heap, operands[0]));
    case OP_SELECT_INDEX: return value_select_index(heap, operands[0], operands[1]);
    case OP_SELECT_KEYS: return value_select_keys(heap, operands[0], operands + 1, count - 1);
    case OP_SELECT_RULES: return result_invalid(heap, "no selector resolver");
    case OP_JOIN: return string_join(heap, operands, count);
    default: return result_ok(value_sequence(heap, VALUE_TUPLE, operands, count));
    }
}
