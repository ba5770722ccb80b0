#pragma once

#include <cstdint>
#include <string_view>

#include "rules/support/scopes.h"

// Why a read does not see a binder of its name, for the rule unbound-variable.
namespace sparqlens::rules {

/// From the likeliest cause to the least likely.
enum class UnboundCause : std::uint8_t {
  alias,
  later,
  outside_braces,
  grouped_away,
  inside_subquery,
  outside_subquery,
  inside_minus,
  inside_exists,
  other_branch,
  /// Also for a binder that the read itself defines, as in `(SAMPLE(?x) AS ?x)`.
  nowhere,
};

UnboundCause cause_of(const Scopes& scopes, const Read& read, const Binder& binder);

/// Format strings, in which `{0}` is the variable.
struct UnboundWording {
  std::string_view message, help, binder;
};

UnboundWording wording_of(UnboundCause cause, const Read& read);

}  // namespace sparqlens::rules
