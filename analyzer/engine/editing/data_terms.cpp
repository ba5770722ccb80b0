#include "analyzer/engine/editing/data_terms.h"

#include <fmt/core.h>

#include "analyzer/algebra/walk.h"
#include "analyzer/data/knowledge.h"
#include "analyzer/engine/on_data.h"
#include "analyzer/platform/threads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/tokens.h"
#include "rules/support/vocabularies/vocabulary.h"

namespace sparqlens::engine {
namespace {

std::string closed(std::string text) {
  int depth = 0;
  for (Tokens tokens(text); !tokens.at_end();) {
    const std::string_view token = tokens.take().text;
    depth += token == "{" ? 1 : token == "}" ? -1 : 0;
  }
  return text.append("\n").append(static_cast<std::size_t>(std::max(depth, 0)), '}');
}

/// The query with a variable in the place of the word, and whatever else it takes to be read.
QueryPtr completed_query(std::string_view text, Span word, syntax::ParseOptions parsing) {
  parsing.any_prefix = true;
  for (const std::string_view rest : {"", "[]", "[] .", "."}) {
    const std::string whole = closed(
        fmt::format("{}?_typed {} {}", text.substr(0, word.begin), rest, text.substr(word.end)));
    const syntax::Parsed parsed = syntax::parse(whole, parsing);
    if (parsed.queries.size() == 1) return parsed.queries.front();
  }
  return nullptr;
}

TermOffer offer_in(const Query& query, std::uint32_t offset, const Settings& settings) {
  const data::Linkage& linkage = *settings.data->linkage();
  TermOffer offer;
  walk(query, [&](const Pattern& pattern) {
    const auto* bgp = pattern.as<Bgp>();
    if (bgp == nullptr) return;
    for (const TriplePattern& triple : bgp->triples) {
      const Slot& verb = triple.predicate;
      const bool is_class = triple.object.span.begin == offset && verb.term.is_iri() &&
                            verb.term.text() == vocabulary::rdf_type;
      if (!is_class && verb.span.begin != offset) continue;
      const auto subject = analysis::subject_at(question_about(query, settings), verb.span.begin);
      const data::NodeSet& all = linkage.everything();
      offer = {is_class, is_class ? data::commonest_classes(linkage, subject ? subject->nodes : all)
                                  : data::commonest_properties(
                                        linkage, subject ? subject->likeliest() : all)};
    }
  });
  return offer;
}

}  // namespace

TermOffer terms_for(std::string_view text, Span word, const Settings& settings) {
  if (!settings.data || settings.data->linkage() == nullptr) return {};
  return platform::with_stack([&] {
    const QueryPtr query = completed_query(text, word, settings.parse);
    return query ? offer_in(*query, word.begin, settings) : TermOffer();
  });
}

std::optional<TermCard> card_at(const Cursor& cursor, const Settings& settings) {
  const auto& vocabulary = settings.lint.vocabulary;
  if (!settings.data && !vocabulary) return std::nullopt;
  syntax::ParseOptions parsing = settings.parse;
  std::ranges::copy(cursor.query->examination.prefixes, std::back_inserter(parsing.prefixes));
  TermCard card;
  platform::run_with_stack([&] {
    const syntax::Parsed parsed = syntax::parse(cursor.text, parsing);
    for (const syntax::WrittenIri& written : parsed.iris) {
      if (written.span.contains({cursor.offset, cursor.offset + 1}))
        card = {cursor.query->in_file(written.span), std::string(written.iri.text())};
    }
  });
  if (card.iri.empty()) return std::nullopt;
  if (vocabulary) card.label = vocabulary->label_of(card.iri);
  if (const data::Linkage* linkage = settings.data ? settings.data->linkage() : nullptr) {
    const data::Profile& profile = linkage->profile();
    if (card.label.empty()) card.label = settings.data->label_of(card.iri);
    if (const auto use = profile.properties.find(card.iri); use != profile.properties.end())
      card.triples = use->second.triples;
    if (const auto use = profile.classes.find(card.iri); use != profile.classes.end())
      card.instances = use->second.instances;
  }
  return card.label.empty() && !card.triples && !card.instances ? std::nullopt
                                                                : std::optional(card);
}

}  // namespace sparqlens::engine
