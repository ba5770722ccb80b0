#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/text/span.h"

namespace sparqlens::rules {

enum class Severity : std::uint8_t { note, warning, error };

/// A further place that a finding points at.
struct Related {
  Span span;
  std::string message;
};

struct Edit {
  Span span;
  std::string replacement;
};

/// A remedy that is certain enough to apply unread.
struct Fix {
  std::string title;
  std::vector<Edit> edits;
};

struct Diagnostic {
  std::string_view rule;
  Severity severity = Severity::warning;
  Span span;
  std::string message;
  std::string help;
  std::vector<Related> related;
  std::optional<Fix> fix;
};

}  // namespace sparqlens::rules
