#pragma once

#include <functional>

#include "analyzer/analysis/persistence.h"
#include "analyzer/analysis/replayer.h"

// Candidates for witnesses, built from the query's own patterns.

namespace sparqlens::analysis::search {

/// Replays a candidate, and is true to end the search.
using AcceptData = std::function<bool(const Quads& data)>;
using AcceptPair = std::function<bool(const Quads& data, const Quads& added)>;

/// Offers data meant to give a row, one that binds a variable if `must_bind`.
bool offer_solution(const Subject& subject, unsigned attempt, bool must_bind, eval::Budget& budget,
                    const AcceptData& accept);

/// Offers one solution, and another that shows a different value.
bool offer_two_solutions(const Subject& subject, unsigned attempt, eval::Budget& budget,
                         const AcceptPair& accept);

/// Offers pairs meant to lose a row at the suspect.
bool offer_losses(const Subject& subject, const Suspect& suspect, unsigned attempt,
                  eval::Budget& budget, const AcceptPair& accept);

/// Whether a solution can be sketched on which a UNION branch or the body of an OPTIONAL, MINUS or
/// EXISTS matches. Nothing is replayed: this only spares the solver a question.
bool seems_to_match(const Subject& subject, const Pattern& part, unsigned attempt,
                    eval::Budget& budget);

}  // namespace sparqlens::analysis::search
