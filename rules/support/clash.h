#pragma once

#include <span>
#include <vector>

#include "rules/support/context.h"

namespace sparqlens::rules {

/// Explains why a query or a part of it can never match.
class ClashExplainer {
 public:
  explicit ClashExplainer(const Context& context);

  /// Points the finding at the parts that clash, and gives the cause and the remedy.
  void explain(std::span<const Span> core, Diagnostic& finding) const;

 private:
  bool asks_for_impossible_tag(const Expr& test) const;
  /// What makes one part impossible all by itself; empty if the core holds nothing of the kind.
  std::string plain_cause(std::span<const Span> core) const;
  std::string plain_cause(const Pattern& pattern, std::span<const Span> core) const;
  /// The usual slips in a comparison; empty if the core holds none.
  std::string slip_in(std::span<const Span> core) const;
  std::vector<const Expr*> suspects_in(std::span<const Span> core) const;
  /// Names a string without a tag that the core wants the variable to be; empty if there is none.
  std::string plain_string_for(VarId var, std::span<const Expr* const> suspects,
                               std::span<const Span> core) const;

  const Context& context_;
  bool makes_tags_;
  /// Every `=`, IN and LANG, by place.
  std::vector<const Expr*> suspects_;
};

}  // namespace sparqlens::rules
