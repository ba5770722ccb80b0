#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace sparqlens {

/// Whether so many slips of the keyboard turn one text into the other, with case ignored.
bool is_within_edits(std::string_view a, std::string_view b, std::size_t edits);

/// Finds the word that a misspelt one stands for.
class Speller {
 public:
  struct Guess {
    std::string_view word;
    /// It differs by case alone, or by one slip where no other word is near.
    bool certain = false;
  };

  explicit Speller(std::string_view written) : written_(written) {}

  /// The word must outlive the speller.
  void consider(std::string_view word);
  std::optional<Guess> best() const { return best_; }

 private:
  std::string_view written_;
  std::optional<Guess> best_;
  std::size_t best_cost_ = 0;
};

}  // namespace sparqlens
