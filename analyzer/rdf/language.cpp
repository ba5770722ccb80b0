#include "analyzer/rdf/language.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens {

bool is_language_tag(std::string_view text) {
  const std::string_view first = text.substr(0, text.find('-'));
  const auto is_part = [](char c) { return is_letter(c) || is_digit(c) || c == '-'; };
  return !first.empty() && std::ranges::all_of(first, is_letter) && !text.ends_with('-') &&
         text.find("--") == std::string_view::npos && std::ranges::all_of(text, is_part);
}

bool same_language(std::string_view first, std::string_view second) {
  return same_ignoring_case(first, second);
}

}  // namespace sparqlens
