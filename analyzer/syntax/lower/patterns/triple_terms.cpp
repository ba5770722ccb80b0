#include "analyzer/syntax/lower/patterns/triple_terms.h"

#include <fmt/core.h>

#include <array>

#include "analyzer/algebra/walk.h"
#include "analyzer/syntax/lower/expressions.h"

namespace sparqlens::syntax {

namespace {

struct Position {
  Op function;
  Slot TriplePattern::*slot;
};

constexpr Position positions[] = {{Op::subject, &TriplePattern::subject},
                                  {Op::predicate, &TriplePattern::predicate},
                                  {Op::object, &TriplePattern::object}};

/// Empty unless the parts are constants that make a valid triple.
Term constant_triple(Context& context, const TriplePattern& parts) {
  const Term term =
      context.terms().triple(parts.subject.term, parts.predicate.term, parts.object.term);
  if (!term.is_arbitrary()) return term;
  throw OverLimit{parts.span,
                  fmt::format("this triple holds more than {} terms", TermPool::max_leaves)};
}

TriplePattern& parts_of(QueryDraft& query, VarId var) {
  return query.triple_terms[query.variables[var].parts];
}

Expr triple_call(Context& context, std::array<Expr, 3> parts, Span span) {
  return apply(context, Op::triple, span, std::move(parts[0]), std::move(parts[1]),
               std::move(parts[2]));
}

/// Holds a triple in an expression or in VALUES to what it may have there.
std::array<const Node*, 3> value_parts(Context& context, const Node& node) {
  const Node& subject = node.first().next();
  const std::array parts{&subject.inner(), &subject.next().inner(), &subject.next().next().inner()};
  const bool is_star = context.query.version == Version::star;
  if (node.is(Symbol::ReifiedTriple) && !is_star) {
    context.findings.error(node.span, "`<< ... >>` is not a value in SPARQL 1.2",
                           "write a triple term as `<<( ... )>>`");
  } else if (!parts[0]->is_iri() && !parts[0]->is(Symbol::VAR) &&
             !(is_star && parts[0]->is(Symbol::ReifiedTriple))) {
    context.findings.error(parts[0]->span, "only an IRI or a variable can be the subject here");
  }
  return parts;
}

bool is_triple(const Node& node) {
  return node.is(Symbol::TripleTerm) || node.is(Symbol::ReifiedTriple);
}

Slot plain_value(Context& context, const Node& part) {
  if (part.is(Symbol::IS_A)) return {context.constants.iri(part), 0, part.span};
  if (!part.is(Symbol::BLANK_LABEL) && !part.is(Symbol::ANON) && !part.is(Symbol::NIL))
    return context.slot(part);
  context.findings.error(
      part.span, "a triple in an expression or in VALUES cannot hold a blank node or a list",
      "match it in a triple pattern");
  return {context.terms().mint_blank(), 0, part.span};
}

}  // namespace

Slot triple_term(Context& context, const TriplePattern& parts, std::vector<VarId>& open) {
  // A blank node of a template is new for each solution.
  if (!parts.subject.term.is_blank() && !parts.object.term.is_blank()) {
    if (const Term term = constant_triple(context, parts)) return {term, 0, parts.span};
  }
  const VarId var = context.fresh(Variable::Origin::triple_term);
  context.query.variables[var].parts =
      static_cast<std::uint32_t>(context.query.triple_terms.size());
  context.query.triple_terms.push_back(parts);
  open.push_back(var);
  return {{}, var, parts.span};
}

PatternPtr match_triple_terms(Context& context, PatternPtr pattern, std::span<const VarId> open) {
  tsl::robin_set<VarId> bound;
  walk(*pattern, [&](const Pattern& part) {
    for_each_binder(part, [&](VarUse use) { bound.insert(use.var); });
  });
  const Span whole = pattern->span;
  for (auto var = open.rbegin(); var != open.rend(); ++var) {
    const TriplePattern parts = parts_of(context.query, *var);
    // The text has no such condition, so no finding can point at it.
    const Span nowhere{parts.span.begin, parts.span.begin};
    const auto call = [&](Op function) {
      return apply(context, function, nowhere, variable_expression(context, {*var, nowhere}));
    };
    Filter tests{std::move(pattern)};
    tests.conditions.push_back(call(Op::is_triple));
    std::vector<Position> free;
    for (const Position& position : positions) {
      const Slot& slot = parts.*position.slot;
      if (slot.is_variable() && !bound.contains(slot.var)) {
        free.push_back(position);
        continue;
      }
      Expr part = call(position.function);
      tests.conditions.push_back(
          apply(context, Op::same_term, nowhere, std::move(part), slot_expression(context, slot)));
    }
    pattern = context.pattern(std::move(tests), whole);
    for (const Position& position : free) {
      const Slot& slot = parts.*position.slot;
      bound.insert(slot.var);
      pattern = context.pattern(
          Extend{std::move(pattern), {slot.var, slot.span}, call(position.function)}, whole);
    }
  }
  return pattern;
}

void build_triple_terms(Context& context, std::span<const VarId> open) {
  if (open.empty()) return;
  QueryDraft& query = context.query;
  PatternPtr* body = &query.root;
  if (auto* slice = std::get_if<Slice>(&(*body)->node)) body = &slice->input;
  if (auto* order = std::get_if<OrderBy>(&(*body)->node)) body = &order->input;
  const auto extend = [&](VarUse target, Expr value) {
    *body = context.pattern(Extend{std::move(*body), target, std::move(value)}, target.span);
  };
  tsl::robin_map<Term, VarId> blank_nodes;
  const auto value_of = [&](Slot& slot) {
    if (slot.term.is_blank()) {
      const auto [entry, is_new] = blank_nodes.try_emplace(slot.term);
      if (is_new) {
        entry.value() = context.fresh(Variable::Origin::blank_node);
        extend({entry->second, slot.span}, apply(context, Op::bnode, slot.span));
      }
      slot = {{}, entry->second, slot.span};
    }
    return slot_expression(context, slot);
  };
  for (const VarId var : open) {
    TriplePattern& parts = parts_of(query, var);
    extend({var, parts.span},
           triple_call(context,
                       {value_of(parts.subject), value_of(parts.predicate), value_of(parts.object)},
                       parts.span));
  }
  for (TriplePattern& triple : query.construct_template) {
    for (Slot* slot : {&triple.subject, &triple.object}) {
      const auto known = blank_nodes.find(slot->term);
      if (known != blank_nodes.end()) *slot = {{}, known->second, slot->span};
    }
  }
}

Expr lower_triple_expression(Context& context, const Node& node) {
  const auto lower = [&](const Node* part) {
    return is_triple(*part) ? lower_triple_expression(context, *part)
                            : slot_expression(context, plain_value(context, *part));
  };
  const auto [subject, predicate, object] = value_parts(context, node);
  return triple_call(context, {lower(subject), lower(predicate), lower(object)}, node.span);
}

Term lower_triple_constant(Context& context, const Node& node) {
  const auto lower = [&](const Node* part) -> Slot {
    if (part->is(Symbol::VAR)) context.findings.error(part->span, "VALUES cannot hold a variable");
    return is_triple(*part) ? Slot{lower_triple_constant(context, *part)}
                            : plain_value(context, *part);
  };
  const auto [subject, predicate, object] = value_parts(context, node);
  return constant_triple(context, {lower(subject), lower(predicate), lower(object), node.span});
}

const Node* matched_quote(Context& context, const Node& bind) {
  if (context.query.version != Version::star || !context.findings.takes(Extension::rdf_star))
    return nullptr;
  const Node& value = bind.find(Symbol::Expression)->inner();
  return value.is(Symbol::ReifiedTriple) ? &value : nullptr;
}

}  // namespace sparqlens::syntax
