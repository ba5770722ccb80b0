#include "analyzer/analysis/comparison/pair_replayer.h"

#include <algorithm>
#include <map>
#include <set>

namespace sparqlens::analysis {

namespace {

bool is_settled(Term cell) { return !cell.is_arbitrary() && !cell.is_minted(); }

/// How many rows differ, whatever their arbitrary cells and new blank nodes turn out to be.
std::size_t surely_distinct(const eval::Table& rows) {
  std::vector<bool> is_open(rows.width());
  for (std::size_t at = 0; at < rows.cells().size(); ++at) {
    if (!is_settled(rows.cells()[at])) is_open[at % rows.width()] = true;
  }
  std::set<std::vector<Term>> distinct;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    std::vector<Term> row(rows.width());
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (!is_open[column]) row[column] = rows[at][column];
    }
    distinct.insert(std::move(row));
  }
  return distinct.size();
}

}  // namespace

/// A result in the columns of the pair. A replay sets the outermost OFFSET aside; here it counts.
struct PairReplayer::Rows {
  /// Each of these is in some result that an engine may give.
  eval::Table rows;
  /// How many of them one result holds.
  std::uint64_t room = 0;
  /// No result holds another row.
  bool is_all = true;
};

PairReplayer::PairReplayer(const std::array<Side, 2>& sides, std::array<Replayer*, 2> replayers,
                           const Schema& schema)
    : sides_(sides),
      replayers_(replayers),
      schema_(schema),
      views_(replayers[sides[0].prepared.uses_now ? 0 : 1]->views_),
      without_labels_(views_.front()),
      without_engine_(views_.front()) {
  without_labels_.bind_labels = false;
  without_engine_.engine = false;
  without_either_ = without_labels_;
  without_either_.engine = false;
}

std::optional<PairReplayer::Rows> PairReplayer::rows_of(std::size_t side, const Quads& data,
                                                        const eval::Options& view) {
  const Side& own = sides_[side];
  const auto result = replayers_[side]->run(data, view);
  if (result->lucky) return std::nullopt;
  const bool is_select = own.query().form == Form::select;
  const std::uint64_t size = result->rows.size();
  const std::uint64_t offset = own.offset();
  std::uint64_t skipped = 0;
  Rows found{eval::Table(own.columns.size()), size};
  if (offset > 0 && !is_select) {
    if (own.is_ordered() || result->solution_count <= offset) return std::nullopt;
  } else if (is_select) {
    found.room = std::min(own.limit(), size - std::min(size, offset));
    if (own.is_ordered() || found.room == 0) skipped = std::min(size, offset);
    // A tie may fall otherwise, and the replay's LIMIT began too early.
    found.is_all = !own.is_ordered() || offset == 0 || (size <= offset && size < own.limit());
  }
  std::vector<std::size_t> places;
  places.reserve(own.columns.size());
  for (const std::string& name : own.columns) {
    places.push_back(static_cast<std::size_t>(std::ranges::find(result->columns, name) -
                                              result->columns.begin()));
  }
  for (std::size_t at = skipped; at < size; ++at) {
    const std::span<Term> row = found.rows.append();
    for (std::size_t column = 0; column < places.size(); ++column) {
      if (places[column] < result->columns.size()) row[column] = result->rows[at][places[column]];
    }
  }
  return found;
}

NamedRow PairReplayer::named(std::size_t side, eval::Row row) const {
  NamedRow cells;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (row[column].is_definite()) cells.emplace_back(sides_[side].columns[column], row[column]);
  }
  return cells;
}

std::optional<Difference> PairReplayer::confirm(Quads data, const Check& check) {
  if (sides_[0].prepared.has_unread_labels || sides_[1].prepared.has_unread_labels) return {};
  const auto is_valid = [&](const Quad& quad) { return sides_[0].prepared.can_hold(quad); };
  if (!std::ranges::all_of(data, is_valid) || !schema_.close(data)) return std::nullopt;
  remove_duplicates(data);
  Witness witness;
  Difference found;
  for (auto view = views_.rbegin(); view != views_.rend(); ++view) {
    if (!check(data, *view, witness, found)) return std::nullopt;
  }
  const auto fails = [&](const eval::Options& view) {
    Witness other;
    Difference ignored;
    return !check(data, view, other, ignored);
  };
  const bool has_labels = sides_[0].prepared.has_labels || sides_[1].prepared.has_labels;
  const bool has_engine =
      replayers_[0]->must_try_without_engine_ || replayers_[1]->must_try_without_engine_;
  found.needs_engine = has_engine && fails(without_engine_);
  found.needs_labels =
      has_labels && fails(has_engine && !found.needs_engine ? without_either_ : without_labels_);
  witness.data_ = std::move(data);
  found.witness = std::make_shared<const Witness>(std::move(witness));
  return found;
}

std::optional<Difference> PairReplayer::missing_row(std::size_t giver, Quads data) {
  return confirm(std::move(data), [&](const Quads& closed, const eval::Options& view,
                                      Witness& witness, Difference& found) {
    const std::optional<Rows> given = rows_of(giver, closed, view);
    if (!given || given->rows.empty()) return false;
    const std::optional<Rows> rival = rows_of(1 - giver, closed, view);
    if (!rival || !rival->is_all) return false;
    const auto missing =
        find_missing_row(given->rows, rival->rows, Likeness::equal, replayers_[giver]->budget());
    witness.row_ = named(giver, given->rows[missing.value_or(0)]);
    found.counts.reset();
    if (missing) return true;
    // A LIMIT on another form counts solutions, not rows.
    if (rival->room == rival->rows.size() || sides_[giver].query().form != Form::select)
      return false;
    found.counts.emplace();
    (*found.counts)[giver] = std::min<std::uint64_t>(given->room, surely_distinct(given->rows));
    (*found.counts)[1 - giver] = rival->room;
    return (*found.counts)[giver] > rival->room;
  });
}

std::optional<Difference> PairReplayer::unequal_count(Quads data) {
  return confirm(std::move(data), [&](const Quads& closed, const eval::Options& view,
                                      Witness& witness, Difference& found) {
    std::map<std::vector<Term>, std::array<std::uint64_t, 2>> counts;
    for (std::size_t side = 0; side < 2; ++side) {
      const std::optional<Rows> own = rows_of(side, closed, view);
      if (!own || sides_[side].is_reduced() || sides_[side].offset() > 0 ||
          own->rows.size() >= sides_[side].limit() ||
          !std::ranges::all_of(own->rows.cells(), is_settled)) {
        return false;
      }
      for (std::size_t at = 0; at < own->rows.size(); ++at)
        ++counts[{own->rows[at].begin(), own->rows[at].end()}][side];
    }
    const auto unequal = std::ranges::find_if(
        counts, [](const auto& entry) { return entry.second[0] != entry.second[1]; });
    if (unequal == counts.end()) return false;
    witness.row_ = named(unequal->second[0] > 0 ? 0 : 1, unequal->first);
    found.counts = unequal->second;
    return true;
  });
}

}  // namespace sparqlens::analysis
