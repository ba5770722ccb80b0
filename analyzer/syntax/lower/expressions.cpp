#include "analyzer/syntax/lower/expressions.h"

#include <fmt/core.h>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "analyzer/syntax/lower/patterns/patterns.h"
#include "analyzer/syntax/lower/patterns/triple_terms.h"
#include "analyzer/syntax/lower/select/select.h"
#include "analyzer/syntax/parser/keywords.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

Op binary_op(Symbol symbol) {
  using enum Symbol;
  switch (symbol) {
    case EQUAL: return Op::equal;
    case NOT_EQUAL: return Op::not_equal;
    case LESS: return Op::less;
    case LESS_EQUAL: return Op::less_equal;
    case GREATER: return Op::greater;
    case GREATER_EQUAL: return Op::greater_equal;
    case PLUS: return Op::add;
    case DASH: return Op::subtract;
    case STAR: return Op::multiply;
    default: return Op::divide;
  }
}

bool is_cast(std::string_view iri) {
  using namespace vocabulary;
  return iri == xsd_integer || iri == xsd_decimal || iri == xsd_float || iri == xsd_double ||
         iri == xsd_string || iri == xsd_boolean || iri == xsd_date_time;
}

Term keyword_iri(Context& context, std::string_view keyword) {
  return context.terms().iri("urn:sparqlens:function:" + to_upper(keyword));
}

std::string arity_text(const Operator& function) {
  if (function.most_arguments == 0) return "no arguments";
  if (function.least_arguments != function.most_arguments) {
    return fmt::format("{} or {} arguments", function.least_arguments, function.most_arguments);
  }
  return fmt::format("{} argument{}", function.most_arguments,
                     function.most_arguments == 1 ? "" : "s");
}

/// In `bif:exists((SELECT * { ... }))`: the group, if the subquery has a row just when that has
/// one.
const Node* tested_group(const Node& arguments) {
  const Node* argument = arguments.find(Symbol::Expression);
  if (argument == nullptr || !argument->next().is(Symbol::RPAREN)) return nullptr;
  const Node* subquery = argument->inner().find(Symbol::SubSelect);
  if (subquery == nullptr || subquery->find(Symbol::Modifiers)->size > 1) return nullptr;
  const bool calls = std::ranges::any_of(subquery->first().subtree(), [](const Node& part) {
    return part.is(Symbol::Aggregate) || part.is(Symbol::Arguments);
  });
  return calls ? nullptr : subquery->find(Symbol::Group);
}

class ExpressionLowering {
 public:
  explicit ExpressionLowering(Context& context) : context_(context), findings_(context.findings) {}

  Expr lower(const Node& wrapped) {
    const Node& node = wrapped.inner();
    switch (node.symbol) {
      case Symbol::Expression: return with_operands(Op::logical_or, node);
      case Symbol::Conjunction: return with_operands(Op::logical_and, node);
      case Symbol::Comparison: return comparison(node);
      case Symbol::Sum:
      case Symbol::Product:
      case Symbol::SignedProduct: return arithmetic(node);
      case Symbol::Unary: return unary(node);
      case Symbol::Bracketed: return bracketed(node);
      case Symbol::BuiltInCall: return built_in_call(node);
      case Symbol::FunctionCall:
      case Symbol::IriOrCall: return function_call(node, context_.constants.iri(node.first()));
      case Symbol::TripleTerm:
      case Symbol::ReifiedTriple: return lower_triple_expression(context_, node);
      case Symbol::Aggregate: return aggregate(node);
      case Symbol::Exists:
        return exists(node.first().is(Symbol::NOT) ? Op::not_exists : Op::exists, node,
                      *node.find(Symbol::Group));
      default: return slot_expression(context_, context_.slot(node));
    }
  }

 private:
  void add_operands(Expr& to, const Node& list) {
    for (const Node& child : list) {
      if (!child.is_token()) to.args.push_back(lower(child));
    }
  }

  Expr with_operands(Op op, const Node& node) {
    Expr made{.op = op, .span = node.span};
    add_operands(made, node);
    for (const Node& sign : node) {
      if (!sign.is_token() || !is_letter(sign.text[0])) continue;
      findings_.require(Extension::virtuoso_grammar, sign.span, to_upper(sign.text),
                        op == Op::logical_and ? "write `&&`" : "write `||`");
    }
    return context_.expression(std::move(made));
  }

  void refuse_distinct(const Node& arguments) {
    if (const Node* distinct = arguments.find(Symbol::DISTINCT)) {
      findings_.error(distinct->span, "DISTINCT can stand only after SELECT or in an aggregate");
    }
  }

  Expr comparison(const Node& node) {
    const Node& sign = node.first().next();
    Expr made{.span = node.span};
    made.args.reserve(2);
    made.args.push_back(lower(node.first()));
    if (const Node* list = node.find(Symbol::Arguments)) {
      made.op = sign.is(Symbol::NOT) ? Op::not_in : Op::in;
      refuse_distinct(*list);
      add_operands(made, *list);
      return context_.expression(std::move(made));
    }
    if (sign.is(Symbol::LIKE)) {
      findings_.require(Extension::virtuoso_grammar, sign.span, "LIKE", "use REGEX or CONTAINS");
      made.op = Op::extension;
      made.term = context_.terms().iri("bif:like");
    } else {
      made.op = binary_op(sign.symbol);
    }
    made.args.push_back(lower(sign.next()));
    return context_.expression(std::move(made));
  }

  Expr arithmetic(const Node& node) {
    auto part = node.begin();
    Expr left = lower(*part);
    while (++part != node.end()) {
      Op op = Op::add;
      if (part->is_token()) {
        op = binary_op(part->symbol);
        ++part;
      }
      left = apply(context_, op, {node.span.begin, part->span.end}, std::move(left), lower(*part));
    }
    return left;
  }

  Expr unary(const Node& node) {
    const Node* operand = &node.first();
    while (operand->end() != node.end()) operand = &operand->next();
    Expr made = lower(*operand);
    for (const Node* sign = std::prev(operand); sign != &node; --sign) {
      const Op op = sign->is(Symbol::BANG)   ? Op::logical_not
                    : sign->is(Symbol::PLUS) ? Op::unary_plus
                                             : Op::unary_minus;
      made = apply(context_, op, {sign->span.begin, node.span.end}, std::move(made));
    }
    return made;
  }

  Expr scalar_subquery(const Node& node) {
    findings_.require(Extension::virtuoso_grammar, node.span, "a subquery in an expression",
                      "put it in braces in the pattern, and use the variable that it selects");
    context_.make_opaque(node.span, "a subquery in an expression");
    if (const Node* subquery = node.find(Symbol::SubSelect)) {
      Expr rows{.op = Op::exists, .span = node.span};
      rows.pattern = lower_correlated_subquery(context_, *subquery);
      return unknown_call(context_, "SELECT", node.span, context_.expression(std::move(rows)));
    }
    for (const Node& part : node) {
      if (part.is(Symbol::Dataset)) context_.constants.check_iris(part);
    }
    return unknown_call(context_, "ASK", node.span,
                        exists(Op::exists, node, *node.find(Symbol::Group)));
  }

  Expr bracketed(const Node& node) {
    if (node.find(Symbol::Expression) == nullptr) return scalar_subquery(node);
    if (const Node* alias = node.find(Symbol::Alias)) {
      findings_.error(alias->span, "AS cannot stand inside an expression",
                      "name a value with `BIND(... AS ?name)`, or with `(... AS ?name)` in SELECT");
    }
    return lower(node.first().next());
  }

  Expr built_in_call(const Node& node) {
    const BuiltIn* known = built_in(node.first().text);
    if (known == nullptr || known->op == Op::extension) {
      findings_.require_function(node.first(), node.span);
      return function_call(node, keyword_iri(context_, node.first().text));
    }
    const Operator& function = about(known->op);
    const Node& arguments = node.first().next();
    refuse_distinct(arguments);
    Expr made{.op = function.op, .span = node.span};
    add_operands(made, arguments);
    if (made.args.size() < function.least_arguments || made.args.size() > function.most_arguments) {
      findings_.error(node.span, fmt::format("{} takes {}, but has {} here", known->name,
                                             arity_text(function), made.args.size()));
    } else if (made.op == Op::bound) {
      require_variable(*arguments.find(Symbol::Expression), made.args[0]);
    }
    return context_.expression(std::move(made));
  }

  /// The text decides, since an aggregate is lowered to a variable.
  void require_variable(const Node& argument, const Expr& lowered) {
    if (argument.inner().is(Symbol::VAR)) return;
    if (lowered.op == Op::constant) {
      findings_.error(argument.span, "BOUND takes a variable, not a constant",
                      "to test whether a triple is there, write `FILTER EXISTS { ... }` or `FILTER "
                      "NOT EXISTS { ... }`");
    } else {
      findings_.error(argument.span, "BOUND takes a variable, not an expression",
                      argument.inner().is(Symbol::Aggregate)
                          ? "to test whether a group has values, write `COUNT(?x) > 0`"
                          : "test the variable itself, or name the value with BIND first");
    }
  }

  Expr function_call(const Node& node, Term name) {
    const Node& arguments = node.first().next();
    if (arguments.find(Symbol::DISTINCT) != nullptr ||
        (context_.aggregates != nullptr && is_vendor_aggregate(name.text()))) {
      context_.constants.check_iris(arguments);
      return aggregate_result(node, arguments, {.op = AggregateOp::extension, .function = name});
    }
    if (const Node* group = name.text() == "bif:exists" ? tested_group(arguments) : nullptr) {
      findings_.require(Extension::virtuoso_grammar, node.first().span, "bif:exists",
                        "write `EXISTS { ... }`");
      return exists(Op::exists, node, *group);
    }
    Expr made{.span = node.span, .term = name};
    add_operands(made, arguments);
    made.op = made.args.size() == 1 && is_cast(name.text()) ? Op::cast : Op::extension;
    return context_.expression(std::move(made));
  }

  Expr aggregate(const Node& node) {
    Aggregate made{.op = aggregate_op(node.first().text)};
    if (made.op == AggregateOp::extension) {
      findings_.require_function(node.first(), node.span);
      made.function = keyword_iri(context_, node.first().text);
    }
    const Node* star = node.find(Symbol::STAR);
    if (star != nullptr && made.op != AggregateOp::count) {
      findings_.error(star->span, "only COUNT can take `*`", "name the variable to aggregate");
    }
    if (const Node* alias = node.find(Symbol::Alias)) {
      findings_.require(Extension::virtuoso_grammar, alias->span, "AS inside an aggregate",
                        "write `(COUNT(?x) AS ?name)`");
    }
    if (const Node* separator = node.find(Symbol::STRING)) {
      made.separator = context_.constants.string(*separator);
      if (made.op != AggregateOp::group_concat) {
        findings_.error(separator->span, "only GROUP_CONCAT can take a separator");
      } else if (const Node* comma = node.find(Symbol::COMMA)) {
        findings_.require(Extension::virtuoso_grammar, comma->span, "a comma before the separator",
                          "write `GROUP_CONCAT(?x; SEPARATOR=\", \")`");
      }
    }
    return aggregate_result(node, node, std::move(made));
  }

  /// Registers the aggregate, and gives the variable that stands for it.
  Expr aggregate_result(const Node& call, const Node& arguments, Aggregate made) {
    if (context_.aggregates == nullptr) return misplaced_aggregate(call, arguments);
    Aggregates& aggregates = *context_.aggregates;
    findings_.spend(call.span, call.size);
    std::string text = canonical_text(call);
    if (const auto known = aggregates.by_text.find(text); known != aggregates.by_text.end()) {
      return variable_expression(context_, {known->second, call.span});
    }
    const Override not_nested(context_.aggregates, nullptr);
    const Override inside(context_.in_aggregate, true);
    if (const Node* argument = arguments.find(Symbol::Expression)) made.argument = lower(*argument);
    context_.query.has_omissions |=
        made.op == AggregateOp::extension && arguments.find(Symbol::COMMA) != nullptr;
    made.distinct = arguments.find(Symbol::DISTINCT) != nullptr;
    made.result = context_.fresh(Variable::Origin::aggregate);
    made.span = call.span;
    aggregates.by_text.emplace(std::move(text), made.result);
    aggregates.list.push_back(std::move(made));
    return variable_expression(context_, {aggregates.list.back().result, call.span});
  }

  Expr misplaced_aggregate(const Node& call, const Node& arguments) {
    const std::string_view construct =
        context_.in_aggregate ? "an aggregate inside another" : "an aggregate in BIND";
    if (context_.in_aggregate ? findings_.accept(Extension::nested_aggregate, call.span, construct)
                              : context_.in_bind && findings_.accept(Extension::qlever_grammar,
                                                                     call.span, construct)) {
      context_.make_opaque(call.span, construct);
      const Node* argument = arguments.find(Symbol::Expression);
      return unknown_call(context_, "AGGREGATE", call.span,
                          argument != nullptr ? std::optional(lower(*argument)) : std::nullopt);
    }
    if (context_.in_aggregate) {
      findings_.error(call.span, "an aggregate cannot stand inside another",
                      "compute the inner one in a subquery");
    } else {
      findings_.error(call.span, "an aggregate can stand only in SELECT, HAVING and ORDER BY",
                      "to test it, write `HAVING (...)` after the pattern and its GROUP BY");
    }
    return placeholder(call);
  }

  /// Lets lowering go on after an error.
  Expr placeholder(const Node& node) {
    return slot_expression(context_, {context_.terms().boolean(false), 0, node.span});
  }

  Expr exists(Op op, const Node& node, const Node& group) {
    const Override no_aggregates(context_.aggregates, nullptr);
    Expr made{.op = op, .span = node.span};
    made.pattern = lower_test_group(context_, group);
    return context_.expression(std::move(made));
  }

  Context& context_;
  Findings& findings_;
};

}  // namespace

Expr lower_expression(Context& context, const Node& node) {
  return ExpressionLowering(context).lower(node);
}

Expr variable_expression(Context& context, VarUse use) {
  return slot_expression(context, {{}, use.var, use.span});
}

Expr slot_expression(Context& context, const Slot& slot) {
  return context.expression({.op = slot.is_variable() ? Op::variable : Op::constant,
                             .span = slot.span,
                             .term = slot.term,
                             .var = slot.var});
}

Expr unknown_call(Context& context, std::string_view name, Span span,
                  std::optional<Expr> argument) {
  Expr made{.op = Op::extension, .span = span, .term = keyword_iri(context, name)};
  if (argument) made.args.push_back(std::move(*argument));
  return context.expression(std::move(made));
}

std::string canonical_text(const Node& node) {
  std::string text;
  for (const Node& part : node.subtree()) {
    if (!part.is_token()) continue;
    const bool is_keyword = is_letter(part.text[0]) && !part.is_iri();
    text += is_keyword ? to_upper(part.text) : std::string(part.text);
    text += ' ';
  }
  return text;
}

}  // namespace sparqlens::syntax
