#include "analyzer/report/witness_files.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/evaluation/results.h"
#include "analyzer/web/web_file.h"

namespace sparqlens::report {
namespace {

using analysis::Witness;

constexpr std::string_view seed_name = "http://web.invalid/seed";
constexpr std::string_view later_name = "http://web.invalid/later";
/// The links of an endless Web that each of its two files holds.
constexpr std::size_t first_links = 3;
constexpr std::size_t grown_links = 5;

/// Whether the verdicts set aside something that `eval` would obey.
bool needs_analysed_reading(const engine::Classification& found) {
  return found.is_sliced || std::ranges::any_of(found.assumptions, [](std::string_view code) {
           return code == "dataset-clause" || code == "service";
         });
}

class Collector {
 public:
  explicit Collector(const engine::Classification& found)
      : found_(found), terms_(*found.terms), namespaces_(display_namespaces(found.heading)) {
    if (needs_analysed_reading(found)) common_flags_ = {"--as-analysed"};
  }

  void add_datasets(std::string name, const Witness& witness) {
    std::ranges::replace(name, '_', '-');
    add(name, caption(witness, false), witness.data(), {"--data"});
    if (!witness.compares()) return;
    std::vector<Quad> grown = witness.data();
    grown.insert(grown.end(), witness.added().begin(), witness.added().end());
    add(name + "-grown", caption(witness, true), grown, {"--data"});
  }

  void add_webs(const std::string& semantics, const Witness& witness) {
    const std::vector<std::string> flags{"--semantics", semantics, "--seed", std::string(seed_name),
                                         "--web"};
    add(semantics, caption(witness, false), web_of(witness, false), flags);
    add(semantics + "-grown", caption(witness, true), web_of(witness, true), flags);
  }

  void add_incomplete(const analysis::Reachability& found, analysis::Convention convention) {
    const analysis::WitnessPtr& witness = found.under(convention).verdict.witness();
    if (!witness) return;
    std::vector<std::string> flags{"--semantics", std::string(name_of(found.criterion))};
    if (!found_.has_default_seeds) {
      if (found.seeds.empty()) flags.emplace_back("--no-seeds");
      for (const Term seed : found.seeds)
        flags.insert(flags.end(), {"--seed", std::string(seed.text())});
    }
    flags.emplace_back("--web");
    const std::string row = row_in_words(found_.heading.form, witness->row(), namespaces_);
    const bool is_wrong = witness->loses_row();
    add(fmt::format("complete-{}", name_of(convention)),
        fmt::format("Traversal {} {}", is_wrong ? "gives" : "misses", row), witness->web(), flags);
    WitnessFile& file = files_.back();
    file.second_caption = is_wrong ? "The whole Web does not." : "The whole Web gives it.";
    file.second_flags = common_flags_;
    file.second_flags.insert(file.second_flags.end(), {"--semantics", "full-web", "--web"});
  }

  std::vector<WitnessFile> take_files() { return std::move(files_); }

 private:
  void add(const std::string& stem, std::string caption, const std::vector<Quad>& quads,
           const std::vector<std::string>& flags) {
    const bool is_trig = flags.back() == "--web" ||
                         std::ranges::any_of(quads, [](const Quad& quad) { return !!quad.graph; });
    WitnessFile& file =
        files_.emplace_back(WitnessFile{stem + (is_trig ? ".trig" : ".ttl"), std::move(caption),
                                        to_turtle_file(quads, namespaces_), common_flags_});
    file.flags.insert(file.flags.end(), flags.begin(), flags.end());
  }

  std::string caption(const Witness& witness, bool grown) const {
    if (witness.link()) {
      if (!grown) return "The start of an endless Web: an engine must commit itself at some point.";
      return witness.loses_row() ? "The Web goes on, and a row is lost."
                                 : "The Web goes on, and the result changes.";
    }
    const bool holds = !witness.compares() || grown != witness.loses_row();
    return fmt::format("{} result {} {}", grown ? "With more data, the" : "The",
                       holds ? "holds" : "lacks",
                       row_in_words(found_.heading.form, witness.row(), namespaces_));
  }

  /// An IRI that this link alone holds.
  Term target_of(const Quad& link, const Quad& pattern) const {
    if (link.object != pattern.object) return link.object;
    return link.subject != pattern.subject ? link.subject : link.predicate;
  }

  std::vector<Quad> web_of(const Witness& witness, bool grown) const {
    std::vector<web::WebDocument> documents{{terms_.iri(seed_name), witness.data()}};
    if (witness.link()) {
      for (std::size_t number = 1; number <= (grown ? grown_links : first_links); ++number) {
        const Quad link = analysis::numbered_link(*witness.link(), number, terms_);
        documents.back().quads.push_back(link);
        documents.push_back({target_of(link, *witness.link()), {}});
      }
    } else {
      documents.push_back({terms_.iri(later_name), {}});
    }
    if (grown) documents.back().quads = witness.added();
    return web::quads_of_web(documents, terms_);
  }

  const engine::Classification& found_;
  TermPool& terms_;
  Namespaces namespaces_;
  std::vector<std::string> common_flags_;
  std::vector<WitnessFile> files_;
};

}  // namespace

std::vector<WitnessFile> witness_files(const engine::Classification& found) {
  Collector collector(found);
  for (const engine::Property& property : engine::every_property) {
    if (const analysis::WitnessPtr& witness = (found.*property.verdict).witness()) {
      collector.add_datasets(std::string(property.name), *witness);
    }
  }
  for (const analysis::Semantics semantics : analysis::every_semantics) {
    if (const analysis::WitnessPtr& witness = found.under(semantics).witness) {
      collector.add_webs(std::string(name_of(semantics)), *witness);
    }
  }
  for (const analysis::Convention convention : analysis::every_convention) {
    if (found.complete) collector.add_incomplete(*found.complete, convention);
  }
  return collector.take_files();
}

}  // namespace sparqlens::report
