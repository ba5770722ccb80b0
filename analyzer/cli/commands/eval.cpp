#include <fmt/core.h>

#include <algorithm>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/commands/eval_inputs.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/query_file.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/report/evaluation/results.h"
#include "analyzer/report/evaluation/trace.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/text/printable.h"

namespace sparqlens::cli {
namespace {

constexpr std::uint64_t default_max_steps = 50'000'000;

/// Prints rows as soon as the machine pauses, and with --trace tells how they came about.
class Printer final : public web::Observer {
 public:
  Printer(const engine::Heading& heading, const Arguments& arguments)
      : writer_(report::result_writer(heading, arguments.value("--format").value_or("table"))) {
    if (arguments.has("--trace")) trace_.emplace(heading);
  }

  void on_lookup(const web::Lookup& lookup) override {
    if (trace_) print_status(trace_->lookup(lookup));
  }

  void on_row(eval::Row row) override {
    if (trace_) print_status(trace_->row(row));
    writer_->add(row);
    ++rows_;
  }

  void on_pause() override {
    if (std::exchange(printed_, rows_) == rows_) return;
    print(writer_->take_text());
    flush_output();
  }

  void finish() { print(writer_->finish()); }

  /// Prints no empty result, which would read as the answer.
  int give_up(const std::string& cause, std::string_view held_back = {}) {
    if (rows_ > 0) finish();
    const std::string outcome =
        held_back.empty() ? fmt::format("the result is incomplete: {} so far",
                                        rows_ == 1 ? "1 row" : fmt::format("{} rows", rows_))
                          : fmt::format("nothing could safely be printed, since {}", held_back);
    print_message(fmt::format("{}; {}", cause, outcome));
    return exit_code::incomplete;
  }

 private:
  std::unique_ptr<report::ResultWriter> writer_;
  std::optional<report::Trace> trace_;
  std::size_t rows_ = 0, printed_ = 0;
};

void require_query(const QueryFile& file, const engine::Evaluation& evaluation) {
  if (evaluation.status() == engine::Status::update)
    throw Failure(printable(file.path) + " is an update, and eval runs only queries");
  if (evaluation.status() == engine::Status::ok) {
    if (const std::string construct = evaluation.uncomputed(); !construct.empty())
      throw Failure("eval cannot compute " + construct);
    return;
  }
  const LineIndex lines(file.text);
  for (const rules::Diagnostic& finding :
       engine::examine(file.text, {.parse = file.config.settings.parse}).diagnostics) {
    print_status(
        report::render(finding, file.path, lines, report::automatic_style(errors_are_terminal())));
  }
  throw Failure(printable(file.path) + " cannot be read as a query");
}

void load_data(const Arguments& arguments, engine::Evaluation& evaluation) {
  for (const std::string& path : project::rdf_files_in(arguments.values("--data")))
    evaluation.add_data(read_rdf(path, arguments));
  // Only the flags count, so that a project's settings change no result.
  evaluation.store_data(
      arguments.value("--inference") == "rdfs" ? data::Inference::rdfs : data::Inference::none,
      arguments.value("--default-graph") == "union" ? data::DefaultGraph::merged
                                                    : data::DefaultGraph::own);
  if (evaluation.names_only_absent_graphs())
    print_message("the data holds no graph that FROM names; --as-analysed sets FROM aside");
}

engine::Itinerary load_web(const Arguments& arguments, const QueryFile& file,
                           engine::Evaluation& evaluation) {
  const std::string web = *arguments.value("--web");
  if (const std::size_t strays =
          web == "numbers" ? 0 : evaluation.set_web(read_rdf(web, arguments))) {
    print_message(
        fmt::format("{}: leaving out the triples that are in no document: {} in all", web, strays));
  }
  engine::Itinerary itinerary = read_itinerary(arguments);
  if (const auto path = arguments.value("--dot")) {
    require_writable(*path, std::vector{file.path, web});
    write_file(*path,
               evaluation.link_graph(itinerary, report::display_namespaces(evaluation.heading())));
  }
  return itinerary;
}

int run_eval(const Arguments& arguments) {
  using Stop = engine::Evaluated::Stop;
  check_eval_flags(arguments);
  const QueryFile file = read_query_file(arguments);
  engine::Evaluation evaluation(file.text, file.config.settings, arguments.has("--as-analysed"));
  require_query(file, evaluation);
  const std::uint64_t steps = arguments.number("--max-steps", 1).value_or(default_max_steps);
  std::optional<engine::Itinerary> itinerary;
  if (arguments.has("--web")) {
    itinerary = load_web(arguments, file, evaluation);
  } else {
    load_data(arguments, evaluation);
  }

  Printer printer(evaluation.heading(), arguments);
  const engine::Evaluated result = evaluation.run(itinerary, steps, printer);
  if (result.stop == Stop::out_of_steps)
    return printer.give_up(fmt::format("stopped at --max-steps {}", steps));
  if (result.stop == Stop::beyond_limits)
    return printer.give_up(
        "a regular expression or a chain of joins is beyond the evaluator's limits");
  if (arguments.has("--trace")) print_status(report::Trace::ending(result.run));
  if (result.run.ending == web::Ending::out_of_lookups) {
    return printer.give_up(fmt::format("stopped at --max-lookups {}", itinerary->max_lookups),
                           result.run.held_back);
  }
  printer.finish();
  if (result.reached_nothing && !arguments.has("--no-seeds")) {
    print_message(
        result.had_seeds
            ? "no document was reached: every seed is a broken link"
            : "no document was reached: the query has no IRI to start from, so give a --seed");
  }
  return exit_code::clean;
}

}  // namespace

Command eval_command() {
  return {
      .name = "eval",
      .summary = "Run a query on RDF files, or over a Web of Linked Data kept in a file",
      .description =
          "Runs the query with the embedded evaluator. Over a Web it looks up documents as the "
          "chosen semantics says. It prints rows as they are found if the analysis shows the query "
          "to be monotonic, and otherwise only once the traversal has ended. Nothing is ever "
          "fetched from a network: a SERVICE is read as the graph of that name.",
      .operands = {Operands::Count::one, "FILE", "A query, or - for standard input"},
      .options = with_common_options(
          {{"--data", "FILE", "A file of RDF, or a folder of them; all make one dataset", {}, true},
           {"--web", "FILE",
            "A Web in TriG or N-Quads, each graph a document; or 'numbers', the infinite Web in "
            "which http://numbers.invalid/K names its successor"},
           {"--semantics",
            "NAME",
            "Which documents of the Web count (default match)",
            {"full-web", "all", "match", "match-variables", "none", "constant"}},
           {"--seed",
            "IRI",
            "Where the traversal starts (default: the query's subject and object IRIs)",
            {},
            true},
           {"--follow-iri", "IRI", "Under constant, follow links to this IRI", {}, true},
           {"--follow-triples", "FILE", "Under constant, follow the links in these triples"},
           {"--combine",
            "HOW",
            "Whether a link must meet both of those or either (default or)",
            {"and", "or"}},
           {"--max-lookups", "N", "Stop after N lookups, with exit code 3 (default 10000)"},
           {"--max-steps", "N",
            fmt::format("Stop after N steps of evaluation, with exit code 3 (default {})",
                        default_max_steps)},
           {"--trace", "",
            "Show on standard error each lookup, the triple that led to it and the rows that "
            "followed"},
           {"--dot", "FILE", "Draw the link graph for Graphviz, with the reachable part marked"},
           {"--format",
            "NAME",
            "The form of the result (default table); a graph is always N-Triples",
            {"table", "json", "tsv", "csv"}},
           {"--as-analysed", "",
            "Set aside what the verdicts do: FROM, SILENT, the outermost OFFSET, and a LIMIT "
            "without ORDER BY"}},
          {"--no-config", "--no-seeds", "--dialect", "--sparql", "--base", "--logic", "--budget",
           "--inference", "--default-graph"}),
      .examples =
          {{"Run a query on a file", "sparqlens eval people.rq --data people.ttl"},
           {"Watch a traversal", "sparqlens eval friends.rq --web people.trig --trace"},
           {"Stream from an infinite Web",
            "sparqlens eval successors.rq --web numbers --semantics full-web --max-lookups 5"}},
      .run = run_eval,
  };
}

}  // namespace sparqlens::cli
