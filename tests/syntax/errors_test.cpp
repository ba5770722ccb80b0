#include "analyzer/text/words.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

struct Mistake {
  std::string_view text;
  /// The text at the error's place, and a part of its message and of its help.
  std::string_view place, message, help;
};

void check(std::initializer_list<Mistake> mistakes, Dialect dialect = Dialect::standard) {
  for (const Mistake& mistake : mistakes) {
    const SyntaxError error = error_of(mistake.text, dialect);
    INFO(mistake.text, "\n", error.message, "\n", error.help);
    CHECK(text_at(mistake.text, error.span) == mistake.place);
    CHECK(holds(error.message, mistake.message));
    CHECK(holds(error.help, mistake.help));
  }
}

TEST_CASE("an error says what was found, what was expected and what may help") {
  check({
      {"SELEKT * {}", "SELEKT", "expected a query", "did you mean SELECT?"},
      {"SELECT {}", "{", "expected a variable, `(expression AS ?name)` or `*`, found `{`", ""},
      {"SELECT (COUNT(?x) ?n) {}", "?n", "expected an operator, AS or `)`", ""},
      {"ASK { FILTER(?x ?y) }", "?y", "expected an operator or `)`", ""},
      {"ASK { ?s :p }", "}", "expected an object, found `}`",
       "a subject, a predicate and an object"},
      {"ASK { ?s author ?o }", "author", "expected a predicate, found `author`", "with a prefix"},
      {"ASK { ?s :p ?o ?t :q ?u }", "?t", "`.`, `;`, `,` or `}`", "with `.`"},
      {"ASK {\r{ ?s :p ?o ", "", "found the end of the query", "the `{` on line 2 is not closed"},
      {"ASK { FILTER(STR(?x) }", "}", "`)`", "the `(` on line 1"},
      {"ASK { ?s :p ?o LIMIT 1", "LIMIT", "found `LIMIT`", "the `{` on line 1"},
      {"ASK {} }", "}", "the end of the query", "closes nothing"},
      {"ASK {} LIMIT 1 ORDER BY ?x", "ORDER", "expected OFFSET, VALUES or the end",
       "GROUP BY, HAVING"},
      {"ASK {} ORDER BY DESC ?x", "?x", "expected `(`", "DESC(?x)"},
      {"SELECT ?my-name {}", "name", "found `name`", "cannot hold `-`"},
      {"ASK { BIND(1 AS x) }", "x", "expected a variable", "begins with `?`"},
      {"ASK { ?s :p/?q ?o }", "?q", "the IRI of a step", "two triple patterns"},
      {"ASK { VALUES ?x (1) }", "(", "expected `{`", "VALUES ?x { 1 2 }"},
      {"PREFIX ex <a> ASK {}", "ex", "a prefix with its colon", "PREFIX name:"},
      {"ASK {} LIMIT -1", "-1", "expected a whole number", ""},
      {"ASK { OPTIOANL {} }", "OPTIOANL", "a triple pattern", "did you mean OPTIONAL?"},
      {"ASK { FILTER(regx(?x, 'a')) }", "regx", "expected an expression", "did you mean REGEX?"},
      {"ASK { FILTER ?x > 1 }", "?x", "a condition in brackets", "FILTER(...)"},
      {"ASK { FILTER(?x == 1) }", "=", "expected an expression", "a single `=`"},
      {"ASK { FILTER(?x AND ?y) }", "AND", "not standard", "&&"},
      {"ASK { FILTER(?a<?b&&?c>?d) }", "<?b&&?c>", "an operator", "put a space"},
      {"ASK { ?s :p http://a.org/b }", "/", "found `/`", "angle brackets"},
      {"ASK { ?s :p :a/bc }", "/", "cannot hold `/`", "`:a\\/bc`"},
      {"ASK { ?s :p <a b> }", " ", "an IRI cannot hold a space", "%20"},
      {"ASK { ?s :p <a }", "<a", "this IRI is not closed", "`>`"},
      {"ASK { ?s :p 'a\n' }", "'", "this string is not closed", "on the same line"},
      {"ASK { ?s :p '\\d' }", "\\d", "a backslash before `d`", "`\\\\`"},
      {"ASK { ?s :p '\\uD800' }", "'\\uD800'", "names no Unicode character", ""},
      {"ASK { ?s :p 1 . . }", ".", "ends nothing", "remove"},
      {"ASK { ?s :p 1 . SELECT * {} }", "SELECT", "found `SELECT`", "braces of its own"},
      {"ASK { // note\n}", "/", "found `/`", "`#`"},
  });
}

TEST_CASE("BOUND takes only a variable") {
  check({
      {"SELECT ?s {} GROUP BY ?s HAVING(BOUND(SUM(?o)))", "SUM(?o)", "BOUND takes", "COUNT"},
      {"ASK { FILTER(BOUND((?o))) }", "(?o)", "not an expression", "the variable itself"},
      {"ASK { FILTER(!BOUND(:a)) }", ":a", "not a constant", "NOT EXISTS"},
  });
}

TEST_CASE("a quote inside a string is the cause, whatever follows it") {
  check({
      {R"(ASK { FILTER(CONTAINS(?t, "a "From b" c")) })", "From", "found", "escape a quote"},
      {R"(ASK { ?s :p "a "1 b" c" })", "1", "found", R"(as `\"`)"},
      {"ASK { FILTER(?t = 'it's') }", "s", "found", R"(as `\'`)"},
      {R"(ASK { FILTER(STRLEN("a "in b" c") > 1) })", "b", "found", "before `in`"},
      {R"(ASK { ?s :p "a" ?t :q "b" })", "?t", "found", "with `.`"},
  });
}

TEST_CASE("each alternative of a path may have QLever's language") {
  ParseOptions options{.dialect = Dialect::qlever};
  const auto status = [&](const std::string& path) {
    return parse("ASK { ?s " + path + " ?o }", options).status;
  };
  CHECK(status("(@de@<urn:a>|@en@<urn:b>)") == ParseStatus::query);
  CHECK(status("<urn:a>/(<urn:b>*/@de@<urn:c>|<urn:d>+)") == ParseStatus::query);
  CHECK(status("(@de@<urn:a>|<urn:b>)*") == ParseStatus::error);
  options.dialect = Dialect::standard;
  CHECK(status("@de@<urn:a>|<urn:b>") == ParseStatus::error);
}

TEST_CASE("pasted characters and other encodings are named") {
  check({
      {"ASK\u00A0{}", "\u00A0", "a no-break space (U+00A0)", "a plain space"},
      {"SELECT ?x\u00A0{}", "\u00A0", "a no-break space", ""},
      {"ASK { ?s :p “a” }", "“", "a curly quote (U+201C)", "a plain `\"`"},
      {"\u200BASK {}", "\u200B", "a zero-width space", "remove it"},
      {"ASK { \x01 }", "\x01", "a control character (U+0001)", ""},
      {"ASK { ?s :p 'caf\xE9' }", "\xE9", "Latin-1", "UTF-8"},
      {std::string_view("\xFF\xFE"
                        "A\0",
                        4),
       "", "UTF-16", "UTF-8"},
  });
}

TEST_CASE("the usual slips are named") {
  check({
      {"ASK { :Mercury_(planet) ?p ?o }", "(", "cannot hold `(`", "`:Mercury_\\(planet\\)`"},
      {"ASK { ?s ?p :Paris,_Texas. }", ",", "cannot hold `,`", "`:Paris\\,_Texas`"},
      {"ASK { ?s ?p :O'Brien }", "'", "cannot hold `'`", "`:O\\'Brien`"},
      {"ASK { FILTER(?s = :A_(b)) }", "(", "cannot hold `(`", "`:A_\\(b\\)`"},
      {"ASK { FILTER(:f(b)) }", "b", "expected an expression", ""},
      {"ASK { ?b a :B . :title ?t ; :pages ?n }", ";", "found `;`", "write `;`"},
      {"ASK { ?b a :B .\n :title 'x' }", "'x'", "expected a predicate", "`.` on line 1"},
      {"ASK { ?b :p 1 . a :B }", "a", "found `a`", "write `;`"},
      {"ASK { ?b :p 1 ; ?c :q ?d }", "?d", "found `?d`", "write `.` in place of the `;`"},
      {"ASK { ?s ?p* ?o }", "*", "found `*`", "a path cannot hold a variable"},
      {"ASK { ?s ^?p ?o }", "?p", "found `?p`", "a path cannot hold a variable"},
      {"CONSTRUCT WHERE { ?s :p ?o OPTIONAL {} }", "OPTIONAL", "only triple", "write the template"},
      {"CONSTRUCT WHERE { ?s :p ?o FILTER(?o) }", "FILTER", "only triple", "write the template"},
      {"INSERT { :a :b :c }", "INSERT", "without DATA or WHERE", "write DATA"},
  });
}

/// The text at each error, with `|` between them.
std::string places_of(std::string_view text) {
  return joined(parse(text, in(Dialect::standard)).errors, "|",
                [&](const SyntaxError& error) { return text_at(text, error.span); });
}

TEST_CASE("independent errors are reported together") {
  CHECK(places_of("ASK { { ?a :p ?b ?c } UNION { ?a :q ?b FILTER(?b > ) } }") == "?c|)");
  CHECK(places_of("ASK { ?a name ?b . ?a :p ?c . ?a age ?d FILTER ?d }") == "name|age|?d");
  CHECK(places_of("SELECT ?a b { ?a x:p '\\d' . ?a y:p 1 } LIMIT z") == "b|\\d|y:p|z");
  CHECK(places_of("PREFIX x <a> ASK { ?a x:p 1 2 }") == "x|2");
  CHECK(places_of("SELECT ?a { ?a :p ; } GROUP BY ?b") == "?a|;");
}

TEST_CASE("one slip gives one error") {
  for (const char* text :
       {"ASK { ?s :p http://a.org/b.html . ?s :q 1 }", "ASK { ?s :p ?o OPTIONAL ?s :q ?z } }",
        "ASK { ?s :p 'a . ?s :q 'b' . ?s :r 1 }", "ASK { ?s :p . ?o . ?s :q 1 }",
        "ASK { FILTER(?a :p ?b . ?a :q ?c .) }", "SELECT ?a ... WITH { SELECT * {} } AS %a {}",
        "ASK { ?s :p 1 FILTER(STR(?s) ?s :q 2 . ?s :r 3 }", "ASK { ?b a :B . :t ?t ; :p ?n . }",
        "SELECT (COUNT(?x) ?n) ?y { ?x :p ?y } GROUP BY ?y", "SELECT * { ?s :p <a b.c d> . }",
        "ASK { VALUES (?a ?b) { (1, 2) (3, 4) } }", "SELECT * {} LIMIT 1 ORDER BY ?x",
        "PREFIX x: <a> . SELEKT * { ?s x:p 1 }", "ASK { ?s :p [ :q 1 . :r 2 ] . ?s :t 3 }",
        "ASK { // a note. With words. And more\n ?s :p 1 }", "ASK { ?s :p “a. b c” }"}) {
    CHECK_MESSAGE(parse(text, in(Dialect::standard)).errors.size() == 1, std::string(text), ": ",
                  places_of(text));
  }
}

TEST_CASE("the static rules of the standard") {
  check({
      {"ASK { ?s :p ?o BIND(1 AS ?o) }", "?o", "BIND cannot set ?o", "a new variable"},
      {"ASK { OPTIONAL { SELECT * { ?s :p ?o } } BIND(1 AS ?o) }", "?o", "BIND cannot set ?o", ""},
      {"SELECT (1 AS ?o) { ?s :p ?o }", "?o", "AS cannot set ?o", "another name"},
      {"ASK { _:b :p 1 OPTIONAL { _:b :q 2 } }", "_:b", "another basic graph pattern", "`?b`"},
      {"SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o }", "?s", "neither a key", "add ?s to GROUP BY"},
      {"SELECT (MAX(SUM(?x)) AS ?m) {}", "SUM(?x)", "inside another", "subquery"},
      {"SELECT (MAX(?o) AS ?o) { ?s :p ?o } GROUP BY ?s", "?o", "AS cannot set ?o", "SPARQL 1.2"},
  });
  CHECK(parse("ASK { MINUS { ?o ?p 1 } FILTER(?o) BIND(1 AS ?o) }").status == ParseStatus::query);
  CHECK(parse("ASK { _:b ?p 1 FILTER(true) _:b ?p 2 }").status == ParseStatus::query);
}

TEST_CASE("the static rules that no dialect lifts") {
  check(
      {
          {"SELECT (?o + 1 AS ?n) { ?s :p ?o } GROUP BY ?s", "?o", "neither a key", "SAMPLE(?o)"},
          {"SELECT * { ?s :p ?o } GROUP BY ?s", "*", "GROUP BY", ""},
          {"SELECT (1 AS ?a) (2 AS ?a) {}", "?a", "two columns", ""},
          {"ASK { FILTER(COUNT(*) > 1) }", "COUNT(*)", "only in SELECT, HAVING and ORDER BY",
           "HAVING"},
          {"SELECT (SUM(*) AS ?m) {}", "*", "only COUNT", ""},
          {"ASK { VALUES (?a ?b) { (1 2) (3) } }", "(3)", "1 value, but VALUES names 2 variables",
           "UNDEF"},
          {"ASK { VALUES (?a $a) {} }", "$a", "twice", ""},
          {"ASK { FILTER(SUBSTR(?x)) }", "SUBSTR(?x)", "takes 2 or 3 arguments", ""},
          {"ASK { FILTER(BOUND(1)) }", "1", "takes a variable", ""},
          {"ASK { FILTER(1 AS ?x) }", "AS ?x", "inside an expression", "BIND"},
          {"CONSTRUCT { ?s :p/:q ?o } {}", ":p/:q", "property path", ""},
          {"ASK { ?s :p ?o LATERAL { BIND(1 AS ?o) } }", "?o", "LATERAL cannot set ?o", ""},
          {"ASK { INCLUDE %a }", "%a", "no subquery is named %a", "WITH"},
          {"INSERT DATA { ?s :p 1 }", "?s", "cannot take a variable", ""},
          {"DELETE WHERE { [] :p 1 }", "[]", "cannot take a blank node", ""},
          {"CLEAR ALL ; ;", ";", "follows no operation", ""},
          {"PREFIX a: <a>", "", "holds no query", ""},
      },
      Dialect::automatic);
}

TEST_CASE("each undeclared prefix is reported once, with its IRI where one is known") {
  const Parsed parsed = parse("ASK { ?s foaf:name ?n ; mine:p foaf:Person }");
  REQUIRE(parsed.errors.size() == 2);
  CHECK(parsed.errors[0].kind == SyntaxError::Kind::undeclared_prefix);
  CHECK(parsed.errors[0].known_prefix.value().iri == "http://xmlns.com/foaf/0.1/");
  CHECK(!parsed.errors[1].known_prefix);
}

}  // namespace
}  // namespace sparqlens::syntax
