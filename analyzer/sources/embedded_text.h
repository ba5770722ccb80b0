#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/text/span.h"

namespace sparqlens::sources {

/// How new text must be written in a string or a block of a host.
struct Quoting {
  enum Trait : std::uint8_t {
    /// A backslash escapes itself, the quote and a line break.
    backslashes = 1,
    /// A line break cannot stand as it is.
    one_line = 2,
    doubles_braces = 4,
    doubles_percent = 8,
    /// `$` may begin an interpolation.
    interpolates = 16,
    /// Nearly any mark may mean something, as in a plain scalar of YAML.
    words_only = 32,
    /// XML's `&lt;`, `&gt;` and `&amp;`.
    entities = 64,
    /// A line ends in CR alone.
    returns = 128,
  };

  /// The character that would end it, if one does.
  char quote = 0;
  std::uint8_t traits = 0;

  bool operator==(const Quoting&) const = default;
  bool has(Trait trait) const { return (traits & trait) != 0; }
};

/// A text that was cut, decoded and pieced together from another, its host, with the way back to
/// the host's bytes. It keeps their order.
class EmbeddedText {
 public:
  EmbeddedText() = default;
  /// All of the host, as it is. Nothing can be appended to it.
  static EmbeddedText whole(std::string_view host);

  /// Appends bytes of the host as they are.
  void copy(std::string_view host, Span part, Quoting quoting = {});
  /// Appends what an escape stands for.
  void add_decoded(std::string_view text, Span escape, Quoting quoting);
  /// Appends text that the host does not spell, and in which nothing can be changed.
  void add_foreign(std::string_view text, Span place);
  /// Appends a place where the host puts a value. Its text is its name; it must not be empty.
  void add_hole(std::string_view name, Span place);
  /// Appends another text of the same host. One that begins before this one ends has its place at
  /// that end, where nothing can be changed.
  void append(const EmbeddedText& other);
  /// Its host is the text of `host`, whose own host becomes this one's.
  void pass_through(const EmbeddedText& host);
  EmbeddedText slice(Span part) const;

  const std::string& text() const { return text_; }
  std::vector<Span> holes() const;
  /// The stretches that the host does not spell.
  std::vector<Span> foreign_parts() const;
  /// The text with this character over the name of each hole.
  std::string without_holes(char filler) const;

  Span in_host(Span span) const;
  /// Nothing where the host's byte is no part of this text.
  std::optional<std::uint32_t> offset_of(std::uint32_t host_offset) const;
  /// What to write at `in_host(span)` to put new text there. Nothing if the span is not in one
  /// piece, or if the host has no way to write that text.
  std::optional<std::string> escaped(Span span, std::string_view replacement) const;

 private:
  enum class Kind : std::uint8_t { spelt, foreign, hole_start, hole_rest };

  struct Origin {
    Span span;
    /// From the inside out: a format, in a string, in a fence, in a notebook.
    std::array<Quoting, 4> quotings;
    Kind kind = Kind::spelt;
  };

  Origin origin(std::size_t offset) const;
  void add(std::string_view text, Origin origin);

  std::string text_;
  /// For each byte; none if the text is whole.
  std::vector<Origin> origins_;
};

}  // namespace sparqlens::sources
