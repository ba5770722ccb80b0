#pragma once

#include <optional>
#include <string_view>

namespace sparqlens {
class Query;
}

namespace sparqlens::analysis {

/// A proof rule, or a reason for `unknown`. docs/proofs.md gives the argument for each.
struct Ground {
  /// As the report's `rule` or `reason` gives it.
  std::string_view name;
  /// One clause in plain words, in lower case and without a full stop.
  std::string_view text;
  /// The paper's result that it rests on, if any: "Theorem 1".
  std::string_view theorem;
};

/// A rule that holds even where the tree does not model a part of the query.
struct UnconditionalGround : Ground {};

/// The right to claim something of all data. Each such claim needs one, so no argument can forget
/// that a query may have an opaque part.
class Proof {
 public:
  constexpr Proof(const UnconditionalGround& rule) : rule_(&rule) {}
  /// Nothing if no argument from the query's tree may be believed.
  static std::optional<Proof> admit(const Ground& rule, const Query& query);
  /// The same for a claim that two queries give the same rows.
  static std::optional<Proof> admit(const Ground& rule, const Query& first, const Query& second);

  const Ground& rule() const { return *rule_; }
  /// For what follows from this proof alone.
  Proof therefore(const Ground& consequence) const { return Proof(&consequence); }

 private:
  friend class Verdict;
  explicit Proof(const Ground* rule) : rule_(rule) {}

  const Ground* rule_;
};

/// A value that can be other than `Open`, which claims nothing, only with a proof.
template <auto Open>
class Claim {
 public:
  using Value = decltype(Open);

  Claim() = default;
  Claim(Value value, Proof /*proof*/) : value_(value) {}
  operator Value() const { return value_; }

 private:
  Value value_ = Open;
};

}  // namespace sparqlens::analysis
