#include "core/helena/analysis/values/types.h"

enum { MAX_TYPE_DEPTH = 3 }; // As deep as a dictionary of lists of pairs.

static const Contents anything = {{KIND_UNSEEN}};

InferredType type_of_kinds(Kinds kinds) {
    return (InferredType){kinds, kinds & KINDS_CONTAINER ? &anything : NULL};
}

static bool contents_are_within(const Contents *a, const Contents *b) {
    if (!a || a == b) return true;
    if (!b || !type_is_within(a->element, b->element)) return false;
    if (b->count && a->count != b->count) return false;
    for (uint32_t i = 0; i < b->count; i++) {
        if (!type_is_within(a->items[i], b->items[i])) return false;
    }
    return true;
}

bool type_is_within(InferredType a, InferredType b) {
    return !(a.kinds & ~b.kinds) && contents_are_within(a.contents, b.contents);
}

static Contents *contents_new(Arena *arena, InferredType element, uint8_t count) {
    size_t size = sizeof(Contents) + count * sizeof(InferredType);
    Contents *contents = memset(arena_alloc(arena, size), 0, size);
    contents->element = element;
    contents->depth = element.contents ? element.contents->depth + 1 : 0;
    contents->count = count;
    return contents;
}

InferredType type_join(Arena *arena, InferredType a, InferredType b) {
    const Contents *one = a.contents;
    const Contents *other = b.contents;
    Kinds kinds = a.kinds | b.kinds;
    if (contents_are_within(other, one)) return (InferredType){kinds, one};
    if (contents_are_within(one, other)) return (InferredType){kinds, other};
    Contents *joined = contents_new(arena, type_join(arena, one->element, other->element),
                                    one->count == other->count ? one->count : 0);
    for (uint32_t i = 0; i < joined->count; i++)
        joined->items[i] = type_join(arena, one->items[i], other->items[i]);
    return (InferredType){kinds, joined};
}

static InferredType made_shallow(InferredType type) {
    bool is_deep = type.contents && type.contents->depth + 1 >= MAX_TYPE_DEPTH;
    return is_deep ? type_of_kinds(type.kinds) : type;
}

static InferredType wrapped_in(Arena *arena, Kinds container, InferredType element) {
    if (!element.kinds) return (InferredType){container};
    return (InferredType){container, contents_new(arena, made_shallow(element), 0)};
}

// The other items of the tuple come from transfers of their own.
static InferredType in_tuple(Arena *arena, InferredType item, uint32_t index, uint8_t count) {
    Kinds kinds = KIND_TUPLE | (index == 0 ? item.kinds & KIND_CALLABLE : 0);
    if (!count) return wrapped_in(arena, kinds, item);
    Contents *contents = contents_new(arena, made_shallow(item), count);
    contents->items[index] = contents->element;
    return (InferredType){kinds, contents};
}

static InferredType narrowed(InferredType type, const DemandRule *rule) {
    Kinds kinds = type.kinds & rule->accepted;
    if (kinds & (KIND_WORD | KIND_TUPLE | KIND_COMMAND))
        kinds |= type.kinds & KIND_CALLABLE;
    if (kinds & KIND_CALLABLE) kinds |= type.kinds & KIND_WORD;
    if (kinds) kinds |= type.kinds & KIND_BY_USE;
    return (InferredType){kinds, kinds & KINDS_CONTAINER ? type.contents : NULL};
}

static InferredType narrow(Arena *arena, InferredType type, Demand demand) {
    const DemandRule *rule = demand_rule(demand);
    InferredType result = narrowed(type, rule);
    if (!(type.kinds & KIND_UNSEEN)) return result;
    return type_join(arena, result, type_of_kinds(rule->presumed | KIND_BY_USE));
}

// What a value of one of the `holders` contains. One of the `opaque` kinds may give anything.
static InferredType element_of(InferredType type, Kinds holders, Kinds opaque) {
    InferredType element =
        type.contents && (type.kinds & holders) ? type.contents->element : (InferredType){0};
    if (type.kinds & (opaque | KIND_UNSEEN)) element.kinds |= KIND_UNSEEN;
    return element;
}

static InferredType item_of(InferredType type, uint32_t index) {
    InferredType any = element_of(type, KINDS_SEQUENCE, KIND_SCRIPT);
    if (!type.contents || index >= type.contents->count) return any;
    InferredType item = type.contents->items[index];
    if (type.kinds & (KIND_SCRIPT | KIND_UNSEEN)) item.kinds |= KIND_UNSEEN;
    return item;
}

// A selector applies to each leaf of a tuple, and gives a tuple.
static InferredType selected(Arena *arena, InferredType type, Kinds holder, Kinds opaque) {
    return type_join(arena, element_of(type, holder, opaque | KIND_QUALIFIED),
                     type_of_kinds(type.kinds & KIND_TUPLE));
}

static InferredType indexed(Arena *arena, InferredType type) {
    InferredType result = selected(arena, type, KIND_LIST, 0);
    if (type.kinds & (KIND_STRING | KINDS_LITERAL)) result.kinds |= KIND_STRING;
    return result;
}

// A list gives its elements and a dictionary its entries. Anything else is called.
static InferredType drawn(Arena *arena, InferredType type) {
    Kinds called = ~(Kinds)(KIND_LIST | KIND_DICTIONARY | KIND_NIL | KINDS_QUALIFYING);
    InferredType result = element_of(type, KIND_LIST, called);
    if (!(type.kinds & KIND_DICTIONARY)) return result;
    InferredType entry = type_join(arena, in_tuple(arena, type_of_kinds(KIND_STRING), 0, 2),
                                   in_tuple(arena, element_of(type, KIND_DICTIONARY, 0), 1, 2));
    return type_join(arena, result, entry);
}

InferredType type_transfer(Arena *arena, Transfer transfer, InferredType operand) {
    switch ((TransferKind)transfer.kind) {
    case TRANSFER_COPY: break;
    case TRANSFER_FILTER: return type_of_kinds(operand.kinds & transfer.detail);
    case TRANSFER_NARROW: return narrow(arena, operand, transfer.detail);
    case TRANSFER_PASS:
        return (InferredType){operand.kinds & (demand_rule(transfer.count)->accepted | KIND_UNSEEN) ? transfer.detail : 0};
    case TRANSFER_OPERATE:
        if (operand.kinds & KINDS_CODE) return (InferredType){KIND_UNSEEN | KIND_CALLABLE};
        return type_of_kinds(operand.kinds & (KINDS_SCALAR | KIND_TUPLE | KIND_UNSEEN) ? transfer.detail : 0);
    case TRANSFER_ELEMENT: return element_of(operand, KINDS_SEQUENCE, KIND_SCRIPT);
    case TRANSFER_VALUE: return element_of(operand, KINDS_CONTAINER, KIND_SCRIPT);
    case TRANSFER_ITEM: return item_of(operand, transfer.detail);
    case TRANSFER_INDEXED: return indexed(arena, operand);
    case TRANSFER_KEYED: return selected(arena, operand, KIND_DICTIONARY, KIND_COMMAND);
    case TRANSFER_DRAWN: return drawn(arena, operand);
    case TRANSFER_WRAP: return wrapped_in(arena, TYPE_BIT(transfer.detail), operand);
    case TRANSFER_HOLD: return wrapped_in(arena, 0, operand);
    case TRANSFER_IN_TUPLE: return in_tuple(arena, operand, transfer.detail, transfer.count);
    }
    return operand;
}
