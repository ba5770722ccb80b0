#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/engine/document.h"

namespace sparqlens::engine {

/// Its edits are those of the file.
struct Completion {
  /// The values are those of the Language Server Protocol.
  enum class Kind : std::uint8_t { variable = 6, type = 7, prefix = 9, property = 10 };

  std::string label;
  Kind kind = Kind::variable;
  std::string detail;
  /// Replaces what has been typed of the word.
  rules::Edit edit;
  /// Declares the prefix, where nothing does yet.
  std::optional<rules::Edit> declaration;
  /// Its place in the list tells how common it is in the data.
  bool is_ranked = false;
};

/// The variables in scope after `?`, the terms of a prefix after its colon, and else the prefixes.
/// With a profile, a predicate or a class is one that the data has there.
/// The editor narrows them down to what has been typed. The document needs `Details::names`.
std::vector<Completion> completions_at(const Cursor& cursor, const Settings& settings);

}  // namespace sparqlens::engine
