#pragma once

#include <cstdint>
#include <vector>

#include "analyzer/analysis/prepared_query.h"

// Shows that a query cannot tell certain terms from others like them, by following where they flow.
// An operation that is not listed as blind to them makes its result opaque.

namespace sparqlens::analysis {

/// What a variable or an expression may have to do with the traced terms.
using Marks = std::uint8_t;

namespace mark {
/// A traced IRI itself.
inline constexpr Marks iri = 1U << 0U;
/// The text of one, perhaps in another case.
inline constexpr Marks text = 1U << 1U;
/// A traced string.
inline constexpr Marks string = 1U << 2U;
/// The COUNT of a group that may have endlessly many rows.
inline constexpr Marks count = 1U << 3U;
/// Another aggregate of such a group.
inline constexpr Marks pooled = 1U << 4U;
/// It may depend on the traced terms in any way. It may be shown, but nothing may test it.
inline constexpr Marks opaque = 1U << 5U;
/// Independent of them, but computed, and so perhaps equal to one by chance.
inline constexpr Marks computed = 1U << 6U;
}  // namespace mark

constexpr bool is_traced(Marks marks) { return (marks & ~mark::computed) != 0; }
/// Whether two such values are equal or not whichever terms are the traced ones.
constexpr bool is_comparable(Marks marks) {
  return marks == mark::computed || marks == mark::string ||
         (marks & ~(mark::iri | mark::text)) == 0;
}

/// As it stands, it shows that renaming the traced terms does no more than rename them in the
/// result. Neither the query nor the rest of the data may spell one of them.
class Tracer {
 public:
  /// `sources` gives, by variable, what the query's patterns may bind it to.
  Tracer(const PreparedQuery& prepared, std::vector<Marks> sources)
      : prepared_(prepared), marks_(std::move(sources)) {}
  virtual ~Tracer() = default;

  /// Whether the rows that exist, and their cells that are not opaque, are blind to the terms.
  bool trace();
  Marks marks(VarId var) const { return marks_[var]; }

 protected:
  virtual Marks of_label_of_iri() const { return mark::opaque; }
  virtual Marks of_aggregate(const Group& group, const Aggregate& aggregate, Marks argument);
  /// For a slice that is evaluated; `keys` are the marks of its ORDER BY.
  virtual bool allows_slice(const Pattern& /*slice*/, Marks keys) { return !is_traced(keys); }
  /// For a test on `mark::text` or `mark::count`, which `tested` has and no other argument.
  virtual bool is_blind(const Expr& /*test*/, const Expr& /*tested*/) { return false; }

  const PreparedQuery& prepared_;

 private:
  void trace(const Pattern& pattern);
  void trace(const Bgp&, const Pattern&) {}
  void trace(const Path&, const Pattern&) {}
  void trace(const Values&, const Pattern&) {}
  void trace(const Union&, const Pattern&) {}
  void trace(const Project&, const Pattern&) {}
  void trace(const OrderBy&, const Pattern&) {}
  void trace(const Join&, const Pattern& pattern) { join_operands(pattern); }
  void trace(const Minus&, const Pattern& pattern) { join_operands(pattern); }
  void trace(const LeftJoin& node, const Pattern& pattern);
  void trace(const Filter& node, const Pattern&);
  void trace(const Extend& node, const Pattern&);
  void trace(const Graph& node, const Pattern&);
  void trace(const Labels& node, const Pattern&);
  void trace(const Group& node, const Pattern&);
  void trace(const Distinct&, const Pattern& pattern);
  void trace(const Slice& node, const Pattern& pattern);

  Marks of(const Expr& expression);
  Marks of_call(const Expr& call, const std::vector<Marks>& arguments);
  Marks of_columns(const Pattern& pattern) const;
  bool is_label_of_key(const GroupKey& key, const Group& group) const;
  void join_operands(const Pattern& pattern);
  void join_on(VarId var) { holds_ = holds_ && is_comparable(marks_[var]); }
  void test(const Expr& condition);

  std::vector<Marks> marks_;
  bool holds_ = true;
};

}  // namespace sparqlens::analysis
