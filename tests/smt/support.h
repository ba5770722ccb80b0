#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/parse.h"
#include "tests/smt/replay.h"

namespace sparqlens::test {

/// A query with the prefixes `:` and `xsd:`, and the dialects' besides.
class Posed {
 public:
  /// A text that begins with a brace is the pattern of a `SELECT *`.
  explicit Posed(const std::string& text, Logic logic = Logic::standard)
      : text_("PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> " +
              std::string(text.starts_with('{') ? "SELECT * " : "") + text),
        parsed_(syntax::parse(text_, {.dialect = Dialect::automatic})),
        logic_(logic) {
    REQUIRE_MESSAGE(parsed_.status == syntax::ParseStatus::query, text);
  }

  const Query& query() const { return *parsed_.queries.front(); }
  std::string text(Span span) const { return text_.substr(span.begin, span.end - span.begin); }
  smt::Problem problem(smt::Goal goal) const {
    return {.query = query(), .goal = goal, .logic = logic_};
  }

  bool is_refuted(smt::Goal goal) const {
    return smt::solve(problem(goal)).outcome == smt::Outcome::refuted;
  }

  /// Seeks data, and keeps every candidate in `offered`.
  smt::Outcome seek(smt::Goal goal) {
    smt::Problem seeking = problem(goal);
    seeking.accept = [&](const smt::Candidate& candidate) {
      offered.push_back(to_nquads(candidate.data) +
                        (candidate.added.empty() ? "" : "+\n" + to_nquads(candidate.added)));
      return shows(seeking, candidate);
    };
    return seek_data(seeking);
  }

  std::vector<std::string> core(smt::Problem problem) const {
    problem.wants_core = true;
    std::vector<std::string> parts;
    for (const Span span : smt::solve(problem).core) parts.push_back(text(span));
    return parts;
  }

  std::vector<std::string> offered;

 private:
  std::string text_;
  syntax::Parsed parsed_;
  Logic logic_;
};

using Texts = std::initializer_list<const char*>;

inline std::string filtered(const std::string& condition) {
  return "{ ?x :p ?y . ?x :q ?z . ?x :r ?w FILTER(" + condition + ") }";
}

inline void check_refuted(const std::string& text, smt::Goal goal, Logic logic = Logic::standard) {
  INFO(text);
  Posed posed(text, logic);
  CHECK(posed.is_refuted(goal));
  CHECK(posed.seek(goal) == smt::Outcome::refuted);
}

inline void check_open(const std::string& text, smt::Goal goal, Logic logic = Logic::standard) {
  INFO(text);
  CHECK_FALSE(Posed(text, logic).is_refuted(goal));
}

inline void check_found(const std::string& text, smt::Goal goal, Logic logic = Logic::standard) {
  check_open(text, goal, logic);
  INFO(text);
  CHECK(Posed(text, logic).seek(goal) == smt::Outcome::found);
}

}  // namespace sparqlens::test
