#include "analyzer/syntax/lower/select/select.h"

#include <fmt/core.h>

#include "analyzer/algebra/walk.h"
#include "analyzer/syntax/lower/expressions.h"
#include "analyzer/syntax/lower/patterns/patterns.h"
#include "analyzer/syntax/lower/patterns/triples.h"
#include "analyzer/syntax/lower/select/clauses.h"

namespace sparqlens::syntax {

namespace {

/// Sections 18.2.4 and 18.2.5, for a query or a subquery.
class SelectLowering {
 public:
  /// Looks up what the query shows in the scope around it.
  SelectLowering(Context& context, const Node& query)
      : context_(context),
        findings_(context.findings),
        query_(query),
        clauses_(read_clauses(context, query)),
        exported_(2 * clauses_.items.size()) {
    for (const SelectItem& item : clauses_.items) {
      if (const Node* name = item.name())
        exported_.emplace(name->name(), context.variable(name->name()));
    }
  }

  PatternPtr lower() {
    enter_scope();
    top_ = clauses_.where != nullptr ? lower_where(context_, *clauses_.where, query_)
                                     : context_.pattern(Bgp{}, query_.span);
    if (query_.is(Symbol::SubSelect)) add_own_dataset();
    std::vector<GroupKey> keys = lower_keys();
    std::vector<Expr> having;
    std::vector<OrderKey> order;
    {
      const Override allowed(context_.aggregates, &aggregates_);
      lower_columns();
      having = lower_having();
      order = lower_order();
    }
    add_group(std::move(keys));
    add_having(std::move(having));
    if (clauses_.values != nullptr) join(lower_values(context_, *clauses_.values));
    add_extends(columns_.size());
    if (!order.empty())
      wrap(OrderBy{{}, std::move(order)}, clauses_.modifiers.find(Symbol::OrderClause)->span);
    add_projection();
    add_slice();
    return std::move(top_);
  }

 private:
  template <class Kind>
  void wrap(Kind node, Span span) {
    node.input = std::move(top_);
    top_ = context_.pattern(std::move(node), span);
  }

  void enter_scope() {
    Scope& scope = *context_.scope;
    for (const auto& [name, id] : exported_) {
      if (clauses_.reused.contains(name)) {
        scope.variables.erase(name);
      } else {
        scope.variables.emplace(name, id);
      }
    }
    for (const SelectItem& item : clauses_.items) {
      if (item.alias == nullptr && item.name() != nullptr) scope.shown.push_back(item.name());
    }
  }

  /// A subquery with FROM reads other data than the rest, so its FROM cannot be set aside.
  void add_own_dataset() {
    std::string graphs;
    Span span;
    for (const Node& part : query_) {
      if (!part.is(Symbol::Dataset)) continue;
      findings_.require(Extension::virtuoso_grammar, part.span, "FROM in a subquery", "use GRAPH");
      findings_.remark(Remark::Kind::dataset_clause, part.span);
      const Term graph = context_.constants.iri(part.last_token());
      if (part.find(Symbol::NAMED) != nullptr) continue;
      graphs.append(graphs.empty() ? "" : "+").append(graph.text());
      span = cover(span, part.span);
    }
    if (!graphs.empty())
      wrap(Graph{{context_.terms().iri(graphs), 0, span}}, cover(span, top_->span));
  }

  /// The variable that an AS sets, which the name means from here on.
  VarId define(const Node& alias, bool is_final) {
    const std::string_view name = alias.name();
    if (!clauses_.reused.contains(name)) return context_.variable(name);
    const auto exported = exported_.find(name);
    const VarId id = is_final && exported != exported_.end()
                         ? exported->second
                         : context_.new_variable(std::string(name), Variable::Origin::written);
    return context_.scope->shadows[name] = id;
  }

  std::vector<GroupKey> lower_keys() {
    std::vector<GroupKey> keys;
    for (const SelectItem& key : clauses_.keys) {
      Expr value = lower_expression(context_, *key.value);
      const VarId result = key.alias != nullptr
                               ? define(*key.alias, !clauses_.aliases.contains(key.alias->name()))
                           : value.op == Op::variable ? value.var
                                                      : context_.fresh(Variable::Origin::group_key);
      keys.push_back({std::move(value), result});
    }
    return keys;
  }

  void lower_columns() {
    columns_.reserve(clauses_.items.size());
    for (const SelectItem& item : clauses_.items) {
      const Span span = item.whole->span;
      if (item.alias == nullptr && item.name() != nullptr) {
        columns_.push_back({context_.use(*item.value), span});
        continue;
      }
      Expr value = lower_expression(context_, *item.value);
      const VarUse target =
          item.alias != nullptr
              ? VarUse{define(*item.alias, true), item.alias->span}
              : VarUse{context_.new_variable(fmt::format("callret-{}", columns_.size()),
                                             Variable::Origin::written),
                       span};
      columns_.push_back({target, span, std::move(value)});
    }
  }

  std::vector<Expr> lower_having() {
    std::vector<Expr> conditions;
    if (const Node* clause = clauses_.modifiers.find(Symbol::HavingClause)) {
      for (const Node& part : *clause) {
        if (!part.is_token()) conditions.push_back(lower_expression(context_, part));
      }
    }
    return conditions;
  }

  std::vector<OrderKey> lower_order() {
    std::vector<OrderKey> keys;
    const Node* clause = clauses_.modifiers.find(Symbol::OrderClause);
    if (clause == nullptr) return keys;
    if (clause->first().is(Symbol::INTERNAL)) {
      // It orders by QLever's own numbers for terms, so any order may come of it.
      findings_.require(Extension::qlever_grammar, clause->span, "INTERNAL SORT BY",
                        "write ORDER BY");
      context_.constants.check_iris(*clause);
      return keys;
    }
    for (const Node& key : *clause) {
      if (key.is_token()) continue;
      const bool descending = key.first().is(Symbol::DESC);
      const Node& value =
          descending || key.first().is(Symbol::ASC) ? key.first().next() : key.first();
      keys.push_back(
          {value.is(Symbol::INTEGER) ? numbered_column(value) : lower_expression(context_, value),
           descending});
    }
    return keys;
  }

  Expr numbered_column(const Node& number) {
    findings_.require(Extension::virtuoso_grammar, number.span, "ORDER BY the number of a column",
                      "name the column's variable");
    const std::uint64_t position = integer_value(number);
    if (position >= 1 && position <= columns_.size()) {
      return variable_expression(context_, {columns_[position - 1].target.var, number.span});
    }
    findings_.error(number.span, fmt::format("the query has no column {}", number.text));
    return lower_expression(context_, number);
  }

  void add_group(std::vector<GroupKey> keys) {
    if (keys.empty() && aggregates_.list.empty()) return;
    std::vector<VarId> prebound = prebound_after_grouping();
    if (clauses_.select != nullptr && clauses_.star != nullptr) {
      findings_.error(clauses_.star->span, "`SELECT *` cannot be used with GROUP BY or aggregates",
                      "list the keys and aggregates to show");
    } else if (clauses_.select != nullptr) {
      check_grouping(context_, columns_, keys, prebound);
    }
    const Node* clause = clauses_.modifiers.find(Symbol::GroupClause);
    const Span span = clause != nullptr ? clause->span : aggregates_.list.front().span;
    for (const GroupKey& key : keys) std::erase(prebound, key.result);
    wrap(Group{{}, std::move(keys), std::move(aggregates_.list)}, span);
    if (prebound.empty()) return;
    // Not as keys, which would lose the one row of an empty group.
    const Span nowhere{span.begin, span.begin};
    Bgp bindings;
    for (const VarId var : prebound)
      bindings.triples.push_back(binding_triple(context_, {var, nowhere}));
    join(context_.pattern(std::move(bindings), nowhere));
  }

  /// Those that the columns, HAVING or ORDER BY read.
  std::vector<VarId> prebound_after_grouping() {
    std::vector<VarId> found = context_.prebound_in(clauses_.modifiers);
    for (const VarId var : context_.prebound_in(query_.first())) {
      if (std::ranges::count(found, var) == 0) found.push_back(var);
    }
    return found;
  }

  void join(PatternPtr other) {
    Join both;
    const Span span = cover(top_->span, other->span);
    both.operands.push_back(std::move(top_));
    both.operands.push_back(std::move(other));
    top_ = context_.pattern(std::move(both), span);
  }

  void add_having(std::vector<Expr> conditions) {
    if (conditions.empty()) return;
    std::unordered_map<VarId, std::size_t> computed;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (columns_[i].expression) computed.emplace(columns_[i].target.var, i);
    }
    for (const Expr& condition : conditions) {
      walk(condition, [&](const Expr& part) {
        const auto column = part.op == Op::variable ? computed.find(part.var) : computed.end();
        if (column == computed.end()) return;
        findings_.remark(Remark::Kind::alias_in_having, part.span,
                         context_.query.variables[part.var].name);
        add_extends(column->second + 1);
      });
    }
    wrap(Filter{{}, std::move(conditions), true},
         clauses_.modifiers.find(Symbol::HavingClause)->span);
  }

  void add_extends(std::size_t column_count) {
    for (; extended_ < column_count; ++extended_) {
      Column& column = columns_[extended_];
      if (column.expression)
        wrap(Extend{{}, column.target, std::move(*column.expression)}, column.span);
    }
  }

  void add_projection() {
    if (clauses_.select == nullptr && !query_.first().is(Symbol::DESCRIBE)) return;
    Project project{{}, {}, clauses_.star != nullptr};
    project.variables.reserve(columns_.size());
    tsl::robin_set<VarId> seen(2 * columns_.size());
    for (const Column& column : columns_) {
      // Of `?x (STR(?x) AS ?x)` only the second is shown.
      const auto exported = exported_.find(context_.query.variables[column.target.var].name);
      if (exported != exported_.end() && exported->second != column.target.var) continue;
      if (seen.insert(column.target.var).second) project.variables.push_back(column.target);
    }
    wrap(std::move(project), query_.first().span);
    if (clauses_.select == nullptr) return;
    const Node& second = clauses_.select->first().next();
    if (second.is(Symbol::DISTINCT) || second.is(Symbol::REDUCED)) {
      wrap(Distinct{{}, second.is(Symbol::REDUCED)}, second.span);
    }
  }

  void add_slice() {
    Slice slice;
    Span span;
    for (const Node& part : clauses_.modifiers) {
      if (part.is(Symbol::TextLimit)) {
        findings_.require(Extension::qlever_grammar, part.span, "TEXTLIMIT");
        context_.make_opaque(part.span, "TEXTLIMIT");
      }
      if (part.is(Symbol::Limit)) slice.limit = integer_value(part.last_token());
      if (part.is(Symbol::Offset)) slice.offset = integer_value(part.last_token());
      if (part.is(Symbol::Limit) || part.is(Symbol::Offset)) span = cover(span, part.span);
    }
    if (!span.empty()) wrap(std::move(slice), span);
  }

  Context& context_;
  Findings& findings_;
  const Node& query_;
  const Clauses clauses_;
  NameMap<VarId> exported_;

  Aggregates aggregates_;
  std::vector<Column> columns_;
  std::size_t extended_ = 0;
  PatternPtr top_;
};

PatternPtr lower_in_scope(Context& context, const Node& subquery, Scope scope) {
  SelectLowering select(context, subquery);
  const Override inner(context.scope, &scope);
  const Override outside_aggregates(context.in_aggregate, false);
  const Override no_aggregates(context.aggregates, nullptr);
  const Override outside_bind(context.in_bind, false);
  return select.lower();
}

}  // namespace

PatternPtr lower_query_pattern(Context& context, const Node& query) {
  return SelectLowering(context, query).lower();
}

PatternPtr lower_subquery(Context& context, const Node& subquery) {
  return lower_in_scope(context, subquery, {});
}

PatternPtr lower_correlated_subquery(Context& context, const Node& subquery) {
  Scope scope;
  context.findings.spend(subquery.span, subquery.size / 16);
  for (const Node& token : subquery.subtree()) {
    if (token.is(Symbol::VAR))
      scope.variables.emplace(token.name(), context.variable(token.name()));
  }
  return lower_in_scope(context, subquery, std::move(scope));
}

}  // namespace sparqlens::syntax
