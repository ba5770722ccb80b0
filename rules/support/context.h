#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "rules/support/lint.h"
#include "rules/support/rule.h"
#include "rules/support/scopes.h"

namespace sparqlens::rules {

/// One query as the rules see it, and the place for their findings.
class Context {
 public:
  Context(std::string_view text, const Query& query, const analysis::Analysis& analysis,
          const LintOptions& options, bool is_update, std::vector<Diagnostic>& findings);

  const std::string_view text;
  const Query& query;
  const analysis::Analysis& analysis;
  const LintOptions& options;
  /// The query stands for an operation of an update.
  const bool is_update;
  const Scopes scopes;

  /// The finding stays in place until the next one is reported.
  Diagnostic& report(const Rule& rule, Span span, std::string message, std::string help);
  /// Records that what goes wrong around this span has been explained.
  void blame(const Rule& rule, Span span) { causes_.emplace(span, &rule); }
  /// The rule that has blamed a place within the span; null if none has.
  const Rule* cause_within(Span span) const;

  bool is_unsatisfiable() const { return analysis.satisfiable.answer() == analysis::Answer::no; }
  bool is_written(VarId var) const {
    return query.variables[var].origin == Variable::Origin::written;
  }
  /// With its question mark.
  std::string name(VarId var) const { return "?" + query.variables[var].name; }
  std::string_view source(Span span) const;
  /// The source on one line, shortened, between backticks.
  std::string quote(Span span) const;
  /// The kinds that an expression has wherever it has a value at all.
  analysis::Kinds values(const Expr& expression) const {
    return analysis::without(analysis.facts.of(expression), analysis::kind::unbound);
  }
  /// "`?x` is always an IRI".
  std::string describe(const Expr& expression) const;

 private:
  std::vector<Diagnostic>& findings_;
  std::multimap<Span, const Rule*> causes_;
};

}  // namespace sparqlens::rules
