// Records the names that are written out in the file, for an editor.
#pragma once
#include "core/helena/analysis/record/record.h"

// Where `word` of `file` spells `name`: inside its quotes, and after a parameter's `?` or `*`.
Span span_of_name(const Values *values, const FileFact *file, const Node *word, Name name);

// `literal` names a symbol, a built-in, or nothing that is known. Gives the reference, which is
// valid until the next one, or NULL if references are not kept.
Reference *record_reference(Record *record, const Node *literal, UseKind kind, const Symbol *symbol,
                            const Builtin *builtin);

// Keeps a variable's value with its reference, which may be NULL.
void record_reference_value(Record *record, const Site *site, Reference *reference,
                            const ValueFact *value);

// A use has shown more of the value that `literal` has just read.
void record_reference_type(Record *record, const Site *site, const Node *literal,
                           TypeVariable type);

// After the walk: sorts the references, and keeps one for each word. A word that was walked several
// times may have named several symbols, each of which is handed to `on_ambiguous`.
void record_finish_references(Record *record,
                              void (*on_ambiguous)(const Symbol *symbol, const Node *word));
