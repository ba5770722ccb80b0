#include "rules/support/lint.h"

#include <algorithm>
#include <tuple>

#include "rules/support/context.h"
#include "rules/support/rule.h"
#include "rules/support/suppression.h"

namespace sparqlens::rules {
namespace {

bool lists(const std::vector<std::string>& names, const Rule& rule) {
  return std::ranges::find(names, rule.name) != names.end();
}

bool belongs_to(Preset preset, const Rule& rule) {
  if (preset == Preset::none) return !rule.needs_preset;
  return preset == Preset::traversal || !rule.about_traversal;
}

void check_query(Context& context) {
  for (const Rule* rule : all_rules()) {
    if (rule->check_query == nullptr || (rule->needs_results && context.is_update)) continue;
    const bool explains_others = rule->is_cause && belongs_to(context.options.preset, *rule);
    if (explains_others || context.options.runs(*rule)) rule->check_query(context);
  }
}

/// A finding that its rule has lowered to a note is never raised.
void set_severity(Diagnostic& finding, const LintOptions& options) {
  const auto chosen = options.severities.find(finding.rule);
  if (chosen == options.severities.end()) return;
  const bool is_lowered = finding.severity < find_rule(finding.rule)->severity;
  finding.severity = is_lowered ? std::min(finding.severity, chosen->second) : chosen->second;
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

bool LintOptions::names(const Rule& rule) const {
  return lists(select, rule) || severities.contains(rule.name);
}

bool LintOptions::runs(const Rule& rule) const {
  if (lists(ignore, rule)) return false;
  if (!select.empty()) return rule.always_selected || lists(select, rule);
  return belongs_to(preset, rule) || names(rule);
}

std::vector<Diagnostic> lint(std::string_view text, const syntax::Parsed& parsed,
                             std::span<const analysis::Analysis> analyses,
                             const LintOptions& options) {
  std::vector<Diagnostic> findings;
  Source source(text, parsed, options, findings);
  for (const Rule* rule : all_rules()) {
    if (rule->check_source != nullptr && options.runs(*rule)) rule->check_source(source);
  }
  for (std::size_t i = 0; i < std::min(parsed.queries.size(), analyses.size()); ++i) {
    Context context(source, *parsed.queries[i], analyses[i]);
    check_query(context);
  }
  if (findings.empty()) return findings;
  const Suppressions suppressions(text);
  std::erase_if(findings, [&](const Diagnostic& finding) {
    const Rule* rule = find_rule(finding.rule);
    return (rule != nullptr && !options.runs(*rule)) ||
           suppressions.cover(finding.rule, finding.span.begin);
  });
  for (Diagnostic& finding : findings) set_severity(finding, options);
  if (findings.size() > 1) sort_and_merge(findings);
  return findings;
}

std::vector<Diagnostic> with_each_cause_once(std::vector<Diagnostic> findings) {
  std::map<std::uint32_t, Diagnostic*> causes;
  for (Diagnostic& finding : findings) {
    if (finding.follows_from == 0 && finding.number != 0) causes[finding.number] = &finding;
  }
  for (const Diagnostic& finding : findings) {
    if (!causes.contains(finding.follows_from)) continue;
    Diagnostic& cause = *causes[finding.follows_from];
    cause.related.push_back({finding.span, "as a result, " + finding.message});
    cause.severity = std::max(cause.severity, finding.severity);
  }
  std::erase_if(findings,
                [&](const Diagnostic& finding) { return causes.contains(finding.follows_from); });
  return findings;
}

}  // namespace sparqlens::rules
