#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "analyzer/analysis/analyse.h"
#include "rules/support/scopes.h"
#include "rules/support/source.h"

namespace sparqlens::rules {

/// One query of a text, as the rules see it.
class Context : public Source {
 public:
  struct Cause {
    const Rule* rule;
    /// The number of its finding.
    std::uint32_t number;
  };

  Context(const Source& source, const Query& query, const analysis::Analysis& analysis);

  const Query& query;
  const analysis::Analysis& analysis;
  /// The query stands for an operation of an update.
  const bool is_update;
  const Scopes scopes;

  /// Also blames the span, if the rule is a cause.
  Diagnostic& report(const Rule& rule, Span span, std::string message, std::string help);
  /// Records that the last finding explains what goes wrong around this span.
  void blame(const Rule& rule, Span span) { causes_.emplace(span, Cause{&rule, last_number()}); }
  /// What has blamed a place within the span; null if nothing has.
  const Cause* find_cause(Span span) const;
  /// The same, as the rule alone.
  const Rule* cause_within(Span span) const;

  bool is_unsatisfiable() const { return analysis.satisfiable.answer() == analysis::Answer::no; }
  bool is_written(VarId var) const {
    return query.variables[var].origin == Variable::Origin::written;
  }
  /// With its question mark.
  std::string name(VarId var) const { return "?" + query.variables[var].name; }
  /// The kinds that an expression has wherever it has a value at all.
  Kinds values(const Expr& expression) const {
    return without(analysis.facts.of(expression), kind::unbound);
  }
  /// "`?x` is always an IRI".
  std::string describe(const Expr& expression) const;

 private:
  std::multimap<Span, Cause> causes_;
};

}  // namespace sparqlens::rules
