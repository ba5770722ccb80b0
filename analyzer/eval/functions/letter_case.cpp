#include "analyzer/eval/functions/letter_case.h"

#include <unicase.h>
#include <unictype.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <utility>

#include "analyzer/text/utf8.h"

namespace sparqlens::eval {

namespace {

using Range = std::pair<char32_t, char32_t>;

/// Latin, Greek and Cyrillic, without the phonetic letters that have lately gained capitals.
constexpr Range settled_letters[] = {{0, 0x17F},       {0x1A0, 0x24F},   {0x386, 0x52F},
                                     {0x1E00, 0x1FFF}, {0xFB00, 0xFB06}, {0xFF21, 0xFF5A}};

bool is_settled(char32_t code) {
  if (uc_is_general_category_withtable(code, UC_CATEGORY_MASK_Cn)) return false;
  return !uc_is_property_cased(code) || std::ranges::any_of(settled_letters, [&](Range range) {
    return code >= range.first && code <= range.second;
  });
}

bool is_plain(char32_t code) {
  if (!is_settled(code)) return false;
  if (!uc_is_property_cased(code) || code == U'ß') return true;
  // This leaves out a final sigma, a dotless i and a capital sharp s.
  const char32_t upper = uc_toupper(code);
  const char32_t lower = uc_tolower(code);
  return upper != lower && (code == upper || code == lower) && uc_tolower(upper) == lower &&
         uc_toupper(lower) == upper;
}

bool all_characters(std::string_view text, bool (*test)(char32_t)) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    const Character next = first_character(text);
    if (next.length == 0 || !test(next.code)) return false;
    text.remove_prefix(next.length);
  }
  return true;
}

}  // namespace

std::optional<std::string> change_case(std::string_view text, bool to_upper) {
  if (text.empty()) return "";
  if (find_invalid_utf8(text)) return std::nullopt;
  std::size_t size = 0;
  const auto map = to_upper ? u8_toupper : u8_tolower;
  const std::unique_ptr<std::uint8_t, decltype(&std::free)> changed(
      map(reinterpret_cast<const std::uint8_t*>(text.data()), text.size(), nullptr, nullptr,
          nullptr, &size),
      &std::free);
  if (!changed) throw std::bad_alloc();
  return std::string(reinterpret_cast<const char*>(changed.get()), size);
}

bool has_settled_characters(std::string_view text) { return all_characters(text, is_settled); }

bool has_plain_case(std::string_view text) { return all_characters(text, is_plain); }

}  // namespace sparqlens::eval
