#include "analyzer/smt/model/regex_sample.h"
#include "tests/smt/support.h"

namespace sparqlens::test {

using smt::Goal;

TEST_CASE("conditions on numbers and dates that no value meets are refuted") {
  for (const char* condition : Texts{
           "?y > 5 && ?y < 3",
           "?y >= 5 && ?y < 5.0",
           "?y = 1 && ?y = 2",
           "?y = 0.1 && ?y = 0.2",
           "?y = 1e0 && ?y = 2e0",
           "?y = 1 && ?z = 1.0 && ?y != ?z",
           "?y < ?z && ?z < ?w && ?w < ?y",
           "?y <= ?z && ?z < ?y",
           "?y < ?y",
           "?y > 1 && ?y < 2 && DATATYPE(?y) = xsd:integer",
           "?y > 5 && STRLEN(?y) > 0",
           "?y = 1 && ?y = 'a'",
           "?y - ?z > 0 && ?y < ?z && isNumeric(?y) && isNumeric(?z)",
           "?y + 1 > 5 && ?y < 3",
           "?y * 2 > 10 && ?y < 3",
           "?y / 2 > 10 && ?y < 3",
           "?y - ?z > 10 && ?y < 3 && ?z > 0",
           "ABS(?y) < 0",
           "FLOOR(?y) = 1.5",
           "xsd:integer(?y) > 1 && xsd:integer(?y) < 2",
           "STRLEN(?y) * 2 = 5",
           "?y && !?y",
           "?y = 0 && ?y",
           "MONTH(?y) = 13",
           "DAY(?y) = 0",
           "YEAR(?y) > 2000 && YEAR(?y) < 1900",
           "?y > '2020-01-01T00:00:00Z'^^xsd:dateTime && ?y < '2019-01-01T00:00:00'^^xsd:dateTime",
           "?y > '2020-01-01'^^xsd:date && ?y < '2019-01-01'^^xsd:date",
           "?y < '2031-05-06'^^xsd:dateTime",
           "?y > NOW() && ?y < NOW()",
       }) {
    check_refuted(filtered(condition), Goal::row);
  }
}

TEST_CASE("conditions on texts that no value meets are refuted") {
  for (const char* condition : Texts{
           "STRSTARTS(?y, 'ab') && STRSTARTS(?y, 'ac')",
           "STRSTARTS(STR(?x), 'http://a.example/') && REGEX(STR(?x), '^http://b')",
           "STRENDS(?y, '.png') && STRENDS(?y, '.jpg')",
           "STRSTARTS(?y, 'abc') && !CONTAINS(?y, 'b')",
           "CONTAINS(?y, 'abc') && STRLEN(?y) < 3",
           "STRLEN(?y) < 0",
           "CONTAINS(LCASE(?y), 'Museum')",
           "UCASE(STR(?y)) = 'Museum'",
           "LANG(?y) = 'en' && LANG(?y) = 'de'",
           "LANG(?y) = 'en' && ?y = 'Tides'",
           "LANGMATCHES(LANG(?y), 'en') && LANGMATCHES(LANG(?y), 'fr')",
           "LANGMATCHES(LANG(?y), 'en-GB') && !LANGMATCHES(LANG(?y), 'EN')",
           "LANGMATCHES(LANG(?y), 'en') && LANG(?y) = 'de'",
           "LANGMATCHES(LANG(?y), '*') && DATATYPE(?y) = xsd:string",
           "?y = 'a'@en && LANG(?y) = 'de'",
           "?y IN ('a', 'b', 'c', 'd') && REGEX(?y, '[0-9]')",
           "?y > 'b' && ?y < 'a'",
           "STR(?x) = 'http://example.org/a' && isIRI(?x) && ?x != :a",
           "STR(?x) = 'Berlin' && isIRI(?x)",
           "STRSTARTS(CONCAT('a', ?y), 'b')",
           "SUBSTR(?y, 1, 2) = 'abc'",
           "LANG(?y) = 'ca' && SUBSTR(?y, STRLEN(?y)) = 'a'",
           "REGEX(?x, 'a')",
       }) {
    check_refuted(filtered(condition), Goal::row);
  }
}

TEST_CASE("what floats or another engine may allow is not refuted") {
  for (const char* condition : Texts{
           "?y != ?y",
           "!(?y > 1) && !(?y <= 1)",
           "?y = 16777216 && ?y = 16777217",
           "?y <= ?z && ?z <= ?w && ?w < ?y",
           "?y = ?z && ?z = ?w && ?y != ?w",
           "?y >= 5e0 && ?y < 5",
           "?y > 5 && DATATYPE(?y) = :metres",
           "?y > '2020'^^xsd:gYear && ?y < '2019-01-01'^^xsd:date",
           "?y > '2020-01-01T10:00:00'^^xsd:dateTime && ?y < '2020-01-01T05:00:00Z'^^xsd:dateTime",
           "?y = 'a'^^:t && ?y = 'b'^^:t",
           "?y != 'a' && LANG(?y) = 'en'",
           "LANG(?y) = 'en-US'",
           "sameTerm(?y, 'a'@en-US) && LANG(?y) = 'en-us'",
           "sameTerm(?y, 'a'@en-US) && LANG(?y) = 'en-US'",
           ":f(?y) && !:f(?y)",
           "RAND() > 0.5 && RAND() < 0.5",
           "isBlank(?x) && STRLEN(STR(?x)) > 0",
           "?y - ?z > 'P1D'^^xsd:duration && DATATYPE(?y) = xsd:dateTime",
           "1 / 3 * 3 = 1",
           "sameTerm(?y, 1e300) && xsd:integer(?y) > 0",
           "?y + ?z > 1e300 && ?y < 1e39 && ?z < 2",
           "?y * '0.001'^^xsd:float > 1e300 && ?y < 1e39",
       }) {
    check_open(filtered(condition), Goal::row);
  }
}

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
           "?y = ?z && ?z = ?w && ?y != ?w",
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

TEST_CASE("two-valued filters compare terms and never fail") {
  check_found("{ ?x :p ?y FILTER(!(?z = :a)) }", Goal::row, Logic::two_valued);
  check_refuted("{ ?x :p ?y FILTER(!(?z = :a)) }", Goal::row);
  check_refuted(filtered("?y = 1 && ?y = 1.0"), Goal::row, Logic::two_valued);
  check_refuted(filtered("?y != ?y"), Goal::row, Logic::two_valued);
}

TEST_CASE("a candidate is small and takes its names from the query") {
  Posed posed("{ ?book :pages ?n OPTIONAL { ?book :editor ?who } FILTER(?n > 99.5 && ?n < 101) }");
  REQUIRE(posed.seek(Goal::lost_row) == smt::Outcome::found);
  CHECK(posed.offered.back() ==
        "<http://example.org/book> <http://example.org/pages> "
        "\"100\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n+\n"
        "<http://example.org/book> <http://example.org/editor> <http://example.org/who> .\n");
}

TEST_CASE("samples match their regular expressions") {
  const std::initializer_list<std::pair<const char*, const char*>> expressions{
      {"^[0-9]{4}-[A-Z]+$", ""},   {"^(ab|cd)\\1x?$", ""},    {"[^a-z]\\.(png|jpg)$", "i"},
      {"^[а-я]+\\s\\p{Lu}$", ""},  {"^a b\\d{2,}$", "x"},     {"a.*(", "q"},
      {"^[a-z-[a-c]]\\W\\S$", ""}, {"^(?:Q|P)[1-9]\\d*$", ""}};
  for (const auto& [pattern, flags] : expressions) {
    for (unsigned variant = 0; variant < 8; ++variant) {
      const auto sample = smt::sample_matching(pattern, flags, variant);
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
    CHECK_FALSE(smt::sample_matching(broken, "", 0));
  }
}

}  // namespace sparqlens::test
