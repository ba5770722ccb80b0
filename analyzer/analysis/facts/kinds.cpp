#include "analyzer/analysis/facts/kinds.h"

#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/eval/certainty.h"
#include "analyzer/rdf/literal.h"

namespace sparqlens::analysis {

Kinds kind_of(Term term) {
  if (!term) return kind::unbound;
  if (term.is_iri()) return kind::iri;
  if (term.is_blank()) return kind::blank;
  if (term.is_triple()) return kind::triple;
  if (term.is_arbitrary()) return kind::any;
  if (!is_well_typed(term)) return kind::ill_typed;
  switch (type_of(term)) {
    case LiteralType::string: return kind::string;
    case LiteralType::tagged: return kind::tagged;
    case LiteralType::boolean:
      return term.text().find_first_of("t1") != std::string_view::npos ? kind::true_value
                                                                       : kind::false_value;
    case LiteralType::integer:
    case LiteralType::decimal:
    case LiteralType::float32:
    case LiteralType::float64: return kind::number;
    case LiteralType::date_time:
    case LiteralType::date: return kind::date;
    default: return kind::other;
  }
}

Kinds kinds_of_constant(const Query& query, Term constant) {
  const Kinds kinds = kind_of(constant);
  if (!constant.is_literal() || may_be(kinds, kind::text) || eval::is_certain(query, constant)) {
    return kinds;
  }
  // One engine finds a value in it, and another none.
  return kinds | kind::other | kind::number | kind::boolean | kind::date;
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
      {kind::date, "a date"},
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
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) text += i + 1 == parts.size() ? " or " : ", ";
    text += parts[i];
  }
  return text.empty() ? "nothing" : text;
}

}  // namespace sparqlens::analysis
