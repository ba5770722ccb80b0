#pragma once

#include <array>
#include <string>
#include <string_view>

#include "analyzer/analysis/comparison/pair_verdict.h"
#include "analyzer/engine/examination.h"
#include "analyzer/engine/rdf.h"

namespace sparqlens::engine {

struct Pair {
  std::array<std::string_view, 2> texts;
  /// Its base is that of the queries' settings where it is empty.
  RdfText schema{"schema"};
  bool by_position = false;
};

/// All that is known of two texts. Spans refer to those.
struct PairExamination {
  Status status = Status::internal_error;
  std::array<Heading, 2> headings;
  /// Holds the terms of the witnesses.
  std::shared_ptr<TermPool> terms;
  /// For a text that is no query, what `check` would say of that.
  std::array<std::vector<rules::Diagnostic>, 2> diagnostics;
  /// Why the two were not compared, unless the status is `ok`.
  std::string error;

  analysis::Comparison comparison;
};

/// An exception becomes the status `internal-error`. Safe to call from several threads at once.
PairExamination examine_pair(const Pair& pair, const Settings& settings);

}  // namespace sparqlens::engine
