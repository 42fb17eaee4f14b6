// Helena's names are plain strings, which a script may store, compute, list and print. Each check
// here looks for one way in which a name escapes the references that the analysis found.
#include "core/helena/ide/rename_hazards.h"

#include "core/base/path.h"
#include "core/helena/ide/symbols.h"
#include "core/text/line_index.h"

typedef struct {
    const Symbol *symbol;
    const Facts *facts; // Of the file being searched…
    Name name;          // …and the symbol's name in it, or NO_NAME.
    uint32_t offset;    // Of what a check found.
} Search;

// Gives the rest of a sentence that starts with the name, or NULL.
typedef const char *Check(Search *search);

static const char *const reasons[] = {
    [HIDDEN_BY_COMPUTED_NAME] = "may also be reached through a computed name",
    [HIDDEN_BY_DATA] = "is also a plain word, which may be used as that name",
    [HIDDEN_BY_UNKNOWN_CODE] = "may also be used by the unknown code that runs here",
    [HIDDEN_BY_OTHER_FILE] = "is also used by a macro or a script of another file",
    [HIDDEN_BY_CALLERS] = "is shared with callers of a macro that are out of sight",
    [HIDDEN_BY_LISTING] = "is among commands that may be listed or called by a computed name",
    [HIDDEN_BY_SHARED_WORD] = "shares a word with another definition of that name",
};

static const char *found_at(Search *search, Span span, const char *reason) {
    search->offset = span.start;
    return reason;
}

static const char *check_syntax(Search *search) {
    const Tree *tree = search->facts->tree;
    if (tree->error_count == 0) return NULL;
    return found_at(search, tree->errors[0].span, "may have uses that a syntax error hides");
}

static bool is_command_use(const Reference *reference) {
    if (reference->symbol) return symbol_is_command(reference->symbol);
    return reference->kind >= USE_CALL;
}

// Whether two symbols of one name may be one at run time although the analysis keeps them apart.
static bool may_coincide(const Symbol *a, const Symbol *b, bool has_source) {
    if (!a->scope || !b->scope) return false;
    if (has_source && a->scope->kind == SCOPE_FILE && b->scope->kind == SCOPE_FILE) return true;
    return a->file && b->file && !str_equal(a->file->path, b->file->path) &&
           (a->scope->kind == SCOPE_CALLER || b->scope->kind == SCOPE_CALLER);
}

static bool calls_builtin(const Facts *facts, BuiltinId id) {
    for (uint32_t i = 0; i < facts->calls.count; i++) {
        if (facts->calls.items[i].row && facts->calls.items[i].row->id == id) return true;
    }
    return false;
}

static const char *check_references(Search *search) {
    const Facts *facts = search->facts;
    bool has_source = calls_builtin(facts, BUILTIN_SOURCE);
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (use->name != search->name || is_command_use(use) != symbol_is_command(search->symbol))
            continue;
        // The symbol may be one of the others that the word names.
        if (use->is_shared && search->symbol->file &&
            !str_equal(search->symbol->file->path, facts->file->path))
            return found_at(search, use->span, reasons[HIDDEN_BY_SHARED_WORD]);
        if (use->builtin) continue;
        bool may_be_of_symbol =
            facts->has_computed_import && (search->symbol->flags & SYMBOL_EXPORTED);
        if (use->kind == USE_IMPORT && may_be_of_symbol && !(use->symbol && use->symbol->original))
            return found_at(search, use->span,
                            "may also be imported here, through a computed path");
        if (use->kind == USE_IMPORT && !use->symbol) continue; // It is the module's own name.
        if (use->symbol && symbols_are_same(use->symbol, search->symbol)) continue;
        if (!use->symbol || may_coincide(use->symbol, search->symbol, has_source)) {
            return found_at(search, use->span, "may also be what this use of the name means");
        }
    }
    return NULL;
}

// The name would have to change in two modules, of which only one is known to be the symbol's.
static const char *check_mixed_definitions(Search *search) {
    const Facts *facts = search->facts;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        const Symbol *symbol = use->symbol;
        if (use->kind != USE_IMPORT || !symbol || !symbol->original ||
            !symbols_are_same(symbol, search->symbol))
            continue;
        for (const Definition *each = symbol->definitions; each; each = each->next) {
            if (each->symbol.kind == SYMBOL_IMPORT && each->symbol.original != symbol->original)
                return found_at(search, use->span, "is imported from more than one module");
        }
    }
    return NULL;
}

static const char *check_hidden_uses(Search *search) {
    const Facts *facts = search->facts;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (!use->symbol || !symbols_are_same(use->symbol, search->symbol)) continue;
        const Symbol *hidden = use->symbol->flags & SYMBOL_HAS_HIDDEN_USES
                                   ? use->symbol
                                   : symbol_namesake(use->symbol);
        if (!(hidden->flags & SYMBOL_HAS_HIDDEN_USES)) continue;
        const Node *node = hidden->hidden_use.node;
        return found_at(search, file_holds(facts->file, node) ? node->span : use->span,
                        reasons[hidden->hidden_use.kind]);
    }
    for (uint32_t i = 0; i < facts->hidden_symbols.count; i++) {
        const Symbol *hidden = facts->hidden_symbols.items[i];
        if (!symbols_are_same(hidden, search->symbol)) continue;
        const Node *node = hidden->hidden_use.node;
        return found_at(search, file_holds(facts->file, node) ? node->span : (Span){0},
                        reasons[hidden->hidden_use.kind]);
    }
    return NULL;
}

static bool is_referenced(const Facts *facts, const Node *literal) {
    Span name = tree_inner_span(facts->tree, literal);
    const Reference *reference = facts_reference_at(facts, name.start);
    return reference && span_encloses(literal->span, reference->span);
}

// The child of `node` that is the name in a place where it would be used if the node were run.
static const Node *name_in_code_position(const Search *search, const Node *node) {
    bool is_command = symbol_is_command(search->symbol);
    bool uses_first = is_command ? node->kind == NODE_SENTENCE : node->kind == NODE_SUBSTITUTION;
    if (!uses_first) return NULL;
    const Node *first = tree_child(search->facts->tree, node, 0);
    return first->kind == NODE_LITERAL && first->name == search->name ? first : NULL;
}

static const char *check_unrun_code(Search *search) {
    const Tree *tree = search->facts->tree;
    for (uint32_t i = 0; i < tree->node_count; i++) {
        const Node *name = name_in_code_position(search, &tree->nodes[i]);
        if (name && !is_referenced(search->facts, name)) {
            return found_at(search, name->span, "also stands in a block that may be run later");
        }
    }
    return NULL;
}

static bool is_introspection(const CallFact *call) {
    if (!call->row) return false;
    BuiltinId id = call->row->id;
    return id == BUILTIN_HELP || id == BUILTIN_SUBCOMMANDS || id == BUILTIN_MODULE_EXPORTS ||
           id == BUILTIN_META_ARGSPEC;
}

// The command whose usage shows the symbol's name: its own, or the one it is a parameter of.
static const Symbol *shown_by(const Symbol *symbol) {
    if (symbol_is_command(symbol)) return symbol;
    return symbol->kind == SYMBOL_PARAMETER ? symbol->scope->owner : NULL;
}

// The words after `help` are a path of commands, which the analysis does not follow to its end.
static bool spells_shown_command(const Search *search, const Node *sentence) {
    const Symbol *command = shown_by(search->symbol);
    if (!command || !command->file) return false;
    Str name = str_at(command->file->tree->text, command->name_span);
    const Tree *tree = search->facts->tree;
    for (uint32_t i = 1; i < sentence->count; i++) {
        const Node *word = tree_child(tree, sentence, i);
        if (word->kind == NODE_LITERAL && str_equal(tree_literal(tree, word), name)) return true;
    }
    return false;
}

// Whether what an introspection says of `subject` may hold the symbol's name.
static bool describes(const Search *search, BuiltinId id, const Reference *subject) {
    const Symbol *symbol = search->symbol;
    if (!subject->symbol) {
        return id == BUILTIN_SUBCOMMANDS && subject->builtin &&
               symbol->scope->ensemble == subject->builtin;
    }
    const Symbol *command = symbol_origin(subject->symbol);
    if (id == BUILTIN_HELP || id == BUILTIN_META_ARGSPEC) {
        return shown_by(symbol) && symbols_are_same(shown_by(symbol), command);
    }
    const Symbol *member = scope_find_command(command->members, search->name);
    if (!member || !symbols_are_same(member, symbol)) return false;
    return id != BUILTIN_MODULE_EXPORTS || (member->flags & SYMBOL_EXPORTED);
}

static bool reads_name(const Search *search, const CallFact *call) {
    const Facts *facts = search->facts;
    if (call->row->id == BUILTIN_HELP && spells_shown_command(search, call->sentence)) return true;
    Span span = call->sentence->span;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *subject = &facts->references.items[i];
        if (subject->span.start >= span.end) break;
        if (subject->span.start < span.start || !is_command_use(subject)) continue;
        if (describes(search, call->row->id, subject)) return true;
    }
    return false;
}

static const char *check_introspection(Search *search) {
    for (uint32_t i = 0; i < search->facts->calls.count; i++) {
        const CallFact *call = &search->facts->calls.items[i];
        if (is_introspection(call) && reads_name(search, call)) {
            return found_at(search, call->sentence->span, "is a name that the script itself reads");
        }
    }
    return NULL;
}

Str place_name(Arena *arena, const Analysis *analysis, uint32_t offset) {
    uint32_t line = line_index_line(line_index_new(arena, analysis->source.text), offset) + 1;
    Str file = path_name(analysis->source.path);
    return file.length ? arena_format(arena, "%.*s:%u", STR_ARGS(file), line)
                       : arena_format(arena, "line %u", line);
}

Str rename_hazard(Arena *arena, const AnalysisList *files, const Symbol *symbol, Str name) {
    static Check *const checks[] = {
        check_syntax,        check_unrun_code,        check_references,
        check_introspection, check_mixed_definitions, check_hidden_uses};
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        for (uint32_t j = 0; j < files->count; j++) {
            const Facts *facts = helena_facts(files->items[j]);
            Search search = {.symbol = symbol_namesake(symbol),
                             .facts = facts,
                             .name = interner_find(facts->names, name)};
            const char *reason = checks[i](&search);
            if (!reason) continue;
            return arena_format(arena, "\"%.*s\" %s (%s).", STR_ARGS(name), reason,
                                place_name(arena, files->items[j], search.offset).data);
        }
    }
    return STR("");
}
