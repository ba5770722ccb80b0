#pragma once

#include <span>

#include "analyzer/analysis/replay/replayer.h"
#include "analyzer/analysis/search/instance.h"

// From an instance to quads, and to further solutions like it.

namespace sparqlens::analysis::search {

/// Turns the present solution into copy number `index`, from 1, by giving `cells` other values
/// where the constraints allow. False unless `watched` then has another value, or, if that is 0,
/// any cell has.
bool vary(Instance& instance, std::span<const CellId> cells, std::size_t index, CellId watched,
          unsigned first_series = 0);

/// The cells that can be chosen in a range of quads, less those that `fixed` are or plainly follow.
std::vector<CellId> open_cells(const Instance& instance, Range quads,
                               std::span<const CellId> fixed);

/// By cell: in how many places of these quads it stands, or something worked out from it.
std::vector<std::size_t> uses_of_cells(const Instance& instance, Range quads);

/// `seeds`, and those of `candidates` that share a quad with one of them.
std::vector<CellId> with_neighbours(const Instance& instance, Range quads,
                                    std::vector<CellId> seeds, std::span<const CellId> candidates);

/// Throws eval::OutOfSteps at once if the budget cannot pay for building and replaying so many.
void expect_copies(Instance& instance, std::uint64_t count);

enum class Layer : std::uint8_t { early, late };

/// Appends the quads of one layer, with the copies that its COUNTs ask for and the chosen labels.
void emit(Instance& instance, Range quads, Layer layer, Quads& out);
/// All of one layer, without duplicates.
Quads emit(Instance& instance, Layer layer);

}  // namespace sparqlens::analysis::search
