#pragma once

#include <antlr4-runtime.h>

#include <algorithm>
#include <vector>

#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// The base of the generated parser. The generated rules run unchanged, but each name that they
/// use of ANTLR's runtime is hidden by one here: its token objects, its contexts and its shared,
/// locked and ever-growing DFA would cost several times the parse.
class TreeBuilder : public antlr4::Parser {
 public:
  /// Thrown at the first error through the generated rules, which catch only ANTLR's exceptions.
  struct Stop {};

  /// A use of a rule. The first is that of nothing, and calls the root.
  struct Call {
    std::uint32_t node = 0, caller = 0;
    /// The state of the caller.
    std::size_t state = 0;
  };

  /// Where the parser first looked at a token: from there, all that could have stood in its place
  /// is still in view.
  struct Look {
    const Node* token = nullptr;
    std::size_t state = 0;
    std::uint32_t call = 0;
  };

  explicit TreeBuilder(antlr4::TokenStream* none) : Parser(none) {}

  void start(const std::vector<Node>& tokens) {
    token_ = tokens.data();
    tree.reserve(std::min(tokens.size() * 3, max_nodes));
    calls.reserve(std::min(tokens.size() * 2, max_nodes));
    calls.emplace_back();
  }

  std::vector<Node> tree;
  std::vector<Call> calls;
  Look look;

  // What the generated rules use.

  struct NoViableAltException {
    explicit NoViableAltException(TreeBuilder* parser) { parser->recoverInline(parser); }
  };

  struct NoContexts {
    template <class Context>
    Context* createInstance(const void* /*parent*/, std::size_t /*state*/) {
      return nullptr;
    }
  };

  template <class Action>
  struct Finally {
    Action action;
    ~Finally() { action(); }
  };

  template <class Action>
  static Finally<Action> finally(Action action) {
    return {action};
  }

  std::size_t getState() const final { return state_; }
  void setState(std::size_t state) { state_ = state; }

  void enterRule(antlr4::ParserRuleContext* /*context*/, std::size_t state,
                 std::size_t rule) final {
    if (tree.size() > max_nodes) throw OverLimit{token_->span, "the query has too many parts"};
    // Both are filled in place: copying what was just written in parts stalls the processor.
    Call& call = calls.emplace_back();
    call.node = static_cast<std::uint32_t>(tree.size());
    call.caller = call_;
    call.state = state_;
    Node& node = tree.emplace_back();
    node.symbol = static_cast<Symbol>(grammar::first_rule + rule);
    node.span.begin = token_->span.begin;
    call_ = static_cast<std::uint32_t>(calls.size() - 1);
    state_ = state;
  }

  void enterOuterAlt(antlr4::ParserRuleContext* /*context*/, std::size_t /*alternative*/) final {}

  void exitRule() {
    const Call& call = calls[call_];
    Node& node = tree[call.node];
    node.size = static_cast<std::uint32_t>(tree.size() - call.node);
    node.span = {std::min(node.span.begin, consumed_until_), consumed_until_};
    state_ = call.state;
    call_ = call.caller;
  }

  antlr4::Token* match(std::size_t type) final {
    if (LA(1) != type) recoverInline(this);
    return consume();
  }

  antlr4::Token* consume() final {
    tree.push_back(*token_);
    consumed_until_ = token_->span.end;
    if (!token_->is(Symbol::END)) ++token_;
    return nullptr;
  }

  std::size_t LA(int /*always_one*/) const {
    return token_->is(Symbol::END) ? EOF : static_cast<std::size_t>(token_->symbol);
  }

  template <class Simulator>
  TreeBuilder* getInterpreter() {
    return this;
  }

  /// Takes the first alternative that can begin with the next token, or else one that can be empty.
  std::size_t adaptivePredict(TreeBuilder* /*input*/, std::size_t decision, const void* /*rule*/) {
    thread_local std::vector<std::uint8_t> known(getATN().decisionToState.size() *
                                                 grammar::first_rule);
    std::uint8_t& way =
        known[decision * grammar::first_rule + static_cast<std::size_t>(token_->symbol)];
    if (way == 0) way = static_cast<std::uint8_t>(predict(decision));
    return way;
  }

  void sync(TreeBuilder* /*parser*/) {
    if (look.token != token_) look = {token_, state_, call_};
  }

  [[noreturn]] void recoverInline(TreeBuilder* parser) {
    sync(parser);
    throw Stop{};
  }

  void reportMatch(TreeBuilder* /*parser*/) {}
  void reportError(TreeBuilder* /*parser*/, const antlr4::RecognitionException& /*error*/) {}
  void recover(TreeBuilder* /*parser*/, const std::exception_ptr& /*error*/) {}

  NoContexts _tracker;
  TreeBuilder* const _input = this;
  TreeBuilder* const _errHandler = this;

 private:
  std::size_t predict(std::size_t decision) const {
    const antlr4::atn::ATN& atn = getATN();
    const auto& alternatives = atn.decisionToState[decision]->transitions;
    for (const std::size_t wanted : {LA(1), antlr4::Token::EPSILON}) {
      for (std::size_t i = 0; i < alternatives.size(); ++i) {
        if (atn.nextTokens(alternatives[i]->target).contains(wanted)) return i + 1;
      }
    }
    throw Stop{};
  }

  const Node* token_ = nullptr;
  std::size_t state_ = 0;
  std::uint32_t call_ = 0, consumed_until_ = 0;
};

}  // namespace sparqlens::syntax
