#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "analyzer/engine/document.h"
#include "analyzer/report/terminal.h"

namespace sparqlens::report {

/// What a whole run of `check` has met.
struct Tally {
  /// The files that hold a query, and their queries.
  std::size_t files = 0, read = 0, unread = 0;
  /// Those that are reported, by severity.
  std::array<std::size_t, 3> findings{};
  /// Among them.
  std::size_t with_safe_fix = 0, with_unsafe_fix = 0;
  std::size_t fixed = 0, fixed_files = 0;
  /// Findings that a baseline accepts, and its entries for findings that are gone.
  std::size_t accepted = 0, gone = 0;
  /// Notes on link traversal that nobody asked for.
  std::size_t hidden = 0;
  /// Those of the queries read that are templates.
  std::size_t templates = 0;
  /// What only a later edition finds and reports.
  std::size_t later_queries = 0, later_findings = 0;
  /// Those that seem to hold SPARQL, and in which no query was found.
  std::vector<std::string> unread_files;
  /// The file that the accepted findings were just written to, if any.
  std::string new_baseline;
  bool lacks_configuration = false;
  /// One message for each file that could not be checked.
  std::vector<std::string> troubles;

  void add(const engine::Document& document);
  std::size_t queries() const { return read + unread; }
};

/// "a, b, c and 4 more", where there are at least two more than `most`.
std::string first_few(std::span<const std::string> names, std::size_t most = 3);

// Sentences, without line ends.

/// What was fixed, and what the baseline did.
std::vector<std::string> actions_taken(const Tally& tally);
/// Without its full stop.
std::string unread_files_line(std::span<const std::string> names, std::size_t most);
/// What was not looked at, or not said.
std::vector<std::string> omissions(const Tally& tally, bool names_all);
/// What the user may want to do next.
std::vector<std::string> suggestions(const Tally& tally);
std::string last_line(const Tally& tally, Style style = {});

}  // namespace sparqlens::report
