#include "analyzer/analysis/web/endless.h"

#include <algorithm>
#include <array>

#include "analyzer/analysis/web/chain.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_patterns = 24;
constexpr std::size_t most_replays = 24;
/// Spent before a chain is built, so that a hopelessly long one costs no time.
constexpr std::size_t steps_per_link = 40;

/// What stands in the variable places of a link that are not numbered; for `loop`, its subject.
enum class Filler : std::uint8_t { iri, text_object, number_object, from_witness, loop };

/// How a link is made from a pattern.
struct Shape {
  /// Bits of the variable places that get a numbered IRI: subject, predicate, object.
  unsigned numbered;
  Filler filler = Filler::iri;
  /// Its IRIs sort before those of the data instead of after them.
  bool sorts_first = false;
};

constexpr unsigned both_nodes = 0b101, subject_only = 0b001, predicate_only = 0b010,
                   object_only = 0b100;

constexpr Shape shapes[] = {
    {both_nodes},
    {object_only},
    {subject_only},
    {predicate_only},
    {subject_only, Filler::from_witness},
    {subject_only, Filler::text_object},
    {subject_only, Filler::loop},
    {both_nodes, Filler::iri, true},
    {subject_only, Filler::number_object},
    {object_only, Filler::from_witness},
    {object_only, Filler::iri, true},
    {predicate_only, Filler::from_witness},
    {predicate_only, Filler::text_object},
};

std::optional<Quad> sample_for(const QuadPattern& pattern, const Witness& witness) {
  for (const std::vector<Quad>* quads : {&witness.data(), &witness.added()}) {
    const auto found = std::ranges::find_if(*quads, [&](const Quad& quad) {
      return pattern.matches(quad) && quad.subject.is_iri() &&
             (quad.object.is_iri() || quad.object.is_literal());
    });
    if (found != quads->end()) return *found;
  }
  return std::nullopt;
}

std::optional<Quad> make_link(const QuadPattern& pattern, Shape shape, const Witness& witness,
                              TermPool& terms) {
  std::array made{pattern.subject, pattern.predicate, pattern.object};
  unsigned open = 0;
  for (unsigned i = 0; i < made.size(); ++i) open |= made[i] ? 0U : 1U << i;
  const bool fills = (open & ~shape.numbered) != 0;
  // Where only one node is open, `both_nodes` has made the same link.
  const bool repeats = !fills && shape.numbered != both_nodes &&
                       (open != predicate_only || shape.filler != Filler::iri);
  if ((shape.numbered & open) == 0 || repeats) return std::nullopt;
  const std::string base(shape.sorts_first ? early_links : late_links);
  Term graph = pattern.named && !pattern.graph ? terms.iri(base + "graph") : pattern.graph;
  if (shape.filler == Filler::text_object || shape.filler == Filler::number_object) {
    if (made[2]) return std::nullopt;
    made[2] = shape.filler == Filler::text_object ? terms.string("") : terms.integer(0);
  } else if (shape.filler == Filler::from_witness) {
    const std::optional<Quad> sample = sample_for(pattern, witness);
    if (!sample) return std::nullopt;
    made = {sample->subject, sample->predicate, sample->object};
    graph = sample->graph;
  }
  constexpr std::array<const char*, 3> names{"a", "next", "b"};
  for (unsigned i = 0; i < made.size(); ++i) {
    const bool is_numbered = (shape.numbered & open & (1U << i)) != 0;
    if (is_numbered || !made[i]) made[i] = terms.iri(base + names[i] + (is_numbered ? "{i}" : ""));
  }
  if (shape.filler == Filler::loop && !pattern.object) made[2] = made[0];
  return Quad{made[0], made[1], made[2], graph};
}

/// Calls `visit` on links until it gives a witness.
template <class Visit>
WitnessPtr first_of_links(std::span<const QuadPattern> followed, const Witness& base,
                          TermPool& terms, Visit visit) {
  for (const Shape shape : shapes) {
    std::size_t tried = 0;
    for (auto at = followed.begin(); at != followed.end() && tried < most_patterns; ++at) {
      if (!at->is_matchable() || at->is_ground()) continue;
      if (std::find(followed.begin(), at, *at) != at) continue;
      ++tried;
      const std::optional<Quad> link = make_link(*at, shape, base, terms);
      if (WitnessPtr witness = link && at->matches(*link) ? visit(*link) : nullptr) return witness;
    }
  }
  return nullptr;
}

}  // namespace

WitnessPtr find_endless_witness(const PreparedQuery& prepared, Replayer& replayer,
                                std::span<const WitnessPtr> bases, bool as_loss,
                                std::span<const QuadPattern> followed) {
  WitnessPtr inert =
      first_of_links(followed, *bases.front(), prepared.terms(), [&](const Quad& link) {
        const std::optional<Chain> chain = Chain::of_inert(link, prepared, replayer.budget());
        return chain ? replayer.endless(*bases.front(), *chain, as_loss) : nullptr;
      });
  if (inert) return inert;
  std::size_t replays = 0;
  return first_of_links(
      followed, *bases.front(), prepared.terms(), [&](const Quad& link) -> WitnessPtr {
        replayer.budget().spend(prepared.query.pattern_count + prepared.query.expression_count);
        const std::optional<Chain> chain = Chain::of_alike(link, prepared);
        for (const WitnessPtr& base : bases) {
          if (!chain || ++replays > most_replays) break;
          replayer.budget().spend(chain->length() * steps_per_link);
          if (WitnessPtr witness = replayer.endless(*base, *chain, as_loss)) return witness;
        }
        return nullptr;
      });
}

}  // namespace sparqlens::analysis
