// `load path name` registers a native module for the whole program. `import name` finds it before
// any file or folder.
#include "core/helena/analysis/builtins/builtins.h"

static void register_module(Walker *walker, const ValueFact *word) {
    Name name = fact_name(walker, word);
    if (name == NO_NAME) {
        walker->has_computed_load = true;
    } else {
        name_info(walker, name)->flags |= NAME_IS_LOADED;
    }
}

ValueFact call_load(Walker *walker, const ValueFact *name) {
    if (name->form != FORM_CHOICE) register_module(walker, name);
    for (uint32_t i = 0; name->form == FORM_CHOICE && i < name->list->count; i++) {
        register_module(walker, &name->list->items[i]);
    }
    return flow_unknown_elsewhere(walker);
}

bool is_plugin_name(Str name) {
    return str_find(name, STR("/"), 0) == STR_NOT_FOUND && !str_ends_with(name, STR(".lna")) &&
           !str_ends_with(name, STR(".helena"));
}

bool is_registered_module(const Walker *walker, Name name) {
    if (name_has(walker, name, NAME_IS_LOADED)) return true;
    // A `load` that the walk has not met may still run first: before a body is called, on an
    // earlier turn of a loop, or in code that we cannot see.
    bool is_out_of_order = walker->lazy_imports || walker->unknown_at;
    return (is_out_of_order && name_has(walker, name, NAME_MAY_BE_LOADED)) ||
           (walker->has_computed_load && is_plugin_name(name_text(walker, name)));
}
