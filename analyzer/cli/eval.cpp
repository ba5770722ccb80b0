#include <fmt/core.h>

#include <algorithm>

#include "analyzer/cli/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/eval_inputs.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/query_file.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/report/results.h"
#include "analyzer/report/trace.h"
#include "analyzer/text/printable.h"
#include "analyzer/web/link_graph.h"
#include "analyzer/web/machine.h"

namespace sparqlens::cli {
namespace {

constexpr std::uint64_t default_max_steps = 50'000'000;

/// Prints rows as soon as the machine pauses, and with --trace tells how they came about.
class Printer final : public web::Observer {
 public:
  Printer(const Query& query, const Arguments& arguments)
      : writer_(report::result_writer(query, arguments.value("--format").value_or("table"))) {
    if (arguments.has("--trace")) trace_.emplace(query);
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

Query parse_query(const QueryFile& file) {
  syntax::Parsed parsed = syntax::parse(file.text, file.config.settings.parse);
  if (parsed.status == syntax::ParseStatus::query) return std::move(parsed.queries.front());
  if (parsed.status == syntax::ParseStatus::update) {
    throw Failure(printable(file.path) + " is an update, and eval runs only queries");
  }
  const LineIndex lines(file.text);
  for (const rules::Diagnostic& finding :
       project::examine(file.text, {.parse = file.config.settings.parse}).diagnostics) {
    print_status(
        report::render(finding, file.path, lines, report::automatic_style(errors_are_terminal())));
  }
  throw Failure(printable(file.path) + " cannot be read as a query");
}

/// Rows without what such a part computes would be wrong.
void refuse_what_is_not_computed(const Query& query) {
  for (const OpaquePart& part : query.opaque) {
    if (part.construct == "LATERAL" || part.construct == "GRAPH in a template") continue;
    throw Failure(fmt::format("eval cannot compute {}", part.construct));
  }
}

/// Whether the dataset clause picks nothing, as where a query for an endpoint meets a local file.
bool names_only_absent_graphs(const Query& query, const Dataset& data) {
  const auto is_absent = [&](Term name) { return data.count({{.graph = name}}) == 0; };
  return query.from.size() + query.from_named.size() > 0 &&
         std::ranges::all_of(query.from, is_absent) &&
         std::ranges::all_of(query.from_named, is_absent);
}

int run_on_data(const Arguments& arguments, const Query& query, const eval::Options& options,
                eval::Budget& budget, Printer& printer) {
  const Dataset data = read_dataset(arguments, *query.terms);
  if (!options.plain_graphs && names_only_absent_graphs(query, data)) {
    print_message("the data holds no graph that FROM names; --as-analysed sets FROM aside");
  }
  const eval::Table rows = eval::evaluate(query, data, options, budget).rows;
  for (std::size_t at = 0; at < rows.size(); ++at) printer.on_row(rows[at]);
  printer.finish();
  return exit_code::clean;
}

web::Knowledge knowledge_of(const Query& query, analysis::Options options) {
  options.completeness = false;
  const analysis::Analysis found = analysis::analyse(query, options);
  const bool monotonic = found.monotonic.answer() == analysis::Answer::yes;
  return {
      .monotonic = monotonic,
      .constant = found.under(analysis::Semantics::full_web).value() == analysis::Class::finite,
      .single_row = monotonic && found.nontrivially_satisfiable.answer() == analysis::Answer::no};
}

int run_on_web(const Arguments& arguments, const QueryFile& file, const Query& query,
               const eval::Options& options, eval::Budget& budget, Printer& printer) {
  const std::unique_ptr<web::Web> web = read_web(arguments, *query.terms);
  web::Task task{.query = query,
                 .options = options,
                 .known = knowledge_of(query, file.config.settings.analysis),
                 .reach = read_reach(arguments, query)};
  task.max_lookups = arguments.number("--max-lookups").value_or(task.max_lookups);
  if (const auto path = arguments.value("--dot")) {
    require_writable(*path, std::vector{file.path, *arguments.value("--web")});
    write_file(*path, web::link_graph(*web, task.reach, task.max_lookups, *query.terms,
                                      report::display_namespaces(query)));
  }
  const web::Run run = web::run(task, *web, budget, printer);
  if (arguments.has("--trace")) print_status(report::Trace::ending(run));
  if (run.ending == web::Ending::out_of_lookups) {
    return printer.give_up(fmt::format("stopped at --max-lookups {}", task.max_lookups),
                           run.held_back);
  }
  printer.finish();
  if (run.documents == 0 && task.reach.criterion && !task.known.constant &&
      !arguments.has("--no-seeds")) {
    print_message(
        task.reach.seeds.empty()
            ? "no document was reached: the query has no IRI to start from, so give a --seed"
            : "no document was reached: every seed is a broken link");
  }
  return exit_code::clean;
}

int run_eval(const Arguments& arguments) {
  check_eval_flags(arguments);
  const QueryFile file = read_query_file(arguments);
  const Query query = parse_query(file);
  refuse_what_is_not_computed(query);
  const bool as_analysed = arguments.has("--as-analysed");
  const eval::Options options{.logic = file.config.settings.analysis.logic,
                              .whole_result = as_analysed,
                              .plain_graphs = as_analysed};
  const std::uint64_t steps = arguments.number("--max-steps", 1).value_or(default_max_steps);
  eval::Budget budget(steps);
  Printer printer(query, arguments);
  try {
    return arguments.has("--web") ? run_on_web(arguments, file, query, options, budget, printer)
                                  : run_on_data(arguments, query, options, budget, printer);
  } catch (const eval::OutOfSteps&) {
    return printer.give_up(
        budget.left() == 0
            ? fmt::format("stopped at --max-steps {}", steps)
            : "a regular expression or a chain of joins is beyond the evaluator's limits");
  }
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
          {{"--data", "FILE", "Turtle, N-Triples, TriG or N-Quads; all make one dataset", {}, true},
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
            "without ORDER BY"},
           {"--no-config", "", "Use no sparqlens.toml"}},
          {"--no-seeds", "--dialect", "--sparql", "--base", "--logic", "--budget"}),
      .examples =
          {{"Run a query on a file", "sparqlens eval people.rq --data people.ttl"},
           {"Watch a traversal", "sparqlens eval friends.rq --web people.trig --trace"},
           {"Stream from an infinite Web",
            "sparqlens eval successors.rq --web numbers --semantics full-web --max-lookups 5"}},
      .run = run_eval,
  };
}

}  // namespace sparqlens::cli
