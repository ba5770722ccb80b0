#include "analyzer/algebra/print.h"

#include <algorithm>
#include <span>

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/words.h"

namespace sparqlens {

namespace {

using Notation = Operator::Notation;

Notation notation_of(Op op) { return about(op).notation; }

class ExpressionPrinter {
 public:
  ExpressionPrinter(const Query& query, std::string& out) : query_(query), out_(out) {}

  void print(const Expr& expression) {
    const Op op = expression.op;
    if (op == Op::constant) {
      out_ += print_term(query_, expression.term);
    } else if (op == Op::variable) {
      out_ += print_variable(query_, expression.var);
    } else if (expression.pattern) {
      out_.append(about(op).written()).append(" { ... }");
    } else if (notation_of(op) == Notation::call) {
      out_ +=
          expression.term ? print_term(query_, expression.term) : std::string(about(op).written());
      arguments(expression, 0);
    } else if (notation_of(op) == Notation::unary) {
      out_ += about(op).written();
      operand(expression.args[0], notation_of(expression.args[0].op) != Notation::call);
    } else {
      infix(expression);
    }
  }

 private:
  void infix(const Expr& expression) {
    const Notation own = notation_of(expression.op);
    const Notation first = notation_of(expression.args[0].op);
    operand(expression.args[0], first < own || (first == own && own < Notation::sum));
    const std::string sign = std::string(" ").append(about(expression.op).written()).append(" ");
    if (expression.op == Op::in || expression.op == Op::not_in) {
      out_ += sign;
      return arguments(expression, 1);
    }
    for (std::size_t i = 1; i < expression.args.size(); ++i) {
      out_ += sign;
      operand(expression.args[i], notation_of(expression.args[i].op) <= own);
    }
  }

  void operand(const Expr& expression, bool bracketed) {
    if (bracketed) out_ += '(';
    print(expression);
    if (bracketed) out_ += ')';
  }

  void arguments(const Expr& call, std::size_t first) {
    out_ += '(';
    for (std::size_t i = first; i < call.args.size(); ++i) {
      if (i > first) out_ += ", ";
      print(call.args[i]);
    }
    out_ += ')';
  }

  const Query& query_;
  std::string& out_;
};

int path_binding(PathOp op) {
  switch (op) {
    case PathOp::alternative: return 0;
    case PathOp::sequence: return 1;
    case PathOp::inverse: return 2;
    case PathOp::link:
    case PathOp::negated: return 4;
    default: return 3;
  }
}

/// The line of one operator, without its operands.
struct OperatorLine {
  const Query& query;

  std::string operator()(const Bgp& bgp) const { return bgp.triples.empty() ? "Empty" : "Bgp"; }
  std::string operator()(const Path& path) const {
    return "Path " + print_slot(query, path.subject) + " " + print_path(query, path.path) + " " +
           print_slot(query, path.object);
  }
  std::string operator()(const Join& join) const { return join.lateral ? "Lateral" : "Join"; }
  std::string operator()(const Union& /*union*/) const { return "Union"; }
  std::string operator()(const LeftJoin& join) const {
    return "LeftJoin" + conditions(join.conditions);
  }
  std::string operator()(const Minus& /*minus*/) const { return "Minus"; }
  std::string operator()(const Filter& filter) const {
    return (filter.having ? "Having" : "Filter") + conditions(filter.conditions);
  }
  std::string operator()(const Extend& extend) const {
    return "Extend " + assignment(extend.target.var, print_expression(query, extend.expression));
  }
  std::string operator()(const Values& values) const {
    return "Values" + variables(values.variables);
  }
  std::string operator()(const Graph& graph) const {
    return std::string(graph.service ? "Service " : "Graph ") + (graph.silent ? "SILENT " : "") +
           print_slot(query, graph.name);
  }
  std::string operator()(const Labels& labels) const {
    return "Labels " + joined(labels.bindings, ", ", [&](const LabelBinding& binding) {
             return print_variable(query, binding.label.var) + " of " +
                    print_variable(query, binding.entity.var);
           });
  }
  std::string operator()(const Group& group) const {
    const std::string keys = joined(group.keys, ", ", [&](const GroupKey& key) {
      std::string value = print_expression(query, key.expression);
      const bool plain = key.expression.op == Op::variable && key.expression.var == key.result;
      return plain ? value : assignment(key.result, value);
    });
    const std::string aggregates = joined(group.aggregates, ", ", [&](const Aggregate& aggregate) {
      return assignment(aggregate.result, call(aggregate));
    });
    return "Group" + (keys.empty() ? "" : " by " + keys) +
           (aggregates.empty() ? "" : " with " + aggregates);
  }
  std::string operator()(const OrderBy& order) const {
    return "OrderBy " + joined(order.keys, ", ", [&](const OrderKey& key) {
             std::string value = print_expression(query, key.expression);
             return key.descending ? "DESC(" + value + ")" : value;
           });
  }
  std::string operator()(const Project& project) const {
    return "Project" + variables(project.variables);
  }
  std::string operator()(const Distinct& distinct) const {
    return distinct.reduced ? "Reduced" : "Distinct";
  }
  std::string operator()(const Slice& slice) const {
    return "Slice" + (slice.offset > 0 ? " offset " + std::to_string(slice.offset) : "") +
           (slice.limit ? " limit " + std::to_string(*slice.limit) : "");
  }

  std::string conditions(const std::vector<Expr>& list) const {
    return joined(list, ",", [&](const Expr& e) { return " " + print_expression(query, e); });
  }
  std::string variables(const std::vector<VarUse>& list) const {
    return joined(list, "", [&](VarUse use) { return " " + print_variable(query, use.var); });
  }
  std::string assignment(VarId var, const std::string& value) const {
    return print_variable(query, var) + " := " + value;
  }
  std::string call(const Aggregate& aggregate) const {
    return std::string(about(aggregate.op).name) + (aggregate.distinct ? "(DISTINCT " : "(") +
           (aggregate.argument ? print_expression(query, *aggregate.argument) : "*") +
           (aggregate.separator != " " ? "; SEPARATOR=" + quote_literal(aggregate.separator) : "") +
           ")";
  }
};

class TreePrinter {
 public:
  explicit TreePrinter(const Query& query, OwnLine own_line = {})
      : query_(query), own_line_(std::move(own_line)) {}

  void print(const Pattern& pattern, std::size_t depth) {
    const std::string own = own_line_ ? own_line_(pattern) : "";
    line(depth, own.empty() ? pattern.visit(OperatorLine{query_}) : own);
    if (const auto* bgp = pattern.as<Bgp>()) triples(bgp->triples, depth + 1);
    if (const auto* values = pattern.as<Values>(); values && own.empty()) rows(*values, depth + 1);
    for_each_operand(pattern, [&](const Pattern& operand) { print(operand, depth + 1); });
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& part) {
        if (!part.pattern) return;
        line(depth + 1, about(part.op).written());
        print(*part.pattern, depth + 2);
      });
    });
  }

  void triples(const std::vector<TriplePattern>& list, std::size_t depth) {
    for (const TriplePattern& triple : list) {
      line(depth, print_triple(query_, triple) + (triple.magic ? "  # magic" : ""));
    }
  }

  void line(std::size_t depth, std::string_view text) {
    // Keeps the text of a long chain linear in its length.
    constexpr std::size_t deepest_indent = 100;
    out.append(2 * std::min(depth, deepest_indent), ' ').append(text) += '\n';
  }

  std::string out;

 private:
  void rows(const Values& values, std::size_t depth) {
    constexpr std::size_t most_rows = 10;
    const std::size_t width = values.variables.size();
    for (std::size_t row = 0; row < std::min(values.row_count, most_rows); ++row) {
      const std::span cells(values.cells.data() + row * width, width);
      line(depth,
           "(" + joined(cells, " ", [&](Term cell) { return print_term(query_, cell); }) + ")");
    }
    if (values.row_count > most_rows) {
      line(depth, "... " + std::to_string(values.row_count) + " rows in all");
    }
  }

  const Query& query_;
  OwnLine own_line_;
};

}  // namespace

std::string print_term(const Query& query, Term term) {
  if (!term) return "UNDEF";
  if (term.is_arbitrary()) return "(any value)";
  return to_turtle(term, namespaces_of(query.prefixes));
}

std::string print_variable(const Query& query, VarId var) {
  const Variable& variable = query.variables[var];
  if (variable.origin == Variable::Origin::written) return "?" + variable.name;
  return (variable.origin == Variable::Origin::blank_node ? "_:" : "?.") + variable.name;
}

std::string print_slot(const Query& query, const Slot& slot) {
  if (const TriplePattern* parts = query.triple_term(slot)) {
    const bool quoted = query.version == Version::star;
    return (quoted ? "<< " : "<<( ") + print_triple(query, *parts) + (quoted ? " >>" : " )>>");
  }
  return slot.is_variable() ? print_variable(query, slot.var) : print_term(query, slot.term);
}

std::string print_triple(const Query& query, const TriplePattern& triple) {
  const Term predicate = triple.predicate.term;
  const bool is_type = predicate && predicate.text() == vocabulary::rdf_type;
  return print_slot(query, triple.subject) + " " +
         (is_type ? "a" : print_slot(query, triple.predicate)) + " " +
         print_slot(query, triple.object);
}

std::string print_path(const Query& query, const PathExpr& path) {
  const auto term = [&](Term iri) { return print_term(query, iri); };
  const auto part = [&](const PathExpr& inner) {
    std::string text = print_path(query, inner);
    return path_binding(inner.op) <= path_binding(path.op) ? "(" + text + ")" : text;
  };
  switch (path.op) {
    case PathOp::link: return term(path.iri);
    case PathOp::inverse: return "^" + part(path.parts[0]);
    case PathOp::sequence: return joined(path.parts, "/", part);
    case PathOp::alternative: return joined(path.parts, "|", part);
    case PathOp::zero_or_more: return part(path.parts[0]) + "*";
    case PathOp::one_or_more: return part(path.parts[0]) + "+";
    case PathOp::zero_or_one: return part(path.parts[0]) + "?";
    case PathOp::negated: break;
  }
  return "!(" + joined(path.excluded, "|", term) + ")";
}

std::string print_expression(const Query& query, const Expr& expression) {
  std::string text;
  ExpressionPrinter(query, text).print(expression);
  return text;
}

std::string print_pattern(const Query& query, const Pattern& pattern) {
  TreePrinter printer(query);
  printer.print(pattern, 0);
  return std::move(printer.out);
}

std::string print_algebra(const Query& query, const OwnLine& own_line) {
  constexpr std::string_view forms[] = {"Select", "Ask", "Construct", "Describe"};
  TreePrinter printer(query, own_line);
  printer.line(0, std::string(forms[static_cast<std::size_t>(query.form)]) +
                      joined(query.described, "",
                             [&](const Slot& slot) { return " " + print_slot(query, slot); }));
  if (query.form == Form::construct) {
    printer.line(1, "Template");
    printer.triples(query.construct_template, 2);
  }
  printer.print(*query.root, 1);
  return std::move(printer.out);
}

}  // namespace sparqlens
