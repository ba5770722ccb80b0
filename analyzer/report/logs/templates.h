#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "analyzer/report/logs/digest.h"
#include "analyzer/report/logs/label_counts.h"
#include "analyzer/report/terminal.h"

namespace sparqlens::report {

struct Estimate {
  std::uint64_t value = 0;
  bool is_exact = true;
};

/// A verdict or a finding, and how many of a template's queries have it.
struct Trait {
  std::string label;
  std::uint64_t count = 0;
  Tone tone = Tone::plain;
};

struct TemplateRow {
  std::uint64_t hash = 0;
  Count count;
  /// Earlier queries of it may have been forgotten.
  bool is_lower_bound = false;
  std::vector<Trait> verdicts, findings;
  /// Without its prologue; and why it is malformed or returns nothing, if so.
  std::string example, cause;
};

struct TemplateList {
  std::string title;
  /// These two take in the templates that are not listed.
  std::uint64_t queries = 0;
  Estimate templates;
  std::uint64_t without_template = 0;
  std::vector<TemplateRow> rows;
};

/// Queries counted by template, in bounded memory. A full table forgets the rarer half, as in Manku
/// and Motwani's lossy counting: of n queries, no template loses more than 2n / capacity.
class TemplateCounts {
 public:
  explicit TemplateCounts(std::size_t capacity) : capacity_(capacity) {}

  void add(const Digest& digest, const Occurrence& query);
  TemplateList commonest(std::string title, std::size_t most) const;

 private:
  struct Entry {
    Count count;
    /// At most so many queries came before the counting began.
    std::uint64_t missed = 0;
    std::vector<std::uint64_t> verdicts;
    std::vector<Trait> findings;
    /// The example is the least by hash, so that the order of the log does not choose it.
    std::tuple<bool, bool, std::uint64_t> rank;
    std::string example, cause;
  };

  Entry& entry_of(std::uint64_t hash);
  void forget_rarer_half();
  Estimate template_count() const;

  std::size_t capacity_;
  std::unordered_map<std::uint64_t, Entry> entries_;
  std::uint64_t queries_ = 0, without_template_ = 0;
  /// No forgotten template had more queries.
  std::uint64_t most_forgotten_ = 0;
  /// How close the least hashes lie tells how many there are.
  std::set<std::uint64_t> least_hashes_;
};

/// All queries by template; and apart, so that common good ones cannot crowd them out, those that
/// are malformed and those that can never return anything.
class Templates {
 public:
  explicit Templates(std::size_t capacity = 20'000)
      : all_(capacity), malformed_(capacity), empty_(capacity) {}

  void add(const Digest& digest, const Occurrence& query);
  /// Without the lists that have no row.
  std::vector<TemplateList> lists(std::size_t commonest, std::size_t faulty) const;

 private:
  TemplateCounts all_, malformed_, empty_;
};

}  // namespace sparqlens::report
