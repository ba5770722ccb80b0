#pragma once

#include <string>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/eval/budget.h"
#include "analyzer/eval/table.h"
#include "analyzer/rdf/dataset.h"

namespace sparqlens::eval {

struct Options {
  Logic logic = Logic::standard;
  /// The value of NOW(); the clock's where empty.
  Term now;
  /// Reads the query as the verdicts do. The outermost OFFSET, an outermost LIMIT above 0 without
  /// ORDER BY and the dataset clause are set aside. What the standard leaves to the engine gives
  /// TermPool::arbitrary(), as does any operation on that whose outcome would depend on it.
  bool replay = false;
  /// The label service gives the object of `entity predicate label` in the graph of the service's
  /// name, or else the entity's own text. When false it binds nothing, as in other engines.
  bool bind_labels = true;
  /// The functions and operators of engine_functions.h have their meaning. When false they are
  /// unknown, so a replay that passes rests on no engine.
  bool engine = true;
  /// In a replay, a cast or an extension function that fails is arbitrary: an engine may do better.
  bool hopeful = false;
  /// Two parts of a replay's reading, each to be had alone. The first sets aside the outermost
  /// OFFSET and such a LIMIT. The second sets aside the dataset clause and the SILENT of a SERVICE.
  bool whole_result = false;
  bool plain_graphs = false;
};

struct Result {
  /// SELECT: the projected names. ASK: none. CONSTRUCT and DESCRIBE: s, p and o, and g if the
  /// template has GRAPH.
  std::vector<std::string> columns;
  /// In order, with a SELECT's duplicates. ASK has one empty row, or none.
  Table rows;
  /// How many solutions the pattern gave, with duplicates: what a LIMIT counts.
  std::size_t solution_count = 0;
  /// In a replay: which rows exist hung on an arbitrary value, or on where a slice cut among rows
  /// that have no defined order. A cell that is merely arbitrary does not set this.
  bool lucky = false;
};

/// The outermost OFFSET and LIMIT that apply under these options.
Slice outermost_slice(const Query& query, const Options& options);

/// The dataset that FROM and FROM NAMED make of the named graphs (13.2). Throws OutOfSteps.
Dataset described_dataset(const Query& query, const Dataset& data, Budget& budget);

/// Throws OutOfSteps.
Result evaluate(const Query& query, const Dataset& data, const Options& options, Budget& budget);

/// The value of an expression on a row indexed by VarId, which may have more variables than the
/// query; the empty Term for an error. EXISTS is matched in the default graph of `data`. Throws
/// OutOfSteps.
Term evaluate(const Expr& expression, Row row, const Query& query, const Dataset& data,
              const Options& options, Budget& budget);

/// What EXISTS would say of the body on such a row, in `graph`; nothing if that hangs on luck.
std::optional<bool> matches(const Pattern& body, Row row, Term graph, const Query& query,
                            const Dataset& data, const Options& options, Budget& budget);

/// The clock's time as an xsd:dateTime.
Term current_time(TermPool& terms);

enum class Truth : std::uint8_t { no, yes, error };

/// The effective boolean value (17.2.2).
Truth truth_of(Term value, Version version = Version::sparql11);

/// ORDER BY's order: negative, zero or positive. Total, also where the standard leaves it open.
int compare_for_order(Term left, Term right);

}  // namespace sparqlens::eval
