#pragma once

#include <span>
#include <vector>

#include "analyzer/algebra/query.h"

// What engines define beyond the standard, as far as a witness needs it. docs/evaluator.md names
// the source of each.

namespace sparqlens::eval {

struct Call;

/// Whether we know what the function of this name means.
bool is_engine_function(Term name);

/// Such a function's result, with its certainty applied. On arguments that we do not follow, it is
/// an error, and arbitrary in a replay.
Term apply_engine_function(const Call& call);

/// Values to try for the argument at `index`, the best first, so that the function gives `wanted`,
/// or any value if that is empty. `args` holds the present values, of which any may be empty.
std::vector<Term> sample_arguments(TermPool& terms, Term name, std::span<const Term> args,
                                   std::size_t index, Term wanted = {});

/// Whether the query is for Wikidata's service, which subtracts two dates to a number of days.
bool is_for_wikidata(const Query& query);

/// Whether the query's engine is Jena or Blazegraph. They use Java's regular expressions, and
/// GROUP_CONCAT takes an IRI or a number there.
bool runs_on_java(const Query& query);

/// Whether Options::engine can make a difference to a replay.
bool may_rest_on_engine(const Query& query);

}  // namespace sparqlens::eval
