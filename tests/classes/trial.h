#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/analyse.h"
#include "analyzer/eval/evaluator.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/parse.h"
#include "tests/generator/seeds.h"

// What the judges of classes and of completeness share. They use no proof of the analysis.

namespace sparqlens::test {

using Quads = std::vector<Quad>;

inline Quads operator+(Quads first, const Quads& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// A result as the verdicts read it.
struct Rows {
  /// Term ids. A row with a new blank node occurs as often as it was built.
  std::multiset<std::vector<std::uint32_t>> rows;
  std::size_t solutions = 0;
  bool lucky = false;

  bool is_within(const Rows& other) const {
    return std::includes(other.rows.begin(), other.rows.end(), rows.begin(), rows.end());
  }
};

/// One random query, and random data that fits its patterns.
class Trial {
 public:
  Trial(const Query& query, Generator& random)
      : query(query), terms(*query.terms), random(random), patterns(quad_patterns(query)) {}

  const Query& query;
  TermPool& terms;
  Generator& random;
  const std::vector<QuadPattern> patterns;

  /// Throws eval::OutOfSteps.
  Rows run(const Quads& quads) const {
    constexpr std::uint64_t steps = 150'000;
    constexpr std::uint32_t minted = ~0U;
    Dataset data;
    data.add(quads);
    eval::Budget budget(steps);
    const Term now = terms.literal("2031-07-16T13:28:39Z", vocabulary::xsd_date_time);
    const eval::Result result = eval::evaluate(query, data, {.now = now, .replay = true}, budget);
    Rows found{{}, result.solution_count, result.lucky};
    for (std::size_t at = 0; at < result.rows.size(); ++at) {
      std::vector<std::uint32_t> row;
      for (const Term cell : result.rows[at]) {
        bool is_new = false;
        for_each_leaf(cell, [&](Term leaf) { is_new = is_new || leaf.is_minted(); });
        row.push_back(is_new ? minted : cell.id());
      }
      if (!found.rows.contains(row) || std::ranges::count(row, minted) > 0) found.rows.insert(row);
    }
    return found;
  }

  Term example(const std::string& name) const { return terms.iri("http://example.org/" + name); }

  Term any_iri() const { return example(std::string(1, "abpqghmn"[random.below(8)])); }

  Term any_term() const {
    switch (random.below(10)) {
      case 0: return terms.integer(static_cast<std::int64_t>(random.below(3)));
      case 1: return terms.tagged("a", "en");
      case 2: return terms.blank("b");
      default: return any_iri();
    }
  }

  /// Most of the patterns, with their variables drawn from two or three terms so that they join.
  Quads sample() const {
    const std::array pool{any_iri(), random.one_in(2) ? example("a") : any_term(), any_term()};
    const std::size_t spread = 1 + random.below(pool.size());
    const auto fill = [&](Term constant) {
      return constant ? constant : pool[random.below(spread)];
    };
    Quads quads;
    for (const QuadPattern& one : patterns) {
      Quad quad{fill(one.subject), fill(one.predicate), fill(one.object),
                one.named ? fill(one.graph) : Term()};
      for (const QuadPattern& inner : one.in_object) {
        const Quad parts{fill(inner.subject), fill(inner.predicate), fill(inner.object)};
        quad.object = terms.triple(parts.subject, parts.predicate, parts.object);
      }
      if (quad.is_valid() && !random.one_in(4)) quads.push_back(quad);
    }
    walk(*query.root, [&](const Pattern& part) {
      const auto* graph = part.as<Graph>();
      if (graph == nullptr || !random.one_in(2)) return;
      const Quad quad{any_iri(), example("other"), any_iri(), fill(graph->name.term)};
      if (quad.is_valid()) quads.push_back(quad);
    });
    return quads;
  }
};

/// Calls `judge(Trial&)` on the query of each seed, and gives the number of seeds.
template <class Judge>
std::uint32_t for_each_trial(std::uint32_t usual_count, std::string_view start, Judge judge) {
  return for_each_seed(usual_count, [&](Generator& random) {
    const std::string text = random.query(start);
    const syntax::Parsed parsed = syntax::parse(text, random.options());
    if (parsed.status != syntax::ParseStatus::query) return;
    INFO(shown(text, random));
    Trial trial(*parsed.queries.front(), random);
    try {
      judge(trial);
    } catch (const analysis::Contradiction& fault) {
      FAIL_CHECK(std::string(fault.what()));
    }
  });
}

}  // namespace sparqlens::test
