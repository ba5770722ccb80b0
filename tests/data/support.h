#pragma once

#include <string>
#include <string_view>

#include "analyzer/data/profiler.h"
#include "analyzer/data/void/void.h"
#include "analyzer/syntax/turtle/rdf_file.h"

namespace sparqlens::test {

inline const std::string data_prefixes =
    "@prefix : <urn:x:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
    "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix void: <http://rdfs.org/ns/void#> ."
    "@prefix ext: <http://ldf.fi/void-ext#> .";

inline data::Profile profile_from(std::string_view turtle, bool quotes_triples = false) {
  TermPool terms;
  if (quotes_triples) terms.quote_triples();
  const std::string text = data_prefixes + std::string(turtle);
  return data::profile_of(syntax::read_rdf(terms, text, "data", "").quads);
}

inline data::Profile from_void(std::string_view text) {
  return data::read_void({"profile.ttl", "", syntax::in_one_piece(text)});
}

/// As "A>B:2 ", with `-` for no class and `T` for a triple.
inline std::string links_of(const data::Profile& profile, const std::string& property) {
  const auto name = [&](std::uint32_t index) {
    const data::NodeKind& kind = profile.kinds.at(index);
    if (kind.name.empty())
      return std::string(kind.sort == data::NodeKind::Sort::triple ? "T" : "-");
    return kind.name.substr(kind.name.find_last_of(":#") + 1);
  };
  std::string text;
  for (const data::Link& link : profile.properties.at(property).links)
    text += name(link.subject) + '>' + name(link.object) + ':' + std::to_string(link.triples) + ' ';
  return text;
}

}  // namespace sparqlens::test
