#pragma once

#include "analyzer/smt/encode/encoder.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::smt {

/// A formula that some model of the axioms satisfies whenever any data shows the problem's goal.
/// The empty Node for a part that the encoding does not reach.
Node encode_goal(const Problem& problem, Encoder& encoder, Formulas& formulas, bool has_switches);

}  // namespace sparqlens::smt
