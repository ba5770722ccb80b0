#include "analyzer/eval/patterns/sequence.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "analyzer/eval/certainty/agreement.h"
#include "analyzer/eval/patterns/row_set.h"

namespace sparqlens::eval {

Sequence::Sequence(Context& context, Table rows, std::span<const OrderKey> keys)
    : context_(context),
      rows_(std::move(rows)),
      keys_(keys),
      width_(rows_.width() - keys.size()),
      order_(rows_.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  kept_ = order_;
  if (!keys.empty()) sort();
}

void Sequence::sort() {
  context_.budget.spend(rows_.size() * std::bit_width(rows_.size()) / 4);
  const auto before = [&](std::uint32_t left, std::uint32_t right) {
    for (std::size_t at = 0; at < keys_.size(); ++at) {
      const int order = compare_for_order(rows_[left][width_ + at], rows_[right][width_ + at]);
      if (order != 0) return keys_[at].descending == (order > 0);
    }
    return false;
  };
  std::ranges::stable_sort(order_, before);
}

void Sequence::remove_duplicates(bool reduced, bool counted) {
  const bool replay = context_.options.replay;
  RowSet seen(width_);
  bool repeats = false;
  std::erase_if(kept_, [&](std::uint32_t position) {
    const Row row = projected(position);
    if (seen.insert(row).is_new) return false;
    repeats = true;
    // A replay keeps every row that some engine may keep.
    return !replay || (!reduced && std::ranges::none_of(row, &Term::is_arbitrary));
  });
  if (replay && counted && ((reduced && repeats) || may_coincide(context_, rows_, width_))) {
    context_.lucky = true;
  }
}

/// The positions whose rows an engine may put on either side of a cut.
std::pair<std::size_t, std::size_t> Sequence::unordered_around(std::size_t cut) const {
  std::size_t begin = 0;
  std::size_t end = order_.size();
  for (std::size_t number = 0; number < keys_.size(); ++number) {
    const Term before = key(cut - 1, number);
    const Term after = key(cut, number);
    for (std::size_t at = begin; at < end; ++at) {
      if (at > begin && key(at, number) == key(at - 1, number)) continue;
      if (agreed_order(context_, key(at, number), before) == Order::apart ||
          agreed_order(context_, key(at, number), after) == Order::apart) {
        return {begin, end};
      }
    }
    if (agreed_order(context_, before, after) != Order::same) return {cut, cut};
    while (agreed_order(context_, key(begin, number), before) != Order::same) ++begin;
    while (agreed_order(context_, key(end - 1, number), after) != Order::same) --end;
    // Engines differ on whether the next key breaks a tie between two forms of one value.
    for (std::size_t at = begin; at < end; ++at) {
      if (key(at, number) != before) return {begin, end};
    }
  }
  return {begin, end};
}

/// `cut` counts the rows that are kept.
bool Sequence::is_lucky_cut(std::size_t cut) const {
  if (cut == 0 || cut == kept_.size()) return false;
  const auto [begin, end] = unordered_around(kept_[cut]);
  const auto first = std::ranges::lower_bound(kept_, begin);
  const auto last = std::ranges::lower_bound(kept_, end);
  return *first < kept_[cut] && std::any_of(first, last, [&](std::uint32_t position) {
    return !std::ranges::equal(projected(position), projected(*first));
  });
}

Table Sequence::slice(const Slice& slice) {
  const std::size_t size = kept_.size();
  const std::size_t begin = std::min<std::uint64_t>(slice.offset, size);
  const std::size_t end = begin + std::min<std::uint64_t>(slice.limit.value_or(size), size - begin);
  if (context_.options.replay && begin < end && (is_lucky_cut(begin) || is_lucky_cut(end))) {
    context_.lucky = true;
  }
  Table rows(width_);
  rows.reserve(end - begin);
  for (std::size_t at = begin; at < end; ++at) rows.append(projected(kept_[at]));
  return rows;
}

bool may_coincide(const Context& context, const Table& rows, std::size_t width) {
  std::vector<bool> open;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < width; ++column) {
      if (!context.is_open(rows[row][column])) continue;
      open.resize(width);
      open[column] = true;
    }
  }
  if (open.empty()) return false;
  RowSet seen(width);
  std::vector<Term> sure(width);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t at = 0; at < width; ++at) sure[at] = open[at] ? Term() : rows[row][at];
    if (!seen.insert(sure).is_new) return true;
  }
  return false;
}

}  // namespace sparqlens::eval
