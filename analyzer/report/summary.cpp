#include "analyzer/report/summary.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "analyzer/report/terminal.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

using analysis::Answer;
using analysis::Class;

constexpr std::size_t examples_per_row = 3;
constexpr std::size_t longest_example = 1200;
constexpr std::size_t longest_label = 160;
constexpr std::size_t most_labels = 20'000;
constexpr std::size_t errors_shown = 10;
constexpr std::size_t every_row = most_labels + 1;

constexpr std::string_view decided_in_the_main = "satisfiable, monotonic and full-web";
constexpr std::string_view decided_in_everything = "every property and class";

constexpr std::array<std::string_view, std::size(project::every_property)> property_captions = {
    "Some data gives a result.",
    "Some data gives a row that binds a variable.",
    "More data never takes a row away.",
    "More data may extend a row, but never takes it away.",
};

constexpr std::array<std::string_view, std::size(analysis::every_semantics)> semantics_captions = {
    "The query ranges over the whole Web.",
    "Every link is followed.",
    "The links in triples that match a pattern are followed.",
    "Only the seed documents are read.",
    "Only a fixed set of links is followed.",
};

void increase(Count& count, bool is_first) {
  ++count.all;
  count.distinct += is_first ? 1 : 0;
}

bool is_known(std::string_view value) { return value != "unknown"; }

/// Empty for a keyword or a sign, which says more than its kind.
std::string_view kind_of_token(std::string_view token) {
  if (token.size() < 2) return "";
  if (token[0] == '?' || token[0] == '$') return "a variable";
  if (token[0] == '"' || token[0] == '\'') return "a string";
  if (token[0] >= '0' && token[0] <= '9') return "a number";
  if (token[0] == '<' && token != "<=") return "an IRI";
  return token.find(':') == std::string_view::npos ? "" : "a prefixed name";
}

/// Errors that differ only in the term found are one kind of error.
std::string error_label(std::string message) {
  constexpr std::string_view lead = "found `";
  if (const std::size_t at = message.find(lead); at != std::string::npos && message.back() == '`') {
    const std::size_t token = at + lead.size();
    const std::string_view kind = kind_of_token(message.substr(token, message.size() - token - 1));
    if (!kind.empty()) message.replace(token - 1, std::string::npos, kind);
  }
  return clean_text(message, longest_label);
}

}  // namespace

void Accounts::add(std::string_view status) {
  ++(status == name_of(project::Status::ok)             ? classified
     : status == name_of(project::Status::syntax_error) ? syntax_errors
     : status == name_of(project::Status::update)       ? updates
     : status == name_of(project::Status::over_limit)   ? over_limit
                                                        : internal_errors);
}

std::uint64_t Accounts::queries() const {
  return classified + syntax_errors + updates + over_limit + internal_errors;
}

bool HashSet::insert(std::uint64_t hash) {
  hash = std::max<std::uint64_t>(hash, 1);  // 0 marks a free slot.
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at] != 0; at = (at + 1) & mask) {
    if (slots_[at] == hash) return false;
  }
  slots_[at] = hash;
  if (++size_ * 4 > slots_.size() * 3) {
    const auto old = std::exchange(slots_, std::vector<std::uint64_t>(slots_.size() * 2));
    size_ = 0;
    for (const std::uint64_t each : old) {
      if (each != 0) insert(each);
    }
  }
  return true;
}

void Summary::add(const Digest& digest, std::string_view text) {
  const Occurrence query{digest.hash, text, seen_.insert(digest.hash)};
  increase(queries_, query.is_first);
  count(statuses_, digest.status, query);
  for (const std::string_view rule : digest.rules) count(rules_, rule, query);
  if (digest.is_classified()) add_verdicts(digest, query);
  if (digest.status == name_of(project::Status::syntax_error)) {
    count(errors_, error_label(digest.error), query);
  }
}

void Summary::add_verdicts(const Digest& digest, const Occurrence& query) {
  increase(classified_, query.is_first);
  count(forms_, digest.form, query);
  for (const std::string_view each : digest.fragments) count(fragments_, each, query);
  for (const std::string_view each : digest.assumptions) count(assumptions_, each, query);
  for (const std::string_view each : digest.reasons) count(reasons_, each, query);
  for (std::size_t i = 0; i < verdicts_.size(); ++i) count(verdicts_[i], digest.verdicts[i], query);
  for (std::size_t i = 0; i < classes_.size(); ++i) count(classes_[i], digest.classes[i], query);

  const auto& [satisfiable, nontrivial, monotonic, weakly_monotonic] = digest.verdicts;
  const std::string_view full_web = digest.classes.front();
  if (is_known(satisfiable) && is_known(monotonic) && is_known(full_web)) {
    count(decided_, decided_in_the_main, query);
  }
  if (std::ranges::all_of(digest.verdicts, is_known) &&
      std::ranges::all_of(digest.classes, is_known)) {
    count(decided_, decided_in_everything, query);
  }
}

void Summary::count(Tallies& tallies, std::string_view label, const Occurrence& query) const {
  auto found = tallies.find(label);
  if (found == tallies.end()) {
    found = tallies.try_emplace(std::string(tallies.size() < most_labels ? label : "others")).first;
  }
  increase(found->second.count, query.is_first);
  if (keeps_examples_ && !query.text.empty()) offer_example(found->second.examples, query);
}

/// Choosing by hash gives a fair sample, and the same one however a log is split.
void Summary::offer_example(std::vector<Example>& examples, const Occurrence& query) {
  const std::pair rank(query.text.size() > longest_example, query.hash);
  if (examples.size() == examples_per_row && rank >= examples.back().rank) return;
  const auto place = std::ranges::lower_bound(examples, rank, {}, &Example::rank);
  if (place != examples.end() && place->rank == rank) return;
  examples.insert(place, {rank, clean_text(query.text, longest_example)});
  if (examples.size() > examples_per_row) examples.pop_back();
}

std::vector<SummaryRow> Summary::rows_in_order(const Tallies& tallies,
                                               const Digest::Names& labels) {
  std::vector<SummaryRow> rows;
  if (tallies.empty()) return rows;
  for (const std::string_view label : labels) {
    SummaryRow& row = rows.emplace_back();
    row.label = printable(label);
    const auto found = tallies.find(label);
    if (found == tallies.end()) continue;
    row.count = found->second.count;
    for (const Example& example : found->second.examples) row.examples.push_back(example.text);
  }
  return rows;
}

std::vector<SummaryRow> Summary::commonest_rows(const Tallies& tallies, std::size_t most) {
  Digest::Names labels;
  for (const auto& [label, tally] : tallies) labels.push_back(label);
  std::ranges::stable_sort(labels, std::greater(), [&](std::string_view label) {
    return tallies.find(label)->second.count.all;
  });
  labels.resize(std::min(labels.size(), most));
  return rows_in_order(tallies, labels);
}

SummarySection Summary::property_section() const {
  const Digest::Names answers = {name_of(Answer::yes), name_of(Answer::no),
                                 name_of(Answer::unknown)};
  SummarySection section{"Properties"};
  for (std::size_t i = 0; i < verdicts_.size(); ++i) {
    std::string title(project::every_property[i].name);
    std::ranges::replace(title, '_', ' ');
    title.front() = static_cast<char>(title.front() - 'a' + 'A');
    section.tables.push_back({title, std::string(property_captions[i]), classified_, true,
                              rows_in_order(verdicts_[i], answers)});
  }
  return section;
}

SummarySection Summary::class_section() const {
  const Digest::Names classes = {name_of(Class::finite), name_of(Class::eventual),
                                 name_of(Class::not_eventual), name_of(Class::unknown)};
  SummarySection section{"Computability"};
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    section.tables.push_back({"Class under " + std::string(name_of(analysis::every_semantics[i])),
                              std::string(semantics_captions[i]), classified_, true,
                              rows_in_order(classes_[i], classes)});
  }
  return section;
}

std::vector<SummarySection> Summary::sections() const {
  const Digest::Names statuses = {
      name_of(project::Status::ok), name_of(project::Status::syntax_error),
      name_of(project::Status::update), name_of(project::Status::over_limit),
      name_of(project::Status::internal_error)};
  std::vector<SummarySection> sections(1, {"Queries"});
  sections.back().tables = {
      {"Status", "Only the queries with status ok are classified.", queries_, true,
       rows_in_order(statuses_, statuses)},
      {"Forms", "Shares of the classified queries, as in the tables that follow.", classified_,
       true, commonest_rows(forms_, every_row)},
      {"Fragments", "A query may lie in several, or in none.", classified_, false,
       commonest_rows(fragments_, every_row)},
      {"Assumptions", "The readings that a query's verdicts rest on.", classified_, false,
       commonest_rows(assumptions_, every_row)},
  };
  sections.push_back(property_section());
  sections.push_back(class_section());
  sections.push_back({"Coverage"});
  sections.back().tables = {
      {"Decided", "The queries for which none of these is unknown.", classified_, false,
       rows_in_order(decided_, {decided_in_the_main, decided_in_everything})},
      {"Reasons for unknown", "A query counts once for each reason.", classified_, false,
       commonest_rows(reasons_, every_row)},
  };
  sections.push_back({"Findings"});
  sections.back().tables = {
      {"Lint rules", "Shares of all queries; a query counts once for each rule.", queries_, false,
       commonest_rows(rules_, every_row)},
      {"Commonest syntax errors", "Shares of all queries, by their first error.", queries_, false,
       commonest_rows(errors_, errors_shown)},
  };
  for (SummarySection& section : sections) {
    std::erase_if(section.tables, [](const SummaryTable& table) { return table.rows.empty(); });
  }
  std::erase_if(sections, [](const SummarySection& section) { return section.tables.empty(); });
  return sections;
}

}  // namespace sparqlens::report
