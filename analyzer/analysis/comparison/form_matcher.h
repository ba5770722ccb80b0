#pragma once

#include <deque>
#include <functional>
#include <span>

#include "analyzer/analysis/comparison/normal_form.h"
#include "analyzer/eval/budget.h"
#include "analyzer/rdf/schema.h"

namespace sparqlens::analysis::normal {

/// A backtracking search for a mapping from the variables of a goal to the terms of a premise. A
/// method that takes `next` calls it for each mapping that it finds, until that is true; if it
/// gives false, it has left the mapping as it was.
class FormMatcher {
 public:
  using Next = std::function<bool()>;
  using Parts = std::vector<const Node*>;

  /// What may be taken to hold.
  struct Premises {
    Parts parts;
    /// Each variable here equals the term beside it.
    std::vector<std::pair<std::uint32_t, Ref>> equations;
    bool is_absurd = false;
  };

  FormMatcher(const NormalForm& first, const NormalForm& second, const Schema& schema,
              eval::Budget& budget);

  // form_matcher.cpp
  bool identical(const Node& goal, const Node& premise, const Premises& known, const Next& next);
  // entailment.cpp
  /// Of two blocks. The outputs of the goal count only `with_outputs`.
  bool entails(const Node& premise, const Node& goal, const Premises& known, bool with_outputs,
               const Next& next);

 private:
  struct Variable {
    /// It belongs to a goal, and may be mapped to a term that is older than itself.
    bool is_open = false;
    bool is_mapped = false;
    Ref image;
    /// If not 0, its image is a variable from this one on, and that of no other.
    std::uint32_t least = 0;
    bool is_taken = false;
  };

  using Attempt = std::function<bool(const Next&)>;

  // form_matcher.cpp
  /// The parts of a block with new variables for its own.
  Parts instantiate(const Node& block, const Variable& like);
  Parts in_matching_order(Parts goals);
  Ref mapped(Ref ref) const;
  Ref canonical(Ref ref, const Premises& known) const;
  bool is_open(Ref ref) const { return variables_[mapped(ref).var].is_open; }
  bool is_closed(const Node& node) const;
  bool unify(Ref goal, Ref premise, const Premises& known);
  void undo(std::size_t mark);
  bool equate(Ref goal, Ref premise, const Premises& known, const Next& next);
  /// Calls `next` once for each different way in which `attempt` maps the variables there now are.
  bool each_mapping(const Attempt& attempt, const Next& next);
  bool identical_in_order(std::span<const Node> goals, std::span<const Node> premises,
                          const Premises& known, const Next& next);
  bool pair_up(const Parts& goals, const Parts& premises, std::size_t at, std::vector<bool>& used,
               const Premises& known, const Next& next);
  bool has_each_output_once(const Node& goal, const Node& premise) const;
  bool same_set(const Node& goal, const Node& premise, const Premises& known, const Next& next);

  // entailment.cpp
  Premises assuming(Premises known, const Node& block);
  void add_member(const Node& block, Premises& known);
  void add_consequences(const Node& part, Premises& known);
  void add_equation(Ref left, Ref right, Premises& known) const;
  bool is_bound(Ref ref, const Premises& known) const;
  bool by_cases(const Premises& known, std::size_t from,
                const std::function<bool(const Premises&, const Next&)>& prove, const Next& next);
  bool in_each_branch(const Node& either, std::size_t at, const Premises& known,
                      const std::function<bool(const Premises&, const Next&)>& prove,
                      const Next& next);
  bool all_follow(const Parts& goals, std::size_t at, const Premises& known, const Next& next);
  bool follows(const Node& goal, const Premises& known, const Next& next);
  bool either_follows(const Node& goal, const Premises& known, const Next& next);
  bool optional_follows(const Node& goal, const Premises& known, const Next& next);
  bool absence_follows(const Node& goal, const Premises& known);
  bool first_bound_follows(const Node& goal, const Premises& known, const Next& next);
  bool path_follows(const Node& goal, const Premises& known, const Next& next);

  const Schema& schema_;
  eval::Budget& budget_;
  bool constants_differ_;
  /// Each part that is matched stays on the stack while those after it are.
  std::uintptr_t stack_floor_;
  std::vector<Variable> variables_;
  std::vector<std::uint32_t> trail_;
  /// By a variable of the forms: its new name while its block is copied.
  std::vector<std::uint32_t> renamed_;
  std::deque<Node> nodes_;
  std::deque<PathExpr> paths_;
};

}  // namespace sparqlens::analysis::normal
