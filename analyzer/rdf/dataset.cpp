#include "analyzer/rdf/dataset.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

namespace sparqlens {

namespace {

/// A lookup goes through so many quads of its predicate rather than have an index built for it.
constexpr std::size_t most_filtered = 4;
constexpr std::uint32_t no_quad = std::numeric_limits<std::uint32_t>::max();

/// Which of a quad's four places a lookup fixes, one bit each.
using Shape = unsigned;
constexpr Shape predicate_bit = 2, graph_bit = 8;

Shape shape_of(const Probe& probe) {
  return (probe.quad.subject ? 1U : 0U) | (probe.quad.predicate ? predicate_bit : 0U) |
         (probe.quad.object ? 4U : 0U) | (probe.any_graph ? 0U : graph_bit);
}

Quad key_of(const Quad& quad, Shape shape) {
  const auto keep = [&](Term term, unsigned bit) { return (shape & bit) != 0 ? term : Term(); };
  return {keep(quad.subject, 1), keep(quad.predicate, predicate_bit), keep(quad.object, 4),
          keep(quad.graph, graph_bit)};
}

struct Chain {
  std::uint32_t first = no_quad, last = no_quad, length = 0;
};

/// Links the quads that agree in the places of one shape.
class Chains {
 public:
  const Chain& find(const std::vector<Quad>& quads, const Quad& wanted, Shape shape) {
    if (next_.size() < quads.size()) catch_up(quads, shape);
    return slot(quads, key_of(wanted, shape), shape);
  }

  const std::uint32_t* links() const { return next_.data(); }

 private:
  Chain& slot(std::span<const Quad> quads, const Quad& key, Shape shape) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = std::hash<Quad>()(key) & mask;
    while (slots_[at].length != 0 && key_of(quads[slots_[at].first], shape) != key) {
      at = (at + 1) & mask;
    }
    return slots_[at];
  }

  void catch_up(const std::vector<Quad>& quads, Shape shape) {
    next_.reserve(quads.capacity());
    // Subjects are mostly distinct, so such an index is made at its final size.
    if (slots_.empty() && (shape & 1U) != 0) slots_.resize(std::bit_ceil(quads.capacity() + 1) * 2);
    while (next_.size() < quads.size()) link_next(quads, shape);
  }

  void link_next(std::span<const Quad> quads, Shape shape) {
    if (used_ >= slots_.size() / 2) grow(quads, shape);
    const auto position = static_cast<std::uint32_t>(next_.size());
    Chain& chain = slot(quads, key_of(quads[position], shape), shape);
    if (chain.length++ == 0) {
      chain.first = position;
      ++used_;
    } else {
      next_[chain.last] = position;
    }
    chain.last = position;
    next_.push_back(no_quad);
  }

  void grow(std::span<const Quad> quads, Shape shape) {
    std::vector<Chain> old(std::max<std::size_t>(128, slots_.size() * 4));
    old.swap(slots_);
    for (const Chain& chain : old) {
      if (chain.length != 0) slot(quads, key_of(quads[chain.first], shape), shape) = chain;
    }
  }

  std::vector<Chain> slots_;
  std::vector<std::uint32_t> next_;
  std::size_t used_ = 0;
};

}  // namespace

struct Dataset::Index {
  std::array<Chains, 16> by_shape;
};

Dataset::Dataset() = default;
Dataset::~Dataset() = default;
Dataset::Dataset(Dataset&&) noexcept = default;
Dataset& Dataset::operator=(Dataset&&) noexcept = default;

bool Dataset::add(const Quad& quad) {
  if (contains(quad)) return false;
  if (quads_.capacity() == 0) quads_.reserve(largest_unindexed / 2);
  add_new({&quad, 1});
  return true;
}

void Dataset::add_new(std::span<const Quad> quads) {
  if (quads_.empty()) quads_.reserve(quads.size());
  for (const Quad& quad : quads) {
    const bool is_known_graph =
        !quad.graph || (!graph_names_.empty() && graph_names_.back() == quad.graph);
    if (!is_known_graph && find({{.graph = quad.graph}}).next() == nullptr) {
      graph_names_.push_back(quad.graph);
    }
    quads_.push_back(quad);
  }
}

void Dataset::add(std::span<const Quad> quads) {
  if (quads_.empty()) quads_.reserve(quads.size());
  for (const Quad& quad : quads) add(quad);
}

bool Dataset::contains(const Quad& quad) const {
  return quad.subject && quad.predicate && quad.object && find({quad}).next() != nullptr;
}

void Dataset::narrow(Cursor& cursor) const {
  const Shape exact = shape_of(cursor.probe_);
  const Shape coarse = (exact & predicate_bit) != 0 ? exact & (predicate_bit | graph_bit) : exact;
  for (const Shape shape : {coarse, exact}) {
    Chains& chains = index().by_shape[shape];
    const Chain& chain = chains.find(quads_, cursor.probe_.quad, shape);
    cursor.at_ = chain.first;
    cursor.chain_ = chains.links();
    if (shape == exact) cursor.count_ = chain.length;
    if (shape == exact || chain.length <= most_filtered) return;
  }
}

Dataset::Index& Dataset::index() const {
  if (!index_) index_ = std::make_unique<Index>();
  return *index_;
}

}  // namespace sparqlens
