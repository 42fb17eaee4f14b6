// `if`, `when` and `catch`.
#include "core/helena/analysis/builtins/builtins.h"

void record_test(Walker *walker, TestKind kind, const ValueFact *word, Formula path_condition) {
    const Site *site = &walker->site;
    if (!site->is_recorded || site->is_loose || site->is_dead ||
        !is_in_sentence(walker, word->node))
        return;
    VEC_PUSH(walker->arena, &walker->facts->tests,
             (TestFact){kind, word->node, site->sentence, *word, path_condition});
}

static void run_arm(Walker *walker, Fork *fork, Formula test, const ValueFact *body) {
    if (!arm_begin(walker, fork, test)) return;
    ValueFact result = run_body(walker, body, false);
    arm_end(walker, fork, &result);
}

// Reports the fault in the keywords of an `if` or a `catch`. `word` is where the walk saw it.
static void fail_clauses(Walker *walker, const Request *request, const Builtin *row,
                         uint32_t word) {
    uint32_t count = request_argument_count(request);
    const ValueFact *arguments = request_arguments(request);
    Value *values = ARENA_ARRAY(walker->arena, Value, count);
    for (uint32_t i = 0; i < count; i++) {
        if (!fact_value(&walker->source_heap, walker->interner, &arguments[i], &values[i])) {
            values[i] = arguments[i].types & TYPES_TEXTUAL ? value_integer(0) : VALUE_NONE;
        }
    }
    Result error = builtin_check_clauses(&walker->source_heap, row, values, count);
    const ValueFact *culprit = word < request->count ? &request->words[word] : NULL;
    if (culprit && culprit->form == FORM_BLOCK && error.fault != FAULT_ARITY) {
        error = result_invalid(&walker->source_heap, "invalid keyword");
    }
    fail_with(walker, error, culprit, request->span);
    request->call->flags |= CALL_FAILS;
    excuse_consequences(walker);
}

static bool is_unknown_keyword(const ValueFact *word) {
    return !fact_is_known(word) && word->form != FORM_TUPLE &&
           (word->types & TYPE_BIT(VALUE_STRING));
}

ValueFact call_if(Walker *walker, const Request *request, const Builtin *row) {
    ValueFact *words = request->words;
    uint32_t end = 3; // Of the well-formed clauses.
    while (end < request->count) {
        if (is_unknown_keyword(&words[end])) return flow_unknown_code(walker, OPEN);
        uint32_t length = fact_is_word(&words[end], WORD_ELSE) ? 2 : 3;
        if ((length == 3 && !fact_is_word(&words[end], WORD_ELSEIF)) ||
            end + length > request->count)
            break;
        end += length;
    }
    bool is_malformed = end != request->count;
    if (is_malformed) fail_clauses(walker, request, row, end);
    if (end > request->count) return fact_any(walker);

    Fork fork;
    fork_begin(walker, &fork);
    bool has_else = false;
    for (uint32_t i = 0; i < end && !has_else && fork_continues(walker, &fork); i += 3) {
        has_else = i > 0 && fact_is_word(&words[i], WORD_ELSE);
        ValueFact *body = &words[has_else ? i + 1 : i + 2];
        if (is_malformed && body->form != FORM_BLOCK) break;
        // With a word too many or too few, a plain word may only seem to be a test.
        if (is_malformed && !has_else && words[i + 1].form == FORM_TEXT) break;
        Formula path_condition = walker->site.path_condition;
        Formula test = has_else ? FORMULA_TRUE : run_condition(walker, &words[i + 1]);
        if (!has_else)
            record_test(walker, i ? TEST_ELSEIF : TEST_IF, &words[i + 1], path_condition);
        run_arm(walker, &fork, test, body);
    }
    if (!has_else || is_malformed) arm_of_value(walker, &fork, FORMULA_TRUE, fact_nil());
    return fork_end(walker, &fork);
}

static uint32_t word_count(const ValueFact *test) {
    return test->form == FORM_TUPLE ? test->list->count : 1;
}

// The test of a case, as a call. `blamed` is where a fault of the whole call is reported.
static ValueFact call_case(Walker *walker, const ValueFact *command, const ValueFact *test,
                           const ValueFact *blamed) {
    uint32_t first = command != NULL;
    uint32_t count = first + word_count(test);
    ValueFact *words = words_new(walker, count);
    if (command)
        words[0] = command->form == FORM_BLOCK ? run_block(walker, command->block) : *command;
    if (command && !words[0].types) return fact_nothing();
    for (uint32_t i = first; i < count; i++) {
        words[i] = test->form == FORM_TUPLE ? fact_item(test, test->list, i - first) : *test;
    }
    Span span = is_in_sentence(walker, blamed->node) ? blamed->node->span : (Span){0};
    ValueFact result = count ? invoke_words(walker, words, count, span, NULL) : fact_nil();
    result.node = blamed->node;
    return result;
}

static Formula test_case(Walker *walker, const ValueFact *command, const FactList *cases,
                         uint32_t index, ValueFact *test) {
    if (!command && test->form != FORM_TUPLE) {
        if (!fact_may_be(test, VALUE_TUPLE)) return run_condition(walker, test);
        flow_unknown_code(walker, AJAR);
        return logic_unknown(walker->logic);
    }
    // A fault of the first case is the command's, if the second case is of the same shape.
    bool is_shared = command && index == 0 && cases->count > 3 &&
                     word_count(&cases->items[2]) == word_count(test);
    uint8_t effects = walker->activation.effects;
    walker->activation.effects = 0;
    bool is_opaque =
        command && ((command->form != FORM_BLOCK && command->types == TYPE_BIT(VALUE_SCRIPT)) ||
                    (test->form != FORM_TUPLE && fact_may_be(test, VALUE_TUPLE)));
    ValueFact result = is_opaque ? flow_unknown_code(walker, AJAR)
                                 : call_case(walker, command, test, is_shared ? command : test);
    test->formula = require_boolean(walker, &result, test);
    test->effects = walker->activation.effects;
    walker->activation.effects |= effects;
    walker->activation.has_logic = true;
    return test->formula;
}

ValueFact call_when(Walker *walker, const Request *request) {
    const ValueFact *command = request->count == 3 ? &request->words[1] : NULL;
    const ValueFact *list = &request->words[request->count - 1];
    const FactList *cases = fact_items(walker, list);
    if (!cases) {
        Value value;
        if (fact_value(&walker->heap, walker->interner, list, &value)) {
            fail_with(walker, value_to_list(&walker->heap, value), list, request->span);
        }
        return flow_unknown_code(walker, list->form == FORM_BLOCK ? AJAR : OPEN);
    }
    Fork fork;
    fork_begin(walker, &fork);
    for (uint32_t i = 0; i + 1 < cases->count && fork_continues(walker, &fork); i += 2) {
        Formula path_condition = walker->site.path_condition;
        ValueFact test = fact_item(list, cases, i);
        uint32_t failures = walker->failure_count;
        Formula formula = test_case(walker, command, cases, i, &test);
        record_test(walker, TEST_WHEN, &test, path_condition);
        // The cases after a faulty one may share its fault, or be out of step.
        walker->site.is_silent |= failures != walker->failure_count;
        run_arm(walker, &fork, formula, &cases->items[i + 1]);
        walker->site.is_silent |= cases->items[i + 1].form != FORM_BLOCK;
    }
    if (cases->count % 2) {
        run_arm(walker, &fork, FORMULA_TRUE, &cases->items[cases->count - 1]);
    } else {
        arm_of_value(walker, &fork, FORMULA_TRUE, fact_nil());
    }
    return fork_end(walker, &fork);
}

// The words of a clause of `catch` that starts with `keyword`, or 0 if it is no keyword.
static uint32_t clause_length(Walker *walker, const ValueFact *keyword) {
    if (keyword->form != FORM_TEXT) return 0;
    Str text = name_text(walker, keyword->text);
    if (str_is(text, "return") || str_is(text, "yield") || str_is(text, "error")) return 3;
    return str_is(text, "break") || str_is(text, "continue") || str_is(text, "finally") ? 2 : 0;
}

static bool is_finally(Walker *walker, const ValueFact *keyword) {
    return str_is(name_text(walker, keyword->text), "finally");
}

// Runs code that may stop anywhere, or not run at all.
static ValueFact run_interruptibly(Walker *walker, const ValueFact *body) {
    Formula path_condition = walker->site.path_condition;
    uint32_t branch = walker->site.branch;
    Mark mark = flow_mark(walker);
    walker->site.branch = walker_tick(walker);
    if (walker->activation.returns) walker->activation.returns->truth = FORMULA_NONE;
    ValueFact result = run_body(walker, body, false);
    walker->activation.ending = GOES_ON;
    walker->activation.open_jumps++;
    walker->site.branch = branch;
    walker->site.path_condition = path_condition;
    flow_blur(walker, mark);
    return result;
}

static ValueFact run_handler(Walker *walker, const ValueFact *clause, uint32_t length) {
    Region *region = walker->site.region;
    const ValueFact *body = &clause[length - 1];
    if (length == 3) {
        walker->site.region = region_new(walker, SCOPE_LOCALS, region);
        if (body->form == FORM_BLOCK) region_enter(walker, walker->site.region, body->block);
        bool is_error = str_is(name_text(walker, clause->text), "error");
        ValueFact value = fact_unknown(walker, is_error ? TYPES_TEXTUAL : TYPES_ANY);
        if (clause[1].types & TYPES_TEXTUAL) {
            assign(walker, &clause[1], &value, SYMBOL_LOCAL);
        } else {
            fail_argument(walker, &clause[1],
                          arena_format(walker->arena, "invalid %.*s handler parameter name",
                                       STR_ARGS(name_text(walker, clause->text))));
            walker->site.region->has_unknown_parameters = true;
        }
    }
    ValueFact result =
        fact_may_be(body, VALUE_SCRIPT) ? run_interruptibly(walker, body) : fact_any(walker);
    walker->site.region = region;
    return result;
}

ValueFact call_catch(Walker *walker, const Request *request, const Builtin *row) {
    const ValueFact *words = request->words;
    uint32_t end = 2; // Of the well-formed clauses.
    while (end < request->count) {
        if (is_unknown_keyword(&words[end])) return flow_unknown_code(walker, OPEN);
        uint32_t length = clause_length(walker, &words[end]);
        if (!length || end + length > request->count) break;
        end += length;
    }
    if (end != request->count) {
        fail_clauses(walker, request, row, end);
        if (!fact_may_be(&words[1], VALUE_SCRIPT)) return fact_any(walker); // They are out of step.
    }

    Site *site = &walker->site;
    uint8_t caught = site->caught;
    bool was_guarded = site->may_be_intended;
    uint32_t failures = walker->failure_count;
    site->caught = JUMPS_ALL;
    site->may_be_intended = was_guarded || words[1].form == FORM_BLOCK;
    ValueFact result = run_interruptibly(walker, &words[1]);
    site->may_be_intended = was_guarded;
    walker->failure_count = failures;
    site->caught = caught | JUMP_PASS;
    for (uint32_t i = 2; i < end; i += clause_length(walker, &words[i])) {
        ValueFact handled = run_handler(walker, &words[i], clause_length(walker, &words[i]));
        if (!is_finally(walker, &words[i])) result = fact_join(walker, &result, &handled);
    }
    site->caught = caught;
    if (request->count == 2) return fact_unknown(walker, TYPE_BIT(VALUE_TUPLE));
    if (!result.types) return fact_any(walker);
    result.flags |= FACT_IS_UNCERTAIN;
    return result;
}
