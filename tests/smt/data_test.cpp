#include "analyzer/analysis/search/regex_sample.h"
#include "tests/smt/support.h"

namespace sparqlens::test {

using analysis::search::sample_matching;
using smt::Goal;

TEST_CASE("values are found for conditions") {
  for (const char* condition : Texts{
           "?y > 1 && ?y < 2",
           "?y + ?z = 10 && ?y - ?z = 4",
           "?y * ?z = 12 && ?y > 3",
           "?y / ?z > 2.5 && ?z > 7",
           "?y + 1 = ?y",
           "STRLEN(?y) = 1.0",
           "xsd:decimal(?y) = 2",
           "xsd:double(?y) = YEAR(?z)",
           "?y = 1 && !sameTerm(?y, 1)",
           "?y = 16777216 && ?y = 16777217",
           "?y != 1 && ?y != 'a' && ?y != ?z && ?z = true",
           "ROUND(?y) = 3 && ?y < 3",
           "DATATYPE(?y) = xsd:float && ?y > 2",
           "DATATYPE(?y) = xsd:gYear",
           "xsd:integer(?y) > 100 && !isNumeric(?y)",
           "YEAR(?y) = 1984 && MONTH(?y) = 2 && DAY(?y) = 29",
           "YEAR(?z) - YEAR(?y) > 100 && MONTH(?y) = MONTH(?z)",
           "?y >= '2020-01-01'^^xsd:date && ?y < '2021-01-01'^^xsd:date",
           "?y > NOW()",
           "YEAR(NOW()) - YEAR(?y) > 18",
           "STRSTARTS(?y, 'ab') && STRENDS(?y, 'ba') && STRLEN(?y) = 3",
           "STRLEN(?y) > 2000",
           "?y = 'é中' && STRLEN(?y) = 2",
           "REGEX(?y, '^[0-9]{4}-[A-Z]+$') && CONTAINS(?y, 'Q')",
           "REGEX(STR(?x), 'Berlin', 'i') && !CONTAINS(STR(?x), 'Berlin')",
           "STRSTARTS(STR(?x), 'http://purl.example/GO_') && STRENDS(STR(?x), '7')",
           "CONTAINS(LCASE(?y), 'museum') && LANG(?y) = 'nl'",
           "LANGMATCHES(LANG(?y), 'en') && LANG(?y) != 'en'",
           "STRAFTER(STR(?x), '#') = ?y && STRLEN(?y) = 2",
           "?z = IRI(CONCAT('http://example.org/row/', ?y))",
           "SUBSTR(STR(?y), 1, 4) = '1999' && ?y != ?z",
           "xsd:integer(REPLACE(?y, ',', '')) > 1000",
           "STR(?y) = STR(?z) && LANG(?y) = 'en' && LANG(?z) = 'de'",
           "STR(?y) < STR(?z) && isIRI(?y) && isIRI(?z)",
           "IF(?y > 3, ?z, ?w) = 'a' && ?y < 0",
           "CONTAINS(SUBSTR(?y, ?z, ?w - ?z + 1), 'ERLI')",
           "STRLEN(REPLACE(?y, '[^P]', '')) > 10",
           "YEAR(?y) = 1999 && ?y > '1999-06-01T00:00:00Z'^^xsd:dateTime",
           "isBlank(?x) && isLiteral(?y)",
       }) {
    check_found(filtered(condition), Goal::row);
  }
}

TEST_CASE("a candidate is small and takes its names from the query") {
  Posed posed("{ ?book :pages ?n OPTIONAL { ?book :editor ?who } FILTER(?n > 99.5 && ?n < 101) }");
  REQUIRE(posed.seek(Goal::lost_row) == smt::Outcome::found);
  CHECK(posed.offered.back() ==
        "<http://data.example/book> <http://example.org/pages> "
        "\"100\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n+\n"
        "<http://data.example/book> <http://example.org/editor> <http://data.example/who> .\n");
}

TEST_CASE("samples match their regular expressions") {
  const std::initializer_list<std::pair<const char*, const char*>> expressions{
      {"^[0-9]{4}-[A-Z]+$", ""},   {"^(ab|cd)\\1x?$", ""},    {"[^a-z]\\.(png|jpg)$", "i"},
      {"^[а-я]+\\s\\p{Lu}$", ""},  {"^a b\\d{2,}$", "x"},     {"a.*(", "q"},
      {"^[a-z-[a-c]]\\W\\S$", ""}, {"^(?:Q|P)[1-9]\\d*$", ""}};
  for (const auto& [pattern, flags] : expressions) {
    for (unsigned variant = 0; variant < 8; ++variant) {
      const auto sample = sample_matching(pattern, flags, variant);
      REQUIRE(sample);
      const Posed posed("{}");
      const auto quoted = [&](std::string_view text) {
        return to_nquads(posed.query().terms->string(text));
      };
      const Posed test("ASK { FILTER REGEX(" + quoted(*sample) + ", " + quoted(pattern) + ", " +
                       quoted(flags) + ") }");
      eval::Budget budget(replay_steps);
      CHECK_MESSAGE(has_row(eval::evaluate(test.query(), {}, {}, budget), false), *sample);
    }
  }
  for (const char* broken : {"(", "a)", "[a", "\\", "(a{9999}){9999}"}) {
    CHECK_FALSE(sample_matching(broken, "", 0));
  }
}

}  // namespace sparqlens::test
