#include "analyzer/eval/certainty/certainty.h"

#include <doctest/doctest.h>

#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/rdf/wikidata.h"
#include "tests/eval/run_query.h"

// tests/crosscheck/certainty.py holds the same rules against other engines.

using namespace sparqlens;

namespace {

using Texts = std::initializer_list<const char*>;

std::string value(const std::string& expression, const eval::Options& options = {.replay = true}) {
  return test::run_query("SELECT (" + expression + " AS ?v) {}", "", options);
}

void check_all(Texts expressions, const std::string& expected,
               const eval::Options& options = {.replay = true}) {
  for (const std::string expression : expressions) {
    CHECK_MESSAGE(value(expression, options) == expected, expression);
  }
}

std::string replay(const std::string& query, const std::string& data = "") {
  return test::run_query(query, data, {.replay = true});
}

std::string wkt(const std::string& text) {
  return "'" + text + "'^^<http://www.opengis.net/ont/geosparql#wktLiteral>";
}

}  // namespace

TEST_CASE("case is mapped in full") {
  check_all({"LCASE('ΟΔΟΣ') = 'οδος'", "UCASE('ﬁ') = 'FI'", "UCASE('ŉ') = 'ʼN'",
             "STRLEN(LCASE('İ')) = 2", "UCASE('中') = '中'"},
            "true");
  check_all({"UCASE('ɤ')", "REGEX('ς', 'Σ', 'i')"}, "ANY");
}

TEST_CASE("a computed value is certain where its spelling is not") {
  check_all({"xsd:decimal(3) = 3", "ROUND(2.5) = 3", "STR(1 + 1) = '2'", "STR(1.5) = '1.5'",
             "STR(YEAR('2020-01-01'^^xsd:date)) = '2020'", "!sameTerm(ROUND(2.5), 4.0)"},
            "true");
  check_all({"STR(xsd:decimal(3))", "STR(ROUND(2.5))", "xsd:string(-0e0)", "STR(1.0)", "STR(01)",
             "xsd:string('2020-01-01T00:00:00+00:00'^^xsd:dateTime)", "sameTerm(1.5 + 1.5, 3.0)"},
            "ANY");
  CHECK(replay("ASK { BIND(1.5 + 1.5 AS ?o) :a :p ?o }", ":a :p 3.0 .") == "lucky");
  CHECK(replay("ASK { BIND(1 + 2 AS ?o) :a :p ?o }", ":a :p 3 .") == "()");
}

TEST_CASE("a quotient that does not end is certain but for its last digits") {
  check_all(
      {"1 / 3 > 0.33", "FLOOR(100 / 3) = 33", "xsd:integer(2 / 3 * 100) = 66", "1 / 4 = 0.25"},
      "true");
  check_all({"1 / 3 * 3 = 1", "1 / 3 * 3 < 1", "FLOOR(1 / 3 * 3)", "1 / 3 > 0.333333333333333333",
             "1 / (1 / 3 * 3 - 1)"},
            "ANY");
}

TEST_CASE("a sum is not certain if some order of its numbers overflows") {
  const auto total = [](const std::string& call, const std::string& numbers) {
    return replay("SELECT (" + call + "(?n) > 0 AS ?v) { VALUES ?n { " + numbers + " } }");
  };
  for (const char* call : {"SUM", "AVG"}) {
    CHECK(total(call, "9223372036854775807 9223372036854775807 -9223372036854775807") == "ANY");
    CHECK(total(call, "4 8 -3") == "true");
  }
}

TEST_CASE("a literal past anyone's limits is neither ill-typed nor certain") {
  check_all({"'-100000000000-01-01'^^xsd:date < '2020-01-01'^^xsd:date", "9223372036854775807 + 1",
             "99999999999999999999 > 1", "' 1'^^xsd:integer + 1", "isNumeric('300'^^xsd:byte)"},
            "ANY");
  const QueryPtr kept = test::parse_query("ASK {}");
  const Query& query = *kept;
  TermPool& terms = *query.terms;
  const std::string date = "http://www.w3.org/2001/XMLSchema#date";
  CHECK(eval::is_certain(query, terms.literal("2020-02-29", date)));
  CHECK(eval::is_certain(query, terms.literal("100000000100-02-29", date)));
  CHECK_FALSE(eval::is_certain(query, terms.literal("100000000000-02-29", date)));
}

TEST_CASE("a witness may rest on the inequality of two types, and no proof of SPARQL 1.1") {
  CHECK(value("1 != 'a'") == "true");
  for (const std::string version : {"", "VERSION '1.2' "}) {
    const QueryPtr kept = test::parse_query(version + "ASK {}");
    const Query& query = *kept;
    const std::vector<Term> args{query.terms->integer(1), query.terms->string("a")};
    eval::Budget budget(100);
    CHECK(eval::compute(query, Logic::standard, Op::equal, args, {}, budget).certainty.of_value ==
          !version.empty());
  }
}

TEST_CASE("where Jena or Oxigraph departs from the standard, nothing is certain") {
  check_all({"IF(:a, 1, 2)", "IF('a'@en, 1, 2)", "!0.0", "xsd:integer(4e6)", "false < true",
             "'+INF'^^xsd:double > 1", "ROUND(1e19)", "BNODE('a b')", "STR(xsd:integer(-0.1e0))",
             "IRI('urn:uuid:1')", "SUBSTR('abc', 0, 2)",
             "'P1D'^^xsd:duration + '-PT1.5S'^^xsd:duration", "GROUP_CONCAT(:a)", "ROUND(-2.5e0)",
             "'-0044-03-15T12:00:00Z'^^xsd:dateTime - '2019-01-01T00:00:00Z'^^xsd:dateTime"},
            "ANY");
  check_all({"IF(?unbound, 1, 2)", "STRLEN(1)", "1 < 'a'", "xsd:integer('x')"}, "-");
}

TEST_CASE("nothing that depends on the made-up base is certain") {
  check_all({"<a> = :a", "sameTerm(:a, <a>)", "STR(<a>)", "IRI('a')"}, "ANY");
  check_all({"<a> = <a>", "<a> != :b", "<a> != <b>", "isIRI(<a>)"}, "true");
  CHECK(replay("BASE <http://e/> ASK { FILTER(<a> = :a && IRI('a') = :a) }") == "()");
}

TEST_CASE("regular expressions have XPath's meaning") {
  check_all({R"(REGEX('e\u0301', '^\\w+$'))", R"(REGEX('$', '^\\w$'))", R"(REGEX('_', '[\\W]'))",
             R"(REGEX('b', '^(a)?\\1b$'))", R"(REGEX('1', '[\\I]'))", R"(REGEX('-', '^\\c$'))",
             R"(REGEX('α', '\\p{IsGreek}'))", R"(REGEX('a', '[^\\S-[b]]|a'))",
             R"(REGEX('\r', '^.$', 's'))", "REGEX('ab', 'a b', 'x')", "REGEX(' ', '[ ]', 'x')"},
            "true", {});
  check_all({R"(REGEX('\u00A0', '\\s'))", R"(REGEX('\r', '^.$'))", R"(REGEX('\f', '\\s'))",
             R"(REGEX('a', '\\P{IsBasicLatin}'))", "REGEX('b', '[a-z-[a-c-[c]]]')"},
            "false", {});
}

TEST_CASE("a regular expression outside XPath is run, and is not certain") {
  const Texts calls{R"(REGEX('a', '\\x{61}'))", R"(REGEX('a b', '\\bb'))", "REGEX('A', '(?i)a')",
                    R"(REGEX('a/', 'a\\/'))",   "REGEX('ab', 'a(?=b)')",   "REGEX('a]', 'a]')"};
  check_all(calls, "true", {});
  check_all(calls, "ANY");
  const std::string on_wikidata = R"(isIRI(wd:Q1) && REGEX('a b/b', '\\b(b)\\/\\1'))";
  CHECK(value(on_wikidata) == "true");
  CHECK(value(on_wikidata, {.replay = true, .engine = false}) == "ANY");
  check_all({R"(REGEX('_', '\\w'))", R"(REGEX('a\n', 'a$'))", "REPLACE('a', '(a)', '$1b')"}, "ANY");
  check_all({R"(REGEX('a-1', '^\\w[.-]\\d{1,2}$'))", "REGEX('É', 'é', 'i')"}, "true");
}

TEST_CASE("a silent service without data is a matter of luck") {
  CHECK(replay("ASK { SERVICE SILENT :e { ?s :p ?o } }") == "lucky");
  CHECK(replay("ASK { SERVICE SILENT :e { ?s :p ?o } }", ":e { :a :q 1 }").empty());
}

TEST_CASE("Wikidata's service repairs dates, and subtracts them to days") {
  const auto read = [](const std::string& text, const std::string& type) {
    TermPool terms;
    const auto reading =
        wikidata_reading(terms, terms.literal(text, std::string(vocabulary::xsd) + type));
    return reading ? std::string(reading->term.text()) : "as it is";
  };
  CHECK(read("2015-00-00", "dateTime") == "2015-01-01T00:00:00Z");
  CHECK(read("+2015-4-31T1:2", "dateTime") == "2015-05-02T01:02:00Z");
  CHECK(read("2015-14-01", "date") == "2016-02-01");
  CHECK(read("2015-01-01T00:00:00", "dateTime") == "as it is");
  CHECK(read("2015", "dateTime") == "as it is");
  const std::string days =
      "'2020-01-03'^^xsd:date - '2020-01-01T12:00:00Z'^^xsd:dateTime = 1.5 && isIRI(wd:Q1)";
  CHECK(value(days) == "true");
  CHECK(value(days, {.replay = true, .engine = false}) == "ANY");
}

TEST_CASE("engines' functions") {
  const std::string paris_to_berlin =
      "geof:distance(" + wkt("Point(2.35 48.86)") + ", " + wkt("POINT (13.4 52.52)") + ")";
  CHECK(value(paris_to_berlin + " > 860 && " + paris_to_berlin + " < 890") == "true");
  CHECK(value(paris_to_berlin + " > 877") == "ANY");
  CHECK(value(paris_to_berlin + " > 860", {.replay = true, .engine = false}) == "ANY");
  const std::string sf = "<http://www.opengis.net/def/function/geosparql/sf";
  const std::string square = wkt("POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))");
  CHECK(value(sf + "Within>(" + wkt("Point(1 1)") + ", " + square + ")") == "true");
  CHECK(value(sf + "Contains>(" + square + ", " + wkt("Point(3 1)") + ")") == "false");
  CHECK(value(sf + "Within>(" + wkt("Point(2 1)") + ", " + square + ")") == "ANY");
  check_all({"wikibase:decodeUri('a%C3%A9+b') = 'aé b'", "!wikibase:isSomeValue(wd:Q1)",
             "wikibase:isSomeValue(<http://www.wikidata.org/.well-known/genid/1>)"},
            "true");
  check_all({"wikibase:decodeUri('%4')", "geof:distance(1, 2)", "geof:latitude()"}, "ANY");
}

TEST_CASE("Virtuoso's text search tests a literal") {
  const auto search = [](const std::string& pattern, const std::string& texts) {
    return replay("SELECT ?o { ?o bif:contains \"" + pattern + "\" . ?s :p ?o }",
                  ":a :p " + texts + " .");
  };
  CHECK(search("'new york' AND city", "'City of New York', 'York', 'Newark'") ==
        R"("City of New York")");
  CHECK(search("york", "'Yorkshire'").empty());
  CHECK(search("'york*'", "'Yorkshire'") == "lucky");
  CHECK(search("york AND NOT new", "'York'") == "lucky");
}

TEST_CASE("a sample argument gives the value that was asked for") {
  const QueryPtr kept = test::parse_query("ASK {}");
  const Query& query = *kept;
  TermPool& terms = *query.terms;
  const Term distance = terms.iri("http://www.opengis.net/def/function/geosparql/distance");
  std::vector<Term> args(2);
  args[0] = eval::sample_arguments(terms, distance, args, 0).at(2);
  for (const int kilometres : {100, 15000}) {
    args[1] = eval::sample_arguments(terms, distance, args, 1, terms.integer(kilometres)).at(0);
    const std::string call = "geof:distance(" + wkt(std::string(args[0].text())) + ", " +
                             wkt(std::string(args[1].text())) + ")";
    CHECK(value("xsd:integer(ROUND(" + call + "))", {}) == std::to_string(kilometres));
  }
}
