#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sparqlens::report {

/// A query, each time that it comes.
struct Occurrence {
  std::uint64_t hash = 0;
  /// Empty if it is not to be shown.
  std::string_view text;
  bool is_first = false;
};

struct Count {
  std::uint64_t all = 0;
  std::uint64_t distinct = 0;

  void add(const Occurrence& query) {
    ++all;
    distinct += query.is_first ? 1 : 0;
  }
};

inline constexpr std::size_t longest_example = 1200;
inline constexpr std::size_t longest_label = 160;

inline constexpr std::string_view class_names[] = {"finite", "eventual", "not-eventual", "unknown"};
/// The semantics that a query's structure is set against.
inline constexpr std::string_view compared_semantics[] = {"full-web", "match"};
/// Queries by semantics and by class.
using ClassCounts =
    std::array<std::array<std::uint64_t, std::size(class_names)>, std::size(compared_semantics)>;

struct SummaryRow {
  std::string label;
  Count count;
  std::vector<std::string> examples;
  /// Only in the tables of structure.
  ClassCounts classes{};
};

/// Queries counted by label, with a few examples for each. Their order makes no difference.
class LabelCounts {
 public:
  /// Gives the label's class counts, for a caller that keeps them.
  ClassCounts& add(std::string_view label, const Occurrence& query);

  /// These labels, even with a count of 0, and then any others. Empty if nothing was counted.
  std::vector<SummaryRow> rows_in_order(std::span<const std::string_view> labels) const;
  std::vector<SummaryRow> commonest_rows(std::size_t most = SIZE_MAX) const;
  /// By the first number in their labels.
  std::vector<SummaryRow> ascending_rows() const;

 private:
  struct Example {
    /// The least are shown.
    std::pair<bool, std::uint64_t> rank;
    std::string text;
  };

  struct Entry {
    Count count;
    std::vector<Example> examples;
    ClassCounts classes{};
  };

  static void offer_example(std::vector<Example>& examples, const Occurrence& query);
  /// In alphabetical order.
  std::vector<SummaryRow> rows() const;

  std::map<std::string, Entry, std::less<>> entries_;
};

/// A set of query hashes in 11 to 21 bytes each.
class HashSet {
 public:
  /// Whether it is new.
  bool insert(std::uint64_t hash);

 private:
  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(1024);
  std::size_t size_ = 0;
};

}  // namespace sparqlens::report
