#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/print.h"
#include "analyzer/analysis/comparison/normaliser.h"

namespace sparqlens::analysis::normal {

namespace {

bool sees_duplicates(const Aggregate& aggregate) {
  const bool picks = aggregate.op == AggregateOp::min || aggregate.op == AggregateOp::max ||
                     aggregate.op == AggregateOp::sample;
  return !aggregate.argument || (!aggregate.distinct && !picks);
}

}  // namespace

Bindings Normaliser::rows(const Group& group, const Pattern& pattern) {
  const bool chooses = std::ranges::any_of(group.aggregates, [](const Aggregate& aggregate) {
    return about(aggregate.op).is_up_to_engine;
  });
  const bool counts =
      std::ranges::any_of(group.aggregates, sees_duplicates) || calls_volatile(pattern);
  return opaque(
      chooses ? choice("group") : "group", counts,
      [&] {
        Bindings member = rows(*group.input);
        Bindings row;
        for (const GroupKey& key : group.keys) {
          const Binding value = binding_of(key.expression, member);
          if (value.ref != Ref()) member[key.result] = value;
          row[key.result] = {form_.output(leaf(value.ref), std::string(key_label)),
                             value.is_always_bound};
        }
        for (const Aggregate& aggregate : group.aggregates)
          row[aggregate.result] = {output(aggregate, member)};
        return row;
      },
      !group.keys.empty());
}

Ref Normaliser::output(const Aggregate& aggregate, const Bindings& member) {
  Node argument =
      aggregate.argument ? value(*aggregate.argument, member) : call(Op::logical_and, {}, "*");
  for (const auto& [var, binding] : member) {
    const bool is_written = query_.variables[var].origin == Variable::Origin::written;
    if (!aggregate.argument && aggregate.distinct && is_written)
      argument.args.push_back(leaf(binding.ref));
  }
  return form_.output(std::move(argument),
                      fmt::format("{} {} {} {}", about(aggregate.op).name, aggregate.function.id(),
                                  aggregate.distinct, aggregate.separator));
}

Bindings Normaliser::rows(const OrderBy& order, const Pattern&) { return rows(*order.input); }

Bindings Normaliser::projected(Bindings row, const Pattern* project) {
  if (project == nullptr) return row;
  Bindings kept;
  for (const VarUse& use : project->as<Project>()->variables) kept.insert(row.extract(use.var));
  return kept;
}

Bindings Normaliser::rows(const Project& project, const Pattern& pattern) {
  return projected(rows(*project.input), &pattern);
}

Bindings Normaliser::rows(const Distinct& distinct, const Pattern&) {
  if (!counts_) return rows(*distinct.input);
  return opaque(distinct.reduced ? choice("reduced") : "distinct", distinct.reduced,
                [&] { return exported(rows(*distinct.input)); });
}

Bindings Normaliser::rows(const Slice& slice, const Pattern& pattern) {
  return sequence(modifiers_of(pattern), choice(fmt::format("slice {} {}", slice.offset,
                                                            slice.limit.value_or(UINT64_MAX))));
}

Bindings Normaliser::sequence(const Modifiers& modifiers, std::string label) {
  const auto* distinct =
      modifiers.distinct != nullptr ? modifiers.distinct->as<Distinct>() : nullptr;
  if (distinct != nullptr) label += distinct->reduced ? " reduced" : " distinct";
  const bool counts = distinct == nullptr || distinct->reduced ||
                      (modifiers.order != nullptr && calls_volatile(*modifiers.order));
  return opaque(std::move(label), counts, [&] {
    const Bindings row = rows(*modifiers.body);
    if (modifiers.order != nullptr) {
      std::size_t rank = 0;
      for (const OrderKey& key : modifiers.order->as<OrderBy>()->keys) {
        form_.add(around(Kind::output, value(key.expression, row),
                         fmt::format("order {} {}", ++rank, key.descending)));
      }
    }
    return exported(shown(projected(row, modifiers.project), modifiers));
  });
}

Bindings Normaliser::shown(Bindings row, const Modifiers& modifiers) const {
  if (modifiers.body != side_.prepared.top.body) return row;
  std::erase_if(row, [&](const auto& entry) {
    return std::ranges::count(side_.prepared.shown, entry.first) == 0;
  });
  return row;
}

}  // namespace sparqlens::analysis::normal
