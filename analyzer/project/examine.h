#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "analyzer/syntax/parse.h"
#include "rules/support/lint.h"

namespace sparqlens::project {

enum class Status : std::uint8_t { ok, syntax_error, update, over_limit, internal_error };

std::string_view name_of(Status status);
std::string_view name_of(Form form);

/// As flags and configuration files spell them, in the order of their enumerators.
inline const std::vector<std::string> logic_names = {"standard", "two-valued"};

struct Settings {
  syntax::ParseOptions parse;
  analysis::Options analysis;
  rules::LintOptions lint;
};

/// All that is known of one text. Its spans refer to that text, which it does not keep.
struct Examination {
  Status status = Status::internal_error;
  syntax::Parsed parsed;
  /// One for each of `parsed.queries`.
  std::vector<analysis::Analysis> analyses;
  /// After an internal error, the one error `internal-error`, which gives the cause.
  std::vector<rules::Diagnostic> diagnostics;

  /// Both only with status `ok`.
  const Query& query() const { return parsed.queries.front(); }
  const analysis::Analysis& analysis() const { return analyses.front(); }
};

/// Parses, analyses and lints. An exception becomes the status `internal-error`. Safe to call from
/// several threads at once.
Examination examine(std::string_view text, const Settings& settings = {});

/// What `examine` gives after an exception.
Examination failed_examination(std::string_view cause);

/// One of the four properties, under its name in the report.
struct Property {
  std::string_view name;
  analysis::Verdict analysis::Analysis::*verdict;
};

inline constexpr Property every_property[] = {
    {"satisfiable", &analysis::Analysis::satisfiable},
    {"nontrivially_satisfiable", &analysis::Analysis::nontrivially_satisfiable},
    {"monotonic", &analysis::Analysis::monotonic},
    {"weakly_monotonic", &analysis::Analysis::weakly_monotonic},
};

}  // namespace sparqlens::project
