#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analyzer/analysis/facts/facts.h"
#include "analyzer/analysis/on_data/steps.h"

namespace sparqlens::analysis {

/// What a term can be in the user's data.
struct NodeFacts {
  data::NodeSet nodes;
  /// The kinds that it certainly has, in rising order.
  std::vector<std::uint32_t> classes;
  /// If it is the object of rdf:type, this describes the subject.
  std::optional<data::NodeSet> instances;

  bool operator==(const NodeFacts&) const = default;
  /// The kinds that say most about it: a class that it certainly has, or else all that it may be.
  data::NodeSet likeliest() const;
  /// False if no term fits both.
  bool narrow(const NodeFacts& other);
  void widen(const NodeFacts& other);
};

/// What holds of the rows that take one way through a query's unions.
struct Way {
  RowFacts row;
  /// By variable, for where it is bound; IRIs are numbered after them. One that is absent may be
  /// anything.
  std::map<std::uint32_t, NodeFacts> terms;
  /// Each row meets all of these, and binds their variables.
  std::vector<const Step*> steps;

  /// These say nothing of how the steps of one bear on those of the other. `row` may be empty.
  static Way joined(const Way& left, const Way& right, std::size_t variable_count);
  /// Keeps the steps that both have.
  static Way united(const Way& left, const Way& right, std::size_t variable_count);
};

}  // namespace sparqlens::analysis
