#include "rules/support/lint.h"

#include <algorithm>
#include <tuple>

#include "rules/support/context.h"
#include "rules/support/rule.h"
#include "rules/support/suppression.h"

namespace sparqlens::rules {
namespace {

bool is_wanted(const Rule& rule, const LintOptions& options) {
  const auto lists = [&](const std::vector<std::string>& names) {
    return std::find(names.begin(), names.end(), rule.name) != names.end();
  };
  const bool selected = options.select.empty() || rule.always_selected || lists(options.select);
  return selected && !lists(options.ignore);
}

void check_query(Context& context, std::vector<Diagnostic>& findings) {
  for (const Rule* rule : all_rules()) {
    if (rule->check_query == nullptr || (rule->needs_results && context.is_update)) continue;
    const bool wanted = is_wanted(*rule, context.options);
    const std::size_t before = findings.size();
    if (wanted || rule->is_cause) rule->check_query(context);
    if (!wanted) findings.resize(before);
  }
}

/// By place, the graver first. A named subquery that is included twice gives its findings twice.
void sort_and_merge(std::vector<Diagnostic>& findings) {
  std::stable_sort(findings.begin(), findings.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.span.begin, b.severity, a.rule) < std::tie(b.span.begin, a.severity, b.rule);
  });
  const auto same = [](const Diagnostic& a, const Diagnostic& b) {
    return a.span == b.span && a.rule == b.rule && a.message == b.message;
  };
  findings.erase(std::unique(findings.begin(), findings.end(), same), findings.end());
}

}  // namespace

std::string_view name_of(Severity severity) {
  switch (severity) {
    case Severity::note: return "note";
    case Severity::warning: return "warning";
    case Severity::error: break;
  }
  return "error";
}

std::vector<Diagnostic> lint(std::string_view text, const syntax::Parsed& parsed,
                             std::span<const analysis::Analysis> analyses,
                             const LintOptions& options) {
  std::vector<Diagnostic> findings;
  for (const Rule* rule : all_rules()) {
    if (rule->check_text != nullptr && is_wanted(*rule, options)) {
      rule->check_text(text, parsed, findings);
    }
  }
  const bool is_update = parsed.status == syntax::ParseStatus::update;
  for (std::size_t i = 0; i < std::min(parsed.queries.size(), analyses.size()); ++i) {
    Context context(text, parsed.queries[i], analyses[i], options, is_update, findings);
    check_query(context, findings);
  }
  if (findings.empty()) return findings;
  const Suppressions suppressions(text);
  std::erase_if(findings, [&](const Diagnostic& finding) {
    return suppressions.cover(finding.rule, finding.span.begin);
  });
  if (findings.size() > 1) sort_and_merge(findings);
  return findings;
}

}  // namespace sparqlens::rules
