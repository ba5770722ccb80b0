#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/text/span.h"

namespace sparqlens::rules {

enum class Severity : std::uint8_t { note, warning, error };

/// How much a preset means. Whatever may newly fail a run comes under a later edition.
enum class Edition : std::uint8_t { first = 1, second = 2 };
inline constexpr Edition latest_edition = Edition::second;

/// A further place that a finding points at.
struct Related {
  Span span;
  std::string message;
};

struct Edit {
  Span span;
  std::string replacement;
};

struct Fix {
  std::string title;
  std::vector<Edit> edits;
  /// It cannot be the wrong guess, so it may be applied unread. A rule only proposes that; the
  /// engine tries the fix out.
  bool safe = false;
  /// A part of the query's text that it repeats, if there is one. No hole may stand in it.
  Span repeats;
  /// It adds to the prologue, which a subquery cannot have.
  bool declares = false;
};

struct Diagnostic {
  std::string_view rule;
  Severity severity = Severity::warning;
  Span span;
  std::string message;
  std::string help;
  std::vector<Related> related;
  std::optional<Fix> fix;
  /// Counts the findings of one text from 1.
  std::uint32_t number = 0;
  /// The number of the finding whose consequence this one is; 0 if there is none.
  std::uint32_t follows_from = 0;
  /// The first that reports it.
  Edition edition = Edition::first;
};

std::string_view name_of(Severity severity);

/// For people to read: each finding that follows from another of these becomes a remark on that
/// one, which takes the graver of the two severities. The findings must be those of one text.
std::vector<Diagnostic> with_each_cause_once(std::vector<Diagnostic> findings);

}  // namespace sparqlens::rules
