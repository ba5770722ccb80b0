#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/departures.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/analysis/facts/kinds.h"
#include "analyzer/eval/functions/xpath_regex.h"
#include "analyzer/syntax/dialects/engines.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

bool compares_strings(Op op) {
  return about(op).argument(1) == kind::text && about(op).most_arguments == 2;
}

Kinds wanted_by(const Expr& call, std::size_t index) {
  if (call.op == Op::iri) return kind::string | kind::iri;
  if (const auto signature = analysis::signature_of(call)) return signature->accepts(index);
  if (call.op == Op::add || call.op == Op::subtract) return kind::number | kind::moment;
  if (call.op == Op::multiply || call.op == Op::divide) return kind::number;
  return about(call.op).is(Operator::ordering) ? kind::literal : kind::term;
}

/// Whether the operator reads this argument as true or false.
bool wants_truth(Op op, std::size_t index) {
  return op == Op::logical_or || op == Op::logical_and || op == Op::logical_not ||
         (op == Op::if_then_else && index == 0);
}

class FailureFinder {
 public:
  explicit FailureFinder(Context& context)
      : context_(context), facts_(context.analysis.facts), dialect_(context.query.dialect) {}

  void check(const Pattern& pattern) {
    const bool is_test = pattern.as<Filter>() != nullptr || pattern.as<LeftJoin>() != nullptr;
    for_each_expression(pattern, [&](const Expr& root) { visit(root, is_test); });
    if (const auto* group = pattern.as<Group>()) {
      for (const Aggregate& aggregate : group->aggregates) check(aggregate);
    }
  }

 private:
  bool has_only(const Expr& expression, Kinds kinds) const {
    return context_.values(expression) != 0 && must_be(context_.values(expression), kinds);
  }

  void visit(const Expr& expression, bool as_truth) {
    // One without a span was made for a triple term, and its user wrote no call.
    if (facts_.of(expression) == 0 || expression.span.empty()) return;
    for (std::size_t i = 0; i < expression.args.size(); ++i) {
      if (is_settled_at(expression, i)) break;
      if (!is_spared(expression, i)) visit(expression.args[i], wants_truth(expression.op, i));
    }
    const Kinds kinds = facts_.of(expression);
    if (as_truth && has_only(expression, kind::resource | kind::triple)) {
      Diagnostic& finding = report_truth(expression);
      if (departed_kinds(dialect_, Op::logical_not, {&kinds, 1}) != 0)
        make_note(expression, finding);
    } else if (kinds == kind::unbound && fails_by_itself(expression)) {
      explain(expression,
              context_.report(
                  failing_expression, expression.span,
                  fmt::format("{} is an error on every row", context_.quote(expression.span)), {}));
    } else if (fails_by_standard(expression) && fails_by_itself(expression)) {
      Diagnostic& finding = context_.Source::report(failing_expression, expression.span, {}, {});
      explain(expression, finding);
      make_note(expression, finding);
    } else if (expression.op == Op::regex || expression.op == Op::replace) {
      check_pattern(expression);
    } else if (compares_strings(expression.op)) {
      check_tags(expression);
    }
  }

  /// Whether it is only the dialect's engine that gives the call a value.
  bool fails_by_standard(const Expr& call) {
    if (departures(dialect_, call.op).empty()) return false;
    settled_.resize(context_.query.expression_count);
    analysis::RowFacts row;
    for (const Expr& argument : call.args) {
      settled_[argument.id] = facts_.of(argument);
      if (argument.op == Op::variable) row.set(argument.var, facts_.of(argument));
    }
    return analysis::KindEvaluator(facts_.logic(), Dialect::standard, &settled_,
                                   context_.query.version)
               .value(call, row) == kind::unbound;
  }

  void make_note(const Expr& expression, Diagnostic& finding) const {
    finding.severity = Severity::note;
    finding.message =
        fmt::format("{} may work on {}, but by the standard it is an error on every row",
                    context_.quote(expression.span), syntax::engine_of(dialect_).name);
    if (finding.fix) finding.fix->safe = false;
  }

  /// SPARQL 1.1, 17.4.3.1.2.
  void check_tags(const Expr& call) {
    if (runs_on_virtuoso(dialect_) || !has_only(call.args[0], kind::string) ||
        !has_only(call.args[1], kind::tagged))
      return;
    context_
        .report(failing_expression, call.span,
                fmt::format("{} is an error on every row", context_.quote(call.span)),
                "the second argument may have a language tag only if the first has the same; drop "
                "the tag")
        .related.push_back({call.args[0].span, context_.describe(call.args[0])});
  }

  void check_pattern(const Expr& call) {
    const Expr& pattern = call.args[1];
    if (pattern.op != Op::constant || !pattern.term.is_literal()) return;
    if (call.args.size() == (call.op == Op::regex ? 3U : 4U)) {
      const Expr& flags = call.args.back();
      if (flags.op != Op::constant ||
          flags.term.text().find_first_of("qx") != std::string_view::npos)
        return;
    }
    const std::string_view fault = eval::common_regex_fault(pattern.term.text());
    if (fault.empty()) return;
    context_.report(
        failing_expression, pattern.span,
        fmt::format("{} is not a regular expression, so this call is an error on every row",
                    context_.quote(pattern.span)),
        std::string(fault));
  }

  /// Whether the argument before this one guards the rest, as in `!isLiteral(?s) || LANG(?s) = ""`.
  bool is_settled_at(const Expr& parent, std::size_t index) const {
    if (index == 0) return false;
    const Kinds before = facts_.of(parent.args[index - 1]);
    return (parent.op == Op::logical_or && before == kind::true_value) ||
           (parent.op == Op::logical_and && before == kind::false_value);
  }

  /// A branch of IF that is never taken, or that fails on purpose, as `1/0` does.
  bool is_spared(const Expr& parent, std::size_t index) const {
    if (parent.op != Op::if_then_else || index == 0) return false;
    if (has_only(parent.args[0], index == 1 ? kind::false_value : kind::true_value)) return true;
    bool constant = true;
    walk(parent.args[index], [&](const Expr& part) { constant &= part.op != Op::variable; });
    return constant;
  }

  /// And not because an argument does, which is reported in its own right.
  bool fails_by_itself(const Expr& expression) const {
    if (expression.args.empty() || wants_truth(expression.op, 0)) return false;
    return std::none_of(expression.args.begin(), expression.args.end(), [&](const Expr& argument) {
      return must_be(context_.values(argument), kind::ill_typed);
    });
  }

  Diagnostic& report_truth(const Expr& expression) {
    return context_.report(
        failing_expression, expression.span,
        context_.describe(expression) + ", which is neither true nor false",
        expression.op == Op::variable
            ? fmt::format("to test whether it is bound, write BOUND({})",
                          context_.source(expression.span))
            : "compare it with something, as in `?x = :a || ?x = :b` or `?x IN (:a, :b)`");
  }

  void explain(const Expr& call, Diagnostic& finding) {
    for (std::size_t i = 0; i < call.args.size(); ++i) {
      const Expr& argument = call.args[i];
      const Kinds wanted = wanted_by(call, i);
      if (may_be(context_.values(argument), wanted | kind::other)) continue;
      finding.related.push_back({argument.span, context_.describe(argument)});
      if (!argument.args.empty() && has_only(argument, kind::boolean)) {
        finding.help = fmt::format("it takes {}, and {} is a test; is a closing bracket misplaced?",
                                   analysis::describe(wanted), context_.quote(argument.span));
        finding.fix.reset();
        return;
      }
      add_remedy(call, argument, wanted, finding);
    }
    if (!finding.related.empty()) return;
    for (const Expr& argument : call.args) {
      if (context_.values(argument) == analysis::terms_in(context_.query.version)) continue;
      finding.related.push_back({argument.span, context_.describe(argument)});
    }
    finding.help = call.op == Op::cast ? "this value cannot be cast to that type"
                   : about(call.op).is(Operator::ordering)
                       ? "only values of one kind can be ordered; cast one side to the other's type"
                       : "the operation is not defined for these values";
  }

  void add_remedy(const Expr& call, const Expr& argument, Kinds wanted, Diagnostic& finding) const {
    const bool wants_text = must_be(wanted, kind::text) || call.op == Op::iri;
    const bool has_text = !has_only(argument, kind::blank | kind::triple);
    const std::string shown = context_.quote(argument.span);
    const std::string wrapped = fmt::format("`STR({})`", shown.substr(1, shown.size() - 2));
    if (wants_text && has_text) {
      if (!finding.fix) finding.fix = Fix{"Wrap in STR()"};
      const Span span = argument.span;
      finding.fix->edits.push_back({{span.begin, span.begin}, "STR("});
      finding.fix->edits.push_back({{span.end, span.end}, ")"});
    }
    if (!finding.help.empty()) return;
    if (wants_text && has_text) {
      finding.help = fmt::format("it takes {}; use {}", analysis::describe(wanted), wrapped);
    } else if (about(call.op).is(Operator::ordering)) {
      finding.help =
          fmt::format("IRIs have no order in comparisons; use {} on both sides", wrapped);
    } else if (has_only(argument, kind::text)) {
      finding.help = fmt::format("it takes {}; cast the text, as in {}", analysis::describe(wanted),
                                 wanted == kind::moment ? "xsd:dateTime(...)" : "xsd:decimal(...)");
      if (call.op == Op::add) finding.help += ", or join strings with CONCAT";
    } else {
      finding.help = fmt::format("it takes {}; check that this is the right argument",
                                 analysis::describe(wanted));
    }
  }

  void check(const Aggregate& aggregate) {
    if (aggregate.op != AggregateOp::sum && aggregate.op != AggregateOp::avg) return;
    if (!departures(dialect_, Op::add).empty()) return;
    if (!aggregate.argument || !has_only(*aggregate.argument, kind::resource | kind::text)) return;
    context_
        .report(failing_expression, aggregate.span,
                fmt::format("{} is an error in every group", context_.quote(aggregate.span)),
                "it takes numbers; cast the argument, or use COUNT to count rows")
        .related.push_back({aggregate.argument->span, context_.describe(*aggregate.argument)});
  }

  Context& context_;
  const analysis::Facts& facts_;
  Dialect dialect_;
  std::vector<Kinds> settled_;
};

void check_failing_expression(Context& context) {
  FailureFinder finder(context);
  for (const Pattern* pattern : context.scopes.patterns()) {
    if (!context.scopes.place(*pattern).in_vendor_service) finder.check(*pattern);
  }
}

}  // namespace

const Rule failing_expression{
    .name = "failing-expression",
    .severity = Severity::warning,
    .summary = "An expression is a type error on every row.",
    .explanation =
        R"(SPARQL hides such errors: a FILTER drops the row, and a BIND leaves its variable
unbound. The usual cause is a string function on an IRI or a number, which `STR()` mends. A variable
that stands as a subject is never a literal. Some engines convert the argument by themselves, so the
query may work on one engine and return nothing on the next; under the dialect of such an engine,
the finding is a note. A plainly malformed regular expression is reported too.

A branch of IF that is never taken, or that fails on purpose as `1/0` does, is left alone.)",
    .firing = R"(SELECT ?id {
  VALUES ?row { 1 2 }
  BIND(IRI(CONCAT("http://example.org/row/", ?row)) AS ?id)
})",
    .quiet = R"(SELECT ?id {
  VALUES ?row { 1 2 }
  BIND(IRI(CONCAT("http://example.org/row/", STR(?row))) AS ?id)
})",
    .check_query = check_failing_expression,
    .is_cause = true,
    .tolerates = Holes::patterns,
};

}  // namespace sparqlens::rules
