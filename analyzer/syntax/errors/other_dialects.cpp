#include <fmt/core.h>

#include <algorithm>

#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/syntax/errors/messages.h"
#include "analyzer/syntax/lower/unit.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/words.h"

namespace sparqlens::syntax {

namespace {

/// A missing `rdf:` or `foaf:` says nothing of where the query runs.
bool points_to_engine(const SyntaxError& error) {
  if (error.kind != SyntaxError::Kind::undeclared_prefix) return true;
  constexpr std::string_view owners[] = {
      "wikidata.org", "wikiba.se",  "mediawiki.org", "dbpedia.org", "bigdata.com",  "bif:",
      "sql:",         "openlinksw", "qlever",        "stardog",     "wikimedia.org"};
  return error.known_prefix && std::ranges::any_of(owners, [&](std::string_view owner) {
           return contains(error.known_prefix->iri, owner);
         });
}

}  // namespace

void name_accepting_dialects(const Node& unit, ParseOptions options,
                             std::vector<SyntaxError>& errors) {
  if (std::ranges::none_of(errors, points_to_engine)) return;
  const auto accepts = [&](Dialect dialect) {
    options.dialect = dialect;
    return lower_unit(unit, options).status != ParseStatus::error;
  };
  std::vector<Dialect> accepting;
  for (const Engine& engine : engines()) {
    if (engine.is_one_product() && accepts(engine.dialect)) accepting.push_back(engine.dialect);
  }
  // An endpoint has more prefixes than its engine, and is named where that is the only one.
  if (accepting.size() <= 1) {
    for (const Dialect endpoint : {Dialect::wikidata, Dialect::dbpedia}) {
      if (accepts(endpoint)) accepting.push_back(endpoint);
    }
  }
  if (accepting.empty() && accepts(Dialect::automatic)) accepting.push_back(Dialect::automatic);
  if (accepting.empty()) return;
  std::vector<std::string> flags;
  flags.reserve(accepting.size());
  for (const Dialect dialect : accepting)
    flags.push_back(fmt::format("`--dialect {}`", name_of(dialect)));
  SyntaxError& error = errors.front();
  error.accepted_by = accepting.front();
  error.help += fmt::format("{}{} accepts this query as it is", error.help.empty() ? "" : "; ",
                            alternatives(flags));
}

}  // namespace sparqlens::syntax
