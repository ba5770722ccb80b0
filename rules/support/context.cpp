#include "rules/support/context.h"

#include <fmt/core.h>

namespace sparqlens::rules {

Context::Context(const Source& source, const Query& query, const analysis::Analysis& analysis)
    : Source(source),
      query(query),
      analysis(analysis),
      is_update(parsed.status == syntax::ParseStatus::update),
      // Release 0.1 passed an update whose GRAPH is unbound.
      scopes(query, !is_update || options.preset != Preset::none) {}

Diagnostic& Context::report(const Rule& rule, Span span, std::string message, std::string help) {
  Diagnostic& finding = Source::report(rule, span, std::move(message), std::move(help));
  if (rule.is_cause) blame(rule, span);
  return finding;
}

const Context::Cause* Context::find_cause(Span span) const {
  auto cause = causes_.lower_bound({span.begin, 0});
  for (; cause != causes_.end() && cause->first.begin < span.end; ++cause) {
    if (span.contains(cause->first)) return &cause->second;
  }
  return nullptr;
}

const Rule* Context::cause_within(Span span) const {
  const Cause* cause = find_cause(span);
  return cause != nullptr ? cause->rule : nullptr;
}

std::string Context::describe(const Expr& expression) const {
  return fmt::format("{} is {}{}", quote(expression.span),
                     expression.op == Op::constant ? "" : "always ",
                     analysis::describe(values(expression)));
}

}  // namespace sparqlens::rules
