#pragma once

#include <string>
#include <string_view>

#include "analyzer/rdf/characters.h"

// Turning the case of letters.

namespace sparqlens::smt {

inline char other_case(char c) { return is_letter(c) ? static_cast<char>(c ^ ('a' - 'A')) : c; }

/// Turns the case of the ASCII letters for which `turns` is true.
inline std::string with_case_turned(std::string_view text, bool (*turns)(char)) {
  std::string turned(text);
  for (char& c : turned) c = turns(c) ? other_case(c) : c;
  return turned;
}

}  // namespace sparqlens::smt
