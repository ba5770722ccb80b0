#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/sources/embedded_text.h"
#include "analyzer/text/utf8.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::sources {

/// A hole, or a tag of a template language.
struct Placeholder {
  enum class Kind : std::uint8_t {
    /// Something is put in its place.
    value,
    /// The same, but its text does not say what: `%s`, `{}`.
    next_value,
    /// Nothing is: a comment, an import.
    nothing,
    /// A conditional section or a loop.
    section,
    /// One that is left out when a loop runs once, or when the section before it is taken.
    inverted_section,
    /// One that is never written out: a macro.
    definition,
    next_branch,
    section_end,
  };
  /// What of the query it stands in.
  enum class Place : std::uint8_t { bare, iri, string, comment };

  Kind kind = Kind::value;
  Span span;
  Place place = Place::bare;
  /// What fills it is meant to write one term.
  bool is_term = false;
  /// The first that knows it.
  rules::Edition edition = rules::Edition::first;

  bool is_value() const { return kind == Kind::value || kind == Kind::next_value; }
  bool opens_section() const {
    return kind == Kind::section || kind == Kind::inverted_section || kind == Kind::definition;
  }
};

/// The holes that the host left, and the tags in the text, in order. Outside strings, IRIs and
/// comments, nothing that is valid SPARQL is taken for a tag.
std::vector<Placeholder> find_placeholders(const EmbeddedText& text);

inline constexpr char hole_mask = no_character;

/// The text at the same offsets, with `hole_mask` over each value and spaces over each other tag.
/// A value is then a word, or a part of a token, to `Tokens`.
std::string masked(std::string_view text, const std::vector<Placeholder>& placeholders);

}  // namespace sparqlens::sources
