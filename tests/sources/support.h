#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/document.h"

namespace sparqlens::test {

/// Under the preset `recommended` in its latest edition, with the prefixes `:` and `xsd:`.
inline engine::Settings recommended() {
  engine::Settings settings;
  settings.lint.preset = rules::Preset::recommended;
  settings.lint.edition = rules::latest_edition;
  settings.parse.prefixes = {{"", "http://example.org/"},
                             {"xsd", "http://www.w3.org/2001/XMLSchema#"}};
  return settings;
}

/// For each query `read` or `unread`, and each error or warning as `rule@text of the file`.
inline std::string outcome(const std::string& path, std::string_view text,
                           const engine::Settings& settings = recommended()) {
  const engine::Document document(path, text, settings);
  std::string out;
  for (const engine::DocumentQuery& query : document.queries()) {
    out.append(out.empty() ? "" : "; ").append(query.examination.is_read() ? "read" : "unread");
    for (const rules::Diagnostic& finding : query.examination.diagnostics) {
      if (finding.severity == rules::Severity::note) continue;
      out.append(" ").append(finding.rule).append("@").append(part_of(text, finding.span));
    }
  }
  return out;
}

/// The file after every fix that is offered.
inline std::string fixed(const std::string& path, std::string text) {
  std::vector<rules::Edit> edits;
  const engine::Document document(path, text, recommended());
  for (const engine::DocumentQuery& query : document.queries()) {
    for (const rules::Diagnostic& finding : query.examination.diagnostics) {
      if (finding.fix)
        edits.insert(edits.end(), finding.fix->edits.begin(), finding.fix->edits.end());
    }
  }
  std::ranges::sort(edits, std::greater<>(), &rules::Edit::span);
  for (const auto& [span, replacement] : edits) {
    text.replace(span.begin, span.end - span.begin, replacement);
  }
  return text;
}

struct File {
  std::string path, text;
};

}  // namespace sparqlens::test
