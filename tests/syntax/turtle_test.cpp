#include <map>
#include <set>

#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/turtle/rdf_file.h"
#include "tests/support/manifest.h"
#include "tests/support/paths.h"
#include "tests/syntax/support.h"
#include "tests/syntax/turtle_transcript.h"

namespace sparqlens::syntax {
namespace {

RdfFile read(TermPool& terms, const std::string& text) {
  return read_rdf(terms, text, "data", "http://e/");
}

std::string quads_of(const std::string& text) {
  TermPool terms;
  return to_nquads(read(terms, text).quads);
}

std::string fault_of(const std::string& text) {
  try {
    quads_of(text);
  } catch (const FileError& error) {
    return error.what();
  }
  return "no error";
}

/// The quads, with each blank node named by what surrounds it. That tells apart all graphs but
/// highly regular ones.
std::multiset<std::string> canonical(TermPool& terms, const std::vector<Quad>& list) {
  std::map<Term, std::string> names;
  const auto written = [&](const Quad& quad, Term own) {
    const auto renamed = [&](Term term) {
      return with_leaves(terms, term, [&](Term leaf) {
        return !leaf.is_blank() ? leaf : terms.blank(leaf == own ? "own" : names[leaf]);
      });
    };
    return to_nquads(std::vector<Quad>{
        {renamed(quad.subject), quad.predicate, renamed(quad.object), renamed(quad.graph)}});
  };
  std::vector<Quad> quads;
  for (const Quad& quad : list) {
    if (std::ranges::find(quads, quad) == quads.end()) quads.push_back(quad);
  }
  for (int round = 0; round < 4; ++round) {
    std::map<Term, std::size_t> hashes;
    for (const Quad& quad : quads) {
      for (const Term term : {quad.subject, quad.object, quad.graph}) {
        for_each_leaf(term, [&](Term leaf) {
          if (leaf.is_blank()) hashes[leaf] += std::hash<std::string>()(written(quad, leaf));
        });
      }
    }
    for (const auto& [node, hash] : hashes) names[node] = std::to_string(hash);
  }
  std::multiset<std::string> lines;
  for (const Quad& quad : quads) lines.insert(written(quad, {}));
  return lines;
}

void check_w3c_test(const test::ManifestEntry& entry, RdfSyntax syntax) {
  INFO(entry.query);
  const std::string text = test::read_file(entry.query);
  const std::string base =
      "https://w3c.github.io/rdf-tests" + entry.query.substr(entry.query.rfind("/rdf/"));
  CHECK(test::transcript(text, {syntax, base}, 1) == test::transcript(text, {syntax, base}));
  TermPool terms;
  if (holds(entry.type, "Negative")) {
    CHECK_THROWS_AS(read_rdf(terms, text, "test", base, syntax), FileError);
    return;
  }
  const auto found = canonical(terms, read_rdf(terms, text, "test", base, syntax).quads);
  CHECK(found == canonical(terms, read_rdf(terms, text, "test", base).quads));
  if (!holds(entry.type, "Eval")) return;
  const std::string result = test::read_file(entry.result);
  CHECK(found == canonical(terms, read_rdf(terms, result, "result", "", RdfSyntax::nquads).quads));
}

TEST_CASE("the W3C suites of Turtle, TriG, N-Triples and N-Quads, 1.1 and 1.2") {
  const auto root = test::shared_path("data/w3c/rdf");
  if (!root) return;
  std::size_t count = 0;
  for (const auto& [folder, syntax] : {std::pair{"rdf-turtle", RdfSyntax::turtle},
                                       {"rdf-trig", RdfSyntax::trig},
                                       {"rdf-n-triples", RdfSyntax::ntriples},
                                       {"rdf-n-quads", RdfSyntax::nquads}}) {
    // Each manifest of 1.2 includes that of 1.1.
    for (const auto& entry : test::read_manifest(*root + "/rdf12/" + folder + "/manifest.ttl")) {
      check_w3c_test(entry, syntax);
      ++count;
    }
  }
  MESSAGE(count, " tests of RDF syntaxes");
  CHECK(count > 1000);
}

TEST_CASE(
    "a number before the final dot, an escape after a quote, and labels that differ in case") {
  CHECK(holds(quads_of("<s> <p> 1. <s> <q> 2."), "<http://e/q> \"2\"^^"));
  CHECK(holds(quads_of(R"(<s> <p> """a"\nb""" .)"), R"("a\"\nb")"));
  CHECK(quads_of("_:B1 <p> _:b1, [] .") ==
        "_:B1 <http://e/p> _:b1 .\n_:B1 <http://e/p> _:b1_3 .\n");
}

TEST_CASE("each term has its bytes and its line") {
  const std::string text = "\xEF\xBB\xBF<é> <p> 'a'@en,\r\n\"\"\"b\rc\"\"\"^^<t>,\n[ ] .";
  TermPool terms;
  std::string places;
  for (const InputRange& place : read(terms, text).places)
    places += std::to_string(place.line) + text.substr(place.begin, place.end - place.begin);
  CHECK(places == "1'a'2\"\"\"b\rc\"\"\"4[ ]");
}

TEST_CASE("a pool that quotes triples reads RDF-star") {
  TermPool terms;
  terms.quote_triples();
  CHECK(to_nquads(read(terms, "<a:> <b:> <c:> {| <d:> << <a:> <b:> <e:> >> |} .").quads) ==
        "<a:> <b:> <c:> .\n<< <a:> <b:> <c:> >> <d:> << <a:> <b:> <e:> >> .\n");
}

TEST_CASE("reading goes on after a damaged statement, and loses none of its strings") {
  CHECK(test::transcript("x:text 'a\\q' ; x:n 1 .\n<s t> x:p 'b' .", {.lenient = true}) ==
        "1: expected a predicate, found `'a\\q'`\n@1 <x:text> a\\q\n@2 <s t> <x:p> b\n");
  for (const std::size_t piece : {0, 1, 5}) {
    CHECK(test::transcript("<s:> <p:> '''a . \n\\''' b . c . d . e''' . <s:> <p:> 'c' .",
                           {.max_token_bytes = 20},
                           piece) == "1: a string or a name here is too long\n@2 <s:> <p:> c\n");
  }
}

TEST_CASE("an endless statement is read through a small window") {
  std::size_t pieces = 0, widest = 0, quads = 0;
  TurtleReader reader(
      [&](std::string& buffer) {
        buffer += pieces == 0       ? "<g> { <s> <p> "
                  : pieces < 10'000 ? "'some text', # note\n"
                                    : "1 }";
        widest = std::max(widest, buffer.size());
        return ++pieces <= 10'000;
      },
      {});
  while (reader.read_statement([&](const RdfQuad&) { ++quads; })) continue;
  CHECK(quads == 10'000);
  CHECK(widest < 200);
}

TEST_CASE("the four syntaxes are told apart by content") {
  TermPool terms;
  const std::string quad = "<http://e/s> <http://e/p> \"a\\n\"@en <http://e/g> .\n";
  CHECK(to_nquads(read(terms, quad).quads) == quad);
  CHECK(to_nquads(read(terms, "PREFIX : <>\n:g { <x/../s> :p 'a\\n'@EN }").quads) == quad);
  CHECK(read(terms, "").quads.empty());
  CHECK(read(terms, "\xEF\xBB\xBF<s> <p> 1 .\r\n# end").quads.size() == 1);
}

TEST_CASE("each file has its own blank nodes") {
  TermPool terms;
  const Quad first = read(terms, "_:x <p> _:x .").quads.at(0);
  CHECK(first.subject == first.object);
  CHECK(first.subject != read(terms, "_:x <p> _:x .").quads.at(0).subject);
}

TEST_CASE("a fault is given with its name, line and cause") {
  CHECK(fault_of("<s> <p> 1 .\n<s> ex:p 1 .\n") == "data:2: the prefix `ex:` is not declared");
  CHECK(fault_of("<s> <p> 1 .\n\n<s> <p> \"open .\n") == "data:3: this string is not closed");
  CHECK(fault_of("<s> <p> 1 .\n<s> <p>").starts_with("data:2: "));
  CHECK(fault_of("<s> <p> " + std::string(1'000'000, '(')) ==
        "data:1: brackets are nested more than 500 deep");
}

TEST_CASE("Turtle is written with the prefixes that it uses, and reads back") {
  const std::string text = R"(@prefix : <http://e/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

:s a :C ;
    :p 1.5 ;
    :p "x"^^xsd:integer ;
    :p "1."^^xsd:decimal .
:g {
  <http://e/a.b/c> :p "\"\u0001" .
}
)";
  TermPool terms;
  RdfFile file = read(terms, text);
  file.namespaces.push_back({"unused", "http://unused/"});
  CHECK(to_turtle_file(file.quads, file.namespaces) == text);
}

}  // namespace
}  // namespace sparqlens::syntax
