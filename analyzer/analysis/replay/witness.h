#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

/// The columns that a row binds, by name.
using NamedRow = std::vector<std::pair<std::string, Term>>;

/// Data that shows a verdict. Only a successful replay can make one.
class Witness {
 public:
  const std::vector<Quad>& data() const { return data_; }
  /// Whether it compares `data` with `data` and `added` together.
  bool compares() const { return compares_; }
  const std::vector<Quad>& added() const { return added_; }
  /// The link of an endless Web. Its IRIs hold the three characters `{i}` in place of its number.
  const std::optional<Quad>& link() const { return link_; }
  /// Against completeness: a Web, each graph a document. `data` is the part that traversal reaches,
  /// and `added` the rest; so a row that is lost is a wrong one, and one that is gained is missed.
  const std::vector<Quad>& web() const { return web_; }
  /// The row that `data` gives, or, if it compares, the row that is lost or else gained.
  const NamedRow& row() const { return row_; }
  bool loses_row() const { return loses_row_; }
  /// The value of each prebound variable with which it holds.
  const NamedRow& parameters() const { return parameters_; }

 private:
  friend class Replayer;
  friend class PairReplayer;
  Witness() = default;

  std::vector<Quad> data_, added_, web_;
  std::optional<Quad> link_;
  NamedRow row_, parameters_;
  bool compares_ = false;
  bool loses_row_ = false;
};

/// Link number `index` of an endless Web.
Quad numbered_link(const Quad& link, std::size_t index, TermPool& terms);
/// Whether it is a numbered IRI of some link, or its text.
bool is_numbered_link(Term term);

}  // namespace sparqlens::analysis
