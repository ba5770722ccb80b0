#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

namespace sparqlens::sources {

/// Follows the elements of JSX, whose text is no code: a quote or `/*` opens nothing there.
class JsxElements {
 public:
  explicit JsxElements(std::string_view text) : text_(text) {}

  /// Takes the mark of the code at this offset. After an operand, `<` compares.
  void take(std::size_t at, bool follows_operand);
  /// The end of the element's text that begins here; `at` in code.
  std::size_t end_of_text(std::size_t at);

 private:
  enum class Part : std::uint8_t { code, tag, end_tag, text };

  Part part() const { return open_.empty() ? Part::code : open_.back(); }
  bool has_end_tag(std::size_t name);

  std::string_view text_;
  std::vector<Part> open_;
  std::optional<std::set<std::string_view>> end_tags_;
};

}  // namespace sparqlens::sources
