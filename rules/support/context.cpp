#include "rules/support/context.h"

#include <fmt/core.h>

#include <algorithm>

namespace sparqlens::rules {

Context::Context(std::string_view text, const Query& query, const analysis::Analysis& analysis,
                 const LintOptions& options, bool is_update, std::vector<Diagnostic>& findings)
    : text(text),
      query(query),
      analysis(analysis),
      options(options),
      is_update(is_update),
      scopes(query),
      findings_(findings) {}

Diagnostic& Context::report(const Rule& rule, Span span, std::string message, std::string help) {
  if (rule.is_cause) blame(rule, span);
  findings_.push_back({rule.name, rule.severity, span, std::move(message), std::move(help)});
  return findings_.back();
}

const Rule* Context::cause_within(Span span) const {
  auto cause = causes_.lower_bound({span.begin, 0});
  for (; cause != causes_.end() && cause->first.begin < span.end; ++cause) {
    if (span.contains(cause->first)) return cause->second;
  }
  return nullptr;
}

std::string_view Context::source(Span span) const {
  return text.substr(std::min<std::size_t>(span.begin, text.size()), span.end - span.begin);
}

std::string Context::quote(Span span) const {
  constexpr std::size_t longest = 48;
  std::string quoted = "`";
  for (const char c : source(span)) {
    const bool continues_character = (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
    if (quoted.size() > longest && !continues_character) return quoted + "...`";
    const bool blank = c == ' ' || c == '\t' || c == '\n' || c == '\r';
    if (!blank || quoted.back() != ' ') quoted += blank ? ' ' : c;
  }
  return quoted + "`";
}

std::string Context::describe(const Expr& expression) const {
  return fmt::format("{} is {}{}", quote(expression.span),
                     expression.op == Op::constant ? "" : "always ",
                     analysis::describe(values(expression)));
}

}  // namespace sparqlens::rules
