#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/embedded_text.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::sources {

/// What keeps a query. That tells how much of the query its text may leave out.
enum class Keeper : std::uint8_t {
  /// A file, a cell or a property that is meant to hold a whole query.
  own_place,
  /// A value in data, which only looks like a query.
  data,
  /// A program, which may bind variables, declare prefixes and add to the text.
  program,
  /// A manual, which may show an excerpt.
  manual,
};

/// A query, a template or a piece of one, as a file holds it.
struct FoundQuery {
  EmbeddedText content;
  /// Where the string or block opens in the file.
  std::uint32_t start = 0;
  Keeper keeper = Keeper::own_place;
  /// The first that finds it, and the first that reads it well enough to report a fault in it.
  rules::Edition edition = rules::Edition::first, edition_of_findings = rules::Edition::first;
  /// Why the host could not be read from `start` on. The content is then empty.
  std::string fault;

  /// Those that its surroundings declare. The first of a name counts.
  std::vector<Prefix> prefixes;
  /// Something in the file may declare any prefix for it.
  bool takes_any_prefix = false;
  /// Its sh:prefixes names something for which this file declares nothing.
  bool lacks_declarations = false;

  /// The variables that SHACL or SPIN bind before they run it: always, and perhaps.
  std::vector<std::string> prebound, optional;
  /// It is a constraint, a validator or a rule of SHACL.
  bool is_run_by_shacl = false;
  /// Any variable that it never binds may be an argument, whatever keeps it.
  bool takes_arguments = false;

  /// The program puts it into another query.
  bool is_part = false;
  /// Words of its text that the program replaces somewhere, and which may as well be SPARQL's own.
  std::vector<std::string> replaced_words;
};

using FoundQueries = std::vector<FoundQuery>;

/// Adds to `into` the queries that were found in the text of `host`, which is a part of the file.
/// `edition` is the first that looks there.
void add_nested(FoundQueries found, const EmbeddedText& host, FoundQueries& into,
                rules::Edition edition = rules::Edition::first);

/// Several queries that use prefixes, of which none declares one, get them from elsewhere.
bool all_lack_prefixes(const FoundQueries& queries);

}  // namespace sparqlens::sources
