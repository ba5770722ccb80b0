#include "analyzer/analysis/properties/fragments.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

namespace {

bool is_core_condition(const Expr& condition) {
  const auto is_operand = [](const Expr& part) {
    return part.op == Op::variable || part.op == Op::constant;
  };
  switch (condition.op) {
    case Op::bound: return true;
    case Op::equal:
    case Op::not_equal:
      return std::ranges::all_of(condition.args, is_operand) &&
             (condition.args[0].op == Op::variable || condition.args[1].op == Op::variable);
    case Op::logical_not:
    case Op::logical_and:
    case Op::logical_or: return std::ranges::all_of(condition.args, is_core_condition);
    default: return false;
  }
}

bool is_core_operator(const Pattern& pattern) {
  return pattern.as<Bgp>() != nullptr || pattern.as<Join>() != nullptr ||
         pattern.as<Union>() != nullptr || pattern.as<LeftJoin>() != nullptr ||
         pattern.as<Filter>() != nullptr;
}

/// Checks one UNION-free pattern. Occurrences of variables are numbered in the order of a walk, so
/// that those of a subpattern form a range.
class DesignCheck {
 public:
  explicit DesignCheck(std::size_t variable_count) : variables_(variable_count) {}

  void check(const Pattern& pattern, Fragments& found) {
    occurrences_.clear();
    optionals_.clear();
    fits_ = true;
    number(pattern, true, -1);
    bool strict = fits_;
    bool weak = fits_;
    for (const Optional& optional : optionals_) {
      if (weak) judge(optional, strict, weak);
    }
    for (const Occurrence& occurrence : occurrences_) variables_[occurrence.var].clear();
    found.well_designed &= strict;
    found.weakly_well_designed &= weak;
  }

 private:
  struct Occurrence {
    VarId var;
    bool in_top_filter;
    /// The innermost OPTIONAL on whose right it stands, or -1.
    int optional;
  };

  /// Its left side is [begin, middle), and its right side with the conditions [middle, end).
  struct Optional {
    std::size_t begin = 0, middle = 0, end = 0;
    int enclosing = -1;
  };

  void number(const Pattern& pattern, bool at_top, int enclosing) {
    const std::size_t begin = occurrences_.size();
    fits_ &= is_core_operator(pattern) && pattern.as<Union>() == nullptr;
    if (!fits_) return;
    int around_conditions = enclosing;
    if (const auto* optional = pattern.as<LeftJoin>()) {
      number(*optional->left, at_top, enclosing);
      around_conditions = static_cast<int>(optionals_.size());
      optionals_.push_back({begin, occurrences_.size(), 0, enclosing});
      number(*optional->right, false, around_conditions);
    } else {
      for_each_binder(pattern, [&](VarUse use) { add({use.var, false, enclosing}); });
      for_each_operand(pattern, [&](const Pattern& part) { number(part, at_top, enclosing); });
    }
    const bool is_top_filter = at_top && pattern.as<Filter>() != nullptr;
    for_each_expression(pattern, [&](const Expr& condition) {
      walk(condition, [&](const Expr& part) {
        fits_ &= !part.pattern;
        if (part.op != Op::variable) return;
        fits_ &= occurs_in(part.var, begin, occurrences_.size());
        add({part.var, is_top_filter, around_conditions});
      });
    });
    if (around_conditions != enclosing) optionals_[around_conditions].end = occurrences_.size();
  }

  void add(Occurrence occurrence) {
    variables_[occurrence.var].push_back(occurrences_.size());
    occurrences_.push_back(occurrence);
  }

  bool occurs_in(VarId var, std::size_t begin, std::size_t end) const {
    const auto at = std::ranges::lower_bound(variables_[var], begin);
    return at != variables_[var].end() && *at < end;
  }

  void judge(const Optional& optional, bool& strict, bool& weak) const {
    for (std::size_t i = optional.middle; i < optional.end; ++i) {
      const VarId var = occurrences_[i].var;
      if (occurs_in(var, optional.begin, i)) continue;
      for (const std::size_t at : variables_[var]) {
        if (at >= optional.middle && at < optional.end) continue;
        strict = false;
        weak &= occurrences_[at].in_top_filter || is_dominated(occurrences_[at], optional);
      }
    }
  }

  /// Whether it stands on the right of an OPTIONAL that has `earlier` on its left.
  bool is_dominated(const Occurrence& occurrence, const Optional& earlier) const {
    for (int at = occurrence.optional; at >= 0; at = optionals_[at].enclosing) {
      const Optional& later = optionals_[at];
      if (later.begin <= earlier.begin && earlier.end <= later.middle) return true;
    }
    return false;
  }

  /// For each variable, the numbers of its occurrences.
  std::vector<std::vector<std::size_t>> variables_;
  std::vector<Occurrence> occurrences_;
  std::vector<Optional> optionals_;
  bool fits_ = true;
};

void check_branches(const Pattern& pattern, DesignCheck& design, Fragments& found) {
  const auto* top = pattern.as<Union>();
  if (top == nullptr) {
    design.check(pattern, found);
    return;
  }
  for (const PatternPtr& branch : top->branches) check_branches(*branch, design, found);
}

}  // namespace

std::vector<std::string_view> Fragments::names() const {
  std::vector<std::string_view> result;
  if (core) result.emplace_back("core");
  if (opt_free) result.emplace_back("opt-free");
  if (well_designed) result.emplace_back("well-designed");
  if (weakly_well_designed) result.emplace_back("weakly-well-designed");
  return result;
}

Fragments find_fragments(const PreparedQuery& prepared) {
  Fragments found{true, true, true, true};
  const Pattern& body = *prepared.top.body;
  walk(body, [&](const Pattern& pattern) {
    found.core &= is_core_operator(pattern);
    found.opt_free &= pattern.as<LeftJoin>() == nullptr;
    for_each_expression(pattern, [&](const Expr& part) { found.core &= is_core_condition(part); });
  });
  found.core &= !prepared.has_magic;
  DesignCheck design(prepared.query.variables.size());
  check_branches(body, design, found);
  return found;
}

}  // namespace sparqlens::analysis
