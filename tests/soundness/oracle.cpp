#include "tests/soundness/oracle.h"

#include <algorithm>
#include <utility>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/rdf/nquads.h"
#include "tests/smt/replay.h"

namespace sparqlens::test {

namespace {

constexpr std::size_t quad_count = 7;
constexpr int most_draws = 60;

std::vector<Quad> quads_for(const Query& query, Generator& generator) {
  TermPool& terms = *query.terms;
  const auto iri = [&](const char* name) {
    return terms.iri(std::string("http://example.org/") + name);
  };
  const std::vector<Term> resources{iri("a"), iri("b"),
                                    generator.one_in(2) ? terms.blank("b") : iri("p")};
  const std::vector<Term> literals{
      terms.integer(1),    terms.integer(2),
      terms.integer(0),    terms.literal("1.0", vocabulary::xsd_decimal),
      terms.string("a"),   terms.tagged("a", "en"),
      terms.boolean(true), terms.literal("NaN", vocabulary::xsd_double)};
  const auto any_of = [&](const std::vector<Term>& choices) {
    return choices[generator.below(choices.size())];
  };
  const auto resource = [&] { return generator.one_in(3) ? iri("a") : any_of(resources); };

  std::vector<QuadPattern> patterns = quad_patterns(query);
  patterns.emplace_back();
  std::vector<Quad> quads;
  for (int draw = 0; draw < most_draws && quads.size() < quad_count; ++draw) {
    const QuadPattern& pattern = patterns[generator.below(patterns.size())];
    const Quad quad{pattern.subject ? pattern.subject : resource(),
                    pattern.predicate ? pattern.predicate : any_of({iri("p"), iri("q"), iri("a")}),
                    pattern.object        ? pattern.object
                    : generator.one_in(3) ? any_of(literals)
                                          : resource(),
                    pattern.graph || !pattern.named ? pattern.graph : resource()};
    if (quad.is_valid() && std::ranges::find(quads, quad) == quads.end()) quads.push_back(quad);
  }
  return quads;
}

bool differ(const eval::Result& first, const eval::Result& second) {
  return loses_row(first, second, false) || loses_row(second, first, false);
}

/// Gives a pattern no solutions for as long as it lives.
class Emptied {
 public:
  explicit Emptied(const Pattern& part)
      : part_(const_cast<Pattern&>(part)), kept_(std::exchange(part_.node, Values{})) {}
  ~Emptied() { part_.node = std::move(kept_); }
  Emptied(const Emptied&) = delete;
  Emptied& operator=(const Emptied&) = delete;

 private:
  Pattern& part_;
  decltype(Pattern::node) kept_;
};

}  // namespace

Oracle::Oracle(const Query& query, Logic logic, Generator& generator)
    : query_(query),
      // Where it can be, the evaluator is run as an engine: a proof must hold for its choices too.
      options_{.logic = logic,
               .now = query.terms->literal(smt::replay_instants.front(), vocabulary::xsd_date_time),
               .replay = generator.leaves_choices(),
               .bind_labels = generator.one_in(2)},
      quads_(quads_for(query, generator)) {
  for (std::size_t members = 0; members >> quads_.size() == 0; ++members) {
    results_.push_back(result_on(members));
  }
}

std::vector<Quad> Oracle::subset(std::size_t members) const {
  std::vector<Quad> quads;
  for (std::size_t at = 0; at < quads_.size(); ++at) {
    if ((members >> at & 1U) != 0) quads.push_back(quads_[at]);
  }
  return quads;
}

eval::Result Oracle::result_on(std::size_t members) const {
  Dataset data;
  data.add(subset(members));
  eval::Budget budget(replay_steps);
  return eval::evaluate(query_, data, options_, budget);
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

std::optional<std::string> Oracle::example_of_life(const Pattern& part) const {
  const Emptied emptied(part);
  for (std::size_t members = 0; members < results_.size(); ++members) {
    if (differ(results_[members], result_on(members))) return to_nquads(subset(members));
  }
  return std::nullopt;
}

}  // namespace sparqlens::test
