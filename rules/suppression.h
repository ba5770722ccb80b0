#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "rules/diagnostic.h"

namespace sparqlens::rules {

/// A comment that begins with `sparqlens:`.
struct Directive {
  enum class Reach : std::uint8_t { file, own_line, next_line };

  Span span;
  /// The names after `ignore`; none if the comment says anything else.
  std::vector<Span> rules;
  Reach reach = Reach::file;
  /// Where the first token after it begins.
  std::uint32_t next_token = 0;
};

/// Takes SPARQL, valid or not, or Turtle: the two agree on comments, strings and IRIs.
std::vector<Directive> find_directives(std::string_view text);

/// Removes the findings that a comment of the text covers.
void remove_suppressed(std::string_view text, std::vector<Diagnostic>& findings);

}  // namespace sparqlens::rules
