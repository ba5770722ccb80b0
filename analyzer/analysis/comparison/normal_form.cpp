#include "analyzer/analysis/comparison/normal_form.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/analysis/comparison/normaliser.h"

namespace sparqlens::analysis::normal {

namespace {

using Kind = Node::Kind;

/// Whether the outputs of a block tell its solutions apart, and each of those counts once.
bool counts_once(const Node& block) {
  std::set<std::uint32_t> determined;
  std::set<std::uint32_t> used;
  for (const Node& part : block.args) {
    for_each_ref(part, [&](Ref ref) { used.insert(ref.var); });
    if (part.kind == Kind::output || part.kind == Kind::bind) {
      determined.insert(part.args[part.kind == Kind::bind ? 0 : part.args.size() - 1].ref.var);
    } else if (part.kind == Kind::optional
                   ? !counts_once(part.args[0])
                   : !part.is_test() && part.label != "distinct" && part.label != "group") {
      return false;
    }
  }
  return std::ranges::all_of(block.locals, [&](std::uint32_t var) {
    return determined.contains(var) || !used.contains(var);
  });
}

}  // namespace

NormalForm Normaliser::run(Collection collection) {
  counts_ = collection == Collection::bag;
  Node root = form_.block([&] {
    const Modifiers& top = side_.prepared.top;
    const auto solutions = [&] {
      if (collection == Collection::sequence) return sequence(top, "sequence");
      return rows(top.project != nullptr ? *top.project : *top.body);
    };
    std::map<std::string, Ref> cells = result(solutions);
    for (const auto& [graph, body] : joined_) {
      graph_ = graph;
      rows(*body);
    }
    for (std::size_t at = 0; at < side_.columns.size(); ++at) {
      form_.add(Kind::output, {cells[side_.columns[at]]}, fmt::format("column {}", at));
    }
  });
  NormalForm form = form_.finish(std::move(root), counts_);
  form.has_stand_ins = !query_.stand_ins.empty();
  form.is_narrowed = !joined_.empty();
  return form;
}

std::map<std::string, Ref> Normaliser::result(const Fill& solutions) {
  std::map<std::string, Ref> cells;
  if (query_.form == Form::select || query_.form == Form::ask) {
    for (const auto& [var, binding] : solutions()) cells[query_.variables[var].name] = binding.ref;
    return query_.form == Form::select ? cells : std::map<std::string, Ref>();
  }
  const std::array triple{form_.fresh(), form_.fresh(), form_.fresh()};
  if (query_.form == Form::describe) {
    describe(triple, solutions);
  } else {
    construct(triple, solutions);
  }
  return {{"s", triple[0]}, {"p", triple[1]}, {"o", triple[2]}};
}

Ref Normaliser::cell(const Slot& slot, const Bindings& row) {
  const auto found = slot.is_variable() ? row.find(slot.var) : row.end();
  return found != row.end() ? found->second.ref : Ref{slot.term};
}

void Normaliser::describe(const std::array<Ref, 3>& triple, const Fill& solutions) {
  form_.add(Kind::triple, {Ref(), triple[0], triple[1], triple[2]});
  std::vector<Slot> variables;
  std::vector<Slot> listed;
  for (const Slot& slot : query_.described)
    (slot.is_variable() ? variables : listed).push_back(slot);
  one_of(listed.size() + (variables.empty() ? 0 : 1), [&](std::size_t at) {
    if (at < listed.size()) return form_.add(Kind::same, {triple[0], {listed[at].term}});
    const Bindings row = solutions();
    one_of(variables.size(), [&](std::size_t one) {
      form_.add(Kind::same, {triple[0], cell(variables[one], row)});
    });
  });
}

void Normaliser::construct(const std::array<Ref, 3>& triple, const Fill& solutions) {
  const std::vector<TriplePattern>& patterns = query_.construct_template;
  if (!side_.prepared.mints_in_template) {
    const Bindings row = solutions();
    one_of(patterns.size(), [&](std::size_t at) {
      form_.add(Kind::same, {triple[0], cell(patterns[at].subject, row)});
      form_.add(Kind::same, {triple[1], cell(patterns[at].predicate, row)});
      form_.add(Kind::same, {triple[2], cell(patterns[at].object, row)});
    });
    form_.add(Kind::relation, {triple[0], triple[1], triple[2]}, "valid triple");
    return;
  }
  opaque(
      "new blank nodes", true,
      [&] {
        const Bindings row = solutions();
        std::map<Term, Ref> minted;
        const auto place = [&](const Slot& slot) {
          if (!slot.term.is_blank()) return cell(slot, row);
          const auto [entry, is_new] = minted.try_emplace(slot.term);
          if (is_new) form_.add(Kind::output, {entry->second = form_.fresh()}, "new");
          return entry->second;
        };
        for (const TriplePattern& one : patterns) {
          form_.add(Kind::output, {place(one.subject), place(one.predicate), place(one.object)},
                    "template");
        }
        form_.add(Kind::output, {triple[0], triple[1], triple[2]}, "built");
        return Bindings();
      },
      false);
}

void Normaliser::one_of(std::size_t count, const std::function<void(std::size_t)>& fill) {
  if (count == 1) return fill(0);
  Node either{.kind = Kind::either};
  either.args.reserve(count);
  for (std::size_t at = 0; at < count; ++at) either.args.push_back(form_.block([&] { fill(at); }));
  form_.add(std::move(either));
}

Bindings Normaliser::opaque(std::string label, bool counts, const Fill& fill, bool has_member) {
  Bindings found;
  const bool counted = std::exchange(counts_, counts);
  Node block = form_.block([&] { found = fill(); });
  counts_ = counted;
  Node part = around(counts ? Kind::of_bag : Kind::of_set, std::move(block), std::move(label));
  part.has_member = has_member;
  form_.add(std::move(part));
  return found;
}

Bindings Normaliser::exported(Bindings row) {
  for (auto& entry : row) entry.second.ref = form_.output(leaf(entry.second.ref));
  return row;
}

std::string Normaliser::choice(std::string_view what) {
  return fmt::format("{} {} at depth {}", what, ++choice_count_, test_depth_);
}

Node Normaliser::test_block(const std::function<void()>& fill) {
  const bool counted = std::exchange(counts_, false);
  Node block = form_.block(fill);
  counts_ = counted;
  return block;
}

NormalForm normal_form(const Side& side, Collection collection, bool joins_leading) {
  return Normaliser(side, joins_leading).run(collection);
}

bool is_free_of_duplicates(const NormalForm& form) { return counts_once(form.block); }

}  // namespace sparqlens::analysis::normal
