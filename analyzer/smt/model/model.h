#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "analyzer/smt/z3_session.h"

namespace sparqlens::smt {

/// The model of the last check. It says nothing of a symbol that the check did not see applied.
class Model {
 public:
  Model(const Formulas& formulas, Z3Session& session);

  std::optional<bool> truth(Node formula);
  bool rules_out(Node formula) { return truth(formula) == false; }
  /// Equal for equal terms; 0 where the model does not say.
  std::uint32_t element(Node term);
  bool is_bound(Node term) { return truth(smt::is_bound(term)) == true; }
  /// The constant that a term equals, if any.
  Node constant(Node term);
  /// One kind; none where the model does not say.
  Kinds kind(Node term);
  std::optional<std::string> digits(Node number);
  /// The branch that a chain of choices comes to.
  Node chosen(Node term);
  /// That the choices inside an atom or term go as they do here.
  Node branches(Node node);

 private:
  std::optional<bool> find_truth(Node formula);
  std::uint32_t find_element(Node term);
  std::uint32_t& memo(Node node);
  /// A call that the check saw, with the same symbol and equal arguments.
  Node known_twin(Node call);

  const Formulas& formulas_;
  Z3Session& session_;
  /// By node: 0 if not yet asked.
  std::vector<std::uint32_t> memo_;
  std::unordered_map<std::uint32_t, Node> constants_;
  std::unordered_map<std::uint32_t, Kinds> kinds_;
  std::unordered_map<const Symbol*, std::vector<Node>> known_calls_;
};

}  // namespace sparqlens::smt
