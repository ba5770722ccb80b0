#include "analyzer/analysis/proof.h"

#include <type_traits>

#include "analyzer/analysis/grounds.h"
#include "tests/analysis/analysed.h"

namespace sparqlens::analysis {
namespace {

static_assert(!std::is_constructible_v<Proof, const Ground&> &&
              !std::is_constructible_v<Proof, const Ground*>);
static_assert(!std::is_assignable_v<decltype(Computability::worst)&, Class>);
static_assert(!std::is_assignable_v<decltype(Computability::halts)&, Halts>);

QueryPtr parsed(std::string_view text) {
  return syntax::parse(text, {.dialect = Dialect::automatic}).queries.at(0);
}

TEST_CASE("no argument from the tree is admitted for a query with an opaque part") {
  const QueryPtr plain = parsed("SELECT * { ?s ?p ?o }");
  const QueryPtr opaque = parsed("SELECT * { ?s ?p ?o UNFOLD(?o AS ?x) }");
  const QueryPtr with_pragma = parsed("DEFINE input:inference 'r' SELECT * { ?s ?p ?o }");
  CHECK(Proof::admit(grounds::positive, *plain));
  CHECK_FALSE(Proof::admit(grounds::positive, *opaque));
  CHECK(Proof::admit(grounds::positive, *with_pragma));
  CHECK_FALSE(Proof::admit(grounds::solver, *plain, *opaque));
  CHECK_FALSE(Proof::admit(grounds::solver, *with_pragma, *plain));
}

TEST_CASE("facts still refute a query with an opaque part, and the solver does not") {
  const auto satisfiable = [](const std::string& filter) {
    return test::told(
        analyse(*parsed("ASK { ?s ?p ?o UNFOLD(?o AS ?x) " + filter + " }")).satisfiable);
  };
  CHECK(satisfiable("FILTER(isLiteral(?p))") == "no impossible-kinds");
  CHECK(satisfiable("FILTER(?o > 1 && ?o < 0)") == "unknown engine-choice");
}

}  // namespace
}  // namespace sparqlens::analysis
