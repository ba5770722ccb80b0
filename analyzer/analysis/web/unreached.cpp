#include "analyzer/analysis/web/unreached.h"

#include <algorithm>

#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/repair.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis::search {

namespace {

constexpr std::size_t most_parts = 4;
constexpr std::size_t most_replaced = 8;
constexpr std::size_t most_quads_tried = 200;
constexpr unsigned attempts_per_part = 4;

bool is_of_search(Term term) { return term.is_iri() && term.text().starts_with(data_namespace); }

Quads with_replaced(Quads triples, Term term, Term replacement) {
  for (Quad& triple : triples) {
    if (triple.predicate == term) triple.predicate = replacement;
    if (triple.object == term) triple.object = replacement;
  }
  return triples;
}

/// Offers the triples as they are, and then with a term swapped for one that has no incoming links:
/// a literal for an object, or rdf:type for a predicate.
bool offer_with_dead_ends(const Quads& triples, TermPool& terms, const AcceptData& accept) {
  if (triples.empty()) return false;
  if (accept(triples)) return true;
  if (triples.size() > most_quads_tried) return false;
  std::vector<Term> tried;
  const auto is_new = [&](Term term) {
    if (!is_of_search(term) || tried.size() == most_replaced ||
        std::ranges::count(tried, term) > 0 ||
        std::ranges::count(triples, term, &Quad::subject) > 0) {
      return false;
    }
    tried.push_back(term);
    return true;
  };
  return std::ranges::any_of(triples, [&](const Quad& triple) {
    if (is_new(triple.predicate) &&
        accept(with_replaced(triples, triple.predicate, terms.iri(vocabulary::rdf_type)))) {
      return true;
    }
    return std::ranges::count(triples, triple.object, &Quad::object) > 1 && is_new(triple.object) &&
           accept(with_replaced(triples, triple.object,
                                terms.string(triple.object.text().substr(data_namespace.size()))));
  });
}

/// A solution that passes through the part; through every OPTIONAL too if the attempt is odd.
Quads solution_through(const PreparedQuery& prepared, const Pattern* part, unsigned attempt,
                       eval::Budget& budget) {
  const Sketch sketch = make_sketch(prepared, {.attempt = attempt,
                                               .target = part,
                                               .after_match = attempt % 2 == 1,
                                               .wishes = prepared.shown});
  Instance instance(prepared, sketch, budget);
  repair(instance);
  const Quads early = emit(instance, Layer::early);
  return together(early, emit(instance, Layer::late));
}

}  // namespace

void offer_unreached(Inquiry& inquiry, const Analysis& analysis,
                     std::span<const Unanchored> unanchored, const AcceptData& accept) {
  const PreparedQuery& prepared = inquiry.prepared;
  const auto offer = [&](const Quads& triples) {
    return offer_with_dead_ends(triples, prepared.terms(), accept);
  };
  const auto offer_known = [&](const Verdict& verdict) {
    const WitnessPtr& known = verdict.witness();
    return known && inquiry.attempt([&](eval::Budget&) {
      return offer(together(known->data(), known->added()));
    });
  };
  if (offer_known(analysis.satisfiable)) return;
  std::vector<const Pattern*> parts;
  for (const Unanchored& one : unanchored) {
    if (parts.size() < most_parts * prepared.effort && std::ranges::count(parts, one.within) == 0) {
      parts.push_back(one.within);
    }
  }
  for (unsigned attempt = 0; attempt < attempts_per_part * prepared.effort; ++attempt) {
    for (const Pattern* part : parts) {
      const auto offers = [&](eval::Budget& budget) {
        return offer(solution_through(prepared, part, attempt, budget));
      };
      if (inquiry.attempt(offers)) return;
    }
  }
  offer_known(analysis.monotonic);
}

}  // namespace sparqlens::analysis::search
