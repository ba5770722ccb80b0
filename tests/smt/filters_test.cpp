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

TEST_CASE("no refutation rests on a choice of ours") {
  for (const char* condition : Texts{
           "?y = 'ΟΔΟΣ' && LCASE(?y) = 'οδος'",
           "sameTerm(?y, 3) && STR(xsd:decimal(?y)) = '3'",
           "CONCAT(STR(ROUND(2.5)), '%') = '3%'",
           "xsd:string(-0e0) = '-0'",
           "sameTerm(1.5 + 1.5, '3'^^xsd:decimal)",
           "?y = <a> && ?y = :a",
           "?y > '-100000000000-01-01'^^xsd:date",
           "DATATYPE('-100000000000-01-01'^^xsd:date) = xsd:date",
           R"(REGEX('a', '\\x{61}'))",
           R"(?y = '$' && REGEX(?y, '^\\w$'))",
           "LANG(?y) = '[AUTO_LANGUAGE]' && LANG(?y) = 'de'",
           "1 / 3 * 3 = 1",
       }) {
    check_open(filtered(condition), smt::Goal::row);
  }
}

TEST_CASE("a value is certain although its spelling is not") {
  for (const char* condition :
       Texts{"ROUND(2.5) = 2", "xsd:double('1.5') > 2", "?y = 0.5 * 3 && ?y > 2",
             "?y < 9 && NOT EXISTS { FILTER(?y <= ?y) }"}) {
    check_refuted(filtered(condition), smt::Goal::row);
  }
}

TEST_CASE("triple terms and directions exist only where the version has them") {
  const std::string is_new = "!isIRI(?y) && !isBLANK(?y) && !isLITERAL(?y)";
  const std::string is_directed = "LANG(?y) = 'ar' && DATATYPE(?y) != rdf:langString";
  for (const std::string& condition : {is_new, is_directed}) {
    check_refuted(filtered(condition), smt::Goal::row);
    check_open(filtered(condition + " && !hasLANGDIR(?z)"), smt::Goal::row);
  }
  for (const char* condition :
       Texts{"isTRIPLE(?x) && !hasLANG(?y)", "sameTerm(OBJECT(?y), ?y)", "LANGDIR(?y) = 'up'",
             "PREDICATE(?y) = :p && ?y = <<( :a :q 1 )>>"}) {
    check_refuted(filtered(condition), smt::Goal::row);
  }
}

TEST_CASE("two-valued filters compare terms and never fail") {
  check_found("{ ?x :p ?y FILTER(!(?z = :a)) }", Goal::row, Logic::two_valued);
  check_refuted("{ ?x :p ?y FILTER(!(?z = :a)) }", Goal::row);
  check_refuted(filtered("?y = 1 && ?y = 1.0"), Goal::row, Logic::two_valued);
  check_refuted(filtered("?y != ?y"), Goal::row, Logic::two_valued);
}

}  // namespace sparqlens::test
