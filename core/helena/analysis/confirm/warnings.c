#include "core/helena/analysis/confirm/warnings.h"

#include "core/helena/analysis/confirm/lost_values.h"
#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/names.h"
#include "core/helena/eval/messages.h"

// A definition that came after the call may take it.
static bool has_late_definition(const Scopes *scopes, const Node *sentence) {
    const Node *words = tree_children(scopes->record->file->tree, sentence);
    for (uint32_t i = 0; i < sentence->count; i++) {
        if (words[i].kind == NODE_LITERAL && name_has(scopes, words[i].name, NAME_GAINS_DEFINITION))
            return true;
    }
    return false;
}

// The script gives the second word a meaning of its own, as `namespace version {macro = ...}` does.
static bool has_own_operator(const Scopes *scopes, const Node *sentence) {
    const Node *words = tree_children(scopes->record->file->tree, sentence);
    return sentence->count > 1 && words[1].kind == NODE_LITERAL &&
           name_has(scopes, words[1].name, NAME_IS_COMMAND);
}

// Whether nothing that the walk has seen speaks against the assumption of the failure.
static bool warning_stands(Scopes *scopes, const Failure *failure, TypeVariable subject) {
    const TypeGraph *graph = &scopes->values->types;
    if (failure->assumption == ASSUMES_DEFINITIONS)
        return !has_late_definition(scopes, failure->sentence);
    if (!subject) return true;
    Kinds kinds = type_kinds(graph, subject);
    if (!type_graph_is_valid(graph) || (kinds & (KIND_CALLABLE | KIND_COMMAND))) return false;
    bool is_closed = !(kinds & ~(Kinds)(KINDS_NUMERIC | KINDS_LOGICAL));
    return is_closed || !has_own_operator(scopes, failure->sentence);
}

// A first word that is no command, or that lacks the subcommand after it.
static void describe_subject(const Scopes *scopes, const TypeCheck *check, Failure *failure) {
    if (!(failure->kinds & KINDS_SCALAR)) {
        failure->kind = FAILURE_INVALID_ARGUMENT;
        failure->message = STR(MESSAGE_INVALID_COMMAND_NAME);
    } else if (failure->kinds & (KINDS_NUMERIC | KINDS_LOGICAL)) {
        failure->kind = FAILURE_UNKNOWN_SUBCOMMAND;
        failure->name = check->next_word;
        failure->family = failure->kinds & KINDS_NUMERIC ? FAMILY_NUMBER : FAMILY_BOOLEAN;
        failure->message = message_with(scopes->arena, MESSAGE_UNKNOWN_SUBCOMMAND,
                                        name_text(scopes->values, check->next_word));
        const Node *words = tree_children(scopes->record->file->tree, check->sentence);
        if (check->word != words || check->sentence->count < 2) return;
        failure->word = &words[1];
        failure->span = words[1].span;
    } else {
        failure->kind = FAILURE_UNKNOWN_COMMAND;
        failure->message = STR(MESSAGE_CANNOT_RESOLVE_ANY_COMMAND);
    }
}

static void judge_type_check(Scopes *scopes, const TypeCheck *check, Kinds blamed) {
    const DemandRule *rule = demand_rule(check->demand);
    const TypeGraph *graph = &scopes->values->types;
    InferredType type = type_of(graph, check->type);
    Kinds all = type.kinds;
    Kinds kinds = all & ~(Kinds)KINDS_QUALIFYING;
    if (!kinds || type_may_pass(type, check->demand)) return;
    if (all & blamed) return;
    // A condition may be a block after all.
    if (check->demand == DEMAND_BODY && (all & KIND_BY_USE) && (all & KINDS_LOGICAL)) return;
    if (check->is_chosen && (all & KIND_HANDED_IN)) return;
    if (check->subject && (type_kinds(graph, check->subject) & KINDS_CODE)) return;
    // If every call is wrong, the body is more likely at fault, and is reported.
    if (check->parameter && !type_may_pass(type_of(graph, check->parameter), check->demand)) return;
    bool is_unpaired = all & rule->accepted;
    if (is_unpaired && !type.contents) return; // An empty list is an empty dictionary.
    // A test may keep a stand-in such as `none` or nil from coming here.
    if (check->is_conditional && !(kinds & ~(Kinds)(KINDS_LITERAL | KIND_NIL))) return;
    if (lost_values_blame_conversion(scopes, check)) return;
    Failure failure = {rule->failure,
                       check->may_be_intended,
                       check->word ? check->word->span : check->sentence->span,
                       .sentence = check->sentence,
                       .word = check->word,
                       .callee = check->callee,
                       .assumption = ASSUMES_TYPE,
                       .kinds = all};
    if (!rule->message) {
        if ((all & KIND_BY_USE) && has_own_operator(scopes, check->sentence)) return;
        describe_subject(scopes, check, &failure);
    } else {
        bool has_no_text = rule->message_no_text && !(kinds & KINDS_SCALAR);
        failure.message = is_unpaired
                              ? STR(MESSAGE_INVALID_KEY_VALUE_LIST)
                              : str_from(has_no_text ? rule->message_no_text : rule->message);
    }
    record_certain(scopes->record, &failure);
}

void warnings_judge(Scopes *scopes) {
    Record *record = scopes->record;
    for (uint32_t i = 0; i < record->possible_errors.count; i++) {
        const PossibleError *possible = &record->possible_errors.items[i];
        if (possible->failure.assumption &&
            warning_stands(scopes, &possible->failure, possible->subject))
            record_certain(record, &possible->failure);
    }
    if (!type_graph_is_valid(&scopes->values->types)) return;
    Kinds blamed = lost_values_judge(scopes);
    for (uint32_t i = 0; i < record->type_checks.count; i++)
        judge_type_check(scopes, &record->type_checks.items[i], blamed);
}
