#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "analyzer/smt/formula.h"

namespace sparqlens::smt {

/// Z3's context, made at the first check. Each problem has its own, so that nothing solved before
/// can sway it.
using Z3Context = std::shared_ptr<void>;

/// Z3, for the axioms of one encoding of a problem.
class Z3Session {
 public:
  /// If `transcript` is set, each check is appended to it in SMT-LIB.
  Z3Session(Z3Context& z3, const Formulas& formulas, std::uint32_t effort, std::string* transcript);
  ~Z3Session();
  Z3Session(const Z3Session&) = delete;
  Z3Session& operator=(const Z3Session&) = delete;

  /// Whether the axioms so far have a model in which the assumptions, Boolean symbols, are true.
  /// Throws eval::OutOfSteps.
  bool has_model(std::span<const Node> assumptions);
  /// After a check without a model: assumptions that suffice to rule one out.
  const std::vector<Node>& blamed() const { return blamed_; }

  /// Whether the last check saw the node. Only such a node has a value in its model.
  bool knows(Node node) const;
  bool truth(Node formula);
  /// Equal for equal terms, and never 0.
  std::uint32_t element(Node term);
  Kinds kind(Node term);
  /// Plain digits, cut off where a fraction goes on.
  std::string digits(Node number);

 private:
  class Context;

  Z3Context& z3_;
  const Formulas& formulas_;
  std::uint32_t effort_;
  std::string* transcript_;
  std::unique_ptr<Context> context_;
  std::size_t posed_count_ = 0;
  std::vector<Node> blamed_;
};

}  // namespace sparqlens::smt
