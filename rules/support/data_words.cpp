#include "rules/support/data_words.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyzer/data/knowledge.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/words.h"
#include "rules/support/names.h"

namespace sparqlens::rules {
namespace {

constexpr std::size_t most_named = 3;

std::string kind_in_words(const Context& context, const data::NodeKind& node) {
  switch (node.sort) {
    case data::NodeKind::Sort::instance: return "a " + quoted_iri_in(context, node.name);
    case data::NodeKind::Sort::classless: return "a node without a class";
    case data::NodeKind::Sort::language: return fmt::format("a string tagged `@{}`", node.name);
    case data::NodeKind::Sort::triple: return "a triple term";
    case data::NodeKind::Sort::datatype: break;
  }
  if (node.name == vocabulary::xsd_string) return "a plain string";
  return node.name.starts_with(vocabulary::xsd)
             ? fmt::format("an `xsd:{}`", node.name.substr(vocabulary::xsd.size()))
             : "a literal of " + quoted_iri_in(context, node.name);
}

template <class Item, class Print>
std::string first_of(std::span<const Item> items, std::string_view last_word, Print print) {
  std::vector<std::string> words;
  for (const Item& item : items.first(std::min(items.size(), most_named)))
    words.push_back(print(item));
  if (items.size() > most_named) words.push_back(counted(items.size() - most_named, "other"));
  if (words.size() < 2) return joined(words, "");
  return fmt::format("{} {} {}", joined(std::span(words).first(words.size() - 1), ", "), last_word,
                     words.back());
}

std::string with_count(const std::string& words, std::uint64_t count) {
  return count == 0 ? words : fmt::format("{} ({})", words, count);
}

}  // namespace

std::string quoted_iri_in(const Context& context, std::string_view iri) {
  return fmt::format("`{}`", spelling_of(context, iri, context.query.span.begin));
}

std::string in_words(const Context& context, const analysis::NodeFacts& node) {
  const data::Linkage& linkage = *context.analysis.fit->knowledge->linkage();
  std::vector<const data::NodeKind*> kinds;
  const auto add = [&](std::uint32_t place) {
    if (linkage.kind_at(place) != nullptr) kinds.push_back(linkage.kind_at(place));
  };
  if (node.classes.empty()) data::for_each_member(node.nodes, add);
  std::ranges::for_each(node.classes, add);
  return first_of<const data::NodeKind*>(
      kinds, node.classes.empty() ? "or" : "and",
      [&](const data::NodeKind* kind) { return kind_in_words(context, *kind); });
}

std::string in_words(const Context& context, std::span<const data::CountedKind> kinds) {
  return first_of(kinds, "or", [&](const data::CountedKind& each) {
    return with_count(kind_in_words(context, *each.kind), each.triples);
  });
}

std::string in_words(const Context& context, std::span<const data::CountedTerm> terms) {
  return first_of(terms, "and", [&](const data::CountedTerm& each) {
    return with_count(quoted_iri_in(context, each.iri), each.count);
  });
}

Diagnostic& report_misfit(Context& context, const Rule& rule, bool is_grave, Span span,
                          std::string message, std::string help) {
  Diagnostic& finding = context.report(rule, span, std::move(message), std::move(help));
  const LintOptions& options = context.options;
  const bool is_to_find_nothing =
      !options.surroundings.shacl_prebound.empty() ||
      std::ranges::count(options.requirements, Requirement::Kind::no_rows, &Requirement::kind) > 0;
  if (!is_grave || is_to_find_nothing) finding.severity = Severity::note;
  return finding;
}

}  // namespace sparqlens::rules
