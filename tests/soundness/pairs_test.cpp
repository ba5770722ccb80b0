// Holds each "contained" and "same duplicates" against the evaluator on small data.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyzer/analysis/comparison/comparison.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/text/characters.h"
#include "tests/smt/replay.h"
#include "tests/soundness/oracle.h"
#include "tests/soundness/seeds.h"

namespace sparqlens::test {

namespace {

using Range = std::pair<std::size_t, std::size_t>;

std::size_t after_bracket(const std::string& text, std::size_t at) {
  at = text.find_first_of("({", at);
  for (int depth = 0; at < text.size(); ++at) {
    depth += contains("({", text[at]) ? 1 : contains(")}", text[at]) ? -1 : 0;
    if (depth == 0) return at + 1;
  }
  return text.size();
}

/// The triples and clauses of a generated text, and some ranges that only look like one.
std::vector<Range> elements_of(const std::string& text) {
  std::vector<Range> found;
  for (std::size_t at = prologue.size(); at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    for (const char* keyword : {"OPTIONAL", "MINUS", "FILTER", "BIND", "GRAPH"}) {
      if (rest.starts_with(keyword)) found.emplace_back(at, after_bracket(text, at));
    }
    if (!rest.starts_with(" . ")) continue;
    std::size_t begin = at;
    for (int word = 0; word < 3; ++word) begin = text.rfind(' ', begin - 1);
    found.emplace_back(begin, at + 2);
  }
  return found;
}

/// An edit that often keeps the meaning, or nearly so.
std::string edited(std::string text, Generator& generator) {
  const std::vector<Range> elements = elements_of(text);
  if (!elements.empty() && !generator.one_in(3)) {
    const auto [begin, end] = elements[generator.below(elements.size())];
    const std::string part = " " + text.substr(begin, end - begin) + " ";
    const std::string wrapped[] = {"",
                                   part + part,
                                   "{" + part + "}",
                                   "OPTIONAL {" + part + "}",
                                   "FILTER EXISTS {" + part + "}",
                                   "{ SELECT DISTINCT * {" + part + "} }",
                                   "{" + part + "} UNION {" + part + "}"};
    if (generator.one_in(2))
      return text.replace(begin, end - begin, wrapped[generator.below(std::size(wrapped))]);
    const std::size_t place = elements[generator.below(elements.size())].second;
    text.insert(place, part);
    return generator.one_in(3)
               ? text
               : text.erase(begin + (place <= begin ? part.size() : 0), end - begin);
  }
  constexpr std::pair<std::string_view, std::string_view> swaps[] = {{"MINUS", "FILTER NOT EXISTS"},
                                                                     {"OPTIONAL", ""},
                                                                     {"NOT EXISTS", "EXISTS"},
                                                                     {"DISTINCT", ""},
                                                                     {"SELECT", "SELECT DISTINCT"},
                                                                     {"?y", "?z"},
                                                                     {"?w", "?x"},
                                                                     {":q", ":p"},
                                                                     {" :p ", " :p+ "},
                                                                     {" :p ", " :p* "},
                                                                     {" :p ", " (:p|:q) "},
                                                                     {"*)", "+)"},
                                                                     {"?)", "*)"},
                                                                     {"LIMIT 1", "LIMIT 2"},
                                                                     {"LIMIT 1", ""},
                                                                     {"OFFSET 1", ""},
                                                                     {"UNDEF", ":a"},
                                                                     {"UNION", ""},
                                                                     {" :a ", " ?w "}};
  const auto& [one, other] = swaps[generator.below(std::size(swaps))];
  std::size_t at = text.find(one, prologue.size() + generator.below(text.size() - prologue.size()));
  if (at == npos) at = text.find(one, prologue.size());
  return at == npos ? text : text.replace(at, one.size(), other);
}

using NamedCells = std::map<std::string, Term>;

/// Nothing where the rows hang on a choice of the engine.
std::optional<std::multiset<NamedCells>> rows_on(const Query& query, const Dataset& data,
                                                 const eval::Options& options) {
  eval::Budget budget(replay_steps);
  const eval::Result result = eval::evaluate(query, data, options, budget);
  if (result.lucky) return std::nullopt;
  std::multiset<NamedCells> rows;
  for (std::size_t at = 0; at < result.rows.size(); ++at) {
    NamedCells row;
    for (std::size_t column = 0; column < result.columns.size(); ++column) {
      const Term cell = result.rows[at][column];
      if (cell.is_arbitrary()) return std::nullopt;
      if (cell) row[result.columns[column]] = cell.is_minted() ? query.terms->blank("new") : cell;
    }
    rows.insert(std::move(row));
  }
  return rows;
}

/// How many of the rows that a replay gives, which ignores a loose LIMIT, fit into one result.
std::uint64_t room_of(const Query& query) {
  const auto* slice = query.root->as<Slice>();
  return query.form == Form::select && slice != nullptr ? slice->limit.value_or(UINT64_MAX)
                                                        : UINT64_MAX;
}

bool pages(const Query& query) {
  const auto* slice = query.root->as<Slice>();
  return slice != nullptr && slice->offset > 0;
}

Schema random_schema(TermPool& terms, Generator& generator) {
  const auto own = [&](const char* name) {
    return terms.iri(std::string("http://example.org/") + name);
  };
  const auto rdfs = [&](const char* name) {
    return terms.iri(std::string("http://www.w3.org/2000/01/rdf-schema#") + name);
  };
  if (!generator.one_in(6)) return {};
  return {std::vector<Quad>{{own("p"), rdfs("subPropertyOf"), own("q")},
                            {own("q"), rdfs("domain"), own("a")}},
          terms};
}

void check_pair(const std::array<std::string, 2>& texts, Generator& generator,
                std::map<std::string, int>& tally) {
  const syntax::Parsed first = syntax::parse(texts[0], {.dialect = Dialect::automatic});
  if (first.status != syntax::ParseStatus::query) return;
  const syntax::Parsed second = syntax::parse(
      texts[1], {.dialect = Dialect::automatic, .after = first.queries.front().get()});
  if (second.status != syntax::ParseStatus::query ||
      first.queries.front()->version != second.queries.front()->version)
    return;
  const std::array queries{first.queries.front().get(), second.queries.front().get()};
  TermPool& terms = *queries[0]->terms;
  INFO(texts[0], "\n", texts[1]);
  const Logic logic = generator.one_in(8) ? Logic::two_valued : Logic::standard;
  const analysis::ComparisonOptions settings{.logic = logic,
                                             .schema = random_schema(terms, generator)};
  const analysis::Comparison found =
      analysis::compare({*queries[0], texts[0]}, {*queries[1], texts[1]}, settings);
  const auto holds = [&](const analysis::PairVerdict& one) {
    ++tally[std::string(one.verdict.ground().name)];
    return one.verdict.answer() == analysis::Answer::yes;
  };
  const std::array contained{holds(found.contained[0]), holds(found.contained[1])};
  const bool same_duplicates = found.same_duplicates && holds(*found.same_duplicates);
  if ((!contained[0] && !contained[1]) || pages(*queries[0]) || pages(*queries[1])) return;

  const std::vector<Quad> quads = quads_for(*queries[generator.below(2)], generator);
  const eval::Options options{
      .logic = logic,
      .now = terms.literal(smt::replay_instants.front(), vocabulary::xsd_date_time),
      .replay = generator.leaves_choices(),
      .bind_labels = generator.one_in(2)};
  for (std::size_t members = 0; members >> quads.size() == 0; ++members) {
    std::vector<Quad> subset;
    for (std::size_t at = 0; at < quads.size(); ++at) {
      if ((members >> at & 1U) != 0) subset.push_back(quads[at]);
    }
    if (!settings.schema.close(subset)) continue;
    Dataset data;
    data.add(subset);
    const std::array rows{rows_on(*queries[0], data, options), rows_on(*queries[1], data, options)};
    if (!rows[0] || !rows[1]) continue;
    for (std::size_t inner = 0; inner < 2; ++inner) {
      const std::set<NamedCells> own(rows[inner]->begin(), rows[inner]->end());
      const bool fits = std::ranges::includes(*rows[1 - inner], own) &&
                        std::min<std::uint64_t>(own.size(), room_of(*queries[inner])) <=
                            room_of(*queries[1 - inner]);
      REQUIRE_MESSAGE((fits || !contained[inner]), "query ", inner + 1, " is contained by ",
                      found.contained[inner].verdict.ground().name, ", yet:\n", to_nquads(subset));
    }
    const bool is_cut =
        rows[0]->size() > room_of(*queries[0]) || rows[1]->size() > room_of(*queries[1]);
    REQUIRE_MESSAGE((!same_duplicates || is_cut || rows[0] == rows[1]), "same duplicates, yet:\n",
                    to_nquads(subset));
  }
}

}  // namespace

TEST_CASE("no small data refutes what is claimed of a query and an edit of it") {
  std::map<std::string, int> tally;
  const std::uint32_t count = for_each_seed(300, [&](Generator& generator) {
    std::array<std::string, 2> texts;
    texts[0] = texts[1] = generator.query();
    for (int tries = 0; tries < 8 && (texts[0] == texts[1] || generator.one_in(4)); ++tries)
      texts[1] = edited(texts[1], generator);
    try {
      check_pair(texts, generator, tally);
    } catch (const eval::OutOfSteps&) {
      ++tally["too slow to check"];
    }
  });
  for (const auto& [ground, times] : tally) MESSAGE(ground, ": ", times);
  for (const char* rule : {"normal-form", "homomorphism", "solver", "witness", "no-duplicates"}) {
    CHECK_MESSAGE(tally[rule] >= static_cast<int>(count / 300), std::string(rule));
  }
}

}  // namespace sparqlens::test
