#include "analyzer/analysis/web/numbered_text.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/text/characters.h"

namespace sparqlens::analysis {

namespace {

using Stems = std::span<const std::string_view>;

/// A part can reach into the number only with digits at its own end, which follow the stem's end.
bool may_reach_number(std::string_view part, Stems stems) {
  const std::string_view start = part.substr(0, part.find_last_not_of("0123456789") + 1);
  return start.size() < part.size() &&
         std::ranges::any_of(stems, [&](std::string_view stem) { return stem.ends_with(start); });
}

bool matches_no_digit(std::string_view regex) {
  for (std::size_t at = 0; at < regex.size(); ++at) {
    const char c = regex[at];
    if (c == '\\' && ++at < regex.size() && contains("\\.?*+()[]{}|^$-", regex[at])) continue;
    const bool is_ascii = static_cast<unsigned char>(c) < 0x80U;
    if (is_ascii && !is_letter(c) && !contains(" ^$|()*+?/:#_-,;'\"=&%@!~<>", c)) return false;
  }
  return true;
}

/// Whether each alternative needs two letters in a row that no stem has.
bool never_matches(std::string_view regex, Stems stems) {
  if (regex.find_first_of("([{\\") != npos) return false;
  bool is_barred = false;
  for (std::size_t at = 0; at < regex.size(); ++at) {
    if (regex[at] == '|' && !std::exchange(is_barred, false)) return false;
    const std::string_view pair = regex.substr(at, 2);
    const bool is_optional = at + 2 < regex.size() && contains("?* ", regex[at + 2]);
    is_barred |= pair.size() == 2 && std::ranges::all_of(pair, is_letter) && !is_optional &&
                 std::ranges::none_of(stems, [&](auto stem) { return contains(stem, pair); });
  }
  return is_barred;
}

}  // namespace

bool ignores_number(const Expr& test, Stems stems) {
  if (test.args.size() < 2) return false;
  const std::string wanted = lowered(test.args[1].term.text());
  switch (test.op) {
    case Op::contains:
    case Op::strstarts:
    case Op::strends: return !may_reach_number(wanted, stems);
    case Op::strbefore:
    case Op::strafter:
      return !may_reach_number(wanted, stems) &&
             std::ranges::none_of(stems, [&](auto stem) { return contains(stem, wanted); });
    case Op::regex: return matches_no_digit(wanted) || never_matches(wanted, stems);
    default: return false;
  }
}

}  // namespace sparqlens::analysis
