#include "analyzer/analysis/comparison/form_builder.h"

#include <algorithm>
#include <iterator>

namespace sparqlens::analysis::normal {

namespace {

using Kind = Node::Kind;

/// Removes the parts that give every solution some value which nothing else reads.
class Pruning {
 public:
  Pruning(const Node& root, std::size_t variable_count) : uses_(variable_count) {
    for_each_ref(root, [&](Ref ref) { ++uses_[ref.var]; });
  }

  void prune(Node& node, bool counts) {
    if (node.kind == Kind::of_bag) counts = true;
    if (node.kind == Kind::of_set || node.kind == Kind::absent || node.kind == Kind::call) {
      counts = false;
    }
    // Later parts read earlier ones.
    for (std::size_t at = node.args.size(); at-- > 0;) {
      Node& part = node.args[at];
      if (part.kind == Kind::optional) drop_unread_outputs(part.args[0], node);
      const bool is_idle = part.kind == Kind::bind ? is_unread(part.args[0].ref, node)
                                                   : part.kind == Kind::optional &&
                                                         changes_nothing(part.args[0], counts);
      if (!is_idle) {
        prune(part, counts);
        continue;
      }
      for_each_ref(part, [&](Ref ref) { --uses_[ref.var]; });
      node.args.erase(node.args.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }

 private:
  static bool changes_nothing(const Node& optional, bool counts) {
    if (std::ranges::count(optional.args, Kind::output, &Node::kind) != 0) return false;
    return !counts ||
           (optional.locals.empty() && std::ranges::all_of(optional.args, &Node::is_test));
  }

  bool is_unread(Ref ref, const Node& block) const {
    return uses_[ref.var] == 1 && std::ranges::binary_search(block.locals, ref.var);
  }

  void drop_unread_outputs(Node& body, const Node& block) {
    std::erase_if(body.args, [&](const Node& part) {
      if (part.kind != Kind::output || !is_unread(part.args[0].ref, block)) return false;
      for_each_ref(part, [&](Ref ref) { --uses_[ref.var]; });
      return true;
    });
  }

  std::vector<std::size_t> uses_;
};

bool holds_operator(const Node& node) {
  return node.kind == Kind::of_bag || node.kind == Kind::of_set ||
         std::ranges::any_of(node.args, holds_operator);
}

/// A test of a grouping's keys alone keeps or drops whole groups, so it moves out of the grouping.
void hoist_key_tests(Node& node) {
  for (Node& argument : node.args) hoist_key_tests(argument);
  std::vector<Node> hoisted;
  for (Node& part : node.args) {
    if (!part.has_member) continue;
    Node& inner = part.args[0];
    std::map<std::uint32_t, Ref> keys;
    for (const Node& output : inner.args) {
      if (output.kind == Kind::output && output.label == key_label)
        keys[output.args[1].ref.var] = output.args[0].ref;
    }
    if (keys.empty()) continue;
    const auto is_local = [&](Ref ref) {
      return std::ranges::binary_search(inner.locals, ref.var);
    };
    std::vector<Node> kept;
    for (Node& test : inner.args) {
      bool moves = test.is_test() && !holds_operator(test);
      for_each_ref(test,
                   [&](Ref ref) { moves = moves && (!is_local(ref) || keys.contains(ref.var)); });
      for_each_ref(test, [&](Ref& ref) {
        if (moves && is_local(ref)) ref = keys[ref.var];
      });
      (moves ? hoisted : kept).push_back(std::move(test));
    }
    inner.args = std::move(kept);
  }
  std::ranges::move(hoisted, std::back_inserter(node.args));
}

}  // namespace

Node call(Op op, std::vector<Node> args, std::string label) {
  return {.kind = Kind::call, .args = std::move(args), .label = std::move(label), .op = op};
}

Node around(Kind kind, Node inner, std::string label) {
  Node part{.kind = kind, .label = std::move(label)};
  part.args.push_back(std::move(inner));
  return part;
}

Ref FormBuilder::fresh() { return fresh_in(open_.size()); }

Ref FormBuilder::fresh_in(std::size_t depth) {
  const Ref made{{}, static_cast<std::uint32_t>(depths_.size())};
  depths_.push_back(depth);
  replacements_.push_back(made);
  open_[depth - 1].locals.push_back(made.var);
  return made;
}

void FormBuilder::add(Kind kind, std::initializer_list<Ref> refs, std::string label) {
  Node part{.kind = kind, .label = std::move(label)};
  part.args.reserve(refs.size());
  for (const Ref ref : refs) part.args.push_back(leaf(ref));
  add(std::move(part));
}

Ref FormBuilder::resolved(Ref ref) const {
  while (ref.var != 0 && replacements_[ref.var] != ref) ref = replacements_[ref.var];
  return ref;
}

/// An equation goes away if one side is a variable of its own block.
bool FormBuilder::eliminates(const Node& part) {
  if (part.kind != Kind::same) return false;
  Ref kept = resolved(part.args[0].ref);
  Ref lost = resolved(part.args[1].ref);
  if (kept == lost) return true;
  if (std::pair(depths_[kept.var], kept.var) > std::pair(depths_[lost.var], lost.var)) {
    std::swap(kept, lost);
  }
  if (depths_[lost.var] != open_.size()) return false;
  replacements_[lost.var] = kept;
  return true;
}

Node FormBuilder::block(const std::function<void()>& fill) {
  open_.push_back({.kind = Kind::block});
  fill();
  std::erase_if(open_.back().args, [&](const Node& part) { return eliminates(part); });
  Node made = std::move(open_.back());
  open_.pop_back();
  std::erase_if(made.locals, [&](std::uint32_t var) { return replacements_[var].var != var; });
  return made;
}

Ref FormBuilder::value_of(Node expression) {
  if (expression.kind == Kind::ref) return expression.ref;
  const Ref value = fresh();
  add(Kind::bind, {value});
  open_.back().args.back().args.push_back(std::move(expression));
  return value;
}

void FormBuilder::join(Bindings& left, const Bindings& right) {
  for (const auto& [var, second] : right) {
    if (second.ref == Ref()) continue;
    const auto [entry, is_new] = left.emplace(var, second);
    Binding& first = entry->second;
    if (is_new) continue;
    add(first.is_always_bound && second.is_always_bound ? Kind::same : Kind::agree,
        {first.ref, second.ref});
    if (first.is_always_bound) continue;
    first = second.is_always_bound
                ? second
                : Binding{value_of(call(Op::coalesce, {leaf(first.ref), leaf(second.ref)}))};
  }
}

Ref FormBuilder::output(Node inner, std::string label) {
  const Ref outer = fresh_in(open_.size() - 1);
  add(Kind::output, {outer}, std::move(label));
  open_.back().args.back().args.push_back(std::move(inner));
  return outer;
}

NormalForm FormBuilder::finish(Node root, bool counts) {
  for_each_ref(root, [&](Ref& ref) { ref = resolved(ref); });
  Pruning(root, depths_.size()).prune(root, counts);
  hoist_key_tests(root);
  return {std::move(root), static_cast<std::uint32_t>(depths_.size())};
}

}  // namespace sparqlens::analysis::normal
