#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/analysis/options.h"
#include "analyzer/data/options.h"
#include "analyzer/syntax/options.h"
#include "rules/support/options.h"

namespace sparqlens::engine {

using analysis::Convention, analysis::Criterion;
using syntax::dialect_names, syntax::version_names;

/// As flags and configuration files spell them, in the order of their enumerators.
inline const std::vector<std::string> logic_names = {"standard", "two-valued"};

/// What a result is to hold besides its verdicts and findings. Each costs time or memory.
struct Details {
  bool witnesses = false;
  bool structure = false;
  bool algebra = false;
  /// The prefixes and IRIs that the text uses.
  bool names = false;
};

struct Settings {
  syntax::ParseOptions parse;
  analysis::Options analysis;
  rules::LintOptions lint;
  Details details;
  /// Null unless data, a profile or shapes are named.
  std::shared_ptr<const data::Knowledge> data;
  /// Nothing stands for the habit of the dialect's engine.
  std::optional<data::DefaultGraph> default_graph;
  /// Gives a file that lies near the one examined, or nothing. The engine itself reads none.
  std::function<std::optional<std::string>(const std::string& path)> read_neighbour;
  /// Whether another file may paste this one's text into a query of its own.
  std::function<bool(const std::string& path)> is_pasted_elsewhere;
};

}  // namespace sparqlens::engine
