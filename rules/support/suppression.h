#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "analyzer/text/line_index.h"

namespace sparqlens::rules {

/// A comment that begins with `sparqlens:`.
struct Directive {
  enum class Coverage : std::uint8_t { file, own_line, next_line };

  Span span;
  /// The names after `ignore`; none if the comment says anything else.
  std::vector<Span> rules;
  Coverage coverage = Coverage::file;
  /// Where the first token after it begins.
  std::uint32_t next_token = 0;
};

/// Takes SPARQL, valid or not, or Turtle: the two agree on comments, strings and IRIs.
std::vector<Directive> find_directives(std::string_view text);

/// What the comments of a text switch off. The text must outlive it.
class Suppressions {
 public:
  explicit Suppressions(std::string_view text);
  /// The same for a program, a manual or data, by the comments of any of their languages.
  static Suppressions of_host(std::string_view text);

  /// Whether a finding that begins at this offset is covered.
  bool cover(std::string_view rule, std::uint32_t offset) const;

 private:
  Suppressions() = default;

  static constexpr std::uint32_t every_line = 0;

  /// Only where there is a directive.
  std::optional<LineIndex> lines_;
  std::set<std::pair<std::uint32_t, std::string_view>> covered_;
};

}  // namespace sparqlens::rules
