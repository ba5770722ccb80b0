#include "tests/soundness/oracle.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/nquads.h"
#include "tests/smt/replay.h"

namespace sparqlens::test {

namespace {

constexpr std::size_t quad_count = 7;
constexpr int most_draws = 60;

bool differ(const eval::Result& first, const eval::Result& second) {
  return loses_row(first, second, false) || loses_row(second, first, false);
}

}  // namespace

bool leaves_choices(const Query& query) {
  bool found = false;
  walk(query, [&](const Pattern& pattern) {
    const auto* group = pattern.as<Group>();
    const auto picks = [](const Aggregate& one) {
      return about(one.op).is_up_to_engine || one.op == AggregateOp::min ||
             one.op == AggregateOp::max;
    };
    found |= pattern.as<Slice>() != nullptr ||
             (group != nullptr && std::ranges::any_of(group->aggregates, picks));
  });
  walk_expressions(query, [&](const Expr& call) { found |= about(call.op).is(Operator::chance); });
  return found;
}

std::vector<Quad> quads_for(const Query& query, Generator& generator) {
  TermPool& terms = *query.terms;
  const auto iri = [&](const char* name) {
    return terms.iri(std::string("http://example.org/") + name);
  };
  const std::vector<Term> resources{iri("a"), iri("b"),
                                    generator.one_in(2) ? terms.blank("b") : iri("p")};
  std::vector<Term> literals{terms.integer(1),    terms.integer(2),
                             terms.integer(0),    terms.literal("1.0", vocabulary::xsd_decimal),
                             terms.string("a"),   terms.tagged("a", "en"),
                             terms.boolean(true), terms.literal("NaN", vocabulary::xsd_double)};
  if (query.version == Version::sparql12) {
    literals.push_back(terms.tagged("a", "en", Direction::ltr));
    literals.push_back(terms.tagged("a", "en", Direction::rtl));
  }
  const auto any_of = [&](const std::vector<Term>& choices) {
    return choices[generator.below(choices.size())];
  };
  const auto resource = [&] { return generator.one_in(3) ? iri("a") : any_of(resources); };

  const std::function<Quad(const QuadPattern&)> fill = [&](const QuadPattern& pattern) {
    const auto triple = [&](const std::vector<QuadPattern>& inner) {
      const Quad parts = fill(inner.empty() ? QuadPattern() : inner.front());
      return terms.triple(parts.subject, parts.predicate, parts.object);
    };
    const auto is_triple = [&](const std::vector<QuadPattern>& inner, bool is_allowed) {
      return !inner.empty() || (is_allowed && generator.one_in(5));
    };
    const bool has_triples = query.version != Version::sparql11;
    return Quad{pattern.subject ? pattern.subject
                : is_triple(pattern.in_subject, query.version == Version::star)
                    ? triple(pattern.in_subject)
                    : resource(),
                pattern.predicate ? pattern.predicate : any_of({iri("p"), iri("q"), iri("a")}),
                pattern.object                              ? pattern.object
                : is_triple(pattern.in_object, has_triples) ? triple(pattern.in_object)
                : generator.one_in(3)                       ? any_of(literals)
                                                            : resource(),
                pattern.graph || !pattern.named ? pattern.graph : resource()};
  };

  std::vector<QuadPattern> patterns = quad_patterns(query);
  patterns.emplace_back();
  std::vector<Quad> quads;
  for (int draw = 0; draw < most_draws && quads.size() < quad_count; ++draw) {
    const Quad quad = fill(patterns[generator.below(patterns.size())]);
    const bool may_be_named = query.version == Version::sparql12 || !quad.graph.is_blank();
    if (may_be_named && quad.is_valid() && std::ranges::find(quads, quad) == quads.end())
      quads.push_back(quad);
  }
  return quads;
}

Oracle::Oracle(const Query& query, Logic logic, Generator& generator)
    : query_(query),
      // Where it can be, the evaluator is run as an engine: a proof must hold for its choices too.
      options_{.logic = logic,
               .now = query.terms->literal(smt::replay_instants.front(), vocabulary::xsd_date_time),
               .replay = leaves_choices(query),
               .bind_labels = generator.one_in(2)},
      quads_(quads_for(query, generator)) {
  for (std::size_t members = 0; members >> quads_.size() == 0; ++members) {
    results_.push_back(result_on(query, members));
  }
}

std::vector<Quad> Oracle::subset(std::size_t members) const {
  std::vector<Quad> quads;
  for (std::size_t at = 0; at < quads_.size(); ++at) {
    if ((members >> at & 1U) != 0) quads.push_back(quads_[at]);
  }
  return quads;
}

eval::Result Oracle::result_on(const Query& query, std::size_t members) const {
  Dataset data;
  data.add(subset(members));
  eval::Budget budget(replay_steps);
  return eval::evaluate(query, data, options_, budget);
}

std::optional<std::string> Oracle::example_of(smt::Goal goal) const {
  const bool compares = smt::compares_data(goal);
  for (std::size_t members = 0; members < results_.size(); ++members) {
    if (!compares && has_row(results_[members], goal == smt::Goal::binding_row)) {
      return to_nquads(subset(members));
    }
    // What is lost between any two subsets is lost at the addition of one quad.
    for (std::size_t added = 1; compares && added < results_.size(); added *= 2) {
      if ((members & added) == 0 && loses_row(results_[members], results_[members | added],
                                              goal == smt::Goal::weakly_lost_row)) {
        return to_nquads(subset(members)) + "and then\n" + to_nquads(subset(added));
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> Oracle::example_of_change() const {
  for (std::size_t members = 1; members < results_.size(); ++members) {
    if (differ(results_.front(), results_[members])) return to_nquads(subset(members));
  }
  return std::nullopt;
}

std::optional<std::string> Oracle::example_of_first_loss() const {
  for (std::size_t members = 1; members < results_.size(); ++members) {
    if (loses_row(results_.front(), results_[members], false)) return to_nquads(subset(members));
  }
  return std::nullopt;
}

std::optional<std::string> Oracle::example_of_life(std::span<const std::uint32_t> parts) const {
  QueryDraft copy = query_;
  walk(*copy.root, [&](Pattern& pattern) {
    if (std::ranges::count(parts, pattern.id) > 0) pattern.node = Values{};
  });
  const QueryPtr emptied = Query::seal(std::move(copy));
  for (std::size_t members = 0; members < results_.size(); ++members) {
    if (differ(results_[members], result_on(*emptied, members))) return to_nquads(subset(members));
  }
  return std::nullopt;
}

}  // namespace sparqlens::test
