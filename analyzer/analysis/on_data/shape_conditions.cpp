#include "analyzer/analysis/on_data/shape_conditions.h"

#include <algorithm>
#include <utility>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/on_data/steps.h"
#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis {
namespace {

using data::Constraint, data::Shape, data::Shapes;
using Triples = std::vector<TriplePattern>;

/// The conditions grow with the square of a count, and the solver with their number.
constexpr std::size_t largest_count = 4, most_conditions = 200;

bool is_same_place(const Slot& a, const Slot& b) {
  return a.term == b.term && (a.term || a.var == b.var);
}

Triples with_required(Triples triples, const Pattern& pattern) {
  for_each_required_triple(pattern,
                           [&](const TriplePattern& triple) { triples.push_back(triple); });
  return triples;
}

/// Builds the expressions of one place.
class ConditionWriter {
 public:
  ConditionWriter(const Query& original, QueryDraft& query, Span span)
      : original_(original), query_(query), span_(span) {}

  Expr call(Op op, std::vector<Expr> args = {}) {
    return {.op = op, .id = query_.expression_count++, .span = span_, .args = std::move(args)};
  }

  Expr of(const Slot& slot) {
    Expr expression = call(slot.is_variable() ? Op::variable : Op::constant);
    expression.term = slot.term;
    expression.var = slot.var;
    return expression;
  }

  Expr never() { return of({query_.terms->boolean(false)}); }

  Expr any_of(std::vector<Expr> tests) {
    if (tests.size() > 1) return call(Op::logical_or, std::move(tests));
    return tests.empty() ? never() : std::move(tests.front());
  }

  /// That the subject has this value of the property, or any.
  Expr has(const Slot& subject, std::string_view property, Term value) {
    const Slot object{value ? own(value) : Term(), static_cast<VarId>(query_.variables.size()),
                      span_};
    if (!value) query_.variables.push_back({"value", Variable::Origin::path_step});
    Expr test = call(Op::exists);
    test.pattern = std::make_unique<Pattern>(
        Pattern{Bgp{{{subject, {query_.terms->iri(property), 0, span_}, object, span_}}}, span_,
                query_.pattern_count++});
    return test;
  }

  /// Nothing for a constraint that is about no single value, or that engines may read otherwise.
  std::optional<Expr> test(const Constraint& constraint, const Slot& value) {
    using enum Constraint::Kind;
    std::vector<Expr> given;
    for (const Term term : constraint.values) {
      if (!eval::is_certain(original_, own(term)) || term.text() == "NaN") return std::nullopt;
      given.push_back(of({own(term)}));
    }
    const auto with_given = [&](Op op, Expr first) {
      given.insert(given.begin(), std::move(first));
      return call(op, std::move(given));
    };
    const auto on = [&](Op op) { return call(op, {of(value)}); };
    switch (constraint.kind) {
      case datatype:
        // Stores that match by value take 1 for 1.0.
        if (may_be(kinds_of(type_of_datatype(constraint.values[0].text())), kind::number))
          return on(Op::is_numeric);
        return with_given(Op::equal, on(Op::datatype));
      case node_kind: return kind_test(constraint.values[0].text(), value);
      case type: return call(Op::logical_not, {on(Op::is_literal)});
      case in: return with_given(Op::in, of(value));
      case language_in:
        for (Expr& range : given) range = call(Op::langmatches, {on(Op::lang), std::move(range)});
        return any_of(std::move(given));
      case min_inclusive: return with_given(Op::greater_equal, of(value));
      case min_exclusive: return with_given(Op::greater, of(value));
      case max_inclusive: return with_given(Op::less_equal, of(value));
      case max_exclusive: return with_given(Op::less, of(value));
      case min_length: return with_given(Op::greater_equal, call(Op::strlen, {on(Op::str)}));
      case max_length: return with_given(Op::less_equal, call(Op::strlen, {on(Op::str)}));
      case pattern:
        return given.size() <= 2 ? std::optional(with_given(Op::regex, on(Op::str))) : std::nullopt;
      case has_value:
      case min_count:
      case max_count: break;
    }
    return std::nullopt;
  }

 private:
  /// A term of the shapes, in the pool of the query.
  Term own(Term term) const {
    TermPool& terms = *query_.terms;
    if (!term.is_literal()) return terms.iri(term.text());
    return term.language().empty() ? terms.literal(term.text(), term.datatype().text())
                                   : terms.tagged(term.text(), term.language(), term.direction());
  }

  std::optional<Expr> kind_test(std::string_view iri, const Slot& value) {
    const std::string_view name = iri.substr(iri.rfind('#') + 1);
    std::vector<Expr> tests;
    for (const auto& [word, op] : {std::pair("IRI", Op::is_iri), std::pair("Blank", Op::is_blank),
                                   std::pair("Literal", Op::is_literal)}) {
      if (contains(name, word)) tests.push_back(call(op, {of(value)}));
    }
    return tests.empty() ? std::nullopt : std::optional(any_of(std::move(tests)));
  }

  const Query& original_;
  QueryDraft& query_;
  Span span_;
};

class ConditionAdder {
 public:
  ConditionAdder(const Query& original, const Shapes& shapes, QueryDraft& query)
      : original_(original), shapes_(shapes), query_(query) {
    walk(original, [&](const Pattern& pattern) {
      const Pattern* denied = nullptr;
      if (const auto* optional = pattern.as<LeftJoin>()) denied = optional->right.get();
      if (const auto* minus = pattern.as<Minus>()) denied = minus->right.get();
      if (denied != nullptr) tested_ = with_required(std::move(tested_), *denied);
    });
    walk_expressions(original, [&](const Expr& test) {
      if (test.pattern) tested_ = with_required(std::move(tested_), *test.pattern);
    });
  }

  /// A row of the pattern counts only if the data has `known` too.
  void visit(Pattern& pattern, const Triples& known) {
    // The shapes need not hold in another graph, and a row that a slice or a group takes counts.
    if (pattern.as<Graph>() != nullptr) return;
    const bool counts = pattern.as<Slice>() != nullptr || pattern.as<Group>() != nullptr;
    const Triples around = counts ? Triples() : with_required(known, pattern);
    if (pattern.as<Bgp>() != nullptr) return add_filter(pattern, around);
    const Pattern* first = nullptr;
    for_each_operand(pattern, [&](Pattern& operand) {
      const bool is_tried = first != nullptr && !pattern.as<Join>() && !pattern.as<Union>();
      visit(operand, is_tried ? with_required({}, *first) : around);
      if (first == nullptr) first = &operand;
    });
    for_each_expression(pattern, [&](Expr& expression) {
      walk(expression, [&](Expr& test) {
        if (test.pattern) visit(*test.pattern, with_required({}, *first));
      });
    });
  }

  Demands demands;

 private:
  bool is_known(Term term) const { return is_known_iri(original_, term); }
  bool is_type(const TriplePattern& triple) const {
    return is_known(triple.predicate.term) &&
           triple.predicate.term.text() == vocabulary::rdf_type && is_known(triple.object.term);
  }

  /// Those that target the node, and with `depth` left those that its class under sh:class brings.
  std::vector<const Shape*> shapes_of(const Slot& node, const Triples& known, int depth = 3) const {
    std::vector<const Shape*> found;
    const auto add = [&](Shapes::Target target, Term term) {
      const Shape* shape = term.is_iri() ? shapes_.shape_of(target, term.text()) : nullptr;
      if (shape != nullptr && std::ranges::count(found, shape) == 0) found.push_back(shape);
    };
    if (is_known(node.term)) add(Shapes::Target::node, node.term);
    // Two stand-ins that are written alike may differ.
    if (node.term && !is_known(node.term)) return found;
    for (const TriplePattern& triple : known) {
      if (!is_known(triple.predicate.term)) continue;
      if (is_same_place(triple.subject, node)) {
        add(Shapes::Target::subjects, triple.predicate.term);
        if (is_type(triple)) add(Shapes::Target::instances, triple.object.term);
      }
      if (!is_same_place(triple.object, node)) continue;
      add(Shapes::Target::objects, triple.predicate.term);
      if (depth == 0) continue;
      for (const Shape* shape : shapes_of(triple.subject, known, depth - 1)) {
        for (const Constraint& each : shape->constraints) {
          if (each.kind == Constraint::Kind::type && each.property == triple.predicate.term.text())
            add(Shapes::Target::instances, each.values.front());
        }
      }
    }
    return found;
  }

  static std::size_t count_of(const Constraint& constraint) {
    const double count = approximate_number(constraint.values.front()).value_or(-1);
    return count >= 0 && count < 1e6 ? static_cast<std::size_t>(count) : SIZE_MAX;
  }

  /// Of more values than the count allows, two are the same.
  std::optional<Expr> at_most(std::size_t count, const TriplePattern& triple, const Bgp& bgp,
                              ConditionWriter& writer) const {
    std::vector<const Slot*> values;
    for (const TriplePattern* other = bgp.triples.data(); other <= &triple; ++other) {
      if (!other->magic && is_same_place(other->subject, triple.subject) &&
          other->predicate.term == triple.predicate.term)
        values.push_back(&other->object);
    }
    if (count > largest_count || values.size() <= count) return std::nullopt;
    values.erase(values.begin(), values.end() - static_cast<std::ptrdiff_t>(count + 1));
    std::vector<Expr> pairs;
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const bool has_number =
            may_be(kind_of(values[i]->term) | kind_of(values[j]->term), kind::number);
        pairs.push_back(writer.call(has_number ? Op::equal : Op::same_term,
                                    {writer.of(*values[i]), writer.of(*values[j])}));
      }
    }
    return writer.any_of(std::move(pairs));
  }

  std::optional<Expr> condition_of(const Constraint& constraint, const TriplePattern& triple,
                                   const Bgp& bgp, ConditionWriter& writer) const {
    using enum Constraint::Kind;
    if (constraint.kind == min_count || constraint.kind == has_value) {
      // Only a negation or an OPTIONAL can tell that a value is always there.
      const auto tests_it = [&](const TriplePattern& other) {
        return other.predicate.term.is_iri() &&
               other.predicate.term.text() == constraint.property &&
               is_same_place(other.subject, triple.subject);
      };
      const bool is_asked = constraint.kind == has_value ||
                            (count_of(constraint) > 0 && count_of(constraint) != SIZE_MAX);
      if (!is_asked || !is_type(triple) || std::ranges::none_of(tested_, tests_it))
        return std::nullopt;
      return writer.has(triple.subject, constraint.property,
                        constraint.kind == has_value ? constraint.values.front() : Term());
    }
    if (constraint.property != triple.predicate.term.text()) return std::nullopt;
    return constraint.kind == max_count ? at_most(count_of(constraint), triple, bgp, writer)
                                        : writer.test(constraint, triple.object);
  }

  void add_conditions(const TriplePattern& triple, const Bgp& bgp, const Triples& known,
                      std::vector<Expr>& conditions) {
    ConditionWriter writer(original_, query_, triple.span);
    const auto forbids = [&](const std::set<std::string_view>& allowed) {
      return !allowed.contains(triple.predicate.term.text());
    };
    const std::vector<const Shape*> shapes = shapes_of(triple.subject, known);
    for (const Shape* shape : shapes) {
      if (std::ranges::any_of(shape->closures, forbids) ||
          (is_type(triple) && shape->excluded.contains(triple.object.term.text()))) {
        demands.try_emplace(triple.span);
        return conditions.push_back(writer.never());
      }
    }
    for (const Shape* shape : shapes) {
      for (const Constraint& constraint : shape->constraints) {
        if (std::optional<Expr> condition = condition_of(constraint, triple, bgp, writer)) {
          demands[triple.span].push_back(&constraint);
          conditions.push_back(std::move(*condition));
        }
      }
    }
  }

  void add_filter(Pattern& pattern, const Triples& known) {
    const Bgp& bgp = *pattern.as<Bgp>();
    std::vector<Expr> conditions;
    for (const TriplePattern& triple : bgp.triples) {
      if (!triple.magic && is_known(triple.predicate.term) && known.size() <= most_conditions &&
          added_ + conditions.size() < most_conditions)
        add_conditions(triple, bgp, known, conditions);
    }
    if (conditions.empty()) return;
    added_ += conditions.size();
    // The filter keeps the number by which the pattern is known.
    auto input = std::make_unique<Pattern>(Pattern{bgp, pattern.span, query_.pattern_count++});
    pattern.node = Filter{std::move(input), std::move(conditions)};
  }

  const Query& original_;
  const Shapes& shapes_;
  QueryDraft& query_;
  /// The triple patterns whose absence the query can notice.
  Triples tested_;
  std::size_t added_ = 0;
};

}  // namespace

Demands add_shape_conditions(const Query& original, const Shapes& shapes, QueryDraft& query) {
  ConditionAdder adder(original, shapes, query);
  adder.visit(*query.root, {});
  return std::move(adder.demands);
}

}  // namespace sparqlens::analysis
