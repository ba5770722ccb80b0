#include "analyzer/smt/model/candidate.h"

#include <algorithm>

#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::smt {

namespace {

bool can_be_written(const Quad& quad) {
  return quad.is_valid() && is_writable(quad.subject) && is_writable(quad.predicate) &&
         is_writable(quad.object) && (!quad.graph || is_writable(quad.graph));
}

class Builder {
 public:
  Builder(const Support& support, Valuation& valuation)
      : support_(support), valuation_(valuation) {}

  /// Adds what a world holds and the earlier ones do not.
  std::vector<Quad> quads_of(World world) {
    const std::size_t begin = all_.size();
    for (const Node fact : support_.facts(triple_relation, world)) {
      add({value(fact, 1), value(fact, 2), value(fact, 3), value(fact, 0)});
    }
    add_labels();
    for (const Node fact : support_.facts(graph_relation, world)) {
      const Term name = value(fact, 0);
      if (std::ranges::find(all_, name, &Quad::graph) != all_.end()) continue;
      const Term filler = valuation_.sample(kind::iri, "anything");
      add({filler, filler, filler, name});
    }
    return {all_.begin() + static_cast<std::ptrdiff_t>(begin), all_.end()};
  }

 private:
  Term value(Node call, std::size_t position) { return valuation_.value(call->args[position]); }

  void add(const Quad& quad) {
    if (can_be_written(quad) && std::ranges::find(all_, quad) == all_.end()) all_.push_back(quad);
  }

  void add_labels() {
    for (const Node label : support_.labels()) {
      add({value(label, 0), label->symbol->term, valuation_.value(label),
           valuation_.terms().iri(vocabulary::label_service)});
    }
  }

  const Support& support_;
  Valuation& valuation_;
  std::vector<Quad> all_;
};

}  // namespace

Candidate make_candidate(const Support& support, Valuation& valuation, bool compares) {
  Builder builder(support, valuation);
  if (!compares) return {builder.quads_of(World::late), {}};
  std::vector<Quad> data = builder.quads_of(World::early);
  return {std::move(data), builder.quads_of(World::late)};
}

}  // namespace sparqlens::smt
