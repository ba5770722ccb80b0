#pragma once

#include "analyzer/analysis/comparison/normal_form.h"
#include "analyzer/eval/budget.h"
#include "analyzer/rdf/schema.h"

// Proofs between two normal forms. False means only that none was found. Both may throw
// eval::OutOfSteps.

namespace sparqlens::analysis::normal {

/// The same up to the order of parts and the names of variables, so the same as bags.
bool are_identical(const NormalForm& first, const NormalForm& second, eval::Budget& budget);

/// Whether the variables of `goal` map to terms of `premise` so that each part follows.
bool entails(const NormalForm& premise, const NormalForm& goal, const Schema& schema,
             eval::Budget& budget);

}  // namespace sparqlens::analysis::normal
