#include "analyzer/analysis/on_data/literal_tests.h"

#include <algorithm>

#include "analyzer/algebra/departures.h"
#include "analyzer/analysis/facts/kinds.h"
#include "analyzer/analysis/facts/language_tests.h"
#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::analysis {
namespace {

/// Stores that match by value take these for strings.
bool is_derived_from_string(const data::NodeKind& node) {
  return node.name.starts_with(vocabulary::xsd) &&
         is_among(std::string_view(node.name).substr(vocabulary::xsd.size()),
                  "normalizedString token language Name NCName NMTOKEN");
}

bool is_in_range(std::string_view tag, std::string_view range) {
  return contains(range, '*')
             ? !tag.empty()
             : same_language(tag.substr(0, range.size()), range) &&
                   (tag.size() == range.size() || range.ends_with('-') || tag[range.size()] == '-');
}

/// Those of which LANG may give a tag that passes.
template <class Passes>
data::NodeSet with_language(const data::Linkage& linkage, Passes passes) {
  data::NodeSet nodes = linkage.everything();
  for (const std::uint32_t place : linkage.value_places()) {
    const data::NodeKind& node = *linkage.kind_at(place);
    if (node.sort == data::NodeKind::Sort::triple) continue;
    nodes[place] = passes(node.sort == data::NodeKind::Sort::language ? std::string_view(node.name)
                                                                      : std::string_view());
  }
  return nodes;
}

}  // namespace

data::NodeSet nodes_like(const Query& query, const data::Linkage& linkage, Term constant) {
  const Kinds kinds = kinds_of_constant(query, constant);
  const bool is_text = may_be(kinds, kind::string) || may_be(kinds, kind::other);
  data::NodeSet nodes = linkage.nodes_of(kinds | (may_be(kinds, kind::other) ? kind::string : 0));
  if (!constant.is_literal()) return nodes;
  const bool has_known_tag = kinds == kind::tagged && eval::is_certain(query, constant);
  for (const std::uint32_t place : linkage.value_places()) {
    const data::NodeKind& node = *linkage.kind_at(place);
    if (has_known_tag && !same_language(node.name, constant.language())) nodes.reset(place);
    if (is_text && is_derived_from_string(node)) nodes.set(place);
  }
  return nodes;
}

std::optional<LanguageTest> language_test(const Query& query, const data::Linkage& linkage,
                                          const Expr& condition) {
  if (condition.op == Op::logical_or) {
    std::optional<LanguageTest> any;
    for (const Expr& part : condition.args) {
      const std::optional<LanguageTest> one = language_test(query, linkage, part);
      if (!one || (any && any->var != one->var)) return std::nullopt;
      any = LanguageTest{one->var, any ? any->nodes | one->nodes : one->nodes};
    }
    return any;
  }
  const Op op = condition.op;
  if (op != Op::equal && op != Op::in && op != Op::langmatches) return std::nullopt;
  std::span<const Expr> given = std::span(condition.args).subspan(1);
  const Expr* tested = condition.args.data();
  if (op == Op::equal && tested->op == Op::constant) {
    given = {tested, 1};
    ++tested;
  }
  const auto is_plain = [&](const Expr& part) {
    return part.op == Op::constant && may_be(kind_of(part.term), kind::text) &&
           eval::is_certain(query, part.term) && !is_language_placeholder(part);
  };
  if (given.empty() || !std::ranges::all_of(given, is_plain)) return std::nullopt;
  if (tested->op == Op::variable && op != Op::langmatches && !has_departures(query.dialect)) {
    if (std::ranges::any_of(given, [](const Expr& part) { return part.term.language().empty(); }))
      return std::nullopt;
    return LanguageTest{tested->var, with_language(linkage, [&](std::string_view tag) {
                          return std::ranges::any_of(given, [&](const Expr& part) {
                            return same_language(tag, part.term.language());
                          });
                        })};
  }
  if (tested->op != Op::lang || tested->args[0].op != Op::variable) return std::nullopt;
  return LanguageTest{tested->args[0].var, with_language(linkage, [&](std::string_view tag) {
                        return std::ranges::any_of(given, [&](const Expr& part) {
                          return op == Op::langmatches ? is_in_range(tag, part.term.text())
                                                       : same_language(tag, part.term.text());
                        });
                      })};
}

}  // namespace sparqlens::analysis
