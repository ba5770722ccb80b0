#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/text/span.h"

namespace sparqlens::sources {

/// The content of a Turtle string, with the way back to its bytes in the file.
class EmbeddedText {
 public:
  /// `string` is the literal with its quotes.
  EmbeddedText(std::string_view file, Span string);

  const std::string& text() const { return text_; }
  /// Where the opening quote stands.
  std::uint32_t start() const { return start_; }
  Span in_file(Span span) const { return {origins_[clamp(span.begin)], origins_[clamp(span.end)]}; }
  /// New content as it must be written in this string.
  std::string escaped(std::string_view content) const;
  /// Replaces a part of the content. All of the new part stands for all of the old.
  void replace(Span span, std::string_view replacement);

 private:
  std::size_t clamp(std::uint32_t offset) const {
    return std::min<std::size_t>(offset, text_.size());
  }

  std::string text_;
  /// For each byte of the content and for its end.
  std::vector<std::uint32_t> origins_;
  std::uint32_t start_;
  char quote_;
  bool is_long_;
};

}  // namespace sparqlens::sources
