#include "analyzer/analysis/replay/quad_set.h"

#include <bit>

namespace sparqlens::analysis {

void remove_duplicates(Quads& quads, const Quads& known) {
  std::size_t kept = 0;
  // One flat table: a node-based set costs more than the replay of a large witness.
  std::vector<const Quad*> slots(std::bit_ceil(2 * (quads.size() + known.size()) + 1));
  const auto slot_of = [&](const Quad& quad) -> const Quad*& {
    std::size_t at = std::hash<Quad>()(quad) & (slots.size() - 1);
    while (slots[at] != nullptr && *slots[at] != quad) at = (at + 1) & (slots.size() - 1);
    return slots[at];
  };
  for (const Quad& quad : known) slot_of(quad) = &quad;
  for (const Quad& quad : quads) {
    const Quad*& slot = slot_of(quad);
    if (slot == nullptr) slot = &(quads[kept++] = quad);
  }
  quads.resize(kept);
}

}  // namespace sparqlens::analysis
