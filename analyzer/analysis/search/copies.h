#pragma once

#include <span>

#include "analyzer/analysis/replay/replayer.h"
#include "analyzer/analysis/search/filling.h"

// From a filling to quads, and to further solutions like it.

namespace sparqlens::analysis::search {

/// Turns the present solution into copy number `index`, from 1, by giving `cells` other values
/// where the requirements allow. False unless `watched` then has another value, or, if that is 0,
/// any cell has.
bool vary(Filling& filling, std::span<const CellId> cells, std::size_t index, CellId watched,
          unsigned first_series = 0);

/// The cells that can be chosen in a range of quads, less those that `fixed` are or plainly follow.
std::vector<CellId> open_cells(const Filling& filling, Range quads, std::span<const CellId> fixed);

/// By cell: in how many places of these quads it stands, or something worked out from it.
std::vector<std::size_t> uses_of_cells(const Filling& filling, Range quads);

/// `seeds`, and those of `candidates` that share a quad with one of them.
std::vector<CellId> with_neighbours(const Filling& filling, Range quads, std::vector<CellId> seeds,
                                    std::span<const CellId> candidates);

/// Throws eval::OutOfSteps at once if the budget cannot pay for building and replaying so many.
void expect_copies(Filling& filling, std::uint64_t count);

enum class Layer : std::uint8_t { early, late };

/// Appends the quads of one layer, with the copies that its COUNTs ask for and the chosen labels.
void emit(Filling& filling, Range quads, Layer layer, Quads& out);
/// All of one layer, without duplicates.
Quads emit(Filling& filling, Layer layer);

}  // namespace sparqlens::analysis::search
