#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/text/span.h"

namespace sparqlens::sources {

/// What the text around a hole lets it be.
enum class Role : std::uint8_t {
  /// A term, a part of one, an expression, or rows of VALUES.
  term,
  /// The number after LIMIT or OFFSET.
  count,
  prologue,
  pattern,
  /// A clause, a variable, an operator: it may change what the rest of the query means.
  other,
};

/// What was written in the place of a hole, to make the template a query.
struct StandIn {
  Role role;
  Span span;
  /// As the template writes the hole.
  std::string hole;
  /// The word by which it shows in a term. Holes of the same name have the same.
  std::string marker;
};

/// It fits in an IRI, a name, a string and a language tag.
std::string marker_of(std::size_t number);
/// The first marker in a text; empty if there is none.
std::string_view find_marker(std::string_view text);

inline constexpr std::string_view any_pattern = " {VALUES () {()}} ";
/// With a marker after it, the IRI that stands for a term of any kind.
inline constexpr std::string_view any_term = "urn:any:";

/// A message that quotes the filled text, with the holes as the template writes them.
std::string as_written(std::string message, std::span<const StandIn> stand_ins);
/// The same for a part of the filled text.
std::string as_written(std::string_view text, Span part, std::span<const StandIn> stand_ins);

/// The IRI that stands for a variable which the program binds.
std::string parameter_iri(std::string_view name);

}  // namespace sparqlens::sources
