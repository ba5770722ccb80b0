#include <doctest/doctest.h>
#include <pthread.h>

#include <functional>
#include <string>

#include "analyzer/engine/document.h"
#include "analyzer/engine/evaluation.h"
#include "analyzer/engine/pair.h"
#include "analyzer/engine/passes.h"

namespace sparqlens::engine {
namespace {

void on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{256} << 10U);
  pthread_t thread{};
  const auto run = [](void* own) -> void* {
    (*static_cast<std::function<void()>*>(own))();
    return nullptr;
  };
  REQUIRE(pthread_create(&thread, &attributes, run, &work) == 0);
  pthread_join(thread, nullptr);
}

struct RowCounter : web::Observer {
  void on_row(eval::Row /*row*/) override { ++rows; }
  int rows = 0;
};

TEST_CASE("each way into the engine brings its own stack") {
  std::string text = "ASK { FILTER(0";
  for (int depth = 0; depth < 9000; ++depth) text += " + 1";
  text += " > 0) }";
  on_small_stack([&] {
    CHECK(examine(text).status == Status::ok);
    CHECK(Document("a.rq", text, {}).queries().at(0).examination.status == Status::ok);
    CHECK(examine_pair({.texts = {text, text}}, {}).status == Status::ok);
    RowCounter counter;
    Evaluation(text, {}, false).run({}, 1'000'000, counter);
    CHECK(counter.rows == 1);
  });
}

TEST_CASE("every place in a result is one of the user's file") {
  const std::string file =
      "import x\n\nq = f'SELECT * {{ ?s <urn:p> <{iri}> MINUS {{ ?s <urn:q> 1 }} }}'\n";
  const Document document("a.py", file, {});
  const Examination& examination = document.queries().at(0).examination;
  const Classification& found = examination.classification.value();
  CHECK(part_of(file, found.monotonic.spans().at(0)) == "MINUS {{ ?s <urn:q> 1 }}");
  CHECK(examination.diagnostics.at(0).span == found.monotonic.spans().at(0));
  CHECK(part_of(file, found.span).starts_with("SELECT"));
}

TEST_CASE("a result keeps terms only if witnesses are wanted") {
  const std::string text = "ASK { ?s <urn:p> 1 }";
  const Classification bare = examine(text).classification.value();
  CHECK(bare.satisfiable.is_witnessed());
  CHECK_FALSE(bare.satisfiable.witness());
  CHECK_FALSE(bare.terms);
  const Classification full =
      examine(text, {.details = {.witnesses = true}}).classification.value();
  CHECK(full.satisfiable.witness()->data().at(0).predicate.text() == "urn:p");
}

TEST_CASE("a neighbouring file is read through the settings") {
  const std::string shapes =
      "@prefix sh: <http://www.w3.org/ns/shacl#> . <urn:s> sh:prefixes <urn:all> ; sh:select "
      "'SELECT * { ?s ex:p ?o }' .";
  Settings settings;
  CHECK(Document("q/a.ttl", shapes, settings).queries().at(0).examination.undeclared.at(0).name ==
        "ex");
  settings.read_neighbour = [](const std::string& path) -> std::optional<std::string> {
    if (path != "q/../prefixes.ttl") return std::nullopt;
    return "@prefix sh: <http://www.w3.org/ns/shacl#> . <urn:all> sh:declare [ sh:prefix 'ex' ; "
           "sh:namespace 'urn:ex:' ] .";
  };
  CHECK(Document("q/a.ttl", shapes, settings).queries().at(0).examination.is_read());
}

TEST_CASE("an exception is the fault of one query, and a lack of memory is not") {
  const Examination failed = guarded([]() -> Examination { throw std::logic_error("as asked"); });
  CHECK(failed.status == Status::internal_error);
  CHECK(fails_check(failed.diagnostics.at(0), std::nullopt));
  CHECK_THROWS_AS(guarded([]() -> Examination { throw std::bad_alloc(); }), std::bad_alloc);
}

}  // namespace
}  // namespace sparqlens::engine
