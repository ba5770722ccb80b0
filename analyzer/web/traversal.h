#pragma once

#include <optional>
#include <unordered_set>

#include "analyzer/algebra/query.h"
#include "analyzer/web/web.h"

namespace sparqlens::web {

/// Whether the link to an IRI, found in a quad, is followed.
using Criterion = std::function<bool(const Quad& quad, Term iri)>;

Criterion follow_all();
Criterion follow_none();
Criterion follow_matches(const Query& query);
/// As `follow_matches`, but only where the pattern that matches has a variable.
Criterion follow_matched_variables(const Query& query);
/// The constant criteria of Appendix D are these two, and their `both` and `either`.
Criterion follow_iris(std::span<const Term> iris);
Criterion follow_triples(std::span<const Quad> triples);
Criterion both(Criterion first, Criterion second);
Criterion either(Criterion first, Criterion second);

/// Calls `visit` on each IRI that a quad links to, those inside a triple term included.
template <class Visit>
void for_each_link(const Quad& quad, Visit visit) {
  for (const Term term : {quad.subject, quad.predicate, quad.object}) {
    for_each_leaf(term, [&](Term leaf) {
      if (leaf.is_iri()) visit(leaf);
    });
  }
}

/// Which documents a query is answered over.
struct Reach {
  std::vector<Term> seeds;
  /// Empty for the full Web, which is enumerated and needs no seeds.
  Criterion criterion;
  /// Whether the named graphs that a document holds count as its data.
  bool named_graphs = false;
};

/// The IRIs that stand as subjects and objects in the query.
std::vector<Term> default_seeds(const Query& query);
bool reads_named_graphs(const Query& query);

struct Lookup {
  Term iri;
  /// The quad whose link was followed; nothing for a seed, and under the full Web.
  std::optional<Quad> cause;
  /// Null for a broken link.
  const WebDocument* document = nullptr;
  /// False if another IRI has led to the document before.
  bool is_new = false;
};

/// Looks up each address once, first in and first out, so that every reachable document has its
/// turn even where there is no end to them.
class Traversal {
 public:
  Traversal(Web& web, const Reach& reach, TermPool& terms);

  bool done() const { return frontier_.empty(); }
  Lookup next();
  std::size_t lookups() const { return lookups_; }
  std::size_t documents() const { return retrieved_.size(); }

 private:
  void enqueue(Term iri, std::optional<Quad> cause);
  void enqueue_links(const WebDocument& document);

  Web& web_;
  const Reach& reach_;
  TermPool& terms_;
  std::deque<Lookup> frontier_;
  std::unordered_set<Term> addresses_, retrieved_;
  std::size_t lookups_ = 0;
};

/// The documents that so many lookups reach. With enough of them, the reachable part.
std::vector<WebDocument> reachable_documents(Web& web, const Reach& reach, TermPool& terms,
                                             std::size_t max_lookups);

}  // namespace sparqlens::web
