#include "analyzer/lsp/actions.h"

#include <algorithm>

namespace sparqlens::lsp {
namespace {

bool is_wanted(std::string_view kind, const std::vector<std::string_view>& kinds) {
  const auto includes_it = [&](std::string_view wanted) {
    return kind.starts_with(wanted) && (kind.size() == wanted.size() || kind[wanted.size()] == '.');
  };
  return kinds.empty() || std::ranges::any_of(kinds, includes_it);
}

/// Replaces the lines from the first that differs to the last, so that the cursor stays put.
rules::Edit edit_between(const LineIndex& lines, std::string_view after) {
  const std::string_view before = lines.text();
  const auto same_start = std::ranges::mismatch(before, after).in1 - before.begin();
  const std::uint32_t begin =
      lines.line_span(lines.line_of(static_cast<std::uint32_t>(same_start))).begin;
  const std::string_view rest = before.substr(begin);
  after.remove_prefix(begin);
  const auto differs = std::mismatch(rest.rbegin(), rest.rend(), after.rbegin(), after.rend());
  const auto last = static_cast<std::uint32_t>(begin + (rest.rend() - differs.first));
  const std::uint32_t end =
      last == begin ? begin : std::max(last, lines.line_span(lines.line_of(last)).end);
  after.remove_suffix(before.size() - end);
  return {{begin, end}, std::string(after)};
}

}  // namespace

std::vector<Action> actions_at(const ExaminedFile& file, Span span,
                               const std::vector<std::string_view>& kinds) {
  const LineIndex& lines = file.lines();
  std::vector<Action> actions;
  bool has_safe_fix = false;
  for (const rules::Diagnostic& finding : file.findings()) {
    if (!finding.fix) continue;
    has_safe_fix = has_safe_fix || finding.fix->safe;
    if (is_wanted(quick_fix_kind, kinds) &&
        lines.line_of(finding.span.begin) <= lines.line_of(span.end) &&
        lines.line_of(finding.span.end) >= lines.line_of(span.begin)) {
      actions.push_back({quick_fix_kind, *finding.fix, &finding});
    }
  }
  if (!has_safe_fix || !is_wanted(fix_all_kind, kinds)) return actions;
  if (const std::string fixed = file.fixed_text(); fixed != lines.text()) {
    actions.push_back({fix_all_kind, {"Apply all safe fixes", {edit_between(lines, fixed)}, true}});
  }
  return actions;
}

}  // namespace sparqlens::lsp
