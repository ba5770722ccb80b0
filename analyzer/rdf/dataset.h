#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens {

/// A set of quads in the order of their arrival, indexed once it is large enough to gain by it.
class Dataset {
 public:
  Dataset();
  ~Dataset();
  Dataset(Dataset&&) noexcept;
  Dataset& operator=(Dataset&&) noexcept;

  /// False if the quad was there already.
  bool add(const Quad& quad);
  void add(std::span<const Quad> quads);
  bool contains(const Quad& quad) const;
  std::span<const Quad> quads() const { return quads_; }

 private:
  struct Index;

  std::vector<Quad> quads_;
  std::unique_ptr<Index> index_;
};

}  // namespace sparqlens
