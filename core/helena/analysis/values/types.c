#include "core/helena/analysis/values/types.h"

enum {
    MAX_TYPE_DEPTH = 3, // As deep as a dictionary of lists of pairs.
    MAX_FIELDS = 12,    // More than a record has. Further keys share one type.
};

static const Contents anything = {.element = {KIND_UNSEEN}, .rest = {KIND_UNSEEN}};

InferredType type_of_kinds(Kinds kinds) {
    if (kinds & KIND_LIST) kinds |= KIND_PAIRED;
    return (InferredType){kinds, kinds & KINDS_CONTAINER ? &anything : NULL};
}

static const Field *find_field(const Contents *contents, FieldKey key) {
    for (uint32_t i = 0; i < contents->count; i++) {
        if (contents->fields[i].key == key) return &contents->fields[i];
    }
    return NULL;
}

static bool contents_are_within(const Contents *a, const Contents *b);

static inline bool is_within(InferredType a, InferredType b) {
    if (a.kinds & ~b.kinds) return false;
    return !a.contents || a.contents == b.contents || contents_are_within(a.contents, b.contents);
}

static bool contents_are_within(const Contents *a, const Contents *b) {
    if (!b || !is_within(a->rest, b->rest)) return false;
    for (uint32_t i = 0; i < a->count; i++) {
        const Field *field = find_field(b, a->fields[i].key);
        if (!is_within(a->fields[i].type, field ? field->type : b->rest)) return false;
    }
    return true;
}

bool type_is_within(InferredType a, InferredType b) { return is_within(a, b); }

bool type_may_pass(InferredType type, Demand demand) {
    Kinds passing = type.kinds & (demand_rule(demand)->accepted | KIND_UNSEEN);
    if ((demand != DEMAND_DICTIONARY && demand != DEMAND_ENTRIES) || passing != KIND_LIST)
        return passing != 0;
    if (demand == DEMAND_ENTRIES && !(type.kinds & KIND_PAIRED)) return false;
    // A list passes for a dictionary if it has keys.
    return type.contents &&
           (type.contents->element.kinds & (KINDS_SCALAR | KIND_SCRIPT | KIND_UNSEEN));
}

static Contents *contents_new(Arena *arena, InferredType element, uint32_t room) {
    Contents *contents = arena_alloc(arena, sizeof(Contents) + room * sizeof(Field));
    *contents = (Contents){element, .depth = element.contents ? element.contents->depth + 1 : 0};
    return contents;
}

const Contents *contents_join(Arena *arena, const Contents *a, const Contents *b) {
    if (contents_are_within(b, a)) return a;
    // Taking over the other's lets later comparisons end at the pointer.
    if (contents_are_within(a, b)) return b;
    uint32_t room = a->count + b->count < MAX_FIELDS ? a->count + b->count : MAX_FIELDS;
    Contents *joined = contents_new(arena, type_join(arena, a->element, b->element), room);
    joined->rest = type_join(arena, a->rest, b->rest);
    for (uint32_t i = 0; i < a->count; i++) joined->fields[joined->count++] = a->fields[i];
    for (uint32_t i = 0; i < b->count; i++) {
        Field *field = (Field *)find_field(joined, b->fields[i].key);
        if (!field && joined->count < room) {
            joined->fields[joined->count++] = b->fields[i];
        } else {
            InferredType *type = field ? &field->type : &joined->rest;
            *type = type_join(arena, *type, b->fields[i].type);
        }
    }
    return joined;
}

// A container of those kinds, with `item` under `key`.
static InferredType holding(Arena *arena, Kinds kinds, FieldKey key, InferredType item) {
    if (!item.kinds) return (InferredType){kinds};
    if (item.contents && item.contents->depth + 1 >= MAX_TYPE_DEPTH) item.contents = &anything;
    Contents *contents = contents_new(arena, item, key != ANY_KEY);
    if (key == ANY_KEY) {
        contents->rest = item;
    } else {
        contents->fields[contents->count++] = (Field){key, item};
    }
    return (InferredType){kinds, contents};
}

// What a value of one of the `holders` has under `key`. One of the `opaque` kinds may give
// anything.
static InferredType held(Arena *arena, InferredType type, FieldKey key, Kinds holders,
                         Kinds opaque) {
    const Contents *contents = type.kinds & holders ? type.contents : NULL;
    InferredType item = {0};
    if (contents && key == ANY_KEY) {
        item = contents->element;
    } else if (contents) {
        const Field *field = find_field(contents, key);
        item = field ? type_join(arena, field->type, contents->rest) : contents->rest;
    }
    if (type.kinds & (opaque | KIND_UNSEEN)) item.kinds |= KIND_UNSEEN;
    if (item.kinds) item.kinds |= KIND_HANDED_IN;
    return item;
}

// In a list of keys and values, the value of any key may be any item that is not placed as a key.
static InferredType value_of_key(Arena *arena, InferredType type, FieldKey key) {
    const Contents *contents = type.contents;
    if (!contents || !(type.kinds & KINDS_SEQUENCE))
        return held(arena, type, key, KIND_DICTIONARY, KIND_SCRIPT);
    InferredType value = contents->rest;
    for (uint32_t i = 0; i < contents->count; i++) {
        uint32_t index = index_of_key(contents->fields[i].key);
        if (index >= MAX_TYPED_ITEMS || index % 2)
            value = type_join(arena, value, contents->fields[i].type);
    }
    if (type.kinds & (KIND_SCRIPT | KIND_UNSEEN)) value.kinds |= KIND_UNSEEN;
    if (value.kinds) value.kinds |= KIND_HANDED_IN;
    return value;
}

static InferredType entries_of(Arena *arena, InferredType type) {
    if ((type.kinds & ~(Kinds)KINDS_QUALIFYING) == KIND_DICTIONARY)
        return (InferredType){0, type.contents};
    return holding(arena, 0, ANY_KEY, value_of_key(arena, type, ANY_KEY));
}

static InferredType narrow(Arena *arena, InferredType type, const DemandRule *rule) {
    Kinds kinds = type.kinds & rule->accepted;
    if (kinds & (KIND_WORD | KIND_TUPLE | KIND_COMMAND)) kinds |= type.kinds & KIND_CALLABLE;
    if (kinds & KIND_CALLABLE) kinds |= type.kinds & KIND_WORD;
    if (kinds & KIND_LIST) kinds |= type.kinds & KIND_PAIRED;
    if (kinds) kinds |= type.kinds & KIND_BY_USE;
    InferredType result = {kinds, kinds & KINDS_CONTAINER ? type.contents : NULL};
    if (!(type.kinds & KIND_UNSEEN)) return result;
    return type_join(arena, result, type_of_kinds(rule->presumed | KIND_BY_USE));
}

// A selector applies to each leaf of a tuple, and gives a tuple.
static InferredType selected(Arena *arena, InferredType type, FieldKey key, Kinds holder,
                             Kinds opaque) {
    return type_join(arena, held(arena, type, key, holder, opaque | KIND_QUALIFIED),
                     type_of_kinds(type.kinds & KIND_TUPLE));
}

static InferredType indexed(Arena *arena, InferredType type) {
    InferredType result = selected(arena, type, ANY_KEY, KIND_LIST, 0);
    if (type.kinds & (KIND_STRING | KINDS_LITERAL)) result.kinds |= KIND_STRING;
    return result;
}

// A list gives its elements and a dictionary its entries. Anything else is called.
static InferredType drawn(Arena *arena, InferredType type) {
    Kinds called = ~(Kinds)(KIND_LIST | KIND_DICTIONARY | KIND_NIL | KINDS_QUALIFYING);
    InferredType result = held(arena, type, ANY_KEY, KIND_LIST, called);
    if (!(type.kinds & KIND_DICTIONARY)) return result;
    InferredType value = held(arena, type, ANY_KEY, KIND_DICTIONARY, 0);
    InferredType entry =
        type_join(arena, holding(arena, KIND_TUPLE, key_of_index(0), type_of_kinds(KIND_STRING)),
                  holding(arena, KIND_TUPLE, key_of_index(1), value));
    return type_join(arena, result, entry);
}

static InferredType operated(InferredType subject, Kinds result) {
    if (subject.kinds & KINDS_CODE) return (InferredType){KIND_UNSEEN | KIND_CALLABLE};
    return type_of_kinds(subject.kinds & (KINDS_SCALAR | KIND_TUPLE | KIND_UNSEEN) ? result : 0);
}

InferredType type_transfer(Arena *arena, Transfer transfer, InferredType operand) {
    uint32_t detail = transfer.detail;
    const DemandRule *rule = demand_rule(transfer.demand);
    switch ((TransferKind)transfer.kind) {
    case TRANSFER_COPY: break;
    case TRANSFER_FILTER: return type_of_kinds(operand.kinds & detail);
    case TRANSFER_NARROW: return narrow(arena, operand, rule);
    case TRANSFER_PASS:
        return (InferredType){operand.kinds & (rule->accepted | KIND_UNSEEN) ? detail : 0};
    case TRANSFER_OPERATE: return operated(operand, detail);
    case TRANSFER_ELEMENT: return held(arena, operand, detail, KINDS_SEQUENCE, KIND_SCRIPT);
    case TRANSFER_VALUE: return value_of_key(arena, operand, detail);
    case TRANSFER_ENTRIES: return entries_of(arena, operand);
    case TRANSFER_PAIRING:
        return (InferredType){operand.kinds & (KIND_PAIRED | KIND_TUPLE | KIND_SCRIPT | KIND_UNSEEN)
                                  ? KIND_PAIRED
                                  : 0};
    case TRANSFER_INDEXED: return indexed(arena, operand);
    case TRANSFER_KEYED: return selected(arena, operand, detail, KIND_DICTIONARY, KIND_COMMAND);
    case TRANSFER_DRAWN: return drawn(arena, operand);
    case TRANSFER_HOLD:
        return holding(arena, detail == key_of_index(0) ? operand.kinds & KIND_CALLABLE : 0, detail,
                       operand);
    }
    return operand;
}
