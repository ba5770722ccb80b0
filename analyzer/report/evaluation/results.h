#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "analyzer/algebra/query.h"
#include "analyzer/engine/examination.h"
#include "analyzer/eval/table.h"
#include "analyzer/rdf/turtle.h"

namespace sparqlens::report {

/// Writes a query's rows as they come, in one of the standard's result formats or as a table.
class ResultWriter {
 public:
  virtual ~ResultWriter() = default;

  virtual void add(eval::Row row) = 0;
  /// The text of the rows added since the last call.
  virtual std::string take_text() = 0;
  /// The rest of the text. It makes a whole document of what has been taken.
  virtual std::string finish() = 0;
};

/// `format` is table, json, tsv or csv. A graph is N-Triples in each.
std::unique_ptr<ResultWriter> result_writer(const engine::Heading& heading,
                                            std::string_view format);

/// The query's prefixes, and `xsd:` unless it has taken that name.
Namespaces display_namespaces(const engine::Heading& heading);

using NamedCells = std::span<const std::pair<std::string, Term>>;

/// A row on one line for a person: `?x = ex:a, ?n = 1`, a triple, or `true`.
std::string row_in_words(Form form, NamedCells cells, const Namespaces& namespaces);

}  // namespace sparqlens::report
