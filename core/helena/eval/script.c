#include "core/helena/eval/script.h"

#include "core/helena/eval/messages.h"
#include "core/helena/eval/program.h"
#include "core/helena/eval/string_value.h"

enum {
    // More than a typical tree takes, to refuse a text that is far too long before it is parsed.
    TREE_BYTES_PER_BYTE = 8,
    PARSED_BYTES_PER_STEP = 4,
    MAX_DIRECT_NESTING = 2, // Deep enough for the guards and defaults of an argspec.
};

Origin *origin_borrow(Heap *heap, const Tree *tree, Str path) {
    Origin *origin = object_new(heap, OBJECT_ORIGIN, sizeof(Origin));
    *origin = (Origin){origin->header, tree, path.length ? value_string(heap, path).string : NULL};
    return origin;
}

static const Tree *parse_in(Arena *arena, Str text) {
    Interner *names = ARENA_NEW(arena, Interner);
    names->arena = arena;
    return helena_parse(arena, names, text);
}

static bool ends_in_line_comment(const Tree *tree) {
    if (tree->fatal_error.message || !tree->comment_count) return false;
    const TreeComment *last = &tree->comments[tree->comment_count - 1];
    Str rest = str_slice(tree->text, last->span.end, tree->text.length);
    return !last->is_block && str_find(rest, STR("\n"), 0) == STR_NOT_FOUND;
}

// If the text ends inside a line comment, the reference overlooks brackets that are still open, and
// takes the content of the innermost for the whole script.
static const Tree *parse_as_reference(Arena *arena, Str text) {
    const Tree *tree = parse_in(arena, text);
    SyntaxError error = tree->fatal_error;
    if (!str_starts_with(str_from(error.message), STR("unmatched left"))) return tree;
    char *blanked = arena_copy(arena, text.data, text.length);
    memset(blanked, ' ', error.span.end);
    Tree *inner = arena_copy(arena, parse_in(arena, (Str){blanked, text.length}), sizeof(Tree));
    inner->text = text;
    return ends_in_line_comment(inner) ? inner : tree;
}

Origin *origin_parse(Heap *heap, Str path, Str text) {
    if (text.length > MAX_FILE_BYTES || !heap_affords(heap, text.length * TREE_BYTES_PER_BYTE)) {
        return NULL;
    }
    Origin *origin = origin_borrow(heap, NULL, path);
    Arena *arena = heap->arena ? heap->arena : &origin->own;
    size_t reserved = arena->reserved;
    origin->tree = parse_as_reference(arena, arena_str(arena, text));
    heap->bytes += arena->reserved - reserved;
    heap_spend(heap, text.length / PARSED_BYTES_PER_STEP);
    return origin;
}

static Value script_new(Heap *heap, Place place, List *pieces) {
    Script *script = object_new(heap, OBJECT_SCRIPT, sizeof(Script));
    *script = (Script){script->header, place, pieces, heap->arena};
    return value_of(VALUE_SCRIPT, script);
}

Value value_block(Heap *heap, Origin *origin, const Node *node) {
    return script_new(heap, (Place){origin, node}, NULL);
}

Value script_of_pieces(Heap *heap, List *pieces) { return script_new(heap, (Place){0}, pieces); }

Result script_of_origin(Heap *heap, Origin *origin) {
    if (!origin) return result_exhausted(heap);
    const char *error = origin->tree->fatal_error.message;
    if (error) return result_error(heap, FAULT_SYNTAX, error);
    return result_ok(value_block(heap, origin, origin->tree->root));
}

// Adds an empty sentence for each comment in `gap` that the reference counts as one.
static void add_comments(Heap *heap, Stack *pieces, const Tree *tree, Span gap) {
    for (uint32_t i = tree_first_comment_from(tree, gap.start);
         i < tree->comment_count && tree->comments[i].span.start < gap.end; i++) {
        if (!tree->comments[i].is_sentence) continue;
        stack_push(heap, pieces, value_of(VALUE_TUPLE, list_new(heap, 0)));
    }
}

List *script_sentences(Heap *heap, Script *script) {
    if (script->pieces) return script->pieces;
    Origin *origin = script->place.origin;
    const Node *node = script->place.node;
    Stack pieces = {0};
    uint32_t done = node->span.start;
    for (uint32_t i = 0; i < node->count; i++) {
        const Node *sentence = tree_child(origin->tree, node, i);
        add_comments(heap, &pieces, origin->tree, (Span){done, sentence->span.start});
        stack_push(heap, &pieces, value_block(heap, origin, sentence));
        done = sentence->span.end;
    }
    add_comments(heap, &pieces, origin->tree, (Span){done, node->span.end});
    List *list = value_sequence(heap, VALUE_LIST, pieces.items, pieces.count).list;
    stack_free(heap, &pieces);
    return list;
}

String *script_text(Heap *heap, Script *script) {
    if (script->text || script->pieces) return script->text;
    const Tree *tree = script->place.origin->tree;
    const Node *node = script->place.node;
    Arena scratch = {0};
    Str text = node == tree->root ? tree->text : tree_block_text(&scratch, tree, node);
    String *string = value_string(heap, text).string;
    arena_free(&scratch);
    if (script->arena == heap->arena) script->text = string;
    return string;
}

// Runs a program of script_compile_words, with no variables and no commands.
static Result run_constant(Heap *heap, const Program *program, Stack *stack) {
    stack_reserve(heap, stack, 1); // An empty tuple still takes its operands from somewhere.
    Result word = result_ok(VALUE_NONE);
    for (const Instruction *next = program->code; next->operation != OP_END; next++) {
        word = result_ok(next->value);
        if (next->operation == OP_VARIABLE || next->operation == OP_CALL) {
            word.code = CODE_ERROR;
        } else if (next->operation > OP_END) {
            word = word_build(heap, NULL, next, stack);
        }
        if (word.code == CODE_ERROR) return result_invalid(heap, MESSAGE_INVALID_LIST);
        if (word.code != CODE_OK) return word;
        stack_push(heap, stack, word.value);
    }
    return result_ok(value_of(VALUE_LIST, word.value.list));
}

static bool read_plain_words(Heap *heap, Place place, int depth, Value *words) {
    const Tree *tree = place.origin->tree;
    for (uint32_t i = 0; i < place.node->count; i++) {
        const Node *word = tree_child(tree, place.node, i);
        if (word->kind == NODE_LITERAL) {
            words[i] = value_string(heap, tree_literal(tree, word));
        } else if (word->kind == NODE_BLOCK) {
            words[i] = value_block(heap, place.origin, word);
        } else if (word->kind == NODE_TUPLE && depth < MAX_DIRECT_NESTING) {
            words[i] = value_of(VALUE_TUPLE, list_new(heap, word->count));
            Place inner = {place.origin, word};
            if (!read_plain_words(heap, inner, depth + 1, words[i].list->items)) return false;
        } else {
            return false;
        }
    }
    return true;
}

// Most blocks that are used as lists hold only literals, blocks and tuples, and need no compiling.
// NULL for any other.
static List *plain_words(Heap *heap, Place block) {
    const Node *sentences = tree_children(block.origin->tree, block.node);
    uint32_t count = 0;
    for (uint32_t i = 0; i < block.node->count; i++) count += sentences[i].count;
    List *words = list_new(heap, count);
    Value *next = words->items;
    for (uint32_t i = 0; i < block.node->count; next += sentences[i++].count) {
        if (!read_plain_words(heap, (Place){block.origin, &sentences[i]}, 0, next)) return NULL;
    }
    return words;
}

static Result read_words(Heap *heap, Script *script) {
    List *words = script->pieces ? NULL : plain_words(heap, script->place);
    if (words) return result_ok(value_of(VALUE_LIST, words));
    Result result = script_compile_words(heap, script);
    if (result.code != CODE_OK) return result;
    Stack stack = {0};
    result = run_constant(heap, (const Program *)result.value.object, &stack);
    stack_free(heap, &stack);
    return result;
}

Result script_words(Heap *heap, Script *script) {
    if (script->words) return result_ok(value_of(VALUE_LIST, script->words));
    Result result = read_words(heap, script);
    if (result.code == CODE_OK && script->arena == heap->arena) script->words = result.value.list;
    return result;
}
