#include "analyzer/report/logs/label_counts.h"

#include <algorithm>
#include <charconv>
#include <functional>

#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t examples_per_row = 3;
constexpr std::size_t most_labels = 20'000;

std::uint64_t first_number(const SummaryRow& row) {
  const std::string_view label = row.label;
  std::uint64_t number = 0;
  std::from_chars(std::ranges::find_if(label, is_digit), label.end(), number);
  return number;
}

}  // namespace

ClassCounts& LabelCounts::add(std::string_view label, const Occurrence& query) {
  auto found = entries_.find(label);
  if (found == entries_.end()) {
    found =
        entries_.try_emplace(std::string(entries_.size() < most_labels ? label : "others")).first;
  }
  Entry& entry = found->second;
  entry.count.add(query);
  if (!query.text.empty()) offer_example(entry.examples, query);
  return entry.classes;
}

/// Choosing by hash gives a fair sample, and the same one however a log is split.
void LabelCounts::offer_example(std::vector<Example>& examples, const Occurrence& query) {
  const std::pair rank(query.text.size() > longest_example, query.hash);
  if (examples.size() == examples_per_row && rank >= examples.back().rank) return;
  const auto place = std::ranges::lower_bound(examples, rank, {}, &Example::rank);
  if (place != examples.end() && place->rank == rank) return;
  examples.insert(place, {rank, clean_text(query.text, longest_example)});
  if (examples.size() > examples_per_row) examples.pop_back();
}

std::vector<SummaryRow> LabelCounts::rows() const {
  std::vector<SummaryRow> rows;
  rows.reserve(entries_.size());
  for (const auto& [label, entry] : entries_) {
    rows.push_back({printable(label), entry.count, {}, entry.classes});
    for (const Example& example : entry.examples) rows.back().examples.push_back(example.text);
  }
  std::ranges::stable_sort(rows, {}, &SummaryRow::label);
  return rows;
}

std::vector<SummaryRow> LabelCounts::rows_in_order(std::span<const std::string_view> labels) const {
  std::vector<SummaryRow> found = rows();
  if (found.empty()) return found;
  for (const std::string_view label : labels) {
    if (!entries_.contains(label)) found.push_back({std::string(label)});
  }
  std::ranges::stable_sort(found, {}, [&](const SummaryRow& row) {
    return std::ranges::find(labels, row.label) - labels.begin();
  });
  return found;
}

std::vector<SummaryRow> LabelCounts::commonest_rows(std::size_t most) const {
  std::vector<SummaryRow> found = rows();
  std::ranges::stable_sort(found, std::greater(), [](const auto& row) { return row.count.all; });
  found.resize(std::min(found.size(), most));
  return found;
}

std::vector<SummaryRow> LabelCounts::ascending_rows() const {
  std::vector<SummaryRow> found = rows();
  std::ranges::stable_sort(found, {}, first_number);
  return found;
}

bool HashSet::insert(std::uint64_t hash) {
  hash = std::max<std::uint64_t>(hash, 1);  // 0 marks a free slot.
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at] != 0; at = (at + 1) & mask) {
    if (slots_[at] == hash) return false;
  }
  slots_[at] = hash;
  if (++size_ * 4 > slots_.size() * 3) {
    const auto old = std::exchange(slots_, std::vector<std::uint64_t>(slots_.size() * 2));
    size_ = 0;
    for (const std::uint64_t each : old) {
      if (each != 0) insert(each);
    }
  }
  return true;
}

}  // namespace sparqlens::report
