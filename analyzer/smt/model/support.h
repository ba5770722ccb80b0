#pragma once

#include <set>
#include <vector>

#include "analyzer/smt/fact.h"
#include "analyzer/smt/model/model.h"

namespace sparqlens::smt {

/// An atom, and the truth value that it has.
struct Literal {
  Node atom;
  bool value;

  Node formula() const { return value ? atom : ~atom; }
};

/// A small part of a model that is enough to give some formulas their truth values. Its facts are
/// the data that the model stands for: all other facts can be false.
class Support {
 public:
  explicit Support(Model& model) : model_(model) {}

  /// Adds what gives a formula its value, if the model knows that.
  void explain(Node formula);

  /// The same for the branches that a term takes.
  void explain_term(Node term);

  Model& model() const { return model_; }
  /// The true facts, without two that the model holds equal.
  const std::vector<Node>& facts() const { return facts_; }
  /// Those of one relation that a world holds.
  std::vector<Node> facts(FactRelation relation, World world) const;
  /// Tests of terms: equalities and kinds.
  const std::vector<Literal>& conditions() const { return conditions_; }
  /// Whether patterns have a match.
  const std::vector<Literal>& existences() const { return existences_; }
  /// Which way the encoding's own choices went.
  const std::vector<Literal>& choices() const { return choices_; }
  /// The labels that were needed.
  const std::vector<Node>& labels() const { return labels_; }
  /// By id: the nodes that were needed.
  const std::vector<bool>& used() const { return used_; }

 private:
  bool is_used(Node node) const { return node->id < used_.size() && used_[node->id]; }
  bool begin(Node node);

  void explain_call(Node call, bool value);
  void add_fact(Node fact);
  Node cheapest_with_value(std::span<const Node> parts, bool value);
  std::uint32_t cost(Node node);

  Model& model_;
  std::vector<bool> used_;
  std::vector<std::uint32_t> costs_;
  std::vector<Node> facts_, labels_;
  std::set<std::pair<const Symbol*, std::vector<std::uint32_t>>> fact_values_;
  std::vector<Literal> conditions_, existences_, choices_;
};

}  // namespace sparqlens::smt
