#include "analyzer/analysis/endless.h"

#include <algorithm>
#include <array>

#include "analyzer/analysis/inert_link.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_patterns = 24;
constexpr std::size_t most_replays = 24;
constexpr std::size_t longest_chain = 100'002;

/// How a link is made from a pattern.
struct Shape {
  /// Bits of the variable places that get a numbered IRI: subject, predicate, object.
  unsigned numbered;
  /// An object that is not numbered is a literal.
  bool literal_object = false;
  /// Its IRIs sort before those of the data instead of after them.
  bool sorts_first = false;
};

constexpr Shape shapes[] = {{0b101},
                            {0b100},
                            {0b001},
                            {0b010},
                            {0b001, true},
                            {0b101, false, true},
                            {0b100, false, true},
                            {0b010, true}};

std::optional<Quad> make_link(const QuadPattern& pattern, Shape shape, TermPool& terms) {
  const std::array given{pattern.subject, pattern.predicate, pattern.object};
  unsigned open = 0;
  for (unsigned i = 0; i < given.size(); ++i) open |= given[i] ? 0U : 1U << i;
  const bool is_plain = shape.numbered == 0b101;
  // The first shape stands for all that have one variable node.
  if ((shape.numbered & open) == 0 ||
      (!is_plain && (open & ~shape.numbered) == 0 && open != 0b010)) {
    return std::nullopt;
  }
  if (shape.literal_object && (open & 0b100U) == 0) return std::nullopt;
  const std::string base = shape.sorts_first ? "http://a.invalid/" : "http://w.invalid/";
  constexpr std::array<const char*, 3> names{"a", "next", "b"};
  std::array<Term, 3> made = given;
  for (unsigned i = 0; i < given.size(); ++i) {
    if (!given[i])
      made[i] = terms.iri(base + names[i] + ((shape.numbered >> i & 1U) != 0 ? "{i}" : ""));
  }
  if (shape.literal_object) made[2] = terms.string("text");
  const Term graph = pattern.named && !pattern.graph ? terms.iri(base + "graph") : pattern.graph;
  return Quad{made[0], made[1], made[2], graph};
}

/// Calls `visit` on links until it gives a witness.
template <class Visit>
WitnessPtr first_of_links(std::span<const QuadPattern> followed, TermPool& terms, Visit visit) {
  for (const Shape shape : shapes) {
    std::size_t tried = 0;
    for (auto at = followed.begin(); at != followed.end() && tried < most_patterns; ++at) {
      if (!at->is_matchable() || at->is_ground()) continue;
      if (std::find(followed.begin(), at, *at) != at) continue;
      ++tried;
      const std::optional<Quad> link = make_link(*at, shape, terms);
      if (WitnessPtr witness = link ? visit(*link) : nullptr) return witness;
    }
  }
  return nullptr;
}

/// Links are alike, so a query tells no two long chains apart unless it counts: past one link for
/// each pattern that they match, and past each number that a count is held against, nothing
/// changes.
std::array<std::size_t, 2> telling_lengths(const Subject& subject, const Quad& link,
                                           std::span<const QuadPattern> patterns) {
  const auto matched = static_cast<std::size_t>(
      std::ranges::count_if(patterns, [&](const QuadPattern& one) { return one.matches(link); }));
  return {matched + 1, std::max(matched, subject.largest_threshold) + 2};
}

}  // namespace

WitnessPtr find_endless_witness(const Subject& subject, Replayer& replayer,
                                std::span<const WitnessPtr> bases, bool as_loss,
                                std::span<const QuadPattern> followed,
                                std::span<const QuadPattern> patterns) {
  WitnessPtr inert = first_of_links(followed, subject.terms(), [&](const Quad& link) {
    const bool serves = is_inert(link, subject, replayer.budget());
    return serves ? replayer.endless(*bases.front(), link, {}, as_loss) : nullptr;
  });
  if (inert) return inert;
  std::size_t replays = 0;
  return first_of_links(followed, subject.terms(), [&](const Quad& link) -> WitnessPtr {
    const auto lengths = telling_lengths(subject, link, patterns);
    for (const WitnessPtr& base : bases) {
      if (lengths.back() > longest_chain || ++replays > most_replays) break;
      if (WitnessPtr witness = replayer.endless(*base, link, lengths, as_loss)) return witness;
    }
    return nullptr;
  });
}

}  // namespace sparqlens::analysis
