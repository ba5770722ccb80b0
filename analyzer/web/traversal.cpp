#include "analyzer/web/traversal.h"

#include <algorithm>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/walk.h"

namespace sparqlens::web {

namespace {

bool holds_at_variable(const QuadPattern& pattern, const Quad& match, Term iri);

bool holds_at_variable(Term constant, const std::vector<QuadPattern>& inner, Term term, Term iri) {
  if (!inner.empty()) {
    return holds_at_variable(inner.front(), {term.subject(), term.predicate(), term.object()}, iri);
  }
  bool holds = false;
  if (!constant) for_each_leaf(term, [&](Term leaf) { holds = holds || leaf == iri; });
  return holds;
}

bool holds_at_variable(const QuadPattern& pattern, const Quad& match, Term iri) {
  return holds_at_variable(pattern.subject, pattern.in_subject, match.subject, iri) ||
         holds_at_variable(pattern.predicate, {}, match.predicate, iri) ||
         holds_at_variable(pattern.object, pattern.in_object, match.object, iri);
}

}  // namespace

Criterion follow_all() {
  return [](const Quad&, Term) { return true; };
}

Criterion follow_none() {
  return [](const Quad&, Term) { return false; };
}

Criterion follow_matches(const Query& query) {
  return [patterns = quad_patterns(query)](const Quad& quad, Term) {
    return std::ranges::any_of(patterns, [&](const QuadPattern& one) { return one.matches(quad); });
  };
}

Criterion follow_matched_variables(const Query& query) {
  return [patterns = quad_patterns(query)](const Quad& quad, Term iri) {
    return std::ranges::any_of(patterns, [&](const QuadPattern& one) {
      return one.matches(quad) && holds_at_variable(one, quad, iri);
    });
  };
}

Criterion follow_iris(std::span<const Term> iris) {
  return [set = std::unordered_set<Term>(iris.begin(), iris.end())](const Quad&, Term iri) {
    return set.contains(iri);
  };
}

Criterion follow_triples(std::span<const Quad> triples) {
  const auto bare = [](const Quad& quad) {
    return Quad{quad.subject, quad.predicate, quad.object};
  };
  std::unordered_set<Quad> set;
  for (const Quad& triple : triples) set.insert(bare(triple));
  return [set = std::move(set), bare](const Quad& quad, Term) { return set.contains(bare(quad)); };
}

Criterion both(Criterion first, Criterion second) {
  return [first = std::move(first), second = std::move(second)](const Quad& quad, Term iri) {
    return first(quad, iri) && second(quad, iri);
  };
}

Criterion either(Criterion first, Criterion second) {
  return [first = std::move(first), second = std::move(second)](const Quad& quad, Term iri) {
    return first(quad, iri) || second(quad, iri);
  };
}

std::vector<Term> default_seeds(const Query& query) {
  std::vector<Term> seeds;
  std::unordered_set<Term> seen;
  const auto add = [&](const auto& subject_and_object) {
    for (const Term term : {subject_and_object.subject.term, subject_and_object.object.term}) {
      if (term.is_iri() && seen.insert(term).second) seeds.push_back(term);
    }
  };
  for (const Slot& resource : query.described) add(TriplePattern{.subject = resource});
  walk(query, [&](const Pattern& part) {
    if (const auto* bgp = part.as<Bgp>()) std::ranges::for_each(bgp->triples, add);
    if (const auto* path = part.as<Path>()) add(*path);
  });
  return seeds;
}

bool reads_named_graphs(const Query& query) {
  bool found = false;
  walk(query, [&](const Pattern& part) {
    found = found || part.as<Graph>() != nullptr || part.as<Labels>() != nullptr;
  });
  return found;
}

Traversal::Traversal(Web& web, const Reach& reach, TermPool& terms)
    : web_(web), reach_(reach), terms_(terms) {
  if (!reach.criterion) {
    enqueue(web.name_at(0), std::nullopt);
    return;
  }
  for (const Term seed : reach.seeds) enqueue(seed, std::nullopt);
}

Lookup Traversal::next() {
  Lookup lookup = frontier_.front();
  frontier_.pop_front();
  ++lookups_;
  lookup.document = web_.lookup(lookup.iri);
  lookup.is_new = lookup.document != nullptr && retrieved_.insert(lookup.document->name).second;
  if (!reach_.criterion) {
    enqueue(web_.name_at(lookups_), std::nullopt);
  } else if (lookup.is_new) {
    enqueue_links(*lookup.document);
  }
  return lookup;
}

void Traversal::enqueue(Term iri, std::optional<Quad> cause) {
  if (iri.is_iri() && addresses_.insert(address_of(iri, terms_)).second) {
    frontier_.push_back({iri, cause});
  }
}

void Traversal::enqueue_links(const WebDocument& document) {
  for (const Quad& quad : document.quads) {
    if (quad.graph && !reach_.named_graphs) continue;
    for_each_link(quad, [&](Term iri) {
      if (reach_.criterion(quad, iri)) enqueue(iri, quad);
    });
  }
}

std::vector<WebDocument> reachable_documents(Web& web, const Reach& reach, TermPool& terms,
                                             std::size_t max_lookups) {
  std::vector<WebDocument> documents;
  Traversal traversal(web, reach, terms);
  while (!traversal.done() && traversal.lookups() < max_lookups) {
    const Lookup lookup = traversal.next();
    if (lookup.is_new) documents.push_back(*lookup.document);
  }
  return documents;
}

}  // namespace sparqlens::web
