#pragma once

#include <span>
#include <string_view>

#include "analyzer/analysis/analyse.h"
#include "analyzer/sources/templates/stand_in.h"
#include "rules/support/rule.h"

namespace sparqlens::engine {

rules::Holes holes_of(std::span<const sources::StandIn> stand_ins, bool has_sections);

struct TemplateAnalysis {
  /// As the lint must see it, with unknown values for its holes.
  QueryPtr query;
  /// Its witnesses are those of one filling, and its proofs and facts hold for all.
  analysis::Analysis analysis;
  /// The tree may show them to change more than the text did.
  rules::Holes holes;
};

TemplateAnalysis analyse_template(const Query& filled, std::string_view text,
                                  std::span<const sources::StandIn> stand_ins,
                                  const analysis::Options& options, rules::Holes holes);

}  // namespace sparqlens::engine
