#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "analyzer/syntax/parse.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::rules {

/// Something that `--require` asks of every query.
struct Requirement {
  enum class Kind : std::uint8_t { satisfiable, monotonic, computability };

  Kind kind = Kind::satisfiable;
  /// For `computability`: this class or a better one, under this semantics.
  analysis::Semantics semantics = analysis::Semantics::match;
  analysis::Class at_worst = analysis::Class::eventual;

  bool operator==(const Requirement&) const = default;
};

/// Reads `satisfiable`, `monotonic` or `SEMANTICS=CLASS`.
std::optional<Requirement> parse_requirement(std::string_view text);
std::string name_of(const Requirement& requirement);
std::string_view name_of(Severity severity);

struct LintOptions {
  /// The names of the rules to run; none stands for all. Text that cannot be parsed and unmet
  /// requirements are reported whether or not they are selected.
  std::vector<std::string> select;
  std::vector<std::string> ignore;
  std::vector<Requirement> requirements;
};

/// Every finding in a text, in the order of their places: syntax errors too, and none that a
/// suppression comment covers. `analyses` has one entry for each of `parsed.queries`, the patterns
/// of an update included.
std::vector<Diagnostic> lint(std::string_view text, const syntax::Parsed& parsed,
                             std::span<const analysis::Analysis> analyses,
                             const LintOptions& options = {});

}  // namespace sparqlens::rules
