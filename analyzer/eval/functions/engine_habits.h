#pragma once

#include <optional>
#include <span>

#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// Whether the query's engine may do with these terms what the standard does not. The empty Term is
/// an error.
bool may_depart(const Query& query, Op op, std::span<const Term> args);

/// What that engine gives then, where we follow it. No argument may be arbitrary.
std::optional<Term> apply_by_habit(Context& context, Op op, std::span<const Term> args);

}  // namespace sparqlens::eval
