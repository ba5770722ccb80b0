#include "analyzer/analysis/generalise.h"

#include "analyzer/analysis/grounds.h"

namespace sparqlens::analysis {

namespace {

void weaken(Verdict& sample, const Verdict& general) {
  if (sample.witness()) return;
  if (general.proof()) {
    sample = general;
  } else if (sample.is_known()) {
    sample = Verdict::unknown(grounds::depends_on_holes);
  }
}

/// The lower bound rests on a witness, and the upper bound on a proof.
void weaken(Computability& sample, const Computability& general) {
  if (general.value() == Class::finite) {
    sample = general;
    return;
  }
  if (sample.worst < general.worst) {
    sample.worst = general.worst;
    sample.ground = &grounds::depends_on_holes;
    sample.premises.clear();
    sample.witness.reset();
  }
  if (sample.halts != Halts::sometimes && sample.halts != general.halts) sample.halts = {};
  if (sample.monotonic == Answer::yes && general.monotonic != Answer::yes) {
    sample.monotonic = Answer::unknown;
  }
}

}  // namespace

void generalise(Verdicts& sample, const Verdicts& general) {
  for (const Property& property : every_property) {
    weaken(sample.*property.verdict, general.*property.verdict);
  }
  for (const Semantics semantics : every_semantics) {
    // These reach finitely many documents, whatever the query.
    if (semantics == Semantics::none || semantics == Semantics::constant) {
      Computability& own = sample.computability[static_cast<std::size_t>(semantics)];
      if (own.monotonic == Answer::yes && general.under(semantics).monotonic != Answer::yes) {
        own.monotonic = Answer::unknown;
      }
    } else {
      weaken(sample.computability[static_cast<std::size_t>(semantics)], general.under(semantics));
    }
  }
  if (!sample.complete) return;
  for (const Convention convention : every_convention) {
    auto& own = sample.complete->conventions[static_cast<std::size_t>(convention)];
    weaken(own.verdict, general.complete ? general.complete->under(convention).verdict : Verdict());
    own.missing_seeds.clear();
  }
}

}  // namespace sparqlens::analysis
