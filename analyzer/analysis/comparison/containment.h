#pragma once

#include <array>
#include <map>

#include "analyzer/analysis/comparison/normal_form.h"
#include "analyzer/analysis/verdict.h"
#include "analyzer/rdf/schema.h"

namespace sparqlens::analysis {

/// The rules that need no solver. Each gives the one that proves the claim, or null.
class ContainmentProver {
 public:
  ContainmentProver(const std::array<Side, 2>& sides, const Schema& schema)
      : sides_(sides), schema_(schema) {}

  const Ground* contained(std::size_t inner);
  /// For queries that are equivalent.
  const Ground* same_duplicates();
  /// Whether both sort the same rows by the same keys.
  bool same_order();

  /// Whether the other query's LIMIT and OFFSET leave room for any result of this one, so that
  /// the two may be compared without theirs.
  bool has_room(std::size_t inner) const;

 private:
  const normal::NormalForm& form(std::size_t side, normal::Collection collection);
  bool are_identical(normal::Collection collection);
  bool entails(std::size_t inner, normal::Collection collection);
  bool gives_rows_once(std::size_t side);

  const std::array<Side, 2>& sides_;
  const Schema& schema_;
  std::map<std::pair<std::size_t, normal::Collection>, normal::NormalForm> forms_;
  std::map<normal::Collection, bool> identical_;
};

namespace grounds {
inline constexpr UnconditionalGround same_text{{"same-text", "the two are the same text"}};
inline constexpr Ground normal_form{
    "normal-form", "the two differ only in the order of their parts and in hidden names"};
inline constexpr Ground homomorphism{"homomorphism",
                                     "each part of the one follows from the parts of the other"};
inline constexpr Ground no_duplicates{"no-duplicates", "neither gives a row twice"};
}  // namespace grounds

}  // namespace sparqlens::analysis
