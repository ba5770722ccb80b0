#include "analyzer/report/logs/summary.h"

#include <algorithm>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t errors_shown = 10, terms_shown = 20;
constexpr std::string_view answers[] = {"yes", "no", "unknown"};

constexpr std::string_view decided_in_the_main = "satisfiable, monotonic and full-web";
constexpr std::string_view decided_in_everything = "every property and class";

constexpr std::array<std::string_view, std::size(engine::every_property)> property_captions = {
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

constexpr std::array<std::string_view, std::size(analysis::every_convention)> convention_captions =
    {
        "Traversal misses no row if each triple is in its subject's document.",
        "Traversal misses no row if each triple is in its subject's and its object's documents.",
};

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

/// Syntax errors that differ only in the term that they quote last are one kind of error.
std::string error_label(const Digest& digest) {
  std::string message = digest.error;
  const std::size_t at = message.ends_with('`') ? message.rfind(" `") : std::string::npos;
  if (at != std::string::npos && digest.rules.front() == name_of(engine::Status::syntax_error)) {
    const std::string_view kind = kind_of_token(message.substr(at + 2, message.size() - at - 3));
    if (!kind.empty()) message.replace(at + 1, std::string::npos, kind);
  }
  return clean_text(message, longest_label);
}

/// Long queries are rare, and share a row.
std::string size_label(std::uint64_t triples) {
  if (triples <= 10) return std::to_string(triples);
  return triples <= 20 ? "11 to 20" : triples <= 50 ? "21 to 50" : "51 or more";
}

std::size_t class_index(std::string_view name) {
  const auto* last = std::end(class_names) - 1;
  return static_cast<std::size_t>(std::find(std::begin(class_names), last, name) - class_names);
}

}  // namespace

void Accounts::add(std::string_view status) {
  ++(status == name_of(engine::Status::ok)               ? classified
     : status == name_of(engine::Status::syntax_error)   ? syntax_errors
     : status == name_of(engine::Status::update)         ? updates
     : status == name_of(engine::Status::over_limit)     ? over_limit
     : status == name_of(engine::Status::internal_error) ? internal_errors
                                                         : of_unknown_status);
}

std::uint64_t Accounts::queries() const {
  return classified + syntax_errors + updates + over_limit + internal_errors + of_unknown_status;
}

void Summary::add(const Digest& digest, std::string_view text) {
  Occurrence query{digest.hash, text, seen_.insert(digest.hash)};
  if (examples_ == Examples::none) query.text = {};
  templates_.add(digest, query);
  if (examples_ != Examples::everywhere) query.text = {};

  queries_.add(query);
  statuses_.add(digest.status, query);
  for (const std::string_view rule : digest.rules) rules_.add(rule, query);
  if (digest.is_classified()) add_verdicts(digest, query);
  if (digest.structure) add_structure(digest, query);
  if (digest.is_malformed()) errors_.add(error_label(digest), query);
}

void Summary::add_verdicts(const Digest& digest, const Occurrence& query) {
  classified_.add(query);
  forms_.add(digest.form, query);
  for (const std::string_view each : digest.fragments) fragments_.add(each, query);
  for (const std::string_view each : digest.assumptions) assumptions_.add(each, query);
  for (const std::string_view each : digest.reasons) reasons_.add(each, query);
  for (std::size_t i = 0; i < verdicts_.size(); ++i) verdicts_[i].add(digest.verdicts[i], query);
  for (std::size_t i = 0; i < classes_.size(); ++i) classes_[i].add(digest.classes[i], query);
  if (digest.has_completeness()) {
    with_completeness_.add(query);
    for (std::size_t i = 0; i < complete_.size(); ++i) complete_[i].add(digest.complete[i], query);
  }
  if (!digest.on_data.empty()) {
    with_data_.add(query);
    on_data_.add(digest.on_data, query);
    for (const std::string& term : digest.absent_terms)
      absent_terms_.add(clean_text(term, longest_label), query);
    used_terms_.insert(digest.present_terms.begin(), digest.present_terms.end());
  }

  const auto& [satisfiable, nontrivial, monotonic, weakly_monotonic] = digest.verdicts;
  const std::string_view full_web = digest.classes.front();
  if (is_known(satisfiable) && is_known(monotonic) && is_known(full_web)) {
    decided_.add(decided_in_the_main, query);
  }
  if (std::ranges::all_of(digest.verdicts, is_known) &&
      std::ranges::all_of(digest.classes, is_known)) {
    decided_.add(decided_in_everything, query);
  }
}

void Summary::add_structure(const Digest& digest, const Occurrence& query) {
  const std::size_t full_web = class_index(digest.class_under(analysis::Semantics::full_web));
  const std::size_t match = class_index(digest.class_under(analysis::Semantics::match));
  const auto count = [&](LabelCounts& counts, std::string_view label) {
    auto& [under_full_web, under_match] = counts.add(label, query);
    ++under_full_web[full_web];
    ++under_match[match];
  };
  const auto& [triples, features, shape] = *digest.structure;
  with_structure_.add(query);
  count(sizes_, size_label(triples));
  count(shapes_, shape.name);
  count(treewidths_,
        (shape.treewidth_is_bound ? "at most " : "") + std::to_string(shape.treewidth));
  for (const std::string_view feature : features) {
    count(analysis::is_path_feature(feature)        ? paths_
          : analysis::is_aggregate_feature(feature) ? aggregates_
                                                    : operators_,
          feature);
  }
}

SummarySection Summary::property_section() const {
  SummarySection section{"Properties"};
  for (std::size_t i = 0; i < verdicts_.size(); ++i) {
    std::string title(engine::every_property[i].name);
    std::ranges::replace(title, '_', ' ');
    title.front() = static_cast<char>(title.front() - 'a' + 'A');
    section.tables.push_back({title, std::string(property_captions[i]), classified_, true,
                              verdicts_[i].rows_in_order(answers)});
  }
  return section;
}

SummarySection Summary::class_section() const {
  SummarySection section{"Computability"};
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    section.tables.push_back({"Class under " + std::string(name_of(analysis::every_semantics[i])),
                              std::string(semantics_captions[i]), classified_, true,
                              classes_[i].rows_in_order(class_names)});
  }
  return section;
}

SummarySection Summary::completeness_section() const {
  SummarySection section{"Completeness"};
  for (std::size_t i = 0; i < complete_.size(); ++i) {
    section.tables.push_back(
        {"Complete under " + std::string(name_of(analysis::every_convention[i])),
         std::string(convention_captions[i]), with_completeness_, true,
         complete_[i].rows_in_order(answers)});
  }
  return section;
}

SummarySection Summary::structure_section() const {
  const auto table = [&](std::string title, std::string caption, std::vector<SummaryRow> rows) {
    return SummaryTable{
        std::move(title), std::move(caption), with_structure_, false, std::move(rows), true};
  };
  return {
      "Structure",
      {table("Triple patterns", "A pattern with a path counts once.", sizes_.ascending_rows()),
       table("Operators", "A query counts once for each that it uses.",
             operators_.commonest_rows()),
       table("Shapes", "Of the graph whose nodes are the subjects and objects of all patterns.",
             shapes_.rows_in_order(analysis::shape_names)),
       table("Treewidth", "Of the same graph. A width that is only a bound says so.",
             treewidths_.ascending_rows()),
       table("Paths", "A query counts once for each kind that it uses.", paths_.commonest_rows()),
       table("Aggregates", "A query counts once for each that it uses.",
             aggregates_.commonest_rows())}};
}

SummarySection Summary::data_section() const {
  SummarySection section{"Data"};
  section.tables = {
      {"Finds something on the data", "A profile or shapes can show only that it does not.",
       with_data_, true, on_data_.rows_in_order(answers)},
      {"Terms that the data lacks", "The properties and classes that most queries ask for in vain.",
       with_data_, false, absent_terms_.commonest_rows(terms_shown)}};
  if (profile_ == nullptr) return section;
  std::vector<std::pair<std::uint64_t, std::string>> unused;
  const auto offer = [&](const std::string& iri, std::uint64_t count, std::string_view unit) {
    if (!used_terms_.contains(iri) && iri != vocabulary::rdf_type)
      unused.emplace_back(count, clean_text(iri, longest_label) + ", " + counted(count, unit));
  };
  for (const auto& [iri, use] : profile_->properties) offer(iri, use.triples, "triple");
  for (const auto& [iri, use] : profile_->classes) offer(iri, use.instances, "instance");
  std::ranges::stable_sort(unused, std::ranges::greater(),
                           [](const auto& each) { return each.first; });
  section.tables.push_back({"Terms that no query uses",
                            "Of the data's properties and classes, " +
                                std::to_string(unused.size()) +
                                " stand in no pattern. These are the commonest.",
                            with_data_});
  for (std::size_t i = 0; i < std::min(unused.size(), terms_shown); ++i)
    section.tables.back().rows.push_back({unused[i].second});
  return section;
}

std::vector<SummarySection> Summary::sections() const {
  std::vector<SummarySection> sections(1, {"Queries"});
  sections.back().tables = {
      {"Status", "Only the queries with status ok are classified.", queries_, true,
       statuses_.rows_in_order(status_names())},
      {"Forms", "Shares of the classified queries, as in the tables that follow.", classified_,
       true, forms_.commonest_rows()},
      {"Fragments", "A query may lie in several, or in none.", classified_, false,
       fragments_.commonest_rows()},
      {"Assumptions", "The readings that a query's verdicts rest on.", classified_, false,
       assumptions_.commonest_rows()},
  };
  sections.push_back(property_section());
  sections.push_back(data_section());
  sections.push_back(class_section());
  sections.push_back(completeness_section());
  sections.push_back(structure_section());
  sections.push_back({"Coverage"});
  sections.back().tables = {
      {"Decided", "The queries for which none of these is unknown.", classified_, false,
       decided_.rows_in_order(std::array{decided_in_the_main, decided_in_everything})},
      {"Reasons for unknown", "A query counts once for each reason.", classified_, false,
       reasons_.commonest_rows()},
  };
  sections.push_back({"Findings"});
  sections.back().tables = {
      {"Lint rules", "Shares of all queries; a query counts once for each rule.", queries_, false,
       rules_.commonest_rows()},
      {"Commonest syntax errors", "Shares of all queries, by their first error.", queries_, false,
       errors_.commonest_rows(errors_shown)},
  };
  for (SummarySection& section : sections) {
    std::erase_if(section.tables, [](const SummaryTable& table) { return table.rows.empty(); });
  }
  std::erase_if(sections, [](const SummarySection& section) { return section.tables.empty(); });
  return sections;
}

}  // namespace sparqlens::report
