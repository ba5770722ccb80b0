#include "tests/rules/support.h"

#include <doctest/doctest.h>

#include <algorithm>

namespace sparqlens::test {

engine::Settings example_settings() {
  engine::Settings settings;
  settings.parse.prefixes = {{"", "http://example.org/"},
                             {"xsd", "http://www.w3.org/2001/XMLSchema#"}};
  return settings;
}

engine::Settings mistake_settings() {
  engine::Settings settings = example_settings();
  settings.parse.dialect = Dialect::automatic;
  settings.lint.ignore = {"non-monotonic", "blocking-order-by", "follows-every-link"};
  return settings;
}

engine::Settings recommended_settings() {
  engine::Settings settings = mistake_settings();
  settings.lint.preset = rules::Preset::recommended;
  return settings;
}

std::vector<rules::Diagnostic> lint(std::string_view query, const engine::Settings& settings) {
  return engine::examine(query, settings).diagnostics;
}

std::string rules_of(const std::vector<rules::Diagnostic>& findings) {
  std::vector<std::string_view> names;
  names.reserve(findings.size());
  for (const rules::Diagnostic& finding : findings) names.push_back(finding.rule);
  std::sort(names.begin(), names.end());
  std::string text;
  for (const std::string_view name : names) text.append(text.empty() ? "" : " ").append(name);
  return text;
}

void check_firing(std::string_view rule, std::initializer_list<Firing> cases,
                  const engine::Settings& settings) {
  for (const Firing& each : cases) {
    const std::string query(each.query);
    INFO(query);
    const std::vector<rules::Diagnostic> findings = lint(query, settings);
    CHECK(rules_of(findings) == std::string(each.rules));
    const auto finding =
        std::find_if(findings.begin(), findings.end(),
                     [&](const rules::Diagnostic& one) { return one.rule == rule; });
    if (finding == findings.end()) continue;
    CHECK(query.substr(finding->span.begin, finding->span.end - finding->span.begin) ==
          std::string(each.at));
    const std::string words = finding->message + " / " + finding->help;
    CHECK_MESSAGE(words.find(each.says) != std::string::npos, words);
  }
}

void check_quiet(std::initializer_list<std::string_view> queries,
                 const engine::Settings& settings) {
  for (const std::string_view query : queries) {
    const std::string found = rules_of(lint(query, settings));
    CHECK_MESSAGE(found.empty(), std::string(query), " gave ", found);
  }
}

std::string fixed(std::string_view query, const engine::Settings& settings) {
  std::vector<rules::Edit> edits;
  for (const rules::Diagnostic& finding : lint(query, settings)) {
    if (finding.fix)
      edits.insert(edits.end(), finding.fix->edits.begin(), finding.fix->edits.end());
  }
  std::sort(edits.begin(), edits.end(),
            [](const auto& a, const auto& b) { return b.span < a.span; });
  std::string text(query);
  for (const auto& [span, replacement] : edits)
    text.replace(span.begin, span.end - span.begin, replacement);
  return text;
}

}  // namespace sparqlens::test
