// Reads argspecs and writes their usage. argspec_bind.c matches arguments to them.
#include "core/helena/eval/argspec.h"

#include "core/helena/eval/messages.h"
#include "core/helena/eval/table.h"

static bool starts_with(const String *word, char c) {
    return word->text.length && word->text.data[0] == c;
}

static String *without_first(Heap *heap, const String *word) {
    return value_string(heap, str_slice(word->text, 1, word->text.length)).string;
}

static bool is_empty_name(const String *word) {
    return word && (!word->text.length || str_equal(word->text, STR("?")));
}

static void add_option_names(Buffer *out, const Value *names, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (i) buffer_add_char(out, '|');
        buffer_add(out, names[i].string->text);
    }
}

Result argspec_option_error(Heap *heap, Fault fault, const char *format, const List *names) {
    Buffer joined = {0};
    add_option_names(&joined, names->items, names->count);
    Result error = result_error_with(heap, fault, format, buffer_str(&joined));
    buffer_free(&joined);
    return error;
}

// One word of an argspec, with the words inside it if it is a list, a tuple or a block.
typedef struct {
    const Value *parts;
    uint32_t count;
    bool is_bare;
} Specifier;

// "-name" gives itself, "?-name" gives "-name" and is a flag. NULL for any other word.
static String *option_name(Heap *heap, Value word, bool *is_flag) {
    String *name = value_as_string(heap, word);
    if (!name) return NULL;
    *is_flag = str_starts_with(name->text, STR("?-"));
    if (*is_flag) name = without_first(heap, name);
    return starts_with(name, '-') && name->text.length > 1 ? name : NULL;
}

// If the specifier names an option, puts its names in `option`.
static Result read_option(Heap *heap, Specifier specifier, Parameter *option) {
    List *names = NULL;
    bool are_flags = false;
    for (uint32_t i = 0; i < specifier.count; i++) {
        bool is_flag = false;
        String *name = option_name(heap, specifier.parts[i], &is_flag);
        if (name && str_equal(name->text, STR("--"))) {
            return result_invalid(heap, "cannot use option terminator as option name");
        }
        if (!name || (names && is_flag != are_flags)) break;
        if (!names) names = list_new(heap, specifier.count);
        names->items[i] = value_of_string(name);
        names->count = i + 1;
        are_flags = is_flag;
    }
    if (names && names->count < specifier.count) {
        return argspec_option_error(heap, FAULT_INVALID_ARGUMENT,
                                    "incompatible aliases for option \"%s\"", names);
    }
    *option = (Parameter){.options = names, .is_flag = are_flags};
    return result_ok(VALUE_NONE);
}

static void name_parameter(Heap *heap, Parameter *parameter, String *word, bool may_be_remainder) {
    parameter->name = word;
    if (starts_with(word, '?')) {
        parameter->kind = PARAMETER_OPTIONAL;
    } else if (may_be_remainder && starts_with(word, '*')) {
        parameter->kind = PARAMETER_REMAINDER;
    }
    bool has_sigil = parameter->kind != PARAMETER_REQUIRED && !str_equal(word->text, STR("*"));
    if (has_sigil) parameter->name = without_first(heap, word);
}

// `name`, `(guard name)`, `(?name default)` or `(guard ?name default)`. After an error the
// parameter has no name.
static Result read_parameter(Heap *heap, Specifier specifier, Parameter *parameter) {
    uint32_t count = specifier.count;
    if (!count) return result_invalid(heap, "empty argument specifier");
    String *first = value_as_string(heap, specifier.parts[0]);
    parameter->has_guard = count == 3 || (count == 2 && !(first && starts_with(first, '?')));
    parameter->name_word = parameter->has_guard;
    parameter->has_default = count == parameter->name_word + 2;
    String *second = count > 1 ? value_as_string(heap, specifier.parts[1]) : NULL;
    String *name = parameter->has_guard ? second : first;
    if (!name) return result_invalid(heap, "invalid argument name");
    if (count > 3) {
        return result_error_with(heap, FAULT_INVALID_ARGUMENT,
                                 "too many specifiers for argument \"%s\"", name->text);
    }
    if (count == 2 ? is_empty_name(first) && is_empty_name(second) : is_empty_name(name)) {
        return result_invalid(heap, "empty argument name");
    }
    if (count == 3 && !starts_with(name, '?')) {
        return result_error_with(heap, FAULT_INVALID_ARGUMENT,
                                 "default argument \"%s\" must be optional", name->text);
    }
    name_parameter(heap, parameter, name, specifier.is_bare);
    if (parameter->has_guard) parameter->guard = specifier.parts[0];
    if (parameter->has_default) parameter->fallback = specifier.parts[count - 1];
    return result_ok(VALUE_NONE);
}

typedef struct {
    Heap *heap;
    Argspec *argspec;
    Parameter next; // Holds the names of an option until its parameter comes.
    Table names, options;
    bool follows_remainder;
} Reader;

static Result accept_option(Reader *reader, const Parameter *option) {
    if (reader->follows_remainder) {
        return result_invalid(reader->heap, "cannot use remainder argument before options");
    }
    reader->next = *option;
    const List *names = option->options;
    for (uint32_t i = 0; i < names->count; i++) {
        String *name = names->items[i].string;
        if (table_get(&reader->options, name)) {
            return result_error_with(reader->heap, FAULT_INVALID_ARGUMENT,
                                     "duplicate option \"%s\"", name->text);
        }
        table_add(reader->heap, &reader->options, name, VALUE_NONE);
    }
    return result_ok(VALUE_NONE);
}

static Result check_parameter(Reader *reader) {
    const Parameter *next = &reader->next;
    if (next->is_flag && next->kind != PARAMETER_OPTIONAL) {
        return argspec_option_error(reader->heap, FAULT_INVALID_ARGUMENT,
                                    "argument for flag \"%s\" must be optional", next->options);
    }
    if (next->options) return result_ok(VALUE_NONE);
    if (next->kind == PARAMETER_REMAINDER && reader->follows_remainder) {
        return result_invalid(reader->heap, "only one remainder argument is allowed");
    }
    if (table_get(&reader->names, next->name)) {
        return result_error_with(reader->heap, FAULT_INVALID_ARGUMENT, "duplicate argument \"%s\"",
                                 next->name->text);
    }
    table_add(reader->heap, &reader->names, next->name, VALUE_NONE);
    reader->follows_remainder = next->kind == PARAMETER_REMAINDER;
    return result_ok(VALUE_NONE);
}

static void add_parameter(Argspec *argspec, Parameter parameter) {
    argspec->parameters[argspec->count++] = parameter;
    bool is_required = parameter.kind == PARAMETER_REQUIRED;
    if (!is_required || parameter.options || parameter.has_guard) argspec->is_plain = false;
    if (is_required) argspec->required += parameter.options ? 2 : 1;
    if (parameter.options) {
        argspec->has_options = true;
    } else if (parameter.kind == PARAMETER_OPTIONAL) {
        argspec->optional++;
    } else if (parameter.kind == PARAMETER_REMAINDER) {
        argspec->has_remainder = true;
    }
}

static Result read_word(Reader *reader, const Value *word, uint32_t index) {
    Specifier specifier = {word, 1, true};
    if (value_is_listlike(*word)) {
        Result parts = value_to_list(reader->heap, *word);
        if (parts.code != CODE_OK) return parts;
        specifier = (Specifier){parts.value.list->items, parts.value.list->count, false};
    }
    Parameter option = {0};
    Result result = read_option(reader->heap, specifier, &option);
    if (result.code != CODE_OK) return result;
    if (option.options) return accept_option(reader, &option);
    reader->next.word = index;
    result = read_parameter(reader->heap, specifier, &reader->next);
    if (!reader->next.name) return result;
    result = check_parameter(reader);
    if (result.code == CODE_OK) add_parameter(reader->argspec, reader->next);
    reader->next = (Parameter){0};
    return result;
}

Result argspec_parse(Heap *heap, Value specification) {
    if (specification.type == VALUE_ARGSPEC) return result_ok(specification);
    Result result = value_to_list(heap, specification);
    if (result.code == CODE_ERROR) return result_invalid(heap, MESSAGE_INVALID_ARGUMENT_LIST);
    if (result.code != CODE_OK) return result;
    const List *words = result.value.list;
    size_t size = sizeof(Argspec) + words->count * sizeof(Parameter);
    Argspec *argspec = object_new(heap, OBJECT_ARGSPEC, size);
    *argspec = (Argspec){.header = argspec->header, .is_plain = true};
    TableEntry names[TABLE_MAX_LINEAR];
    Reader reader = {heap, argspec, .names = {.entries = names, .capacity = COUNT_OF(names)}};
    for (uint32_t i = 0; i < words->count; i++) {
        result = read_word(&reader, &words->items[i], i);
        if (result.code != CODE_OK) return result;
    }
    if (!reader.next.options) return result_ok(value_of(VALUE_ARGSPEC, argspec));
    return argspec_option_error(heap, FAULT_INVALID_ARGUMENT, "missing argument for option \"%s\"",
                                reader.next.options);
}

static void add_usage(Buffer *out, const Parameter *parameter) {
    bool is_required = parameter->kind == PARAMETER_REQUIRED;
    bool is_remainder = parameter->kind == PARAMETER_REMAINDER;
    Str name = parameter->name->text;
    if (!is_required) buffer_add_char(out, '?');
    if (parameter->options) {
        add_option_names(out, parameter->options->items, parameter->options->count);
        if (!parameter->is_flag) buffer_add_char(out, ' ');
    }
    if (!parameter->is_flag) buffer_add(out, is_remainder && str_is(name, "*") ? STR("arg") : name);
    if (is_remainder) buffer_add_text(out, " ...");
    if (!is_required) buffer_add_char(out, '?');
}

Str argspec_usage(Heap *heap, const Argspec *argspec, Str prefix, uint32_t skip) {
    Buffer out = {0};
    buffer_add(&out, prefix);
    for (uint32_t i = skip; i < argspec->count; i++) {
        if (i > skip || prefix.length) buffer_add_char(&out, ' ');
        add_usage(&out, &argspec->parameters[i]);
    }
    Str usage = value_string(heap, buffer_str(&out)).string->text;
    buffer_free(&out);
    return usage;
}

Result body_specifier_parse(Heap *heap, Value specifier, const Value **guard) {
    *guard = NULL;
    if (specifier.type == VALUE_TUPLE) {
        const List *parts = specifier.list;
        if (parts->count != 2) {
            return result_invalid(heap, parts->count ? MESSAGE_INVALID_BODY_SPECIFIER
                                                     : MESSAGE_EMPTY_BODY_SPECIFIER);
        }
        *guard = &parts->items[0];
        specifier = parts->items[1];
    }
    if (specifier.type != VALUE_SCRIPT) return result_invalid(heap, MESSAGE_BODY_MUST_BE_SCRIPT);
    return result_ok(specifier);
}
