#include "analyzer/rdf/dataset.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

namespace sparqlens {

namespace {

constexpr std::size_t largest_unindexed = 32;
constexpr std::uint32_t no_quad = std::numeric_limits<std::uint32_t>::max();

/// Which of a quad's four places a lookup fixes, one bit each.
using Shape = unsigned;

Shape shape_of(const Probe& probe) {
  return (probe.quad.subject ? 1U : 0U) | (probe.quad.predicate ? 2U : 0U) |
         (probe.quad.object ? 4U : 0U) | (probe.any_graph ? 0U : 8U);
}

Quad key_of(const Quad& quad, Shape shape) {
  const auto keep = [&](Term term, unsigned bit) { return (shape & bit) != 0 ? term : Term(); };
  return {keep(quad.subject, 1), keep(quad.predicate, 2), keep(quad.object, 4),
          keep(quad.graph, 8)};
}

struct Chain {
  std::uint32_t first = no_quad, last = no_quad, length = 0;
};

/// Links the quads that agree in the places of one shape.
class Chains {
 public:
  Chain find(const std::vector<Quad>& quads, const Probe& probe) {
    const Shape shape = shape_of(probe);
    if (next_.size() < quads.size()) catch_up(quads, shape);
    return slot(quads, key_of(probe.quad, shape), shape);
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

Dataset::Cursor Dataset::find(const Probe& probe) const {
  Cursor cursor;
  cursor.quads_ = quads_;
  cursor.probe_ = probe;
  if (!is_small()) {
    Chains& chains = index().by_shape[shape_of(probe)];
    cursor.at_ = chains.find(quads_, probe).first;
    cursor.chain_ = chains.links();
  }
  return cursor;
}

std::size_t Dataset::count(const Probe& probe) const {
  if (!is_small()) return index().by_shape[shape_of(probe)].find(quads_, probe).length;
  return std::ranges::count_if(quads_, [&](const Quad& quad) { return probe.matches(quad); });
}

bool Dataset::is_small() const { return quads_.size() <= largest_unindexed; }

Dataset::Index& Dataset::index() const {
  if (!index_) index_ = std::make_unique<Index>();
  return *index_;
}

}  // namespace sparqlens
