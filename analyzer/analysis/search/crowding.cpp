#include <algorithm>

#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/growth.h"

namespace sparqlens::analysis::search {

namespace {

/// Up to so many, rows with keys of their own make the plainer witness.
constexpr std::uint64_t most_ranked_copies = 5;

class Crowding {
 public:
  Crowding(Instance& instance, const Pattern& slice, const AcceptPair& accept)
      : instance_(instance),
        focus_(instance.sketch.focus),
        order_(modifiers_of(slice).order->as<OrderBy>()->keys),
        accept_(accept) {
    const Slice& node = *slice.as<Slice>();
    skipped_ = &slice == instance.prepared.top.slice ? 0 : node.offset;
    needed_ = node.limit.value_or(0);
  }

  bool offer() {
    if (needed_ == 0) return false;
    expect_copies(instance_, std::max(needed_, skipped_));
    for (std::size_t i = 0; i < focus_.keys.size(); ++i) {
      if (offer_by(focus_.keys[i], order_[i].descending)) return true;
    }
    return false;
  }

 private:
  struct Copy {
    Choices choices;
    std::vector<Term> keys;
  };

  bool offer_by(CellId key, bool descending) {
    if (descending) prefer_number(instance_, key);
    std::vector<CellId> feeding = instance_.sources(key);
    if (feeding.empty()) return false;
    // Above the COUNT of 1 that the group of an endless Web's link has.
    if (descending && is_count(feeding.front()) && instance_.value(feeding.front()).text() == "1") {
      vary(instance_, {&feeding.front(), 1}, 1, 0);
    }
    const std::vector<CellId> open = open_cells(instance_, focus_.quads, {});
    // New values of a cell that stands alone in its quads would each join with every copy.
    std::ranges::stable_partition(feeding, [&](CellId cell) {
      return feeding.size() > 1 &&
             with_neighbours(instance_, focus_.quads, {cell}, open).size() > 1;
    });
    const bool is_shown = std::ranges::find(focus_.values, key) != focus_.values.end();
    if (is_shown && offer_varying(feeding, key)) return true;
    // The fewer cells the copies differ in, the fewer quads they take.
    std::vector<CellId> cells = feeding;
    std::size_t tried_size = is_shown ? cells.size() : 0;
    bool tried_near = false;
    for (std::size_t size = 0; size != cells.size();) {
      size = cells.size();
      cells = with_neighbours(instance_, focus_.quads, std::move(cells), open);
      const bool is_whole = size == cells.size();
      if ((tried_near && !is_whole) || cells.size() == tried_size || !changes_row(cells)) continue;
      if (offer_varying(cells, key)) return true;
      tried_near = true;
      tried_size = cells.size();
    }
    std::ranges::copy_if(open, std::back_inserter(cells), [&](CellId cell) {
      return std::ranges::find(cells, cell) == cells.end();
    });
    return cells.size() > tried_size && offer_varying(cells, key);
  }

  bool changes_row(std::span<const CellId> cells) const {
    return std::ranges::any_of(focus_.values, [&](CellId shown) {
      const std::vector<CellId> sources = instance_.sources(shown);
      return std::ranges::find_first_of(sources, cells) != sources.end();
    });
  }

  bool offer_varying(std::vector<CellId> cells, CellId key) {
    const Choices first = instance_.choices();
    // Counts need not all differ, and would take quadratically many quads if they did.
    const auto counted = [&](CellId id) { return is_count(id); };
    std::vector<CellId> counts;
    std::ranges::copy_if(cells, std::back_inserter(counts), counted);
    std::erase_if(cells, counted);
    if (counts.empty() && offer_tied(cells, key)) return true;
    std::vector<Copy> copies{snapshot()};
    copies.reserve(needed_ + skipped_ + 1);
    bool is_complete = true;
    for (std::size_t index = 1; is_complete && index <= needed_ + skipped_; ++index) {
      is_complete =
          counts.empty() ? vary(instance_, cells, index, key) : vary(instance_, cells, index, 0);
      copies.push_back(snapshot());
      instance_.restore(first);
    }
    const bool accepted = is_complete && (counts.empty() || recount(copies, counts, key)) &&
                          offer_copies(std::move(copies));
    instance_.restore(first);
    return accepted;
  }

  /// The shown cell in the fewest quads that neither a key nor a condition depends on; or 0.
  CellId spare_cell() {
    std::vector<CellId> barred;
    for (const CellId key : focus_.keys)
      std::ranges::copy(instance_.sources(key), std::back_inserter(barred));
    std::vector<CellId> spare = open_cells(instance_, focus_.quads, {});
    std::erase_if(spare, [&](CellId cell) {
      return instance_.sketch.cells[cell].source != Cell::Source::free ||
             instance_.is_constrained(cell) || std::ranges::count(barred, cell) > 0 ||
             !changes_row({&cell, 1});
    });
    const std::vector<std::size_t> uses = uses_of_cells(instance_, focus_.quads);
    return spare.empty() ? 0 : std::ranges::min(spare, {}, [&](CellId id) { return uses[id]; });
  }

  /// The rows that fill a large LIMIT may tie with each other, so that only one must be worked out.
  bool offer_tied(std::span<const CellId> cells, CellId key) {
    const CellId spare = skipped_ == 0 && needed_ > most_ranked_copies ? spare_cell() : 0;
    if (spare == 0) return false;
    const Choices first = instance_.choices();
    Copy ahead = snapshot();
    const bool is_varied = vary(instance_, cells, 1, key);
    Copy behind = snapshot();
    if (precedes(behind, ahead)) std::swap(ahead, behind);
    Quads data, added;
    if (is_varied && precedes(ahead, behind)) {
      instance_.restore(behind.choices);
      data = emit(instance_, Layer::early);
      for (std::size_t index = 1; index <= needed_; ++index) {
        instance_.restore(ahead.choices);
        // Numbered apart from the other row.
        if (index > 1 && !vary(instance_, {&spare, 1}, index, 0)) break;
        emit(instance_, focus_.quads, Layer::early, added);
      }
    }
    instance_.restore(first);
    return !added.empty() && accept_(data, added);
  }

  /// Raises a COUNT in the first copy or in all others, whichever makes the first sort last.
  bool recount(std::vector<Copy>& copies, std::span<const CellId> counts, CellId key) {
    const auto raise = [&](Copy& copy) {
      instance_.restore(copy.choices);
      if (!vary(instance_, counts, 1, key)) return false;
      copy = snapshot();
      return true;
    };
    Copy raised = copies.front();
    if (!raise(raised)) return false;
    if (!precedes(raised, copies.front())) {
      copies.front() = std::move(raised);
      return true;
    }
    return std::all_of(copies.begin() + 1, copies.end(), raise);
  }

  bool offer_copies(std::vector<Copy> copies) {
    const auto is_ahead = [&](const Copy& a, const Copy& b) { return precedes(a, b); };
    if (skipped_ > 0) {
      std::ranges::stable_sort(copies, is_ahead);
    } else {
      const auto last = std::max_element(copies.rbegin(), copies.rend(), is_ahead).base();
      std::rotate(std::prev(last), last, copies.end());
    }
    instance_.restore(copies.back().choices);
    Quads data = emit(instance_, Layer::early);
    Quads added;
    for (std::size_t i = 0; i + 1 < copies.size(); ++i) {
      instance_.restore(copies[i].choices);
      emit(instance_, focus_.quads, Layer::early, i < skipped_ ? data : added);
    }
    return accept_(data, added);
  }

  bool is_count(CellId cell) const {
    return instance_.sketch.cells[cell].source == Cell::Source::count;
  }

  Copy snapshot() {
    instance_.budget().spend(instance_.choices().size());
    Copy copy{instance_.choices(), {}};
    for (const CellId key : focus_.keys) copy.keys.push_back(instance_.value(key));
    return copy;
  }

  bool precedes(const Copy& a, const Copy& b) const {
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (a.keys[i].is_arbitrary() || b.keys[i].is_arbitrary()) continue;
      const int order = eval::compare_for_order(a.keys[i], b.keys[i]);
      if (order != 0) return (order > 0) == order_[i].descending;
    }
    return false;
  }

  Instance& instance_;
  const TargetCells& focus_;
  const std::vector<OrderKey>& order_;
  const AcceptPair& accept_;
  std::uint64_t needed_ = 0, skipped_ = 0;
};

}  // namespace

bool offer_crowding(Instance& instance, const Pattern& slice, const AcceptPair& accept) {
  return Crowding(instance, slice, accept).offer();
}

void prefer_number(Instance& instance, CellId cell) {
  if (instance.sketch.cells[cell].source != Cell::Source::free || !instance.value(cell).is_iri())
    return;
  const Choices before = instance.choices();
  const unsigned distance = instance.distance();
  if (instance.choose(cell, instance.terms().integer(1)) && instance.distance() > distance) {
    instance.restore(before);
  }
}

}  // namespace sparqlens::analysis::search
