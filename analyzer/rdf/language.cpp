#include "analyzer/rdf/language.h"

#include <algorithm>

namespace sparqlens {

namespace {

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

}  // namespace

bool is_language_tag(std::string_view text) {
  const std::string_view first = text.substr(0, text.find('-'));
  const auto is_part = [](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '-'; };
  return !first.empty() && std::ranges::all_of(first, is_letter) && !text.ends_with('-') &&
         text.find("--") == std::string_view::npos && std::ranges::all_of(text, is_part);
}

bool same_language(std::string_view first, std::string_view second) {
  return std::ranges::equal(first, second, {}, lower, lower);
}

}  // namespace sparqlens
