#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::syntax {

/// In the order of the enumerators, as `--dialect` and `--sparql` take them.
inline constexpr std::string_view dialect_names[] = {"standard", "wikidata", "dbpedia",    "auto",
                                                     "jena",     "virtuoso", "blazegraph", "qlever",
                                                     "graphdb",  "stardog",  "oxigraph"};
inline constexpr std::string_view version_names[] = {"1.1", "1.2"};

constexpr std::string_view name_of(Dialect dialect) {
  return dialect_names[static_cast<std::size_t>(dialect)];
}

inline constexpr std::string_view default_base = "http://sparqlens.invalid/";

struct ParseOptions {
  Dialect dialect = Dialect::standard;
  std::string base{default_base};
  /// Predeclared besides the dialect's, and before them.
  std::vector<Prefix> prefixes;
  /// Variables that the caller binds to some term before the query runs, as SHACL does. A `*` in
  /// a name stands for any characters.
  std::vector<std::string> prebound;
  /// The base is not known, whatever BASE says.
  bool ignores_base = false;
  /// Holds the text to one version. Otherwise each query has the one that its text asks for.
  std::optional<Version> version;
  /// Takes a prefix that nothing declares to name an unknown namespace.
  bool any_prefix = false;
  /// Shares the terms of this query and continues its numbering, so that one table can serve both.
  const Query* after = nullptr;
  /// Takes its terms from this pool, as a query must that is to run on data in it.
  std::shared_ptr<TermPool> terms;
  bool wants_template = false;
  /// For a text that is a part of a file: the file's line at an offset, which a help may name.
  std::function<std::uint32_t(std::uint32_t)> line_at;
};

}  // namespace sparqlens::syntax
