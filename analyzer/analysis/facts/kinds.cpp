#include "analyzer/analysis/facts/kinds.h"

#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/text/words.h"

namespace sparqlens::analysis {

Kinds kinds_of_constant(const Query& query, Term constant) {
  return by_value(eval::possible_kinds(query, constant));
}

std::optional<Signature> signature_of(const Expr& call) {
  const Operator& function = about(call.op);
  if (call.op == Op::cast) {
    // Engines cast more than the standard's table does, so any literal is let in.
    const Kinds result = by_value(kinds_of(type_of_datatype(call.term.text())));
    return Signature{{result == kind::string ? kind::term : kind::literal}, result, true};
  }
  if (!function.is(Operator::total) &&
      !(function.is(Operator::strict) && function.is(Operator::keyword)))
    return std::nullopt;
  return Signature{function.takes, by_value(function.gives),
                   !function.is(Operator::total) && !call.args.empty()};
}

std::string describe(Kinds kinds) {
  static constexpr std::pair<Kinds, std::string_view> names[] = {
      {kind::iri, "an IRI"},
      {kind::blank, "a blank node"},
      {kind::literal, "a literal"},
      {kind::text, "a string"},
      {kind::string, "a plain string"},
      {kind::tagged, "a string with a language tag"},
      {kind::boolean, "a boolean"},
      {kind::true_value, "a boolean"},
      {kind::false_value, "a boolean"},
      {kind::number, "a number"},
      {kind::moment, "a date"},
      {kind::ill_typed, "an ill-typed literal"},
      {kind::other, "a literal of another datatype"},
      {kind::triple, "a triple term"},
      {kind::unbound, "unbound"},
  };
  std::vector<std::string_view> parts;
  for (const auto& [named, name] : names) {
    if (!must_be(named, kinds)) continue;
    parts.push_back(name);
    kinds = without(kinds, named);
  }
  return parts.empty() ? "nothing" : alternatives(parts);
}

}  // namespace sparqlens::analysis
