#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "analyzer/smt/model/support.h"
#include "analyzer/smt/theory/theory.h"

namespace sparqlens::smt {

/// Real terms for the unknowns of a model, and the real values that other terms then have.
class Valuation {
 public:
  /// The unknowns that the model holds equal.
  struct Unknown {
    Node node;
    /// A name of its own, for the terms that are made up for it.
    std::string name;
    Term value;
    /// The model holds it equal to a constant.
    bool is_constant = false;
  };

  Valuation(Model& model, Theory& theory, Calculator& calculator);

  TermPool& terms() const { return calculator_.terms(); }
  Calculator& calculator() const { return calculator_; }
  /// The branch that the model takes.
  Node chosen(Node term) const { return model_.chosen(term); }

  std::size_t size() const { return unknowns_.size(); }
  const Unknown& operator[](std::size_t index) const { return unknowns_[index]; }
  /// The index of an unknown, which begins with a value like the model's.
  std::size_t index_of(Node unknown);
  /// Adds the indices of the unknowns on which a node depends; true if it depends on NOW().
  bool collect(Node node, std::vector<std::size_t>& indices);
  void set(std::size_t index, Term value);
  /// Picks one of `replay_instants`.
  void set_clock(std::size_t instant);

  Term value(Node term);
  bool holds(const Literal& condition);
  /// A plain term of one kind, made from a name.
  Term sample(Kinds kind, std::string_view name);

 private:
  Term compute(Node term);
  Term like_model(Node unknown, std::string_view name);
  std::string unused_name(Node unknown);

  Model& model_;
  Theory& theory_;
  Calculator& calculator_;
  std::vector<Unknown> unknowns_;
  /// By the model's element.
  std::unordered_map<std::uint32_t, std::size_t> indices_;
  std::unordered_set<std::string> names_;
  std::size_t instant_ = 0;
  /// By node id; forgotten whenever a value changes.
  std::unordered_map<std::uint32_t, Term> known_;
};

inline bool is_unknown(Node term) { return term->plays(Role::unknown) || term->plays(Role::label); }

/// Whether N-Quads can hold the term.
bool is_writable(Term term);

inline constexpr std::string_view example_namespace = "http://example.org/";

}  // namespace sparqlens::smt
