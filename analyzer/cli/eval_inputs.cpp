#include "analyzer/cli/eval_inputs.h"

#include <fmt/core.h>

#include "analyzer/cli/io.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/report/terminal.h"
#include "analyzer/syntax/rdf_file.h"
#include "analyzer/text/printable.h"
#include "analyzer/web/web_file.h"

namespace sparqlens::cli {
namespace {

std::vector<Quad> read_quads(const std::string& path, const Arguments& arguments, TermPool& terms) {
  const std::string base = arguments.value("--base").value_or(file_iri(path));
  return syntax::read_rdf(terms, read_text(path).text, path == "-" ? "standard input" : path, base)
      .quads;
}

void refuse(const Arguments& arguments, std::initializer_list<std::string_view> flags,
            std::string_view needed) {
  for (const std::string_view flag : flags) {
    if (arguments.has(flag)) throw Failure(fmt::format("{} needs {}", flag, needed));
  }
}

void check_one_standard_input(const Arguments& arguments) {
  std::size_t readers = arguments.operands().front() == "-" ? 1 : 0;
  for (const char* flag : {"--data", "--web", "--follow-triples"}) {
    for (const std::string& path : arguments.values(flag)) readers += path == "-" ? 1 : 0;
  }
  if (readers > 1) throw Failure("only one input can be standard input");
}

std::vector<Term> iris_of(const Arguments& arguments, std::string_view flag, TermPool& terms) {
  std::vector<Term> iris;
  for (const std::string& iri : arguments.values(flag)) {
    if (!has_scheme(iri)) {
      throw Failure(fmt::format("{} takes an absolute IRI, such as http://example.org/, not '{}'",
                                flag, iri));
    }
    iris.push_back(terms.iri(iri));
  }
  return iris;
}

web::Criterion constant_criterion(const Arguments& arguments, TermPool& terms) {
  web::Criterion by_iri = web::follow_iris(iris_of(arguments, "--follow-iri", terms));
  const std::optional<std::string> path = arguments.value("--follow-triples");
  if (!path) return by_iri;
  web::Criterion by_triple = web::follow_triples(read_quads(*path, arguments, terms));
  const auto combine = arguments.value("--combine") == "and" ? web::both : web::either;
  return combine(std::move(by_iri), std::move(by_triple));
}

}  // namespace

void check_eval_flags(const Arguments& arguments) {
  check_one_standard_input(arguments);
  if (!arguments.has("--web")) {
    refuse(arguments, {"--semantics", "--seed", "--no-seeds", "--max-lookups", "--trace", "--dot"},
           "--web");
  } else if (arguments.has("--data")) {
    throw Failure("--data and --web exclude each other");
  }
  if (arguments.value("--semantics") != "constant") {
    refuse(arguments, {"--follow-iri", "--follow-triples", "--combine"}, "--semantics constant");
  }
  if (!arguments.has("--follow-iri") || !arguments.has("--follow-triples")) {
    refuse(arguments, {"--combine"}, "both --follow-iri and --follow-triples");
  }
}

Dataset read_dataset(const Arguments& arguments, TermPool& terms) {
  Dataset data;
  for (const std::string& path : arguments.values("--data"))
    data.add(read_quads(path, arguments, terms));
  return data;
}

std::unique_ptr<web::Web> read_web(const Arguments& arguments, TermPool& terms) {
  const std::string path = *arguments.value("--web");
  if (path == "numbers") return std::make_unique<web::NumbersWeb>(terms);
  try {
    web::LoadedWeb loaded = web::web_from_quads(read_quads(path, arguments, terms), terms);
    if (loaded.stray_triples > 0 && loaded.web.documents().empty()) {
      throw web::MalformedWeb(
          "it has no named graph, so no document; a Web is TriG or N-Quads, and --data takes plain "
          "triples");
    }
    if (loaded.stray_triples > 0) {
      print_message(fmt::format("{}: leaving out the triples that are in no document: {} in all",
                                printable(path), loaded.stray_triples));
    }
    return std::make_unique<web::FiniteWeb>(std::move(loaded.web));
  } catch (const web::MalformedWeb& error) {
    throw Failure(printable(fmt::format("{}: {}", path, error.what())));
  }
}

web::Reach read_reach(const Arguments& arguments, const Query& query) {
  TermPool& terms = *query.terms;
  web::Reach reach{.named_graphs = web::reads_named_graphs(query)};
  const std::string semantics = arguments.value("--semantics").value_or("match");
  if (semantics == "full-web") return reach;
  if (semantics == "match") reach.criterion = web::follow_matches(query);
  if (semantics == "match-variables") reach.criterion = web::follow_matched_variables(query);
  if (semantics == "all") reach.criterion = web::follow_all();
  if (semantics == "none") reach.criterion = web::follow_none();
  if (semantics == "constant") reach.criterion = constant_criterion(arguments, terms);
  if (arguments.has("--no-seeds")) return reach;
  reach.seeds =
      arguments.has("--seed") ? iris_of(arguments, "--seed", terms) : web::default_seeds(query);
  return reach;
}

}  // namespace sparqlens::cli
