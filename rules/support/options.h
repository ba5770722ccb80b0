#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/analysis/verdict.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::rules {

/// Something that `--require` asks of every query.
struct Requirement {
  enum class Kind : std::uint8_t { satisfiable, monotonic, computability, complete, rows, no_rows };

  Kind kind = Kind::satisfiable;
  /// For `computability`: this class or a better one, under this semantics.
  analysis::Semantics semantics = analysis::Semantics::match;
  analysis::Class at_worst = analysis::Class::eventual;
  /// For `complete`.
  analysis::Convention convention = analysis::Convention::subjects;

  bool operator==(const Requirement&) const = default;
};

/// As `--require` takes it.
std::optional<Requirement> parse_requirement(std::string_view text);
std::string name_of(const Requirement& requirement);

/// Without a preset, only the rules of release 0.1 run, so that a run that passed still passes.
enum class Preset : std::uint8_t { none, recommended, traversal };

struct Rule;
class Vocabulary;

/// What the file around a query says about it.
struct Surroundings {
  /// Where a template's holes were filled in to make the text.
  std::vector<Span> holes;
  /// It is a SHACL constraint, validator or rule, which runs with these variables bound.
  std::vector<std::string> shacl_prebound;
  /// The caller says how to declare a parameter, so no rule does.
  bool advises_on_parameters = false;
};

struct LintOptions {
  Preset preset = Preset::none;
  Edition edition = Edition::first;
  /// The names of the rules to run; none stands for those of the preset and of `severities`. Text
  /// that cannot be parsed and unmet requirements are reported whether or not they are selected.
  std::vector<std::string> select;
  std::vector<std::string> ignore;
  /// By the rule's name, in place of its usual one.
  std::map<std::string, Severity, std::less<>> severities;
  std::vector<Requirement> requirements;
  /// The project's own terms; may be null.
  std::shared_ptr<const Vocabulary> vocabulary;
  Surroundings surroundings;

  /// Whether `select` or `severities` names the rule.
  bool names(const Rule& rule) const;
  /// Whether the rule's findings are reported.
  bool runs(const Rule& rule) const;
};

}  // namespace sparqlens::rules
