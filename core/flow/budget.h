// Some work can grow faster than the file. It has a budget of steps that grows with the file's
// size, so the time stays linear and a result repeats exactly. Past a budget, the answer is
// "unknown".
#pragma once
#include "core/base/base.h"

typedef struct {
    int64_t left; // Negative once the last piece of work has overdrawn it.
} Budget;

// The fixed part lets a small file do real work; the other keeps a large one from starving.
static inline Budget budget_new(size_t fixed, size_t per_unit, size_t units) {
    return (Budget){(int64_t)(fixed + per_unit * units)};
}

static inline void budget_grant(Budget *budget, size_t steps) { budget->left += (int64_t)steps; }
static inline void budget_spend(Budget *budget, size_t steps) { budget->left -= (int64_t)steps; }
static inline bool budget_is_spent(const Budget *budget) { return budget->left <= 0; }

// Spends one step. False if there was none.
static inline bool budget_take(Budget *budget) { return budget->left-- > 0; }

// Where a piece of work that may take `most` steps must stop, for budget_is_above.
static inline int64_t budget_floor(const Budget *budget, int64_t most) {
    return budget->left > most ? budget->left - most : 0;
}

static inline bool budget_is_above(const Budget *budget, int64_t floor) {
    return budget->left > floor;
}

// What is left, but no less than `fewest` and no more than `most`.
static inline uint64_t budget_share(const Budget *budget, int64_t fewest, int64_t most) {
    return (uint64_t)(budget->left < fewest ? fewest : budget->left > most ? most : budget->left);
}
