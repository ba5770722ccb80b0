#include "rules/spelling.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>

namespace sparqlens::rules {
namespace {

constexpr std::size_t longest_word = 63;
/// The cost of a word that only begins or ends like the other: worse than any misspelling.
constexpr std::size_t affix_cost = 3;

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Insertions, deletions, replacements and swaps of neighbours, with case ignored.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<std::uint8_t, longest_word + 1>, 3> rows{};
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = static_cast<std::uint8_t>(j);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = static_cast<std::uint8_t>(i);
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const int replace = above[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
      int cost = std::min({replace, above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        cost = std::min(cost, rows[(i - 2) % 3][j - 2] + 1);
      }
      row[j] = static_cast<std::uint8_t>(cost);
    }
  }
  return rows[a.size() % 3][b.size()];
}

std::string_view without_number(std::string_view word) {
  return word.substr(0, word.find_last_not_of("0123456789_") + 1);
}

std::optional<std::size_t> cost_of(std::string_view a, std::string_view b) {
  if (a.size() > b.size()) std::swap(a, b);
  if (b.size() > longest_word) return std::nullopt;
  // ?item1 and ?item2 are named alike on purpose.
  if (without_number(a) == without_number(b)) {
    return without_number(a) == a ? std::optional(affix_cost) : std::nullopt;
  }
  const std::size_t allowed = b.size() >= 8 ? 2 : b.size() >= 4 ? 1 : 0;
  if (b.size() - a.size() <= allowed) {
    if (const std::size_t distance = edit_distance(a, b); distance <= allowed) return distance;
  }
  const bool shortened = a.size() >= 4 && b.size() <= 2 * a.size() && b.starts_with(a);
  return shortened ? std::optional(affix_cost) : std::nullopt;
}

}  // namespace

void Speller::consider(std::string_view word) {
  if (word == written_ || (best_ && best_->word == word)) return;
  const std::optional<std::size_t> cost = cost_of(written_, word);
  if (!cost) return;
  if (!best_ || *cost < best_cost_) {
    best_ = Guess{word, *cost <= 1};
    best_cost_ = *cost;
  } else if (*cost == best_cost_) {
    best_->certain = false;
  }
}

}  // namespace sparqlens::rules
