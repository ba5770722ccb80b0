#include "analyzer/cli/commands/eval_inputs.h"

#include <fmt/core.h>

#include "analyzer/cli/common_options.h"
#include "analyzer/cli/query_file.h"

namespace sparqlens::cli {
namespace {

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

}  // namespace

void check_eval_flags(const Arguments& arguments) {
  check_one_standard_input(arguments);
  if (!arguments.has("--web")) {
    refuse(arguments, {"--semantics", "--seed", "--no-seeds", "--max-lookups", "--trace", "--dot"},
           "--web");
  } else if (arguments.has("--data")) {
    throw Failure("--data and --web exclude each other");
  } else {
    refuse(arguments, {"--inference", "--default-graph"}, "--data");
  }
  if (arguments.value("--semantics") != "constant") {
    refuse(arguments, {"--follow-iri", "--follow-triples", "--combine"}, "--semantics constant");
  }
  if (!arguments.has("--follow-iri") || !arguments.has("--follow-triples")) {
    refuse(arguments, {"--combine"}, "both --follow-iri and --follow-triples");
  }
}

engine::Itinerary read_itinerary(const Arguments& arguments) {
  engine::Itinerary itinerary{.followed_iris = arguments.values("--follow-iri"),
                              .needs_both = arguments.value("--combine") == "and"};
  for (const std::string& iri : itinerary.followed_iris) require_absolute("--follow-iri", iri);
  itinerary.semantics = arguments.value("--semantics").value_or(itinerary.semantics);
  if (arguments.has("--seed") || arguments.has("--no-seeds"))
    itinerary.seeds = arguments.values("--seed");
  if (const auto path = arguments.value("--follow-triples"))
    itinerary.followed_triples = read_rdf(*path, arguments);
  itinerary.max_lookups = arguments.number("--max-lookups").value_or(itinerary.max_lookups);
  return itinerary;
}

}  // namespace sparqlens::cli
