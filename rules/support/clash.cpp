#include "rules/support/clash.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/language_tests.h"
#include "analyzer/text/characters.h"

namespace sparqlens::rules {
namespace {

bool can_be_equal(Kinds left, Kinds right) {
  return left == 0 || right == 0 || may_be(left, right) ||
         may_be(left | right, kind::other | kind::boolean);
}

bool asks_for_equality(const Expr& test) {
  return test.op == Op::equal || test.op == Op::same_term ||
         (test.op == Op::in && test.args.size() > 1);
}

std::string_view remedy_for(Kinds both) {
  if (!may_be(both, kind::string)) return "";
  if (may_be(both, kind::iri)) return "; write an IRI in angle brackets, or compare STR() of it";
  if (may_be(both, kind::number)) return "; write a number without quotes";
  return may_be(both, kind::tagged) ? "; drop the language tag, or the STR()" : "";
}

std::string_view remedy_for_subject(Term literal) {
  return contains(literal.text(), "://") ? "; an IRI takes angle brackets, not quotes"
                                         : "; are subject and object swapped?";
}

bool is_within(std::span<const Span> core, Span span) {
  return std::ranges::any_of(core, [&](Span part) { return part.contains(span); });
}

bool is_subject_in(const Context& context, VarId var, std::span<const Span> core) {
  for (const std::uint32_t index : context.scopes.binders_of(var)) {
    const Binder& binder = context.scopes.binders()[index];
    if (binder.is_subject() && !binder.magic && is_within(core, binder.span)) return true;
  }
  return false;
}

}  // namespace

ClashExplainer::ClashExplainer(const Context& context)
    : context_(context), makes_tags_(analysis::may_make_tags(context.query)) {
  walk_expressions(context.query, [&](const Expr& each) {
    if (asks_for_equality(each) || each.op == Op::lang || asks_for_impossible_tag(each)) {
      suspects_.push_back(&each);
    }
  });
  std::ranges::sort(suspects_, {}, &Expr::span);
}

bool ClashExplainer::asks_for_impossible_tag(const Expr& test) const {
  return !makes_tags_ && analysis::asks_for_malformed_language(test);
}

std::vector<const Expr*> ClashExplainer::suspects_in(std::span<const Span> core) const {
  std::vector<const Expr*> found;
  for (const Span part : core) {
    auto next = std::ranges::lower_bound(suspects_, Span{part.begin, 0}, {}, &Expr::span);
    for (; next != suspects_.end() && (*next)->span.begin < part.end; ++next)
      found.push_back(*next);
  }
  return found;
}

std::string ClashExplainer::slip_in(std::span<const Span> core) const {
  const std::vector<const Expr*> suspects = suspects_in(core);
  for (const Expr* test : suspects) {
    const Expr &left = test->args.front(), &right = test->args.back();
    if (asks_for_impossible_tag(*test)) {
      return fmt::format("{} is not a language tag; write one such as \"en\" or \"en-GB\"",
                         context_.quote(right.op == Op::constant ? right.span : left.span));
    }
    const Kinds left_kinds = context_.values(left);
    const auto may_fit = [&](const Expr& other) {
      return can_be_equal(left_kinds, context_.values(other));
    };
    if (test->op != Op::lang && std::none_of(test->args.begin() + 1, test->args.end(), may_fit)) {
      return fmt::format("{} and {}, so they are never equal{}", context_.describe(left),
                         context_.describe(right), remedy_for(left_kinds | context_.values(right)));
    }
  }
  for (const Expr* call : suspects) {
    if (call->op != Op::lang || call->args[0].op != Op::variable) continue;
    const std::string plain = plain_string_for(call->args[0].var, suspects, core);
    if (plain.empty()) continue;
    return fmt::format(
        "a string with a language tag never equals {}; add the tag, or compare `STR({})`", plain,
        context_.source(call->args[0].span));
  }
  return {};
}

std::string ClashExplainer::plain_string_for(VarId var, std::span<const Expr* const> suspects,
                                             std::span<const Span> core) const {
  const auto is_it = [&](const Expr& side) { return side.op == Op::variable && side.var == var; };
  for (const Expr* test : suspects) {
    if (!asks_for_equality(*test) || std::ranges::none_of(test->args, is_it)) continue;
    for (const Expr& side : test->args) {
      if (!is_it(side) && context_.values(side) == kind::string)
        return "the plain " + context_.quote(side.span);
    }
  }
  for (const std::uint32_t index : context_.scopes.binders_of(var)) {
    const Binder& binder = context_.scopes.binders()[index];
    const auto* values = binder.pattern->as<Values>();
    if (values == nullptr || !is_within(core, binder.span)) continue;
    const auto column = static_cast<std::size_t>(
        std::ranges::find(values->variables, var, &VarUse::var) - values->variables.begin());
    for (std::size_t at = column; at < values->cells.size(); at += values->variables.size()) {
      if (kind_of(values->cells[at]) == kind::string) return "the plain strings of VALUES";
    }
  }
  return {};
}

std::string ClashExplainer::plain_cause(const Pattern& pattern, std::span<const Span> core) const {
  const auto is_in_core = [&](Span span) { return is_within(core, span); };
  if (const auto* values = pattern.as<Values>(); values != nullptr && is_in_core(pattern.span)) {
    if (values->row_count == 0) {
      return "this VALUES has no row, so nothing joins with it; give it a row, or remove it";
    }
    for (std::size_t i = 0; i < values->variables.size(); ++i) {
      const VarId var = values->variables[i].var;
      if (values->cells[i].is_literal() && is_subject_in(context_, var, core)) {
        return fmt::format("VALUES makes {} a literal, and a literal is never a subject{}",
                           context_.name(var), remedy_for_subject(values->cells[i]));
      }
    }
  } else if (const auto* filter = pattern.as<Filter>()) {
    for (const Expr& test : filter->conditions) {
      if (core.size() != 1 || !is_in_core(test.span)) continue;
      if (test.op == Op::in && test.args.size() == 1) return "nothing is IN an empty list";
      if (test.op == Op::constant) return context_.quote(test.span) + " is never true";
    }
  } else if (const auto* slice = pattern.as<Slice>()) {
    if (slice->limit == 0U && is_in_core(pattern.span)) return "LIMIT 0 asks for no row at all";
  } else if (const auto* extend = pattern.as<Extend>(); extend && is_in_core(pattern.span)) {
    const Expr& value = extend->expression;
    if (context_.values(value) != 0 && must_be(context_.values(value), kind::literal) &&
        is_subject_in(context_, extend->target.var, core)) {
      return fmt::format("{}, and a literal is never a subject; make an IRI of it with IRI()",
                         context_.describe(value));
    }
  } else if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) {
      if (triple.magic || !triple.subject.term.is_literal() || !is_in_core(triple.span)) continue;
      return fmt::format("{} is a literal, and a literal is never a subject{}",
                         context_.quote(triple.subject.span),
                         remedy_for_subject(triple.subject.term));
    }
  }
  return {};
}

std::string ClashExplainer::plain_cause(std::span<const Span> core) const {
  for (const Pattern* pattern : context_.scopes.patterns()) {
    if (std::string cause = plain_cause(*pattern, core); !cause.empty()) return cause;
  }
  return {};
}

void ClashExplainer::explain(std::span<const Span> core, Diagnostic& finding) const {
  const Context::Cause* cause = nullptr;
  for (const Span part : core) {
    if (cause == nullptr) cause = context_.find_cause(part);
    if (part == finding.span || part.empty()) continue;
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
  finding.help = plain_cause(core);
  if (finding.help.empty()) finding.help = slip_in(core);
  if (!finding.help.empty()) return;
  finding.help = core.size() > 1
                     ? "no data meets all the marked parts at once; change or remove one of them"
                     : "no data meets the marked part; change or remove it";
}

}  // namespace sparqlens::rules
