#include "tests/classes/queries.h"

#include <map>
#include <string_view>
#include <vector>

namespace sparqlens::test {

namespace {

/// Each `@` and the letter after it stand for one of that letter's alternatives. The first
/// alternative of each leads to an end.
const std::map<char, std::vector<std::string_view>> grammar{
    {'Q',
     {"ASK { @B }", "ASK { @B }", "@S", "@S", "@S", "@G", "@G", "CONSTRUCT { @C } { @B } @L",
      "DESCRIBE @v { @B }", "ASK { { @K } @H }", "ASK { { ?x ?p ?y } UNION { @W } }",
      "CONSTRUCT { @C } { VALUES ?x { :a } OPTIONAL { @T } }", "SELECT * { { @K } @H }"}},
    {'R',
     {"SELECT * { @I @N }", "SELECT * { @I @N @N }", "SELECT @P { @N @I @N } @L",
      "DESCRIBE @v { @I @N }", "SELECT (@A AS ?c) { @I @N }"}},
    {'I',
     {":a @p ?x .", ":a @p ?x .", "?x @p :a .", ":a @p ?x, ?y .", "VALUES ?x { :a :b }",
      "{ :a @p ?x } UNION { :a @p ?y }", ":a @p ?x OPTIONAL { ?x @p ?y }", ":a ?x ?y ."}},
    {'N',
     {"@U", "@U", "OPTIONAL { @N }", "MINUS { @N }", "FILTER NOT EXISTS { @N }",
      "FILTER EXISTS { @N }", "{ @N @N }", "{ @N } UNION { @N }", "{ :b @p ?z OPTIONAL { @U } }",
      "{ SELECT ?x (COUNT(*) AS ?n) { @N } GROUP BY ?x }", "{ SELECT @v { @N } }",
      "{ SELECT ?x { @U } ORDER BY ?x LIMIT 1 }", "FILTER(@F)", "FILTER(isIRI(@v))",
      "BIND(@v AS ?u) ?u @p ?w ."}},
    {'U', {"?x @p ?y .", "?x @p ?y .", "?x @p ?z .", "?y @p ?x .", "?y @p ?z .", "?z @p ?y ."}},
    {'C', {"?x :r ?y", "[] :r ?x", ":a :r :b", "[] :r :b", "?x :r ?u"}},
    {'S', {"SELECT @D @P { @B } @L"}},
    {'D', {"", "", "DISTINCT"}},
    {'P', {"*", "*", "?x", "?y", "?x ?y", "?y ?u", "?u", "?x (@E AS ?e)", "(@E AS ?e)"}},
    {'L', {"", "", "", "LIMIT 1", "LIMIT 4", "ORDER BY @O LIMIT 1", "ORDER BY @O LIMIT 3"}},
    {'O', {"@v", "DESC(@v)", "DESC(@v) @v", "?c", "DESC(?c)", "ASC(@E)", "DESC(@E)"}},
    {'G',
     {"SELECT (@A AS ?c) { @B } @L", "SELECT @D ?x (@A AS ?c) { @B } GROUP BY ?x @V @L",
      "SELECT @D (@A AS ?c) { @B } GROUP BY @v @V @L", "SELECT ?y { @B } GROUP BY ?y @V @L",
      "SELECT ?y (@A AS ?c) { @B } GROUP BY ?y @V ORDER BY DESC(?c) LIMIT 2",
      "SELECT ?x { ?x @p @o . @B FILTER(?x = ?y && STRLEN(STR(?y)) @< 60) }",
      "SELECT ?x { ?x :p/:q* ?y FILTER(?y = :a) FILTER NOT EXISTS { ?y @p @o } }",
      "SELECT (COUNT(@D ?x) AS ?c) { ?x @p @o } GROUP BY @v",
      "SELECT * { { SELECT ?y (@A AS ?c) { @B } GROUP BY ?y ORDER BY DESC(?c) LIMIT 2 } } @L",
      "SELECT ?k (@A AS ?c) { @B } GROUP BY (@E AS ?k) @L", "SELECT (@A / 20 > 1 AS ?c) { @B }"}},
    {'K',
     {"SELECT (COUNT(*) AS ?c) { @T }", "SELECT (@A AS ?c) { @B }",
      "SELECT ?x (@A AS ?c) { @B } GROUP BY ?x"}},
    {'H',
     {"FILTER(?c @< @n)", "FILTER(?c @+ @n @< @n)", "FILTER(@n - ?c @< 1)", "FILTER(?c @< 3 * 5)",
      "VALUES ?m { @n } FILTER(?c @< ?m)", "BIND(?c * 2 AS ?d) FILTER(?d @< @n)",
      "VALUES ?c { @n }", "FILTER(STRLEN(STR(?c)) @< 1)"}},
    {'V', {"", "", "HAVING(@A @< @n)"}},
    {'A',
     {"COUNT(*)", "COUNT(*)", "COUNT(@v)", "COUNT(DISTINCT @v)", "COUNT(DISTINCT @E)", "SUM(@v)",
      "SUM(@E)", "MIN(@v)", "MAX(@v)", "MAX(@E)", "AVG(@v)"}},
    {'B', {"@T", "@T", "@T @M", "@T @M", "@T @M", "@T @M @M", "@W", "@W", "@W @M"}},
    {'W',
     {"{ @T } UNION { @T }", "{ @B } UNION { @B }", "GRAPH @g { @B }", "GRAPH @g { @W }",
      "SERVICE :g { @B }", "GRAPH @g { GRAPH @g { @T } }", "{ @T } UNION { GRAPH @g {} }", "{ @S }",
      "{ @G }", "VALUES ?x { :a } OPTIONAL { @T }", "FILTER NOT EXISTS { @B }", "OPTIONAL { @T }"}},
    {'M',
     {"@T", "@T", "FILTER(@F)", "FILTER(@F)", "FILTER(@F)", "FILTER(@F && @F)", "OPTIONAL { @B }",
      "MINUS { @T }", "FILTER NOT EXISTS { @T }", "FILTER NOT EXISTS { @B }",
      "FILTER EXISTS { @B }", "BIND(@E AS ?u)", "VALUES @v { :a :b }", "{ @S }",
      "@T FILTER(@v = @v && @F)", "FILTER(@v = :a) FILTER NOT EXISTS { @T }"}},
    {'T', {"@s @p @o ."}},
    {'s', {"?x", "?x", "?x", "?y", "?z", ":a", ":a"}},
    {'o', {"?y", "?y", "?y", "?y", "?x", "?z", ":b", "1"}},
    {'p',
     {":p", ":p", ":p", ":p", ":q", ":q", "?p", "?p", "a", ":p*", ":p+", ":p?", "(:p|:q)", "^:p",
      "!:p", ":p/:q*", "(:p|^:q)+"}},
    {'F',
     {"@v != @v",
      "@v = @v",
      "@v != :b",
      "@v = :a",
      "isIRI(@v)",
      "isBlank(@v)",
      "!isLiteral(@v)",
      "!BOUND(@v)",
      "LANG(@v) = 'en'",
      "@v > 1",
      "STRLEN(STR(@v)) @< 60",
      "STRLEN(STR(@v)) @< 60",
      "CONTAINS(STR(@v), @t)",
      "!CONTAINS(LCASE(STR(@v)), @t)",
      "STRENDS(STR(@v), @t)",
      "REGEX(STR(@v), @r)",
      "!REGEX(STR(@v), @r, 'i')",
      "STR(@v) @< STR(@v)",
      "STR(@v) = @t",
      "?u @< 60",
      "STRAFTER(STR(@v), @t) != ''",
      "@F || @F"}},
    {'E',
     {"@v", "STR(@v)", "STRLEN(STR(@v))", "STRLEN(STR(@v)) > 60", "isIRI(@v)", "BNODE()", "1",
      "COALESCE(@v, :a)", "IF(@F, @v, 1)", "IRI(CONCAT(STR(@v), '0'))", "SUBSTR(STR(@v), 20)"}},
    {'t', {"'ab'", "'77'", "'a77'", "'http'", "'http://data.example/x'", "'http://w.invalid/b77'"}},
    {'r', {"'ab'", "'^http'", "'d.ta'", "'[0-9]{3}'", "'ab|7.7'", "'x?99$'", "'/........$'"}},
    {'v', {"?x", "?x", "?y", "?y", "?y", "?z"}},
    {'g', {":g", ":h", "?g", "?x"}},
    {'n', {"1", "2", "12", "30", "-1", "0"}},
    {'<', {">", ">", ">=", "<", "=", "!="}},
    {'+', {"+", "-", "*", "/"}},
};

void expand(std::string_view text, int depth, Generator& random, std::string& out) {
  constexpr int deepest = 9;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '@') {
      out += text[at];
      continue;
    }
    const std::vector<std::string_view>& choices = grammar.at(text[++at]);
    expand(choices[depth < deepest ? random.below(choices.size()) : 0], depth + 1, random, out);
  }
}

std::string query_from(std::string_view start, Generator& random) {
  std::string text(prologue);
  expand(start, 0, random, text);
  return text;
}

}  // namespace

std::string query_about_links(Generator& random) { return query_from("@Q", random); }

std::string query_about_anchors(Generator& random) {
  return query_from(random.one_in(4) ? "@Q" : "@R", random);
}

}  // namespace sparqlens::test
