// Holds the generator to the algebra and to the dialects, so that a construct which no judge would
// meet fails here.

#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <utility>

#include "analyzer/algebra/walk.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"
#include "tests/generator/generator.h"

namespace sparqlens::test {

namespace {

using Nestings = std::set<std::pair<std::string, std::string>>;

/// In the order of Pattern::node.
constexpr const char* pattern_names[] = {
    "Bgp",    "Path",  "Join",   "Union", "LeftJoin", "Minus",   "Filter",   "Extend",
    "Values", "Graph", "Labels", "Group", "OrderBy",  "Project", "Distinct", "Slice"};
static_assert(std::size(pattern_names) == std::variant_size_v<decltype(Pattern::node)>);
constexpr const char* path_names[] = {"link", "^", "/", "|", "*", "+", "?", "!"};
static_assert(std::size(path_names) == static_cast<std::size_t>(PathOp::negated) + 1);
constexpr const char* form_names[] = {"SELECT", "ASK", "CONSTRUCT", "DESCRIBE"};
static_assert(std::size(form_names) == static_cast<std::size_t>(Form::describe) + 1);

std::string name_of(const Pattern& pattern) { return pattern_names[pattern.node.index()]; }
std::string name_of(Op op) { return "call " + std::string(about(op).name); }
std::string name_of(AggregateOp op) { return "aggregate " + std::string(about(op).name); }

void note(const PathExpr& path, Nestings& met) {
  for (const PathExpr& part : path.parts) {
    met.emplace(path_names[static_cast<std::size_t>(path.op)],
                path_names[static_cast<std::size_t>(part.op)]);
    note(part, met);
  }
}

void note(const Query& query, Nestings& met) {
  walk(query, [&](const Pattern& pattern) {
    const std::string name = name_of(pattern);
    met.emplace(form_names[static_cast<std::size_t>(query.form)], name);
    for_each_operand(pattern, [&](const Pattern& part) { met.emplace(name, name_of(part)); });
    for_each_expression(pattern, [&](const Expr& root) { met.emplace(name, name_of(root.op)); });
    if (const auto* path = pattern.as<Path>()) note(path->path, met);
    if (const auto* group = pattern.as<Group>()) {
      for (const Aggregate& each : group->aggregates) {
        if (each.argument) met.emplace(name_of(each.op), name_of(each.argument->op));
      }
    }
  });
  walk_expressions(query, [&](const Expr& call) {
    for (const Expr& argument : call.args) met.emplace(name_of(call.op), name_of(argument.op));
    if (call.pattern) met.emplace(name_of(call.op), name_of(*call.pattern));
  });
}

/// A subquery is a Group, if any, under Filter, Join and Extend; and then the modifiers in order.
bool can_hold(std::string_view outer, std::string_view inner) {
  if (is_among(outer, "Bgp Path Values")) return false;
  if (outer == "Distinct") return inner == "Project";
  if (inner == "Group") return is_among(outer, "Filter Join Extend OrderBy Project Slice");
  if (inner == "OrderBy") return is_among(outer, "Project Slice");
  if (outer == "Slice") return inner != "Slice";
  return !is_among(inner, "Project Distinct Slice") || !is_among(outer, "Group OrderBy Project");
}

Nestings possible_in_algebra() {
  Nestings all;
  for (const char* inner : pattern_names) {
    for (const char* form : form_names) all.emplace(form, inner);
    for (const char* outer : pattern_names) {
      if (can_hold(outer, inner)) all.emplace(outer, inner);
    }
    for (const Op test : {Op::exists, Op::not_exists}) {
      if (!is_among(inner, "Group OrderBy")) all.emplace(name_of(test), inner);
    }
  }
  for (const char* inner : path_names) {
    for (const char* outer : {"^", "/", "|", "*", "+", "?"}) all.emplace(outer, inner);
  }
  for (const Operator& inner : operators) {
    for (const Operator& outer : operators) {
      if (outer.op == Op::bound ? inner.op == Op::variable : outer.most_arguments > 0)
        all.emplace(name_of(outer.op), name_of(inner.op));
    }
    for (const AggregateOperator& outer : aggregate_operators())
      all.emplace(name_of(outer.op), name_of(inner.op));
    for (const char* outer : {"LeftJoin", "Filter", "Extend", "Group", "OrderBy"})
      all.emplace(outer, name_of(inner.op));
  }
  return all;
}

/// Its tags, and the holes and parameters that it spells.
std::vector<std::string> features_of(const Way& way) {
  std::vector<std::string> found = way.tags;
  for (const Symbol* opening : Grammar::get().openings()) {
    const auto has_it = [&](const std::string& text) { return contains(text, opening->name); };
    if (std::ranges::any_of(way.texts, has_it)) found.push_back(opening->name);
  }
  return found;
}

void note(const Derivation& drawn, const std::string& around, Nestings& met) {
  for (std::string& feature : features_of(*drawn.way)) {
    met.emplace("anywhere", feature);
    met.emplace(around, std::move(feature));
  }
  const std::string inside = drawn.symbol->name == "nesting" ? drawn.way->written() : around;
  for (const Derivation& part : drawn.parts) note(part, inside, met);
}

void collect_ways(const Symbol& symbol, std::set<const Way*>& ways) {
  for (const Way& way : symbol.ways) {
    if (!ways.insert(&way).second) return;
    for (const Symbol* part : way.parts) collect_ways(*part, ways);
  }
}

/// Whether one dialect has all the extensions among these tags.
bool go_together(const std::vector<std::string>& first, const std::vector<std::string>& second) {
  std::set<std::string> extensions;
  std::vector<std::set<std::string>> dialects;
  for (const syntax::Engine& engine : syntax::engines()) {
    std::set<std::string>& own = dialects.emplace_back();
    for (const syntax::Extension each : engine.extensions) own.insert(tag_of(each));
    extensions.insert(own.begin(), own.end());
  }
  std::set<std::string> wanted;
  for (const std::vector<std::string>* tags : {&first, &second}) {
    std::ranges::copy_if(*tags, std::inserter(wanted, wanted.end()),
                         [&](const std::string& tag) { return extensions.contains(tag); });
  }
  return std::ranges::any_of(dialects,
                             [&](const auto& own) { return std::ranges::includes(own, wanted); });
}

Nestings possible_in_text() {
  Nestings all;
  for (const syntax::Engine& engine : syntax::engines()) {
    for (const syntax::Extension each : engine.extensions) all.emplace("anywhere", tag_of(each));
  }
  for (const Symbol* opening : Grammar::get().openings()) {
    if (!contains(opening->name, " { ?_k")) all.emplace("anywhere", opening->name);
  }
  std::set<const Way*> ways;
  collect_ways(Grammar::get()["group"], ways);
  for (const Way& around : Grammar::get()["nesting"].ways) {
    for (const Way* way : ways) {
      const auto is_of = [&](const char* symbol) {
        return std::ranges::any_of(Grammar::get()[symbol].ways,
                                   [&](const Way& own) { return &own == way; });
      };
      // These stand directly in a subquery and nowhere else.
      const bool is_clause = std::ranges::any_of(
          std::array{"select", "column", "having", "aggregate", "slice"}, is_of);
      if ((is_clause && !contains(around.written(), "$select")) ||
          !go_together(around.tags, way->tags))
        continue;
      for (const std::string& feature : features_of(*way)) all.emplace(around.written(), feature);
    }
  }
  return all;
}

/// Draws until nothing is missing. `draw` notes what one seed gives.
Nestings expect_all(Nestings missing, const auto& draw) {
  constexpr std::uint32_t round = 5'000, most_seeds = 1'000'000;
  Nestings met;
  for (std::uint32_t seed = 0; seed < most_seeds && !missing.empty(); ++seed) {
    Generator generator(seed);
    draw(generator, met);
    if (seed % round == 0) std::erase_if(missing, [&](auto& one) { return met.contains(one); });
  }
  for (const auto& one : missing) FAIL_CHECK("never drawn: ", one.second, " in ", one.first);
  return met;
}

}  // namespace

TEST_CASE("each construct of the algebra is drawn directly inside each that can hold it") {
  const Nestings possible = possible_in_algebra();
  const Nestings met = expect_all(possible, [](Generator& generator, Nestings& seen) {
    const bool of_calls = !generator.one_in(3);
    if (of_calls) generator.use(Dialect::standard, Version::sparql12);
    const std::string text = generator.query(of_calls ? "query_of_calls" : "query");
    for (const QueryPtr& query : syntax::parse(text, generator.options()).queries)
      note(*query, seen);
  });
  for (const auto& one : met)
    CHECK_MESSAGE(possible.contains(one), "not asked for: ", one.second, " in ", one.first);
}

TEST_CASE("each extension, hole and parameter is drawn directly inside each kind of group") {
  expect_all(possible_in_text(), [](Generator& generator, Nestings& seen) {
    if (generator.options().dialect == Dialect::standard) return;
    generator.allow(static_cast<Opening>(generator.below(4)));
    const Derivation drawn = generator.draw("query");
    const std::string text = generator.filled(generator.query(drawn));
    if (syntax::parse(text, generator.options()).status == syntax::ParseStatus::query)
      note(drawn, "the query", seen);
  });
}

}  // namespace sparqlens::test
