#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::test {

/// A query in the Wikidata dialect with `:` declared, and its analysis.
class Analysed {
 public:
  explicit Analysed(std::string text, const analysis::Options& options = {})
      : text_(std::move(text)),
        parsed_(
            syntax::parse(text_, {.dialect = Dialect::wikidata,
                                  .prefixes = {{"", "http://example.org/"}, {"bif", "bif:"}}})) {
    REQUIRE_MESSAGE(parsed_.status == syntax::ParseStatus::query, text_);
    analysis_ = analysis::analyse(query(), options);
  }

  const Query& query() const { return *parsed_.queries.front(); }
  const analysis::Analysis* operator->() const { return &analysis_; }

  /// The text of each span, parted by " | ".
  std::string texts(const std::vector<Span>& spans) const {
    std::string joined;
    for (const Span span : spans) {
      joined += (joined.empty() ? "" : " | ") + text_.substr(span.begin, span.end - span.begin);
    }
    return joined;
  }

 private:
  std::string text_;
  syntax::Parsed parsed_;
  analysis::Analysis analysis_;
};

/// Such as "yes positive".
inline std::string told(const analysis::Verdict& verdict) {
  return std::string(name_of(verdict.answer())) + " " + std::string(verdict.ground().name);
}

inline std::string told(const analysis::Computability& found) {
  return std::string(name_of(found.value())) + " " + std::string(found.ground->name);
}

inline std::string spaced(const std::vector<std::string_view>& names) {
  std::string joined;
  for (const std::string_view name : names) joined.append(joined.empty() ? "" : " ").append(name);
  return joined;
}

struct Expectation {
  const char* query;
  const char* answer;
};

/// Checks that `observe(Analysed)` gives each expected answer.
template <class Observe>
void expect(std::initializer_list<Expectation> table, Observe observe,
            const analysis::Options& options = {}) {
  for (const Expectation& row : table) {
    INFO(std::string(row.query));
    CHECK(std::string(observe(Analysed(row.query, options))) == std::string(row.answer));
  }
}

}  // namespace sparqlens::test
