#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "analyzer/analysis/prepared_query.h"
#include "analyzer/analysis/proof.h"
#include "analyzer/eval/budget.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

/// Where the IRIs of links come from. The first sorts after the IRIs of a witness, the second
/// before.
inline constexpr std::string_view late_links = "http://w.invalid/",
                                  early_links = "http://a.invalid/";

/// An endless chain of links, with a proof that what a replay shows on its first `length()` links
/// holds of all longer chains too. Only the two proofs can make one.
class Chain {
 public:
  /// No link takes part in a solution. Links are replayed only to see that engines agree on that.
  static std::optional<Chain> of_inert(const Quad& link, const PreparedQuery& prepared,
                                       eval::Budget& budget);
  /// The query cannot tell one link from another, nor count beyond a known number of them.
  static std::optional<Chain> of_alike(const Quad& link, const PreparedQuery& prepared);

  /// Its IRIs hold `{i}` in place of the number.
  const Quad& link() const { return link_; }
  std::size_t length() const { return length_; }
  /// The columns of the result that may show anything on a longer chain.
  const std::vector<std::size_t>& opaque_columns() const { return opaque_columns_; }
  /// Whether the outermost LIMIT picks among links by their text, so that only a row without one
  /// has a fixed rank.
  bool ranks_links() const { return ranks_links_; }
  /// The column of a COUNT that may grow, if the outermost LIMIT takes the rows where it is
  /// largest. Nothing else is then known to last.
  std::optional<std::size_t> leading_count() const { return leading_count_; }
  /// Whether each row that shows a link has a twin for every other link.
  bool has_twins() const { return has_twins_; }

  /// Both proofs hold only beside such data.
  static bool is_apart_from(std::span<const Quad> data);

 private:
  Chain(const Quad& link, Proof /*proof*/) : link_(link) {}

  Quad link_;
  std::size_t length_ = 0;
  std::vector<std::size_t> opaque_columns_;
  std::optional<std::size_t> leading_count_;
  bool ranks_links_ = false;
  bool has_twins_ = false;
};

}  // namespace sparqlens::analysis
