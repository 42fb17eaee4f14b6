#include "tests/core/logic/formulas.h"

#include <math.h>

Sampler sampler_new(Arena *arena, uint64_t seed) {
    Sampler sampler = {logic_new(arena), {seed}};
    for (int i = 0; i < 3; i++) sampler.truths[i] = logic_new_term(sampler.logic);
    sampler.integer = logic_new_term(sampler.logic);
    sampler.number = logic_new_term(sampler.logic);
    sampler.text = logic_new_term(sampler.logic);
    return sampler;
}

static bool relates(double value, Relation relation, double constant) {
    switch (relation) {
    case RELATION_EQUAL: return value == constant;
    case RELATION_NOT_EQUAL: return value != constant;
    case RELATION_LESS: return value < constant;
    case RELATION_LESS_EQUAL: return value <= constant;
    case RELATION_GREATER: return value > constant;
    default: return value >= constant;
    }
}

Sample sample_atom(Sampler *sampler) {
    static const double integers[] = {-2, -1, 0, 1, 2, 3};
    static const double integer_constants[] = {-1, -0.5, 0, 1, 1.5, 2};
    static const double numbers[] = {-INFINITY, 0, 0.5, 1, 1.5, 2, 2.5, NAN};
    static const double number_constants[] = {-0.0, 0, 1, 2};
    static const char *const texts[] = {"", "on", "other"};
    Logic *logic = sampler->logic;
    uint32_t kind = random_below(&sampler->random, 8);
    Relation relation = (Relation)random_below(&sampler->random, 6);
    double integer = RANDOM_ITEM(&sampler->random, integer_constants);
    double number = RANDOM_ITEM(&sampler->random, number_constants);
    uint32_t text = random_below(&sampler->random, 2);

    Sample atom = {
        kind < 3   ? logic_holds(logic, sampler->truths[kind])
        : kind < 5 ? logic_compare(logic, sampler->integer, DOMAIN_INTEGER, relation, integer)
        : kind < 7 ? logic_compare(logic, sampler->number, DOMAIN_FLOAT, relation, number)
                   : logic_is_text(logic, sampler->text, str_from(texts[text]))};
    for (uint32_t input = 0; input < INPUT_COUNT; input++) {
        atom.values[input] = kind < 3   ? input >> kind & 1U
                             : kind < 5 ? relates(integers[input / 8 % 6], relation, integer)
                             : kind < 7 ? relates(numbers[input / 48 % 8], relation, number)
                                        : input / 384 == text;
    }
    return atom;
}

Sample sample_over(Sampler *sampler, const Sample *atoms, uint32_t atom_count, uint32_t count) {
    Sample sample = atoms[random_below(&sampler->random, atom_count)];
    if (count > 1) {
        uint32_t left_count = 1 + random_below(&sampler->random, count - 1);
        sample = sample_over(sampler, atoms, atom_count, left_count);
        Sample right = sample_over(sampler, atoms, atom_count, count - left_count);
        uint32_t kind = random_below(&sampler->random, 7) / 3;
        sample.formula = (kind == 0   ? logic_and
                          : kind == 1 ? logic_or
                                      : logic_xor)(sampler->logic, sample.formula, right.formula);
        for (uint32_t i = 0; i < INPUT_COUNT; i++) {
            bool a = sample.values[i];
            bool b = right.values[i];
            sample.values[i] = kind == 0 ? a && b : kind == 1 ? a || b : a != b;
        }
    }
    if (random_below(&sampler->random, 3) == 0) {
        sample.formula = logic_not(sample.formula);
        for (uint32_t i = 0; i < INPUT_COUNT; i++) sample.values[i] = !sample.values[i];
    }
    return sample;
}

Truth sample_truth(const Sample *path_condition, const Sample *sample) {
    bool occurs[2] = {false, false};
    for (uint32_t i = 0; i < INPUT_COUNT; i++) {
        if (!path_condition || path_condition->values[i]) occurs[sample->values[i]] = true;
    }
    if (!occurs[false] && !occurs[true]) return sample_truth(NULL, sample);
    return occurs[false] == occurs[true] ? TRUTH_UNKNOWN : occurs[true] ? TRUTH_TRUE : TRUTH_FALSE;
}
