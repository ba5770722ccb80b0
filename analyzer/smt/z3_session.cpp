#include "analyzer/smt/z3_session.h"

#include <z3.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <stdexcept>
#include <unordered_map>

#include "analyzer/rdf/nquads.h"

namespace sparqlens::smt {

namespace {

/// In Z3's own steps, over all the checks of a problem.
constexpr std::uint64_t resources_per_effort = 150000;
constexpr unsigned fraction_digits = 20;

void set_global_parameters() {
  static std::once_flag once;
  std::call_once(once, [] {
    Z3_global_param_set("model.compact", "false");
    Z3_toggle_warning_messages(false);
  });
}

Z3Context new_context() {
  set_global_parameters();
  Z3_config config = Z3_mk_config();
  Z3_context z3 = Z3_mk_context(config);
  Z3_del_config(config);
  if (z3 == nullptr) throw std::bad_alloc();
  Z3_set_error_handler(z3, nullptr);
  return {z3, Z3_del_context};
}

}  // namespace

class Z3Session::Context {
 public:
  Context(Z3Context& z3, std::uint32_t effort, bool readable)
      : readable_(readable), resource_limit_(resources_per_effort * effort) {
    const bool is_used = z3 != nullptr;
    if (!is_used) z3 = new_context();
    z3_ = static_cast<Z3_context>(z3.get());
    solver_ = Z3_mk_simple_solver(z3_);
    Z3_solver_inc_ref(z3_, solver_);
    configure();
    if (is_used) resource_limit_ += resources_used();
    term_sort_ = Z3_mk_uninterpreted_sort(z3_, name("Term"));
    Z3_sort kind_sort = Z3_mk_uninterpreted_sort(z3_, name("Kind"));
    kind_of_ = Z3_mk_func_decl(z3_, name("kind"), 1, &term_sort_, kind_sort);
    for (std::size_t i = 0; i < kinds_.size(); ++i) {
      kinds_[i] = Z3_mk_const(z3_, name(named_kinds[i].name), kind_sort);
      number(numbering_of(kind_sort), kinds_[i]);
    }
    number_of_ = numbering_of(term_sort_);
  }

  ~Context() {
    if (model_ != nullptr) Z3_model_dec_ref(z3_, model_);
    Z3_solver_dec_ref(z3_, solver_);
  }

  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  void pose(Node axiom) { pending_.push_back(translate(axiom)); }

  bool check(std::span<const Node> assumptions, std::vector<Node>& blamed,
             std::string* transcript) {
    const std::vector<Z3_ast> literals = translate(assumptions);
    if (!pending_.empty())
      Z3_solver_assert(z3_, solver_, Z3_mk_and(z3_, pending_.size(), pending_.data()));
    pending_.clear();
    if (check_count_++ > 0 && resources_used() >= resource_limit_) throw eval::OutOfSteps();
    const Z3_lbool result =
        Z3_solver_check_assumptions(z3_, solver_, literals.size(), literals.data());
    if (transcript != nullptr) *transcript += script(literals, result);
    if (result == Z3_L_UNDEF) throw eval::OutOfSteps();
    if (result == Z3_L_TRUE) {
      if (model_ != nullptr) Z3_model_dec_ref(z3_, model_);
      model_ = checked(Z3_solver_get_model(z3_, solver_));
      Z3_model_inc_ref(z3_, model_);
      return true;
    }
    Z3_ast_vector core = checked(Z3_solver_get_unsat_core(z3_, solver_));
    Z3_ast_vector_inc_ref(z3_, core);
    std::vector<Z3_ast> in_core(Z3_ast_vector_size(z3_, core));
    for (unsigned i = 0; i < in_core.size(); ++i) in_core[i] = Z3_ast_vector_get(z3_, core, i);
    Z3_ast_vector_dec_ref(z3_, core);
    for (std::size_t i = 0; i < literals.size(); ++i) {
      if (std::ranges::count(in_core, literals[i]) != 0) blamed.push_back(assumptions[i]);
    }
    return false;
  }

  bool knows(Node node) const { return node->id < asts_.size() && asts_[node->id] != nullptr; }
  bool truth(Node formula) {
    return Z3_get_bool_value(z3_, value(asts_[formula->id])) == Z3_L_TRUE;
  }
  std::uint32_t element(Node term) { return Z3_get_ast_id(z3_, value(asts_[term->id])) + 1; }

  Kinds kind(Node term) {
    Z3_ast found = value(Z3_mk_app(z3_, kind_of_, 1, &asts_[term->id]));
    for (std::size_t i = 1; i < kinds_.size(); ++i) {
      if (may_be(term->owner->possible_kinds(), named_kinds[i].kinds) && value(kinds_[i]) == found)
        return named_kinds[i].kinds;
    }
    return kind::other;
  }

  std::string digits(Node number) {
    std::string text =
        Z3_get_numeral_decimal_string(z3_, value(asts_[number->id]), fraction_digits);
    std::erase(text, '?');
    return text;
  }

 private:
  void configure() {
    Z3_params params = Z3_mk_params(z3_);
    Z3_params_inc_ref(z3_, params);
    const auto limit = static_cast<unsigned>(std::min<std::uint64_t>(resource_limit_, UINT32_MAX));
    Z3_params_set_uint(z3_, params, name("rlimit"), limit);
    Z3_params_set_bool(z3_, params, name("ctrl_c"), false);
    // Every term then has a value of its own in a model, rather than a default that others share.
    Z3_params_set_uint(z3_, params, name("relevancy"), 0);
    Z3_params_set_bool(z3_, params, name("auto_config"), false);
    Z3_params_set_uint(z3_, params, name("arith.solver"), 2);
    Z3_params_set_uint(z3_, params, name("arith.propagation_mode"), 0);
    Z3_solver_set_params(z3_, solver_, params);
    Z3_params_dec_ref(z3_, params);
  }

  std::string script(const std::vector<Z3_ast>& assumptions, Z3_lbool result) {
    Z3_ast_vector axioms = checked(Z3_solver_get_assertions(z3_, solver_));
    Z3_ast_vector_inc_ref(z3_, axioms);
    std::vector<Z3_ast> all(Z3_ast_vector_size(z3_, axioms));
    for (unsigned i = 0; i < all.size(); ++i) all[i] = Z3_ast_vector_get(z3_, axioms, i);
    all.insert(all.end(), assumptions.begin(), assumptions.end());
    const char* status = result == Z3_L_TRUE ? "sat" : result == Z3_L_FALSE ? "unsat" : "unknown";
    std::string text = Z3_benchmark_to_smtlib_string(z3_, "sparqlens", "", status, "", all.size(),
                                                     all.data(), Z3_mk_true(z3_));
    Z3_ast_vector_dec_ref(z3_, axioms);
    return text + "(reset)\n";
  }

  template <class Handle>
  Handle checked(Handle handle) {
    if (handle != nullptr) return handle;
    throw std::runtime_error(std::string("Z3: ") + Z3_get_error_msg(z3_, Z3_get_error_code(z3_)));
  }

  std::uint64_t resources_used() {
    Z3_stats stats = checked(Z3_solver_get_statistics(z3_, solver_));
    Z3_stats_inc_ref(z3_, stats);
    std::uint64_t used = 0;
    for (unsigned i = 0; i < Z3_stats_size(z3_, stats); ++i) {
      if (std::string_view(Z3_stats_get_key(z3_, stats, i)) != "rlimit count") continue;
      used = Z3_stats_is_uint(z3_, stats, i)
                 ? Z3_stats_get_uint_value(z3_, stats, i)
                 : static_cast<std::uint64_t>(Z3_stats_get_double_value(z3_, stats, i));
    }
    Z3_stats_dec_ref(z3_, stats);
    return used;
  }

  Z3_ast value(Z3_ast ast) {
    Z3_ast result = nullptr;
    Z3_model_eval(z3_, model_, ast, true, &result);
    return checked(result);
  }

  Z3_symbol name(const char* text) { return Z3_mk_string_symbol(z3_, text); }

  /// Z3 never frees a name, so names come from the query only where someone will read them.
  Z3_symbol next_name(Node node) {
    const int number = name_count_++;
    if (!readable_) return Z3_mk_int_symbol(z3_, number);
    std::string text = !node->is_constant() ? std::string(node->symbol->name)
                       : node->term         ? to_nquads(node->term)
                                            : "unbound";
    std::erase_if(text, [](char c) { return c == '|' || c == '\\' || c == '\0'; });
    return name((text + "!" + std::to_string(number)).c_str());
  }

  Z3_sort sort(Sort sort) {
    switch (sort) {
      case Sort::boolean: return Z3_mk_bool_sort(z3_);
      case Sort::real: return Z3_mk_real_sort(z3_);
      case Sort::integer: return Z3_mk_int_sort(z3_);
      default: return term_sort_;
    }
  }

  /// Keeps a term apart from all others that come here. Cheaper than `distinct`, which is pairwise.
  void number(Z3_func_decl numbering, Z3_ast term) {
    pending_.push_back(Z3_mk_eq(z3_, Z3_mk_app(z3_, numbering, 1, &term),
                                Z3_mk_int(z3_, numbered_count_++, sort(Sort::real))));
  }

  Z3_func_decl numbering_of(Z3_sort domain) {
    return Z3_mk_func_decl(z3_, name("number"), 1, &domain, sort(Sort::real));
  }

  std::vector<Z3_ast> translate(std::span<const Node> nodes) {
    std::vector<Z3_ast> asts;
    asts.reserve(nodes.size());
    for (const Node node : nodes) asts.push_back(translate(node));
    return asts;
  }

  Z3_ast translate(Node node) {
    if (knows(node)) return asts_[node->id];
    Z3_ast ast = checked(build(node, translate(node->args)));
    if (asts_.size() <= node->id) asts_.resize(node->owner->size());
    asts_[node->id] = ast;
    const bool is_leaf = node->is_constant() || node->shape == Shape::call;
    if (is_leaf && node->sort == Sort::term && node != node->owner->unbound() &&
        node->kinds != node->owner->possible_kinds()) {
      pending_.push_back(has_kind(node, node->kinds));
    }
    return ast;
  }

  Z3_ast build(Node node, const std::vector<Z3_ast>& args) {
    const auto count = static_cast<unsigned>(args.size());
    switch (node->shape) {
      case Shape::truth: return node->is_true() ? Z3_mk_true(z3_) : Z3_mk_false(z3_);
      case Shape::negation: return Z3_mk_not(z3_, args[0]);
      case Shape::conjunction: return Z3_mk_and(z3_, count, args.data());
      case Shape::disjunction: return Z3_mk_or(z3_, count, args.data());
      case Shape::equality: return Z3_mk_eq(z3_, args[0], args[1]);
      case Shape::choice: return Z3_mk_ite(z3_, args[0], args[1], args[2]);
      case Shape::has_kind: return has_kind(node->args[0], node->kinds);
      case Shape::constant: return constant(node);
      case Shape::call: return call(node, args);
      case Shape::numeral:
        return Z3_mk_numeral(z3_, std::string(node->digits).c_str(), sort(Sort::real));
      case Shape::at_most: return Z3_mk_le(z3_, args[0], args[1]);
      case Shape::sum: return Z3_mk_add(z3_, count, args.data());
      case Shape::product: return Z3_mk_mul(z3_, count, args.data());
    }
    return nullptr;
  }

  Z3_ast constant(Node node) {
    Z3_ast ast = Z3_mk_const(z3_, next_name(node), term_sort_);
    number(number_of_, ast);
    if (!node->term) {
      pending_.push_back(Z3_mk_eq(z3_, Z3_mk_app(z3_, kind_of_, 1, &ast), kinds_[0]));
    }
    return ast;
  }

  Z3_ast call(Node node, const std::vector<Z3_ast>& args) {
    Z3_func_decl& function = functions_[node->symbol];
    if (function == nullptr) {
      const std::vector<Z3_sort> domain(args.size(), term_sort_);
      function =
          Z3_mk_func_decl(z3_, next_name(node), domain.size(), domain.data(), sort(node->sort));
    }
    Z3_ast ast = checked(Z3_mk_app(z3_, function, args.size(), args.data()));
    return node->sort == Sort::integer ? Z3_mk_int2real(z3_, ast) : ast;
  }

  Z3_ast has_kind(Node term, Kinds kinds) {
    if ((kinds & kind::other) != 0)
      return Z3_mk_not(z3_, has_kind(term, term->owner->possible_kinds() & ~kinds));
    Z3_ast ast = translate(term);
    std::vector<Z3_ast> cases;
    if ((kinds & kind::unbound) != 0) {
      cases.push_back(Z3_mk_eq(z3_, ast, translate(term->owner->unbound())));
    }
    for (std::size_t i = 1; i < kinds_.size(); ++i) {
      if (!may_be(kinds, named_kinds[i].kinds)) continue;
      cases.push_back(Z3_mk_eq(z3_, Z3_mk_app(z3_, kind_of_, 1, &ast), kinds_[i]));
    }
    return cases.size() == 1 ? cases[0] : Z3_mk_or(z3_, cases.size(), cases.data());
  }

  bool readable_;
  std::uint64_t resource_limit_;
  Z3_context z3_;
  Z3_solver solver_;
  Z3_model model_ = nullptr;
  Z3_sort term_sort_;
  Z3_func_decl kind_of_;
  Z3_func_decl number_of_;
  std::array<Z3_ast, std::size(named_kinds)> kinds_{};
  /// By the id of their node.
  std::vector<Z3_ast> asts_;
  std::unordered_map<const Symbol*, Z3_func_decl> functions_;
  /// Asserted at the next check, all at once.
  std::vector<Z3_ast> pending_;
  int numbered_count_ = 0;
  int name_count_ = 0;
  int check_count_ = 0;
};

Z3Session::Z3Session(Z3Context& z3, const Formulas& formulas, std::uint32_t effort,
                     std::string* transcript)
    : z3_(z3), formulas_(formulas), effort_(effort), transcript_(transcript) {}

Z3Session::~Z3Session() = default;

bool Z3Session::has_model(std::span<const Node> assumptions) {
  blamed_.clear();
  const std::span<const Node> axioms = formulas_.axioms();
  if (std::ranges::any_of(axioms, [](Node axiom) { return axiom->is_false(); })) {
    if (transcript_ != nullptr) *transcript_ += "(assert false)\n(check-sat)\n(reset)\n";
    return false;
  }
  if (!context_) context_ = std::make_unique<Context>(z3_, effort_, transcript_ != nullptr);
  for (; posed_count_ < axioms.size(); ++posed_count_) context_->pose(axioms[posed_count_]);
  return context_->check(assumptions, blamed_, transcript_);
}

bool Z3Session::knows(Node node) const { return context_->knows(node); }

bool Z3Session::truth(Node formula) { return context_->truth(formula); }

std::uint32_t Z3Session::element(Node term) { return context_->element(term); }

Kinds Z3Session::kind(Node term) { return context_->kind(term); }

std::string Z3Session::digits(Node number) { return context_->digits(number); }

}  // namespace sparqlens::smt
