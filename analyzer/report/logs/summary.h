#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/data/profile.h"
#include "analyzer/report/logs/digest.h"
#include "analyzer/report/logs/label_counts.h"
#include "analyzer/report/logs/templates.h"

namespace sparqlens::report {

struct SummaryTable {
  std::string title;
  /// What the rows mean, in a sentence.
  std::string caption;
  /// What the shares are shares of.
  Count whole;
  /// Each query of the whole is in exactly one row.
  bool is_partition = false;
  std::vector<SummaryRow> rows;
  bool has_class_counts = false;
};

struct SummarySection {
  std::string title;
  std::vector<SummaryTable> tables;
};

/// The records by what became of them. Unlike a summary, it takes constant memory.
struct Accounts {
  std::uint64_t classified = 0, syntax_errors = 0, updates = 0, over_limit = 0, internal_errors = 0;
  /// In stored reports that another program has changed.
  std::uint64_t of_unknown_status = 0;
  std::uint64_t without_query = 0;
  /// The queries that were read as Latin-1.
  std::uint64_t latin1 = 0;

  void add(std::string_view status);
  std::uint64_t queries() const;
  std::uint64_t records() const { return queries() + without_query; }
};

enum class Examples : std::uint8_t { none, of_templates, everywhere };

/// Counts over any number of queries. The order in which they come makes no difference, except to
/// the counts of templates that are marked as estimates.
class Summary {
 public:
  /// With a profile, which must outlive it, it also lists the terms that no query uses.
  explicit Summary(Examples examples, const data::Profile* profile = nullptr)
      : examples_(examples), profile_(profile) {}

  /// `text` is only needed for examples.
  void add(const Digest& digest, std::string_view text);

  Count queries() const { return queries_; }
  const Templates& templates() const { return templates_; }
  /// Without the tables that have no row.
  std::vector<SummarySection> sections() const;

 private:
  void add_verdicts(const Digest& digest, const Occurrence& query);
  void add_structure(const Digest& digest, const Occurrence& query);
  SummarySection property_section() const;
  SummarySection class_section() const;
  SummarySection completeness_section() const;
  SummarySection structure_section() const;
  SummarySection data_section() const;

  Examples examples_;
  const data::Profile* profile_;
  std::set<std::string> used_terms_;
  Count with_data_;
  LabelCounts on_data_, absent_terms_;
  HashSet seen_;
  Templates templates_;
  Count queries_, classified_, with_completeness_, with_structure_;
  LabelCounts statuses_, forms_, fragments_, assumptions_, decided_, rules_, reasons_, errors_;
  std::array<LabelCounts, std::size(engine::every_property)> verdicts_;
  std::array<LabelCounts, std::size(analysis::every_semantics)> classes_;
  std::array<LabelCounts, std::size(analysis::every_convention)> complete_;
  LabelCounts sizes_, operators_, aggregates_, paths_, shapes_, treewidths_;
};

}  // namespace sparqlens::report
