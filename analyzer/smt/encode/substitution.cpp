#include "analyzer/smt/encode/substitution.h"

#include <unordered_set>

#include "analyzer/algebra/walk.h"

namespace sparqlens::smt {

namespace {

class Dispute {
 public:
  Dispute(std::span<const VarId> outer, const Query& query) : query_(query) {
    for (const VarId var : outer) names_.insert(query.variables[var].name);
  }

  bool found() const { return found_; }

  void search(const Pattern& pattern) {
    if (const auto* minus = pattern.as<Minus>()) {
      search(*minus->left);
      return check_all(*minus->right);
    }
    if (pattern.as<Project>() || pattern.as<Group>()) return check_all(pattern);
    const auto* extend = pattern.as<Extend>();
    if ((extend != nullptr && !is_part_of_pattern(*extend)) || pattern.as<Values>() ||
        pattern.as<Labels>()) {
      check_binders(pattern);
    }
    for_each_operand(pattern, [&](const Pattern& operand) { search(operand); });
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& expression) {
        if (expression.pattern) search(*expression.pattern);
      });
    });
  }

 private:
  /// Whether it binds a variable that is written inside a triple term of a pattern.
  bool is_part_of_pattern(const Extend& extend) const {
    const std::vector<Expr>& args = extend.expression.args;
    return args.size() == 1 && args[0].op == Op::variable &&
           query_.triple_term({.var = args[0].var}) != nullptr;
  }

  /// By name, since some engines substitute also for what a subquery hides.
  void check(VarId var) { found_ = found_ || names_.contains(query_.variables[var].name); }

  void check_binders(const Pattern& pattern) {
    for_each_binder(pattern, [&](VarUse use) { check(use.var); });
  }

  void check_all(const Pattern& pattern) {
    walk(pattern, [&](const Pattern& part) { check_binders(part); });
    walk_expressions(pattern, [&](const Expr& expression) {
      if (expression.op == Op::variable) check(expression.var);
    });
  }

  const Query& query_;
  std::unordered_set<std::string_view> names_;
  bool found_ = false;
};

}  // namespace

bool is_disputed(const Pattern& body, std::span<const VarId> outer, const Query& query) {
  Dispute dispute(outer, query);
  dispute.search(body);
  return dispute.found();
}

}  // namespace sparqlens::smt
