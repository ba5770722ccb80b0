#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens {

/// What to look for in a Dataset. An empty subject, predicate or object matches any.
struct Probe {
  Quad quad;
  /// Looks in every graph, the default one included, instead of in `quad.graph`.
  bool any_graph = false;

  bool matches(const Quad& other) const {
    return (!quad.predicate || quad.predicate == other.predicate) &&
           (!quad.subject || quad.subject == other.subject) &&
           (!quad.object || quad.object == other.object) &&
           (any_graph || quad.graph == other.graph);
  }
};

/// A set of quads in the order of their arrival, indexed once it is large enough to gain by it.
/// Each index is built by the first lookup that needs it, so a Dataset is for one thread at a time.
class Dataset {
 public:
  /// The quads that match a Probe, oldest first. Adding to the dataset invalidates it.
  class Cursor {
   public:
    /// Null at the end.
    const Quad* next() {
      while (at_ < quads_.size()) {
        const Quad& quad = quads_[at_];
        at_ = after(at_);
        if (probe_.matches(quad)) return &quad;
      }
      return nullptr;
    }

    /// Before the first `next`.
    std::size_t count() const {
      if (count_ > 0) return count_;
      std::size_t count = 0;
      for (std::uint32_t at = at_; at < quads_.size(); at = after(at))
        count += probe_.matches(quads_[at]) ? 1 : 0;
      return count;
    }

   private:
    friend class Dataset;

    std::uint32_t after(std::uint32_t at) const { return chain_ != nullptr ? chain_[at] : at + 1; }

    Cursor(std::span<const Quad> quads, const Probe& probe) : quads_(quads), probe_(probe) {}

    std::span<const Quad> quads_;
    Probe probe_;
    const std::uint32_t* chain_ = nullptr;
    std::uint32_t at_ = 0;
    /// How many match, if an index knows it; else 0.
    std::uint32_t count_ = 0;
  };

  Dataset();
  ~Dataset();
  Dataset(Dataset&&) noexcept;
  Dataset& operator=(Dataset&&) noexcept;

  /// False if the quad was there already.
  bool add(const Quad& quad);
  void add(std::span<const Quad> quads);
  /// For quads that are known to differ from each other, and from those that are there.
  void add_new(std::span<const Quad> quads);
  bool contains(const Quad& quad) const;
  std::span<const Quad> quads() const { return quads_; }

  Cursor find(const Probe& probe) const {
    Cursor cursor(quads_, probe);
    if (quads_.size() > largest_unindexed) narrow(cursor);
    return cursor;
  }

  std::size_t count(const Probe& probe) const { return find(probe).count(); }
  /// The names of the graphs that hold a quad.
  std::span<const Term> graph_names() const { return graph_names_; }

 private:
  struct Index;

  static constexpr std::size_t largest_unindexed = 32;

  /// Puts the cursor on the chain of an index.
  void narrow(Cursor& cursor) const;
  Index& index() const;

  std::vector<Quad> quads_;
  std::vector<Term> graph_names_;
  mutable std::unique_ptr<Index> index_;
};

}  // namespace sparqlens
