// Holds each "contained" and "same duplicates" against the evaluator on small data.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyzer/analysis/comparison/comparison.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/parse.h"
#include "tests/generator/edits.h"
#include "tests/generator/seeds.h"
#include "tests/smt/replay.h"
#include "tests/soundness/oracle.h"

namespace sparqlens::test {

namespace {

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
    std::map<Term, Term> minted;
    for (std::size_t column = 0; column < result.columns.size(); ++column) {
      const Term cell = result.rows[at][column];
      if (cell.is_arbitrary()) return std::nullopt;
      if (cell) row[result.columns[column]] = cell;
    }
    // New nodes are told apart within a row, by the first column that has each.
    for (auto& [column, cell] : row) {
      if (cell.is_minted())
        cell = minted.try_emplace(cell, query.terms->blank(column)).first->second;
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

/// `:p` is a subproperty of `:q`, which has a domain or a range.
struct RandomSchema {
  RandomSchema(TermPool& terms, Generator& generator) : type(terms.iri(vocabulary::rdf_type)) {
    if (!generator.one_in(6)) return;
    const auto own = [&](const char* name) {
      return terms.iri(std::string("http://example.org/") + name);
    };
    const auto rdfs = [&](const char* name) {
      return terms.iri(std::string("http://www.w3.org/2000/01/rdf-schema#") + name);
    };
    const std::array ends{own("a"), own("a"), terms.iri(vocabulary::xsd_string), rdfs("Literal")};
    const std::size_t way = generator.below(ends.size());
    statements = {{own("p"), rdfs("subPropertyOf"), own("q")},
                  {own("q"), rdfs(way == 0 ? "domain" : "range"), ends[way]}};
    typed = way == 0 ? &Quad::subject : way == 1 ? &Quad::object : nullptr;
  }

  /// False if no data that is closed under it holds these quads.
  bool close(std::vector<Quad>& data) const {
    for (std::size_t at = 0; !statements.empty() && at < data.size(); ++at) {
      const Quad quad = data[at];
      if (quad.predicate == statements[0].subject)
        data.push_back({quad.subject, statements[0].object, quad.object, quad.graph});
      if (quad.predicate != statements[1].subject || typed == nullptr) continue;
      if (!(quad.*typed).can_be_subject()) return false;
      data.push_back({quad.*typed, type, statements[1].object, quad.graph});
    }
    return true;
  }

  Term type;
  std::vector<Quad> statements;
  Term Quad::*typed = nullptr;
};

void check_pair(const std::array<std::string, 2>& texts, Generator& generator, Tally& tally) {
  syntax::ParseOptions reading = generator.options();
  const syntax::Parsed first = syntax::parse(texts[0], reading);
  if (first.status != syntax::ParseStatus::query) return;
  reading.after = first.queries.front().get();
  const syntax::Parsed second = syntax::parse(texts[1], reading);
  if (second.status != syntax::ParseStatus::query ||
      first.queries.front()->version != second.queries.front()->version)
    return;
  const std::array queries{first.queries.front().get(), second.queries.front().get()};
  TermPool& terms = *queries[0]->terms;
  INFO(shown(texts[0], generator), "\n", shown(texts[1], generator));
  const Logic logic = generator.one_in(8) ? Logic::two_valued : Logic::standard;
  const RandomSchema schema(terms, generator);
  INFO(to_nquads(schema.statements));
  const analysis::ComparisonOptions settings{
      .logic = logic, .schema = {schema.statements, terms}, .doubts_proofs = true};
  analysis::Comparison found;
  try {
    found = analysis::compare({*queries[0], texts[0]}, {*queries[1], texts[1]}, settings);
  } catch (const analysis::Contradiction& fault) {
    FAIL_CHECK(std::string(fault.what()));
    return;
  }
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
      .replay = leaves_choices(*queries[0]) || leaves_choices(*queries[1]),
      .bind_labels = generator.one_in(2)};
  for (std::size_t members = 0; members >> quads.size() == 0; ++members) {
    std::vector<Quad> subset;
    for (std::size_t at = 0; at < quads.size(); ++at) {
      if ((members >> at & 1U) != 0) subset.push_back(quads[at]);
    }
    if (!schema.close(subset)) continue;
    Dataset data;
    data.add(subset);
    const std::array rows{rows_on(*queries[0], data, options), rows_on(*queries[1], data, options)};
    if (!rows[0] || !rows[1]) continue;
    for (std::size_t inner = 0; inner < 2; ++inner) {
      const std::set<NamedCells> own(rows[inner]->begin(), rows[inner]->end());
      const bool fits = std::ranges::includes(*rows[1 - inner], own) &&
                        std::min<std::uint64_t>(own.size(), room_of(*queries[inner])) <=
                            room_of(*queries[1 - inner]);
      if (fits || !contained[inner]) continue;
      FAIL_CHECK("query ", inner + 1, " is contained by ",
                 found.contained[inner].verdict.ground().name, ", yet:\n", to_nquads(subset));
      return;
    }
    const bool is_cut =
        rows[0]->size() > room_of(*queries[0]) || rows[1]->size() > room_of(*queries[1]);
    if (!same_duplicates || is_cut || rows[0] == rows[1]) continue;
    FAIL_CHECK("same duplicates, yet:\n", to_nquads(subset));
    return;
  }
}

}  // namespace

TEST_CASE("no small data refutes what is claimed of a query and an edit of it") {
  Tally tally;
  const std::uint32_t count = for_each_seed(500, [&](Generator& generator) {
    const Derivation drawn = generator.draw(generator.one_in(4) ? "query_about_links" : "query");
    const std::array texts{generator.query(drawn), edited_query(drawn, generator)};
    try {
      check_pair(texts, generator, tally);
    } catch (const eval::OutOfSteps&) {
      ++tally["too slow to check"];
    }
  });
  for (const auto& [ground, times] : tally) MESSAGE(ground, ": ", times);
  for (const char* rule : {"normal-form", "homomorphism", "solver", "witness", "no-duplicates"}) {
    CHECK_MESSAGE(tally[rule] >= static_cast<int>(count / 500), std::string(rule));
  }
}

}  // namespace sparqlens::test
