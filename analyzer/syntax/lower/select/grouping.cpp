#include <fmt/core.h>

#include "analyzer/syntax/lower/expressions.h"
#include "analyzer/syntax/lower/select/select.h"

namespace sparqlens::syntax {

namespace {

/// A template's hole for a function may be an aggregate, which can read any variable.
void for_each_read(const Expr& expression, const auto& visit) {
  if (expression.op == Op::variable) visit(VarUse{expression.var, expression.span});
  if (expression.op == Op::extension && expression.term.text().starts_with(any_term_namespace))
    return;
  for (const Expr& argument : expression.args) for_each_read(argument, visit);
}

class GroupingCheck {
 public:
  GroupingCheck(Context& context, std::vector<GroupKey>& keys, const std::vector<VarId>& prebound)
      : context_(context), keys_(keys), is_implicit_(keys.empty()) {
    for (const GroupKey& key : keys) known_.insert(key.result);
    known_.insert(prebound.begin(), prebound.end());
  }

  void check(Column& column) {
    const Reads reads = reads_of(column);
    if (!reads.ungrouped.empty() && !group_implicitly(column, reads)) {
      for (const VarUse& use : reads.ungrouped) report(use);
    }
    known_.insert(column.target.var);
  }

 private:
  struct Reads {
    std::vector<VarUse> ungrouped;
    bool grouped = false;
  };

  Reads reads_of(const Column& column) const {
    Reads reads;
    const auto read = [&](VarUse use) {
      if (known_.contains(use.var) ||
          context_.query.variables[use.var].origin == Variable::Origin::aggregate) {
        reads.grouped = true;
      } else {
        reads.ungrouped.push_back(use);
      }
    };
    if (!column.expression) {
      read(column.target);
    } else {
      for_each_read(*column.expression, read);
    }
    return reads;
  }

  bool group_implicitly(Column& column, const Reads& reads) {
    if (!is_implicit_ || !context_.findings.accept(Extension::virtuoso_grammar, column.span,
                                                   "grouping without GROUP BY")) {
      return false;
    }
    if (column.expression && !reads.grouped) {
      keys_.push_back({std::move(*column.expression), column.target.var});
      column.expression.reset();
      return true;
    }
    for (const VarUse& use : reads.ungrouped) {
      if (known_.insert(use.var).second)
        keys_.push_back({variable_expression(context_, use), use.var});
    }
    return true;
  }

  void report(VarUse use) {
    const std::string& name = context_.query.variables[use.var].name;
    context_.findings.error(
        use.span, fmt::format("?{} is neither a key of GROUP BY nor inside an aggregate", name),
        fmt::format("add ?{0} to GROUP BY, or take one of its values with `SAMPLE(?{0})`", name));
  }

  Context& context_;
  std::vector<GroupKey>& keys_;
  bool is_implicit_;
  tsl::robin_set<VarId> known_;
};

}  // namespace

void check_grouping(Context& context, std::vector<Column>& columns, std::vector<GroupKey>& keys,
                    const std::vector<VarId>& prebound) {
  GroupingCheck grouping(context, keys, prebound);
  for (Column& column : columns) grouping.check(column);
}

}  // namespace sparqlens::syntax
