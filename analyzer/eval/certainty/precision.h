#pragma once

#include "analyzer/eval/functions/functions.h"

// The precision of a quotient is the engine's choice. These say how far that can move a number.

namespace sparqlens::eval {

/// For an operator, function or cast that gave a number from numbers: how far from it an engine's
/// may be. Infinite where nothing can be said.
double slack_of_result(const Call& call, Term result);

/// The same for the SUM or the AVG of these numbers.
double slack_of_total(const Context& context, Row numbers, bool is_average, Term result);

}  // namespace sparqlens::eval
