#include "rules/support/clash.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/language_tests.h"

namespace sparqlens::rules {
namespace {

using analysis::Kinds;
using analysis::may_be;
namespace kind = analysis::kind;

bool can_be_equal(Kinds left, Kinds right) {
  return left == 0 || right == 0 || may_be(left, right) ||
         may_be(left | right, kind::other | kind::boolean);
}

std::string_view remedy_for(Kinds both) {
  if (!may_be(both, kind::string)) return "";
  if (may_be(both, kind::iri)) return "; write an IRI in angle brackets, or compare STR() of it";
  if (may_be(both, kind::number)) return "; write a number without quotes";
  return may_be(both, kind::tagged) ? "; drop the language tag, or the STR()" : "";
}

}  // namespace

ClashExplainer::ClashExplainer(const Context& context)
    : context_(context), makes_tags_(analysis::may_make_tags(context.query)) {
  walk_expressions(*context.query.root, [&](const Expr& each) {
    if (each.op == Op::equal || each.op == Op::lang || asks_for_impossible_tag(each)) {
      suspects_.push_back(&each);
    }
  });
  std::ranges::sort(suspects_, {}, &Expr::span);
}

bool ClashExplainer::asks_for_impossible_tag(const Expr& test) const {
  return !makes_tags_ && analysis::asks_for_malformed_language(test);
}

std::string ClashExplainer::slip_in(std::span<const Span> core) const {
  std::vector<VarId> tagged;
  const Expr* plain = nullptr;
  for (const Span part : core) {
    auto next = std::ranges::lower_bound(suspects_, Span{part.begin, 0}, {}, &Expr::span);
    for (; next != suspects_.end() && (*next)->span.begin < part.end; ++next) {
      const Expr& left = (*next)->args.front();
      const Expr& right = (*next)->args.back();
      const Kinds left_kinds = context_.values(left);
      const Kinds right_kinds = context_.values(right);
      if (asks_for_impossible_tag(**next)) {
        return fmt::format("{} is not a language tag; write one such as \"en\" or \"en-GB\"",
                           context_.quote(right.op == Op::constant ? right.span : left.span));
      }
      if ((*next)->op == Op::lang) {
        if (left.op == Op::variable) tagged.push_back(left.var);
      } else if (!can_be_equal(left_kinds, right_kinds)) {
        return fmt::format("{} and {}, so they are never equal{}", context_.describe(left),
                           context_.describe(right), remedy_for(left_kinds | right_kinds));
      } else if (left.op == Op::variable && right_kinds == kind::string) {
        plain = *next;
      }
    }
  }
  if (plain == nullptr || std::ranges::find(tagged, plain->args[0].var) == tagged.end()) return {};
  return fmt::format(
      "a string with a language tag never equals the plain {}; add the tag to it, or compare "
      "`STR({})`",
      context_.quote(plain->args[1].span), context_.source(plain->args[0].span));
}

void ClashExplainer::explain(std::span<const Span> core, Diagnostic& finding) const {
  const Context::Cause* cause = nullptr;
  for (const Span part : core) {
    if (cause == nullptr) cause = context_.find_cause(part);
    if (part == finding.span) continue;
    finding.related.push_back(
        {part, core.size() == 1 ? "this rules out every row" : "part of the clash"});
  }
  if (cause != nullptr) {
    finding.follows_from = cause->number;
    finding.help = fmt::format("this follows from the {} finding here{}", cause->rule->name,
                               cause->rule == &ill_typed_literal
                                   ? ", on every engine that does not repair that literal"
                                   : "; mend that first");
    return;
  }
  finding.help = slip_in(core);
  if (!finding.help.empty()) return;
  finding.help = core.size() > 1
                     ? "no data meets all the marked parts at once; change or remove one of them"
                     : "no data meets the marked part; change or remove it";
}

}  // namespace sparqlens::rules
