#include <doctest/doctest.h>

#include <algorithm>
#include <iostream>
#include <set>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/eval/evaluator.h"
#include "analyzer/eval/functions/compare.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/value.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/turtle/rdf_file.h"
#include "analyzer/text/characters.h"
#include "tests/eval/expected_result.h"
#include "tests/support/manifest.h"
#include "tests/support/paths.h"

using namespace sparqlens;
using test::NamedRow;
using test::NamedRows;

namespace {

/// The tests that do not pass, each with the reason.
const std::map<std::string, std::string> exceptions = {
    {"sort/dawg-sort-11",
     "Sorts \"a\" apart from \"a\"^^xsd:string, which are one term since RDF 1.1 (Concepts, 3.3)."},
};

/// Looks for a pairing of the rows under one renaming of blank nodes.
class Matcher {
 public:
  Matcher(const NamedRows& actual, const NamedRows& expected, bool ordered, bool by_value)
      : actual_(actual),
        expected_(expected),
        ordered_(ordered),
        by_value_(by_value),
        taken_(expected.size()) {}

  bool matches() { return actual_.size() == expected_.size() && pair_from(0, {}); }

 private:
  using Renaming = std::map<Term, Term>;

  bool pair_from(std::size_t next, const Renaming& renaming) {
    if (next == actual_.size()) return true;
    for (std::size_t at = 0; at < expected_.size(); ++at) {
      Renaming extended = renaming;
      if (taken_[at] || (ordered_ && at != next) ||
          !agree(actual_[next], expected_[at], extended)) {
        continue;
      }
      taken_[at] = true;
      if (pair_from(next + 1, extended)) return true;
      taken_[at] = false;
      // Any other partner that needs no new names is as good as this one was.
      if (extended.size() == renaming.size()) return false;
    }
    return false;
  }

  bool agree(const NamedRow& ours, const NamedRow& theirs, Renaming& renaming) const {
    return std::ranges::equal(ours, theirs, [&](const auto& a, const auto& b) {
      return a.first == b.first && agree(a.second, b.second, renaming);
    });
  }

  bool agree(Term ours, Term theirs, Renaming& renaming) const {
    if (ours.is_triple() && theirs.is_triple()) {
      return agree(ours.subject(), theirs.subject(), renaming) &&
             agree(ours.predicate(), theirs.predicate(), renaming) &&
             agree(ours.object(), theirs.object(), renaming);
    }
    if (ours.is_blank() && theirs.is_blank()) {
      if (renaming.contains(ours)) return renaming[ours] == theirs;
      for (const auto& [from, to] : renaming) {
        if (to == theirs) return false;
      }
      renaming[ours] = theirs;
      return true;
    }
    return ours == theirs ||
           (by_value_ && value_of(ours).is_number() && ours.datatype() == theirs.datatype() &&
            eval::compare_for_equality(ours, theirs) == eval::Order::same);
  }

  const NamedRows& actual_;
  const NamedRows& expected_;
  bool ordered_, by_value_;
  std::vector<bool> taken_;
};

Dataset dataset_of(const test::ManifestEntry& entry, const Query& query) {
  TermPool& terms = *query.terms;
  Dataset data;
  for (const std::string& path : entry.data) data.add(test::read_graph(terms, path));
  std::set<Term> names(query.from.begin(), query.from.end());
  names.insert(query.from_named.begin(), query.from_named.end());
  for (const std::string& path : entry.graph_data) names.insert(terms.iri(file_iri(path)));
  for (const Term name : names) {
    for (const Quad& quad : test::read_graph(terms, file_path(name.text()))) {
      data.add({quad.subject, quad.predicate, quad.object, name});
    }
  }
  return data;
}

NamedRows named_rows(const eval::Result& result, TermPool& terms, bool as_text) {
  NamedRows rows(result.rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < result.columns.size(); ++column) {
      const Term term = result.rows[row][column];
      if (!term) continue;
      rows[row][result.columns[column]] =
          as_text && !term.is_blank() ? terms.string(term.text()) : term;
    }
  }
  return rows;
}

void remove_duplicates(NamedRows& rows) {
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
}

std::string shown(const NamedRows& rows) {
  std::string text;
  for (const NamedRow& row : rows) {
    for (const auto& [name, term] : row) text += " ?" + name + "=" + to_nquads(term);
    text += '\n';
  }
  return text;
}

struct Outcome {
  /// Empty for a pass.
  std::string failure;
  bool by_value = false;
};

Outcome run(const test::ManifestEntry& entry, Version version) {
  const syntax::Parsed parsed = syntax::parse(test::read_file(entry.query),
                                              {.base = file_iri(entry.query), .version = version});
  if (parsed.status != syntax::ParseStatus::query) return {"does not parse"};
  const Query& query = *parsed.queries.front();
  eval::Budget budget(1'000'000);
  const eval::Result result = eval::evaluate(query, dataset_of(entry, query), {}, budget);
  NamedRows actual = named_rows(result, *query.terms, entry.result.ends_with(".csv"));
  NamedRows expected = test::read_result(*query.terms, entry.result, query.form == Form::construct);
  if (entry.lax_cardinality) {
    remove_duplicates(actual);
    remove_duplicates(expected);
  }
  const bool ordered = query.form == Form::select && modifiers_of(*query.root).order != nullptr;
  if (Matcher(actual, expected, ordered, false).matches()) return {};
  // The standard fixes the value and the type of a computed number, but not its spelling.
  if (Matcher(actual, expected, ordered, true).matches()) return {.by_value = true};
  return {"gave\n" + shown(actual) + "instead of\n" + shown(expected)};
}

std::vector<test::ManifestEntry> evaluation_tests(const std::string& folder,
                                                  std::initializer_list<const char*> manifests) {
  std::vector<test::ManifestEntry> entries;
  for (const char* manifest : manifests) {
    for (const test::ManifestEntry& entry : test::read_manifest(folder + '/' + manifest)) {
      if (!contains(entry.type, "Syntax") && !contains(entry.type, "Update"))
        entries.push_back(entry);
    }
  }
  return entries;
}

}  // namespace

TEST_CASE("W3C evaluation tests of SPARQL 1.2") {
  const std::optional<std::string> folder = test::shared_path("data/w3c/sparql");
  if (!folder) return;
  const auto entries = evaluation_tests(*folder, {"sparql12/manifest.ttl"});
  std::size_t passed = 0;
  for (const test::ManifestEntry& entry : entries) {
    const Outcome outcome = run(entry, Version::sparql12);
    passed += outcome.failure.empty() ? 1 : 0;
    CHECK_MESSAGE(outcome.failure.empty(), entry.id, " ", outcome.failure);
    CHECK_MESSAGE(!outcome.by_value, entry.id);
  }
  std::cout << "W3C evaluation of 1.2: " << passed << " of " << entries.size() << " pass\n";
  CHECK(entries.size() == 63);
}

TEST_CASE("W3C evaluation tests") {
  const std::optional<std::string> folder = test::shared_path("data/w3c/sparql");
  if (!folder) return;
  const auto entries = evaluation_tests(
      *folder, {"sparql10/manifest-evaluation.ttl", "sparql10/extended-manifest-evaluation.ttl",
                "sparql11/manifest-sparql11-query.ttl", "sparql11/manifest-sparql11-results.ttl"});
  std::size_t passed = 0;
  std::size_t by_value = 0;
  std::size_t excepted = 0;
  for (const test::ManifestEntry& entry : entries) {
    INFO(entry.id);
    const Outcome outcome = run(entry, Version::sparql11);
    passed += outcome.failure.empty() ? 1 : 0;
    by_value += outcome.by_value ? 1 : 0;
    if (exceptions.contains(entry.id)) {
      ++excepted;
      CHECK_MESSAGE(!outcome.failure.empty(), "passes now: take it off the list of exceptions");
    } else {
      CHECK_MESSAGE(outcome.failure.empty(), outcome.failure);
    }
  }
  std::cout << "W3C evaluation: " << passed << " of " << entries.size() << " pass, " << by_value
            << " of them with a number spelt otherwise\n";
  CHECK_MESSAGE(excepted == exceptions.size(), "an exception names no test");
  CHECK(entries.size() > 500);
  CHECK(passed * 100 >= entries.size() * 99);
}
