#include <doctest/doctest.h>

#include <map>

#include "analyzer/data/knowledge.h"
#include "analyzer/engine/rdf.h"
#include "analyzer/text/line_index.h"
#include "rules/support/manual.h"
#include "rules/support/rule.h"
#include "rules/support/vocabularies/vocabulary.h"
#include "tests/rules/support.h"
#include "tests/support/paths.h"

namespace sparqlens::test {

namespace {

void supply(std::string_view option, std::string_view turtle, engine::Settings& settings) {
  data::Statements file;
  file.quads = engine::read_quads(
      *file.terms, {"example",
                    "PREFIX : <http://example.org/> PREFIX sh: <http://www.w3.org/ns/shacl#> "
                    "PREFIX owl: <http://www.w3.org/2002/07/owl#> " +
                        std::string(turtle)});
  if (option == "vocabulary") {
    const auto vocabulary = std::make_shared<rules::Vocabulary>();
    vocabulary->add(file.quads);
    settings.lint.vocabulary = vocabulary;
    return;
  }
  data::Knowledge::Sources sources;
  (option == "--data" ? sources.data : sources.shapes) = std::move(file);
  settings.data = std::make_shared<data::Knowledge>(std::move(sources));
}

}  // namespace

TEST_CASE("the examples of each rule fire and stay quiet") {
  // The notes that come with an example.
  std::map<std::string_view, std::pair<std::string, std::string>> others{
      {"dead-pattern", {"", "non-monotonic"}},
      {"disjoint-minus", {"", "non-monotonic"}},
      {"misplaced-optional", {"non-monotonic", "non-monotonic"}},
      {"alias-in-having", {"non-monotonic", "non-monotonic"}},
      {"unmet-requirement", {"non-monotonic", ""}},
  };
  for (const rules::Rule* rule : rules::all_rules()) {
    // It is about a file and not a query, and is tested with the templates.
    if (rule == &rules::unread_template) continue;
    INFO(std::string(rule->name));
    engine::Settings settings = example_settings();
    settings.parse.dialect = rule->dialect;
    settings.lint.edition = rule->edition;
    if (rule->needs_preset) settings.lint.preset = rules::Preset::recommended;
    settings.analysis.completeness = rule == &rules::unreachable_pattern;
    if (rule->in_shape) settings.lint.surroundings.shacl_prebound = {"this"};
    if (const auto [option, turtle] = rule->needs; !option.empty())
      supply(option, turtle, settings);
    if (const auto required = rules::parse_requirement(rule->requirement)) {
      settings.lint.requirements = {*required};
    }
    // This one is too long for the manual.
    const std::string firing =
        rule == &rules::over_limit ? "ASK " + std::string(100'000, '{') : std::string(rule->firing);
    std::vector<rules::Diagnostic> findings = lint(firing, settings);
    CHECK(std::erase_if(findings, [&](const auto& each) { return each.rule == rule->name; }) == 1);
    CHECK(rules_of(findings) == others[rule->name].first);
    CHECK(rules_of(lint(rule->quiet, settings)) == others[rule->name].second);
  }
}

TEST_CASE("docs/rules.md is what `sparqlens rules --format markdown` prints") {
  CHECK((read_file(source_path("docs/rules.md")) == rules::rules_page()));
}

TEST_CASE("presets, `select` and `[severity]` choose the rules") {
  const char* query = "SELECT * { ?s ?p 'a' ; a 'http://example.org/C' } ORDER BY ?s";
  engine::Settings settings = example_settings();
  CHECK(rules_of(lint(query, settings)) == "blocking-order-by");
  SUBCASE("recommended") {
    settings.lint.preset = rules::Preset::recommended;
    CHECK(rules_of(lint(query, settings)) == "quoted-iri");
  }
  SUBCASE("traversal") {
    settings.lint.preset = rules::Preset::traversal;
    CHECK(rules_of(lint(query, settings)) == "blocking-order-by quoted-iri");
  }
  SUBCASE("select") {
    settings.lint.select = {"quoted-iri"};
    CHECK(rules_of(lint(query, settings)) == "quoted-iri");
  }
  SUBCASE("severity") {
    settings.lint.severities = {{"quoted-iri", rules::Severity::error}};
    CHECK(lint(query, settings).at(0).severity == rules::Severity::error);
    settings.lint.ignore = {"quoted-iri"};
    CHECK(rules_of(lint(query, settings)) == "blocking-order-by");
  }
}

TEST_CASE("a cause is shown once, with the severity of its gravest consequence") {
  const std::string query = "SELECT ?s { ?s :p ?pages FILTER(?pagse > 1) }";
  CHECK(rules_of(lint(query)) == "unbound-variable unsatisfiable-query");
  const std::vector<rules::Diagnostic> shown = rules::with_each_cause_once(lint(query));
  REQUIRE(rules_of(shown) == "unbound-variable");
  CHECK(shown[0].severity == rules::Severity::error);
  CHECK(shown[0].related.back().message == "as a result, this query can never return a result");
  CHECK(rules_of(rules::with_each_cause_once(
            lint("# sparqlens: ignore unbound-variable\n" + query))) == "unsatisfiable-query");
}

TEST_CASE("a clash with a plain cause says so") {
  const std::string_view unsatisfiable = "unsatisfiable-query";
  for (const auto& [query, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"SELECT ?s { VALUES ?old { } ?s :unit ?old }", "VALUES has no row"},
           {"SELECT ?b { 'Tides' :title ?b }", "subject and object swapped"},
           {"SELECT ?t { 'http://example.org/b' :title ?t }", "angle brackets, not quotes"},
           {"SELECT ?t { VALUES ?b { 1 } ?b :title ?t }", "VALUES makes ?b a literal"},
           {"SELECT ?t { BIND(CONCAT('a', 'b') AS ?b) ?b :title ?t }", "IRI()"},
           {"SELECT ?t { ?b :title ?t FILTER(?t IN ()) }", "empty list"},
           {"SELECT ?t { ?b :title ?t } LIMIT 0", "LIMIT 0"}}) {
    const std::vector<rules::Diagnostic> findings = lint(query);
    REQUIRE(rules_of(findings) == std::string(unsatisfiable));
    CHECK_MESSAGE(findings[0].help.find(cause) != std::string::npos, findings[0].help);
  }
}

TEST_CASE("the notes on how a query runs") {
  const auto found = [](const char* query) { return rules_of(lint(query, example_settings())); };
  CHECK(found("SELECT * { ?s ?p ?o . ?o ?q [] }") == "follows-every-link");
  CHECK(found("SELECT * { ?s :p ?o } ORDER BY ?o LIMIT 1") == "blocking-order-by non-monotonic");
  CHECK(found("SELECT * { ?s ?p ?o } ORDER BY ?o LIMIT 0") == "unsatisfiable-query");
  CHECK(found("SELECT * { VALUES ?x { 2 1 } } ORDER BY ?x").empty());
  CHECK(found("CONSTRUCT WHERE { ?s :p ?o } ORDER BY ?o").empty());
  CHECK(found("DELETE { ?s ?p ?o } WHERE { ?s ?p ?o MINUS { ?s a :Kept } }").empty());
}

TEST_CASE("requirements") {
  const auto is_met = [](const char* requirement, const char* query) {
    engine::Settings settings = mistake_settings();
    settings.lint.select = {"dead-pattern"};
    settings.lint.requirements = {rules::parse_requirement(requirement).value()};
    return lint(query, settings).empty();
  };
  CHECK(is_met("match=eventual", "ASK { :a :p :b }"));
  CHECK(is_met("match=eventual", "SELECT * { ?s :p ?o }"));
  CHECK(!is_met("match=finite", "SELECT * { ?s :p ?o }"));
  CHECK(!is_met("satisfiable", "SELECT * { 'a' :p ?o }"));
  CHECK(!is_met("satisfiable", "SELECT * { ?s :p ?o FILTER(:unknown(?o)) }"));
  CHECK(!rules::parse_requirement("match=unknown"));
  CHECK(!rules::parse_requirement("match"));
}

TEST_CASE("suppression comments") {
  const auto count = [](const std::string& query) { return lint(query).size(); };
  const std::string ignore = "# sparqlens: ignore unbound-variable";
  CHECK(count("SELECT\n?x\n?y\n{}") == 2);
  CHECK(count(ignore + "\nSELECT\n?x\n?y\n{}") == 0);
  CHECK(count("PREFIX a: <urn:a#>\n" + ignore + "\nPREFIX b: <urn:b>\nSELECT\n?x\n?y\n{}") == 0);
  CHECK(count("SELECT\n?x " + ignore + "\n?y\n{}") == 1);
  CHECK(count("SELECT\r" + ignore + "\r# why\r\r?x\r?y\r{}") == 1);
  CHECK(count("#sparqlens:ignore dead-pattern,unbound-variable -- a template\nSELECT ?x {}") == 0);
  CHECK(count("# sparqlens: ignore dead-pattern\nSELECT ?x {}") == 1);
  CHECK(count("SELECT ?x { ?s :p '" + ignore + " ' }") == 1);
  CHECK(count("SELECT ?x { ?s :p '''\n" + ignore + "\n''' }") == 1);
  CHECK(count("SELECT ?x { ?s :p ?o FILTER(?o < 1) } " + ignore) == 0);
  CHECK(count("# sparqlens: ignore syntax-error\nSELECT {{ name }}") == 0);
  CHECK(rules_of(lint("# sparqlens: ignore\nSELECT ?x {}")) ==
        "unbound-variable unknown-suppression");
}

TEST_CASE("a known prefix is declared below the opening comments") {
  CHECK(fixed("# People\r\nASK { ?s foaf:name ?n }", example_settings()) ==
        "# People\r\nPREFIX foaf: <http://xmlns.com/foaf/0.1/>\r\nASK { ?s foaf:name ?n }");
}

TEST_CASE("each operation of an update is linted") {
  CHECK(rules_of(lint("INSERT { ?s :q ?x . ?s a :C } WHERE { ?s :p ?o } ; CLEAR ALL ;"
                      "DELETE { ?s :p ?o } WHERE { ?s :p ?o MINUS { ?a :p ?b } }")) ==
        "disjoint-minus unbound-variable");
}

TEST_CASE("lines and columns") {
  const LineIndex lines("a\r\né😀x\rb\n");
  CHECK(lines.line_count() == 4);
  CHECK(lines.position(1) == Position{1, 2, 2});
  CHECK(lines.position(9) == Position{2, 3, 4});
  CHECK(lines.position(11) == Position{3, 1, 1});
  CHECK(lines.position(99) == Position{4, 1, 1});
  CHECK(lines.line_span(1) == Span{0, 1});
  CHECK(lines.offset_of_utf16(2, 4) == 9);
  CHECK(lines.offset_of_utf16(2, 99) == 10);
  CHECK(LineIndex("").position(0) == Position{1, 1, 1});

  std::string long_line = "\n";
  for (int i = 0; i < 1000; ++i) long_line += "中";
  CHECK(LineIndex(long_line).position(1 + 3 * 700) == Position{2, 701, 701});
}

}  // namespace sparqlens::test
