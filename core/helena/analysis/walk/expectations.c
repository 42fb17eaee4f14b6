#include "core/helena/analysis/walk/expectations.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/variable_types.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/needs.h"
#include "core/helena/eval/messages.h"

void expect_any_type(const Frame *frame, const ValueFact *word) {
    if (frame->body->function) frame->body->function->tests_types = true;
    Binding *variable = variable_of_word(frame->scopes, &frame->site, word);
    if (variable) variable_doubt_type(frame->scopes, variable);
    if (fact_type_variable(word) > UNSEEN_TYPE)
        type_add_unseen(&frame->values->types, word->inferred);
}

// As in `if $listed {return [list $v length]}; string $v length`.
static bool has_other_use(const Frame *frame, const ValueFact *word, Demand demand) {
    const Binding *variable = variable_of_word(frame->scopes, &frame->site, word);
    return variable && variable->types.narrowed && !variable_is_narrowed(&frame->site, variable) &&
           !(demand_rule(variable->types.demand)->presumed & demand_rule(demand)->presumed);
}

static void add_check(const Frame *frame, const ValueFact *word, TypeCheck check) {
    const Site *site = &frame->site;
    if (!site_reports_failures(site) || site->is_dead || frame->is_skipped) return;
    check.type = infer_type(frame->values, word);
    // A type only grows, so a use that it allows now is allowed for good.
    if (type_may_pass(type_of(&frame->values->types, check.type), check.demand)) return;
    check.sentence = site->sentence;
    check.word = frame_holds(frame, word->node) ? word->node : NULL;
    check.is_conditional = !site_is_unconditional(site) || frame->body->has_jump;
    check.is_chosen = frame->is_under_test || has_other_use(frame, word, check.demand);
    check.may_be_intended = site->may_be_intended;
    record_type_check(frame->record, check);
}

// The call that the word consists of, as in `[list $x]`, if it has that many words.
static const CallFact *call_in_brackets(const Frame *frame, const ValueFact *word, uint32_t words) {
    if (!site_reports_failures(&frame->site)) return NULL; // Only such a site has its calls kept.
    const Node *node = word->node;
    if (!frame_holds(frame, node) || node->kind != NODE_EXPRESSION || node->count != 1) return NULL;
    const Node *sentence = site_children(&frame->site, node);
    return sentence->count == words ? facts_call(frame->record->facts, sentence) : NULL;
}

// Whether the word is `[$test ? a]` itself, with a test that may go either way.
static bool lacks_other_choice(const Frame *frame, const ValueFact *word) {
    const CallFact *call = call_in_brackets(frame, word, 3);
    return call && call->row && call->row->family == FAMILY_BOOLEAN &&
           !logic_is_literal(call->words->formula);
}

static void warn_of_nil(const Frame *frame, const ValueFact *word, Demand demand) {
    const DemandRule *rule = demand_rule(demand);
    if (!rule->message) return;
    Failure failure = failure_at(frame->record, &frame->site, rule->failure, word, (Span){0});
    failure.message = str_from(rule->message_no_text ? rule->message_no_text : rule->message);
    failure.assumption = ASSUMES_EITHER_CHOICE;
    record_possible(frame->record, (PossibleError){failure});
}

static void use(Frame *frame, const ValueFact *word, TypeCheck check) {
    Demand demand = check.demand;
    if (!word->types) return;
    if (frame->is_protected) {
        expect_any_type(frame, word);
        return;
    }
    add_check(frame, word, check);
    if (fact_may_be(word, VALUE_NIL) && lacks_other_choice(frame, word))
        warn_of_nil(frame, word, demand);
    if (demand != DEMAND_COMMAND) record_plain_use(frame->record, word);
    bool is_inlined = frame->site.inline_depth && !frame->site.is_recorded;
    if (word->form != FORM_UNKNOWN || is_inlined || !demand_rule(demand)->presumed) return;
    Binding *variable = variable_of_word(frame->scopes, &frame->site, word);
    if (!variable) return;
    // An operand may be anything if the value before its operator is a command after all.
    if (!frame->site.is_uncertain) needs_note(frame, variable, demand);
    variable_narrow(frame->scopes, &frame->site, variable, word, demand);
}

void expect(Frame *frame, const ValueFact *word, Demand demand) {
    use(frame, word, (TypeCheck){.demand = demand});
}

void expect_argument(Frame *frame, const ValueFact *word, Demand demand, TypeVariable parameter,
                     const Symbol *callee) {
    use(frame, word, (TypeCheck){.callee = callee, .parameter = parameter, .demand = demand});
}

void expect_subject(Frame *frame, const Request *request, Demand demand) {
    const ValueFact *next = &request->words[1];
    if (next->form == FORM_TEXT)
        use(frame, &request->words[0], (TypeCheck){.next_word = next->text, .demand = demand});
}

void expect_dictionary(Frame *frame, const ValueFact *word, bool reads_like_list) {
    const CallFact *call = reads_like_list ? NULL : call_in_brackets(frame, word, 3);
    if (reads_like_list || (call && call->row && call->row->id == BUILTIN_DICT_KEYS))
        expect_if_unknown(frame, word, DEMAND_ENTRIES);
}

void expect_source(const Frame *frame, const ValueFact *word) {
    const CallFact *call = call_in_brackets(frame, word, 2);
    if (!call || !call->row || call->row->subcommands != FAMILY_STRING ||
        word->form != FORM_UNKNOWN)
        return;
    Failure failure =
        failure_at(frame->record, &frame->site, FAILURE_INVALID_ARGUMENT, word, (Span){0});
    failure.message =
        STR(MESSAGE_INVALID_SOURCE ": `string` with no subcommand gives the whole string");
    failure.assumption = ASSUMES_NO_COMMAND;
    record_possible(frame->record, (PossibleError){failure});
}
