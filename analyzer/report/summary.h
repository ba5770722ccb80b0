#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/report/digest.h"

namespace sparqlens::report {

struct Count {
  std::uint64_t all = 0;
  std::uint64_t distinct = 0;
};

struct SummaryRow {
  std::string label;
  Count count;
  std::vector<std::string> examples;
};

struct SummaryTable {
  std::string title;
  /// What the rows mean, in a sentence.
  std::string caption;
  /// What the shares are shares of.
  Count whole;
  /// Each query of the whole is in exactly one row.
  bool is_partition = false;
  std::vector<SummaryRow> rows;
};

struct SummarySection {
  std::string title;
  std::vector<SummaryTable> tables;
};

/// The records by what became of them. Unlike a summary, it takes constant memory.
struct Accounts {
  std::uint64_t classified = 0, syntax_errors = 0, updates = 0, over_limit = 0, internal_errors = 0;
  std::uint64_t without_query = 0;
  /// The queries that were read as Latin-1.
  std::uint64_t latin1 = 0;

  void add(std::string_view status);
  std::uint64_t queries() const;
  std::uint64_t records() const { return queries() + without_query; }
};

/// A set of query hashes in 11 to 21 bytes each.
class HashSet {
 public:
  /// Whether it is new.
  bool insert(std::uint64_t hash);

 private:
  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(1024);
  std::size_t size_ = 0;
};

/// Counts over any number of queries. The order in which they come makes no difference.
class Summary {
 public:
  explicit Summary(bool keeps_examples) : keeps_examples_(keeps_examples) {}

  /// `text` is only needed for examples.
  void add(const Digest& digest, std::string_view text);

  Count queries() const { return queries_; }
  /// Without the tables that have no row.
  std::vector<SummarySection> sections() const;

 private:
  struct Example {
    /// The least are shown.
    std::pair<bool, std::uint64_t> rank;
    std::string text;
  };

  struct Tally {
    Count count;
    std::vector<Example> examples;
  };

  using Tallies = std::map<std::string, Tally, std::less<>>;

  struct Occurrence {
    std::uint64_t hash;
    std::string_view text;
    bool is_first;
  };

  void add_verdicts(const Digest& digest, const Occurrence& query);
  void count(Tallies& tallies, std::string_view label, const Occurrence& query) const;
  static void offer_example(std::vector<Example>& examples, const Occurrence& query);
  static std::vector<SummaryRow> rows_in_order(const Tallies& tallies, const Digest::Names& labels);
  static std::vector<SummaryRow> commonest_rows(const Tallies& tallies, std::size_t most);
  SummarySection property_section() const;
  SummarySection class_section() const;

  bool keeps_examples_;
  HashSet seen_;
  Count queries_, classified_;
  Tallies statuses_, forms_, fragments_, assumptions_, decided_, rules_, reasons_, errors_;
  std::array<Tallies, std::size(project::every_property)> verdicts_;
  std::array<Tallies, std::size(analysis::every_semantics)> classes_;
};

}  // namespace sparqlens::report
