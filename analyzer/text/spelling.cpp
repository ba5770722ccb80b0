#include "analyzer/text/spelling.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>

#include "analyzer/text/characters.h"

namespace sparqlens {
namespace {

constexpr std::size_t longest_word = 63;
/// The cost of writing only the start of a word: worse than any misspelling.
constexpr std::size_t cut_short_cost = 3;

bool same_letter(char a, char b) { return to_lower(a) == to_lower(b); }

/// Insertions, deletions, replacements and swaps of neighbours, with case ignored. A distance above
/// `most` may be given as any number above it.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t most) {
  for (; !a.empty() && !b.empty() && a.front() == b.front(); b.remove_prefix(1)) a.remove_prefix(1);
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
    if (*std::min_element(row.begin(), row.begin() + b.size() + 1) > most) return most + 1;
  }
  return rows[a.size() % 3][b.size()];
}

std::string_view without_number(std::string_view word) {
  while (!word.empty() && (is_digit(word.back()) || word.back() == '_')) word.remove_suffix(1);
  return word;
}

std::optional<std::size_t> cost_of(std::string_view written, std::string_view word) {
  const auto [shorter, longer] = std::minmax({written.size(), word.size()});
  if (longer > longest_word) return std::nullopt;
  // ?item1 and ?item2 are named alike on purpose.
  if (without_number(written) != without_number(word)) {
    const std::size_t allowed = longer >= 8 ? 2 : longer >= 4 ? 1 : 0;
    const std::size_t distance =
        longer - shorter <= allowed ? edit_distance(written, word, allowed) : longer;
    if (distance <= allowed) return distance;
  }
  const bool is_cut_short = shorter >= 4 && longer <= 2 * shorter && word.starts_with(written);
  return is_cut_short ? std::optional(cut_short_cost) : std::nullopt;
}

}  // namespace

bool is_within_edits(std::string_view a, std::string_view b, std::size_t edits) {
  const auto [shorter, longer] = std::minmax({a.size(), b.size()});
  return longer <= longest_word && longer - shorter <= edits && edit_distance(a, b, edits) <= edits;
}

void Speller::consider(std::string_view word) {
  if (word == written_ || (best_ && best_->word == word)) return;
  const std::optional<std::size_t> cost = cost_of(written_, word);
  if (!cost) return;
  if (best_ && *cost >= best_cost_) {
    best_->certain = best_->certain && best_cost_ == 0 && *cost > 0;
    return;
  }
  // ?date and ?rate are two words.
  const bool is_slip = *cost == 1 && word.size() >= 5 && same_letter(word[0], written_[0]);
  best_ = Guess{word, *cost == 0 || (is_slip && !best_)};
  best_cost_ = *cost;
}

}  // namespace sparqlens
