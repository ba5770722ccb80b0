#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"

namespace sparqlens::test {

/// With the prefixes `:` and `xsd:`.
engine::Settings example_settings();
/// The same in the dialect `auto`, without the three notes that say how a query runs.
engine::Settings mistake_settings();
/// The same under the preset `recommended`.
engine::Settings recommended_settings();

std::vector<rules::Diagnostic> lint(std::string_view query,
                                    const engine::Settings& settings = mistake_settings());
/// The rules' names, sorted and parted by spaces.
std::string rules_of(const std::vector<rules::Diagnostic>& findings);

struct Firing {
  std::string_view query;
  /// Every finding, as `rules_of` gives them.
  std::string_view rules;
  /// The text under the finding of the rule being tested, and a part of its message or help.
  std::string_view at, says;
};

void check_firing(std::string_view rule, std::initializer_list<Firing> cases,
                  const engine::Settings& settings = mistake_settings());
void check_quiet(std::initializer_list<std::string_view> queries,
                 const engine::Settings& settings = mistake_settings());

/// The query after the fixes of all its findings.
std::string fixed(std::string_view query, const engine::Settings& settings = mistake_settings());

}  // namespace sparqlens::test
